// Package figures builds a report's figures, as scenes and as pgfplots source.
package figures

import (
	"math"
	"slices"

	"github.com/castbench/castbench/results/internal/scene"
)

// Chart is curves between two axes.
type Chart struct {
	X, Y   Axis
	Curves []Curve

	title string
}

// Curve is a series. Only one with a Label is in the legend.
type Curve struct {
	Label    string
	Style    Style
	Points   []Point
	NoLine   bool
	NoMarks  bool
	Hollow   bool
	Steps    bool            // it keeps each height until the next point
	Outlines [][]scene.Point // further lines, such as a box's

	level bool    // its one point gives the height of a line across the chart
	bar   float64 // the width of its bars, if it has any, as a share of the x axis
	shift float64 // how far right of its values it is drawn, likewise
}

// Point has an interval if Low is below High. One that cannot be drawn is left out.
type Point struct{ X, Y, Low, High float64 }

func (p Point) hasInterval() bool { return p.Low < p.High }

// Figure draws the chart, one column wide.
func (c Chart) Figure(name, caption string, data [][]string) *Figure {
	return sheet{charts: []*Chart{&c}}.figure(name, caption, data)
}

// values is all that the axes must reach.
func (c *Chart) values() (xs, ys []float64) {
	for _, curve := range c.Curves {
		for _, p := range c.shown(curve) {
			ys = append(ys, p.Y)
			if p.hasInterval() {
				ys = append(ys, p.Low, p.High)
			}
			if !curve.level {
				xs = append(xs, p.X)
			}
		}
		for _, p := range slices.Concat(curve.Outlines...) {
			xs = append(xs, p.X)
			ys = append(ys, p.Y)
		}
	}
	return xs, ys
}

// shown is the curve's points that the axes' scales have a place for.
func (c *Chart) shown(curve Curve) []Point {
	return slices.DeleteFunc(slices.Clone(curve.Points), func(p Point) bool {
		return !c.Y.shows(p.Y) || !curve.level && !c.X.shows(p.X)
	})
}

// trace is a path, or a marker at each of some points. The chart's frame is the
// unit square, and nothing lies outside it.
type trace struct {
	paint  scene.Paint
	points []scene.Point
	closed bool
	capped bool   // it is an interval
	marker marker // if it has a radius, there is no path
}

var unitSquare = scene.Box{High: scene.Point{X: 1, Y: 1}}

// maxMarks is the most markers on a line.
const maxMarks = 12

// traces is what every format draws. Markers come last, so that no line covers one.
func (c *Chart) traces() []trace {
	var paths, marks []trace
	for _, curve := range c.Curves {
		curve.Points = c.shown(curve)
		paths = slices.Concat(paths, c.bars(curve), c.lines(curve))
		marked := trace{paint: curve.ink(), marker: curve.marker()}
		every := (len(curve.Points) + maxMarks - 1) / maxMarks
		for i, p := range curve.Points {
			at := c.place(curve, p.X, p.Y)
			if (curve.NoLine || i%every == 0) && within(at.X) && within(at.Y) {
				marked.points = append(marked.points, at)
			}
		}
		if marked.points != nil && marked.marker.radius > 0 {
			marks = append(marks, marked)
		}
	}
	return append(paths, marks...)
}

func (c *Chart) place(curve Curve, x, y float64) scene.Point {
	return scene.Point{X: c.X.share(x) + curve.shift, Y: c.Y.share(y)}
}

func (c *Chart) bars(curve Curve) (traces []trace) {
	if curve.bar == 0 {
		return nil
	}
	for _, p := range curve.Points {
		bar := scene.Box{
			Low:  unitSquare.Clamp(c.place(curve, p.X, 0).Plus(-curve.bar/2, 0)),
			High: unitSquare.Clamp(c.place(curve, p.X, p.Y).Plus(curve.bar/2, 0)),
		}
		traces = append(traces, trace{paint: curve.Style.fill(), points: bar.Corners(), closed: true})
	}
	return traces
}

// lines is the curve's line, outlines and intervals.
func (c *Chart) lines(curve Curve) (traces []trace) {
	add := func(t trace, path ...scene.Point) {
		for _, t.points = range unitSquare.Clip(path) {
			traces = append(traces, t)
		}
	}
	if !curve.NoLine && !curve.Style.noLine {
		add(trace{paint: curve.Style.line()}, c.path(curve)...)
	}
	for _, outline := range curve.Outlines {
		var path []scene.Point
		for _, p := range outline {
			path = append(path, c.place(curve, p.X, p.Y))
		}
		add(trace{paint: scene.Paint{Stroke: curve.Style.colour, Width: 0.8}}, path...)
	}
	for _, p := range curve.Points {
		if p.hasInterval() && !math.IsInf(p.High-p.Low, 0) {
			interval := trace{paint: scene.Paint{Stroke: curve.Style.colour, Width: 0.5}, capped: true}
			add(interval, c.place(curve, p.X, p.Low), c.place(curve, p.X, p.High))
		}
	}
	return traces
}

// path is the corners of the curve's line.
func (c *Chart) path(curve Curve) (path []scene.Point) {
	for i, p := range curve.Points {
		if curve.level {
			return []scene.Point{{X: 0, Y: c.Y.share(p.Y)}, {X: 1, Y: c.Y.share(p.Y)}}
		}
		if curve.Steps && i > 0 {
			path = append(path, c.place(curve, p.X, curve.Points[i-1].Y))
		}
		path = append(path, c.place(curve, p.X, p.Y))
	}
	return path
}

// caps is the ends of an interval that the frame has not cut off.
func (t trace) caps() (ends []scene.Point) {
	for _, p := range t.points {
		if t.capped && p.Y > 1e-9 && p.Y < 1-1e-9 {
			ends = append(ends, p)
		}
	}
	return ends
}

// marker has no radius if the curve has no markers. A hollow one is larger, to show round a filled one.
func (c Curve) marker() marker {
	m := c.Style.marker
	switch {
	case c.NoMarks:
		m.radius = 0
	case c.Hollow:
		m.radius *= 1.35
	case c.bar > 0:
		m.radius *= 0.75
	}
	return m
}

// ink is the paint of the curve's markers.
func (c Curve) ink() scene.Paint {
	if c.Hollow || c.Style.marker.spokes {
		return scene.Paint{Stroke: c.Style.colour, Width: 0.6}
	}
	return scene.Paint{Fill: c.Style.colour}
}
