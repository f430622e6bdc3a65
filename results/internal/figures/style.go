package figures

import (
	"image/color"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
)

// Style tells a series from the others by colour, marker, dashes and hatching at
// once, so that it can be read in grey.
type Style struct {
	colour       color.NRGBA
	marker       marker
	dash         []float64
	hatch        hatch
	noLine       bool
	markerChosen bool // by the user
}

var dashes = map[string][]float64{
	"dashed": {4, 1.5}, "dotted": {1, 1.3}, "dash-dot": {4, 1.3, 1, 1.3}, "short-dash": {2, 2}, "long-dash": {7, 2},
}

// The colours of what is no algorithm.
const (
	black    = 0x000000
	darkGrey = 0x555555
	grey     = 0x888888
)

// Palette is Okabe and Ito's colour-blind-safe colours, without yellow and black.
func Palette() []uint32 { return []uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9} }

// The looks of algorithms, in the order in which they take them. The colours go on from the palette with darker ones.
var (
	colourOrder = append(Palette(), 0x332288, 0x999933, 0xaa22aa, 0x8c510a, 0x004949, 0xb2002d)
	markerOrder = []string{
		"square", "triangle", "diamond", "triangle-down", "pentagon", "triangle-left", "triangle-right",
		"hourglass", "filled-star", "filled-cross", "bowtie", "filled-plus",
	}
	dashOrder = []string{"solid", "dashed", "dotted", "dash-dot", "short-dash"}
)

func nth[T any](order []T, n int) T { return order[n%len(order)] }

// Nth is a style that shares its colour and its marker with none of the next 11.
func Nth(n int) Style { return newStyle(nth(colourOrder, n), nth(markerOrder, n), nth(dashOrder, n)) }

func newStyle(colour uint32, marker, dash string) Style {
	return Style{colour: scene.RGB(colour)}.with(results.Look{Marker: marker, Dash: dash})
}

// parseColour reads #rrggbb, and reports whether the text is that.
func parseColour(text string) (uint32, bool) {
	hex, err := strconv.ParseUint(strings.TrimPrefix(text, "#"), 16, 24)
	return uint32(hex), err == nil
}

// with is the style, changed where the look says anything.
func (st Style) with(look results.Look) Style {
	if colour, ok := parseColour(look.Colour); ok {
		st.colour = scene.RGB(colour)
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

// barLines is the colour of a bar's outline and hatching. A light colour is darkened,
// since thin lines of it fade in grey.
func (st Style) barLines() color.NRGBA {
	const lightest = 0.45
	if st.hatch.shade == 1 { // It is an even area, such as the shading of missing results.
		return st.colour
	}
	return scene.WithLightness(st.colour, min(scene.Lightness(st.colour), lightest))
}

// fill is the paint of a bar, under its hatching.
func (st Style) fill() scene.Paint {
	return scene.Paint{Fill: scene.Tint(st.colour, st.hatch.shade), Stroke: st.barLines(), Width: 0.5}
}
