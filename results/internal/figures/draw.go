package figures

import (
	"strings"

	"github.com/castbench/castbench/results/internal/scene"
)

var (
	axisPaint = scene.Paint{Stroke: scene.RGB(0), Width: 0.5}
	gridPaint = scene.Paint{Stroke: scene.RGB(0xe4e4e4), Width: 0.4}
	cardPaint = scene.Paint{Fill: scene.RGB(0xffffff), Stroke: scene.RGB(0xcccccc), Width: 0.4}
)

// draw makes the sheet's scene.
func (s *sheet) draw() *scene.Scene {
	out := &scene.Scene{Width: s.width, Height: s.height}
	titles := s.titles(s.cell(0).Width())
	for i, c := range s.charts {
		frame, cell := s.frame(i), s.cell(i)
		c.drawUprightAxis(out, frame, cell)
		for _, a := range c.annotations(frame) {
			a.draw(out, frame)
		}
		c.drawLevelAxis(out, frame, cell)
		out.Write(titles[i], centred(titles[i], frame, cell).Plus(0, 8+s.headroom), 0.5, labelSize)
		for _, t := range c.traces() {
			t.draw(out, frame)
		}
	}
	s.drawLegend(out)
	return out
}

// centred is the middle of the frame's top, moved as far as text there needs to stay in the cell.
func centred(text string, frame, cell scene.Box) scene.Point {
	at := frame.At(0.5, 1)
	at.X = max(min(at.X, cell.High.X-scene.Width(text, labelSize)/2), cell.At(0.5, 0).X)
	return at
}

func (c *Chart) drawUprightAxis(s *scene.Scene, frame, cell scene.Box) {
	for _, t := range c.Y.ticks {
		at := frame.At(0, c.Y.share(t.Value))
		if c.Y.Names == nil {
			s.Line(gridPaint, at, at.Plus(frame.Width(), 0))
		}
		s.Line(axisPaint, at, at.Plus(-tickLength, 0))
		s.Write(t.Label, at.Plus(-tickLength-2, 0), 1, scene.TextSize)
	}
	for _, v := range c.Y.minor {
		at := frame.At(0, c.Y.share(v))
		s.Line(axisPaint, at, at.Plus(-tickLength/2.0, 0))
	}
	lines := scene.Wrap(c.Y.Label, cell.Height()-10, labelSize)
	for i, line := range lines {
		at := frame.At(0, 0.5).Plus(-c.Y.widest()-tickLength-lineHeight*float64(len(lines)-i)+2, 0)
		at.Y = min(at.Y, cell.High.Y-scene.Width(line, labelSize)/2-1)
		s.Put(scene.Text{Words: line, Size: labelSize, Align: 0.5, Angle: 90}, at)
	}
}

func (c *Chart) drawLevelAxis(s *scene.Scene, frame, cell scene.Box) {
	s.Line(axisPaint, frame.At(0, 1), frame.Low, frame.At(1, 0))
	for _, t := range c.X.ticks {
		at := frame.At(c.X.share(t.Value), 0)
		s.Line(axisPaint, at, at.Plus(0, -tickLength))
		if c.X.slanted {
			s.Put(scene.Text{Words: t.Label, Size: scene.TextSize, Align: 1, Angle: slant}, at.Plus(0, -tickLength-3))
		} else {
			s.Write(t.Label, at.Plus(0, -tickLength-6), 0.5, scene.TextSize)
		}
	}
	for _, v := range c.X.minor {
		at := frame.At(c.X.share(v), 0)
		s.Line(axisPaint, at, at.Plus(0, -tickLength/2.0))
	}
	for i, line := range scene.Wrap(c.X.Label, cell.Width(), labelSize) {
		at := centred(line, frame, cell)
		at.Y = frame.Low.Y - c.X.depth() - lineHeight*(float64(i)+0.5)
		s.Write(line, at, 0.5, labelSize)
	}
}

// capLength is that of the line across an interval's end, on each side.
const capLength = 1.2

func (t trace) draw(s *scene.Scene, frame scene.Box) {
	points := make([]scene.Point, len(t.vertices))
	for i, v := range t.vertices {
		points[i] = frame.At(v.inFrame.X, v.inFrame.Y)
	}
	switch {
	case t.marker.radius > 0:
		for _, at := range points {
			t.marker.draw(s, t.paint, at)
		}
	case t.bar != nil:
		t.bar.drawBar(s, t.box(frame))
	default:
		s.Line(t.paint, points...)
	}
	for _, v := range t.caps() {
		end := frame.At(v.inFrame.X, v.inFrame.Y)
		if t.upright() {
			s.Line(t.paint, end.Plus(-capLength, 0), end.Plus(capLength, 0))
		} else {
			s.Line(t.paint, end.Plus(0, -capLength), end.Plus(0, capLength))
		}
	}
}

// sampleBar is the size of a bar in a legend.
func sampleBar(centre scene.Point) scene.Box {
	return scene.Box{Low: centre.Plus(-8, -3.5), High: centre.Plus(8, 3.5)}
}

// drawSample draws the curve's entry in a legend.
func (c Curve) drawSample(s *scene.Scene, at scene.Point) {
	if c.bar > 0 {
		c.Style.drawBar(s, sampleBar(at))
	}
	if !c.NoLine && !c.Style.noLine {
		s.Line(c.Style.line(), at.Plus(-9, 0), at.Plus(9, 0))
	}
	c.marker().draw(s, c.ink(), at)
}

func (s *sheet) drawLegend(out *scene.Scene) {
	width, height := s.legend.Width(), s.legend.Height()
	if height == 0 {
		return
	}
	corner := scene.Point{X: (s.width - width) / 2, Y: s.height}
	switch s.place {
	case "top":
	case "bottom":
		corner.Y = height
	case "right":
		corner = scene.Point{X: s.width - width, Y: (s.height + height) / 2}
	default: // in a corner of the first chart
		frame := s.frame(0)
		corner = frame.At(0, 1).Plus(3, -1)
		if strings.HasSuffix(s.place, "right") {
			corner.X = frame.High.X - width - 1
		}
		if strings.HasPrefix(s.place, "bottom") {
			corner.Y = frame.Low.Y + height + 3
		}
		out.Polygon(cardPaint, scene.Box{Low: corner.Plus(0, -height), High: corner.Plus(width, 0)}.Corners()...)
	}
	s.legend.Draw(out, corner)
}
