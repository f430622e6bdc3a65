package figures

import (
	"fmt"
	"math"
	"slices"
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
	return slices.Concat(all, c.edgeLines(), c.pointLabels(frame))
}

// edgeLines rules the top or the right edge of the frame if infinite values are drawn there.
func (c *Chart) edgeLines() (lines []annotation) {
	var right, top bool
	for _, curve := range c.Curves {
		for _, p := range curve.Points {
			right = right || curve.atEdge && math.IsInf(p.X, 1)
			top = top || curve.atEdge && math.IsInf(p.Y, 1)
		}
	}
	paint := scene.Paint{Stroke: scene.RGB(grey), Width: 0.4}
	if right {
		lines = append(lines, rectangle(paint, anchorAt(1, 0, 0, 0), anchorAt(1, 1, 0, 0)))
	}
	if top {
		lines = append(lines, rectangle(paint, anchorAt(0, 1, 0, 0), anchorAt(1, 1, 0, 0)))
	}
	return lines
}

// pointLabels writes each label at that corner of its point where it covers least of the markers
// and of the other labels. The bottom left comes first, since a trade-off usually has nothing there.
func (c *Chart) pointLabels(frame scene.Box) (labels []annotation) {
	const markerRadius, aside, above = 2.5, 3, 5
	var taken []scene.Box
	var labelled []annotation
	for _, curve := range c.Curves {
		for _, p := range c.shown(curve) {
			at := anchor{inFrame: c.place(curve, p.X, p.Y).inFrame}
			taken = append(taken, scene.Around(at.in(frame), markerRadius, markerRadius))
			if p.label != "" && within(at.inFrame.X) && within(at.inFrame.Y) {
				labelled = append(labelled, smallText(p.label, 0.5, at))
			}
		}
	}
	for _, label := range labelled {
		across, up := scene.Width(label.text.Words, smallSize)/2, smallSize/2.0
		point := label.anchors[0].in(frame)
		room := scene.Box{Low: frame.Low.Plus(across+1, up), High: frame.High.Plus(-across, 0)}
		var places []scene.Box
		for _, side := range []scene.Point{{X: -1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: 1, Y: 1}} {
			centre := room.Clamp(point.Plus(side.X*(across+aside), side.Y*above))
			places = append(places, scene.Around(centre, across, up))
		}
		best := scene.LeastCovering(places, taken)
		taken = append(taken, best)
		label.anchors[0].offset = best.At(0.5, 0.5).Plus(-point.X, -point.Y)
		labels = append(labels, label)
	}
	return labels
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
		return fmt.Sprintf("\\path[%s] %s rectangle %s;\n",
			a.paint.TikZ(), a.anchors[0].pgfplots(), a.anchors[1].pgfplots())
	}
	sides := map[float64]string{0: "west", 0.5: "center", 1: "east"}
	options := []string{"inner sep=0pt", "anchor=" + sides[a.text.Align]}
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
