package figures

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/results/internal/scene"
)

// marker is a polygon, the spokes to its corners, or with no corners a circle.
type marker struct {
	corners []scene.Point // for a radius of 1
	radius  float64       // in points; 0 for no marker
	spokes  bool
	pgf     string // the name of its outline in pgfplots, which draws it upright
	turn    int    // degrees from upright
}

// ownMark begins the name of each mark that pgfplots lacks, and that a picture must declare.
const ownMark = "castbench-"

// markers has them by their names in an experiment file. The radii make them look equally large.
var markers = map[string]marker{
	"circle":         {radius: 1.9, pgf: "o"},
	"dot":            {radius: 1.1, pgf: "o"},
	"square":         {corners: regular(4, 45), radius: 2.5, pgf: "square"},
	"triangle":       {corners: regular(3, 90), radius: 2.8, pgf: "triangle"},
	"diamond":        {corners: regular(4, 0), radius: 2.6, pgf: "square", turn: 45},
	"triangle-down":  {corners: regular(3, 270), radius: 2.8, pgf: "triangle", turn: 180},
	"pentagon":       {corners: regular(5, 90), radius: 2.4, pgf: "pentagon"},
	"triangle-left":  {corners: regular(3, 180), radius: 2.8, pgf: "triangle", turn: 90},
	"triangle-right": {corners: regular(3, 0), radius: 2.8, pgf: "triangle", turn: 270},
	"cross":          {corners: regular(4, 45), radius: 2.8, spokes: true, pgf: "x"},
	"plus":           {corners: regular(4, 0), radius: 2.8, spokes: true, pgf: "+"},
	"star":           {corners: regular(5, 90), radius: 2.8, spokes: true, pgf: "star"},
	"filled-star":    {corners: pointed(5, 90, 0.45), radius: 3.3, pgf: ownMark + "filled-star"},
	"filled-plus":    {corners: pointed(4, 0, 0.4), radius: 3.4, pgf: ownMark + "filled-plus"},
	"filled-cross":   {corners: pointed(4, 45, 0.4), radius: 3.4, pgf: ownMark + "filled-cross"},
	"hourglass":      {corners: waisted(false), radius: 2.1, pgf: ownMark + "hourglass"},
	"bowtie":         {corners: waisted(true), radius: 2.1, pgf: ownMark + "bowtie"},
	"thin-diamond":   {corners: stretched(regular(4, 0), 0.5, 1), radius: 3.3, pgf: ownMark + "thin-diamond"},
	"bar":            {corners: stretched(regular(4, 45), 1, 0.35), radius: 3.8, pgf: ownMark + "bar"},
}

func regular(corners int, angle float64) []scene.Point {
	return scene.Regular(scene.Point{}, 1, corners, angle)
}

// pointed is a star with so many tips, and its inner corners at a share of its radius.
func pointed(tips int, angle, inner float64) []scene.Point {
	corners := regular(2*tips, angle)
	for i := 1; i < len(corners); i += 2 {
		corners[i] = scene.Point{}.Towards(corners[i], inner)
	}
	return corners
}

// waisted is two triangles that meet at their tips, one above the other or side by side.
func waisted(sideways bool) []scene.Point {
	corners := []scene.Point{{X: -1, Y: 1}, {X: 1, Y: 1}, {X: 0.15}, {X: 1, Y: -1}, {X: -1, Y: -1}, {X: -0.15}}
	for i, p := range corners {
		if sideways {
			corners[i] = scene.Point{X: p.Y, Y: p.X}
		}
	}
	return corners
}

func stretched(corners []scene.Point, across, up float64) []scene.Point {
	for i, p := range corners {
		corners[i] = scene.Point{X: across * p.X, Y: up * p.Y}
	}
	return corners
}

func (m marker) draw(s *scene.Scene, paint scene.Paint, at scene.Point) {
	corners := make([]scene.Point, len(m.corners))
	for i, p := range m.corners {
		corners[i] = at.Plus(m.radius*p.X, m.radius*p.Y)
	}
	switch {
	case m.radius == 0:
	case m.corners == nil:
		s.Circle(paint, at, m.radius)
	case m.spokes:
		s.Spokes(paint, at, corners)
	default:
		s.Polygon(paint, corners...)
	}
}

// options selects the marker in pgfplots.
func (m marker) options(paint scene.Paint) string {
	if m.pgf == "square" { // It is measured by the side, and not to a corner.
		m.radius *= 0.71
	}
	if paint.Fill.A != 0 {
		m.pgf = strings.TrimPrefix(m.pgf+"*", "o")
	}
	return fmt.Sprintf("mark=%s, mark size=%.1fpt, mark options={rotate=%d, %s}",
		m.pgf, m.radius, m.turn, outlined(paint).TikZ())
}

// outlined gives a filled paint a hairline of its colour, since pgfplots strokes every mark.
func outlined(paint scene.Paint) scene.Paint {
	if paint.Stroke.A == 0 {
		paint.Stroke = paint.Fill
	}
	return paint
}

// markDeclarations declares the marks that some pgfplots source uses and pgfplots lacks.
func markDeclarations(source string) string {
	var out strings.Builder
	for _, name := range slices.Sorted(maps.Keys(markers)) {
		m := markers[name]
		for _, form := range [][2]string{{"", "stroke"}, {"*", "fillstroke"}} {
			if !strings.HasPrefix(m.pgf, ownMark) || !strings.Contains(source, "mark="+m.pgf+form[0]+",") {
				continue
			}
			fmt.Fprintf(&out, `\pgfdeclareplotmark{%s%s}{`, m.pgf, form[0])
			verb := "moveto"
			for _, p := range m.corners {
				fmt.Fprintf(&out, `\pgfpath%s{\pgfqpoint{%.2f\pgfplotmarksize}{%.2f\pgfplotmarksize}}`, verb, p.X, p.Y)
				verb = "lineto"
			}
			fmt.Fprintf(&out, "\\pgfpathclose\\pgfusepathq%s}\n", form[1])
		}
	}
	return out.String()
}
