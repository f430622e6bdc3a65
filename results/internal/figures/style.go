package figures

import (
	"image/color"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
)

// Style tells a series from the others by colour, marker and dashes at once, so
// that it can be read in grey.
type Style struct {
	colour color.NRGBA
	marker marker
	dash   []float64
	noLine bool
}

// marker is a regular polygon or its spokes, or with no corners a circle.
type marker struct {
	corners       int
	angle, radius float64
	spokes        bool
	pgf           string // the name of its outline in pgfplots, which draws it upright
	turn          int    // degrees from upright
}

var markers = map[string]marker{
	"circle":         {radius: 1.9, pgf: "o"},
	"square":         {corners: 4, angle: 45, radius: 2.5, pgf: "square"},
	"triangle":       {corners: 3, angle: 90, radius: 2.8, pgf: "triangle"},
	"diamond":        {corners: 4, radius: 2.6, pgf: "square", turn: 45},
	"triangle-down":  {corners: 3, angle: 270, radius: 2.8, pgf: "triangle", turn: 180},
	"pentagon":       {corners: 5, angle: 90, radius: 2.4, pgf: "pentagon"},
	"triangle-left":  {corners: 3, angle: 180, radius: 2.8, pgf: "triangle", turn: 90},
	"triangle-right": {corners: 3, radius: 2.8, pgf: "triangle", turn: 270},
	"cross":          {corners: 4, angle: 45, radius: 2.8, spokes: true, pgf: "x"},
	"plus":           {corners: 4, radius: 2.8, spokes: true, pgf: "+"},
	"star":           {corners: 5, angle: 90, radius: 2.8, spokes: true, pgf: "star"},
}

var dashes = map[string][]float64{
	"dashed": {4, 1.5}, "dotted": {1, 1.3}, "dash-dot": {4, 1.3, 1, 1.3}, "short-dash": {2, 2}, "long-dash": {7, 2},
}

// Palette is Okabe and Ito's colour-blind-safe colours, without yellow and black.
func Palette() []uint32 { return []uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9} }

// colours goes on from the palette with darker ones.
var colours = append(Palette(), 0x332288, 0x999933, 0xaa22aa, 0x8c510a, 0x004949, 0xb2002d)

// Nth is a style that shares its colour with none of the next 11, and its marker and dashes with none of the next 34.
func Nth(n int) Style {
	shapes := []string{"square", "triangle", "diamond", "triangle-down", "pentagon", "triangle-left", "triangle-right"}
	lines := []string{"solid", "dashed", "dotted", "dash-dot", "short-dash"}
	return newStyle(colours[n%len(colours)], shapes[n%len(shapes)], lines[n%len(lines)])
}

func newStyle(colour uint32, marker, dash string) Style {
	return Style{colour: scene.RGB(colour)}.with(results.Look{Marker: marker, Dash: dash})
}

// with is the style, changed where the look says anything.
func (st Style) with(look results.Look) Style {
	if hex, err := strconv.ParseUint(strings.TrimPrefix(look.Colour, "#"), 16, 24); err == nil {
		st.colour = scene.RGB(uint32(hex))
	}
	if look.Marker != "" {
		st.marker = markers[look.Marker]
	}
	if look.Dash != "" {
		st.dash = dashes[look.Dash]
		st.noLine = look.Dash == "none"
	}
	return st
}

func (st Style) line() scene.Paint { return scene.Paint{Stroke: st.colour, Width: 0.8, Dash: st.dash} }

// fill is the paint of a bar.
func (st Style) fill() scene.Paint {
	return scene.Paint{Fill: scene.Tint(st.colour, 0.45), Stroke: st.colour, Width: 0.5}
}
