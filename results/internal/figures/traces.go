package figures

import (
	"math"
	"slices"

	"github.com/castbench/castbench/results/internal/scene"
)

// trace is a path, a bar, or a marker at each of some points. Nothing of it lies outside the frame.
type trace struct {
	paint    scene.Paint
	vertices []vertex
	marker   marker // if it has a radius, there is no path
	bar      *Style // of a bar, whose vertices are its corners
	interval bool   // Its ends get caps.
}

// vertex is a point in two forms. Scenes draw it in the frame, which is the unit square.
// Pgfplots gets its values, so that the source has every digit of the data.
type vertex struct{ inFrame, value scene.Point }

var unitSquare = scene.Box{High: scene.Point{X: 1, Y: 1}}

const (
	// maxMarks is the most markers on a line. More would hide its dashes.
	maxMarks = 12
	// diagonalPieces is how many straight pieces draw y = x, which bends if just one axis is logarithmic.
	diagonalPieces = 50
)

// traces is what every format draws. Markers come last, so that no line covers one.
func (c *Chart) traces() []trace {
	var paths, marks []trace
	if c.diagonal {
		paths = c.clipped(trace{paint: scene.Paint{Stroke: scene.RGB(grey), Width: 0.5}}, c.diagonalPath())
	}
	for _, curve := range c.Curves {
		curve.Points = c.shown(curve)
		paths = append(paths, c.bars(curve)...)
		paths = append(paths, c.lines(curve)...)
		marked := trace{paint: curve.ink(), marker: curve.marker()}
		every := (len(curve.Points) + maxMarks - 1) / maxMarks
		for i, p := range curve.Points {
			v := c.place(curve, p.X, p.Y)
			due := curve.NoLine || i%every == 0 || p.afterGap || p.label != ""
			if due && within(v.inFrame.X) && within(v.inFrame.Y) {
				marked.vertices = append(marked.vertices, v)
			}
		}
		if marked.vertices != nil && marked.marker.radius > 0 {
			marks = append(marks, marked)
		}
	}
	return append(paths, marks...)
}

// place is where the curve draws a point of its data.
func (c *Chart) place(curve Curve, x, y float64) vertex {
	if curve.atEdge {
		x, y = c.X.finite(x), c.Y.finite(y)
	}
	v := vertex{scene.Point{X: c.X.share(x) + curve.shift, Y: c.Y.share(y)}, scene.Point{X: x, Y: y}}
	if curve.shift != 0 {
		v.value.X = c.X.roundedValue(v.inFrame.X)
	}
	return v
}

// vertexAt is a point of the frame that is no point of the data.
func (c *Chart) vertexAt(p scene.Point) vertex {
	return vertex{p, scene.Point{X: c.X.roundedValue(p.X), Y: c.Y.roundedValue(p.Y)}}
}

// clipped has a copy of the trace for each stretch of the path that lies in the frame.
func (c *Chart) clipped(t trace, path []vertex) (traces []trace) {
	points := make([]scene.Point, len(path))
	known := make(map[scene.Point]vertex, len(path))
	for i, v := range path {
		points[i] = v.inFrame
		known[v.inFrame] = v
	}
	for _, stretch := range unitSquare.Clip(points) {
		t.vertices = nil
		for _, p := range stretch {
			v, ok := known[p]
			if !ok {
				v = c.vertexAt(p)
			}
			t.vertices = append(t.vertices, v)
		}
		traces = append(traces, t)
	}
	return traces
}

func (c *Chart) bars(curve Curve) (traces []trace) {
	if curve.bar == 0 {
		return nil
	}
	for _, p := range curve.Points {
		corner := func(side, y float64) vertex {
			wanted := c.place(curve, p.X, y).inFrame.Plus(side*curve.bar/2, 0)
			v := c.vertexAt(unitSquare.Clamp(wanted))
			if within(wanted.Y) {
				v.value.Y = y
			}
			return v
		}
		low, high := min(0, p.Y), max(0, p.Y)
		corners := []vertex{corner(-1, low), corner(1, low), corner(1, high), corner(-1, high)}
		traces = append(traces, trace{vertices: corners, bar: &curve.Style})
	}
	return traces
}

// box is the room that a bar takes in a frame.
func (t trace) box(frame scene.Box) scene.Box {
	low, high := t.vertices[0].inFrame, t.vertices[2].inFrame
	return scene.Box{Low: frame.At(low.X, low.Y), High: frame.At(high.X, high.Y)}
}

// lines is the curve's line, outlines and intervals.
func (c *Chart) lines(curve Curve) (traces []trace) {
	add := func(t trace, path ...vertex) { traces = append(traces, c.clipped(t, path)...) }
	if !curve.NoLine && !curve.Style.noLine {
		for _, path := range c.paths(curve) {
			add(trace{paint: curve.Style.line()}, path...)
		}
	}
	for _, outline := range curve.Outlines {
		var path []vertex
		for _, p := range outline {
			path = append(path, c.place(curve, p.X, p.Y))
		}
		add(trace{paint: scene.Paint{Stroke: curve.Style.colour, Width: 0.8}}, path...)
	}
	interval := trace{paint: scene.Paint{Stroke: curve.Style.colour, Width: 0.5}, interval: true}
	if curve.bar > 0 { // In the bar's own colour it would be lost in the hatching.
		interval.paint = scene.Paint{Stroke: scene.RGB(black), Width: 0.7}
	}
	for _, p := range curve.Points {
		if p.hasInterval() && !math.IsInf(p.High-p.Low, 0) {
			add(interval, c.place(curve, p.X, p.Low), c.place(curve, p.X, p.High))
		}
		if p.left < p.right && !math.IsInf(p.right-p.left, 0) {
			add(interval, c.place(curve, p.left, p.Y), c.place(curve, p.right, p.Y))
		}
	}
	return traces
}

// paths is the corners of each unbroken part of the curve's line.
func (c *Chart) paths(curve Curve) (paths [][]vertex) {
	var path []vertex
	for i, p := range curve.Points {
		switch {
		case curve.level:
			return [][]vertex{{c.place(curve, c.X.roundedValue(0), p.Y), c.place(curve, c.X.roundedValue(1), p.Y)}}
		case p.afterGap:
			paths, path = append(paths, path), nil
		case curve.Steps && i > 0:
			path = append(path, c.place(curve, p.X, curve.Points[i-1].Y))
		}
		path = append(path, c.place(curve, p.X, p.Y))
	}
	return append(paths, path)
}

func (c *Chart) diagonalPath() (path []vertex) {
	pieces := 1
	if c.X.Log != c.Y.Log {
		pieces = diagonalPieces
	}
	for i := range pieces + 1 {
		x := c.X.roundedValue(float64(i) / float64(pieces))
		path = append(path, c.place(Curve{}, x, x))
	}
	return path
}

// upright reports whether an interval runs along y.
func (t trace) upright() bool {
	from, to := t.vertices[0].inFrame, t.vertices[1].inFrame
	return math.Abs(to.Y-from.Y) >= math.Abs(to.X-from.X)
}

// caps is the ends of an interval that the frame has not cut off.
func (t trace) caps() []vertex {
	if !t.interval {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.vertices), func(v vertex) bool {
		along := v.inFrame.X
		if t.upright() {
			along = v.inFrame.Y
		}
		return along < shareTolerance || along > 1-shareTolerance
	})
}
