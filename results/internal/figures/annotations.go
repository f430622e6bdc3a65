package figures

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
)

// annotation is text at one anchor, or else a rectangle between two. Unlike a trace, it
// may lie outside the frame, and it is drawn under the traces.
type annotation struct {
	text    scene.Text
	paint   scene.Paint
	anchors []anchor
}

// anchor is a point of the frame, which is the unit square, and an offset from it in points.
type anchor struct{ inFrame, offset scene.Point }

// smallSize is the size of the text of annotations.
const smallSize = 7

func anchorAt(across, up, right, above float64) anchor {
	return anchor{scene.Point{X: across, Y: up}, scene.Point{X: right, Y: above}}
}

func rectangle(paint scene.Paint, low, high anchor) annotation {
	return annotation{paint: paint, anchors: []anchor{low, high}}
}

func smallText(words string, align float64, at anchor) annotation {
	return annotation{text: scene.Text{Words: words, Size: smallSize, Align: align}, anchors: []anchor{at}}
}

// annotations is the chart's bands, cells and labels of points, for a frame of that size.
func (c *Chart) annotations(frame scene.Box) []annotation {
	all := c.bandAnnotations(frame)
	if c.heat != nil {
		all = append(all, c.cells(frame)...)
		all = append(all, c.heat.colourBar(frame)...)
	}
	for _, curve := range c.Curves {
		for _, p := range c.shown(curve) {
			at := c.place(curve, p.X, p.Y).inFrame
			if p.label != "" && within(at.X) && within(at.Y) {
				all = append(all, pointLabel(p.label, at, frame))
			}
		}
	}
	return all
}

// pointLabel stands above a point and to its right, or to its left if it would leave the frame.
func pointLabel(words string, at scene.Point, frame scene.Box) annotation {
	const aside, above = 2.5, 5
	if scene.Width(words, smallSize)+aside > (1-at.X)*frame.Width() {
		return smallText(words, 1, anchorAt(at.X, at.Y, -aside, above))
	}
	return smallText(words, 0, anchorAt(at.X, at.Y, aside, above))
}

func (a anchor) in(frame scene.Box) scene.Point {
	return frame.At(a.inFrame.X, a.inFrame.Y).Plus(a.offset.X, a.offset.Y)
}

func (a annotation) draw(s *scene.Scene, frame scene.Box) {
	if len(a.anchors) == 1 {
		s.Put(a.text, a.anchors[0].in(frame))
		return
	}
	s.Polygon(a.paint, scene.Box{Low: a.anchors[0].in(frame), High: a.anchors[1].in(frame)}.Corners()...)
}

func (a anchor) pgfplots() string {
	shift := ""
	if a.offset != (scene.Point{}) {
		shift = fmt.Sprintf("[xshift=%.2fpt, yshift=%.2fpt]", a.offset.X, a.offset.Y)
	}
	return fmt.Sprintf("(%srel axis cs:%.5f,%.5f)", shift, a.inFrame.X, a.inFrame.Y)
}

func (a annotation) pgfplots() string {
	if len(a.anchors) == 2 {
		return fmt.Sprintf("\\path[%s] %s rectangle %s;\n", a.paint.TikZ(), a.anchors[0].pgfplots(), a.anchors[1].pgfplots())
	}
	options := []string{"inner sep=0pt", "anchor=" + map[float64]string{0: "west", 0.5: "center", 1: "east"}[a.text.Align]}
	if a.text.Size == smallSize {
		options = append(options, `font=\scriptsize`)
	}
	if a.text.Angle != 0 {
		options = append(options, fmt.Sprintf("rotate=%g", a.text.Angle))
	}
	if a.text.White {
		options = append(options, "text=white")
	}
	return fmt.Sprintf("\\node[%s] at %s {%s};\n",
		strings.Join(options, ", "), a.anchors[0].pgfplots(), escape.LaTeX(a.text.Words))
}
