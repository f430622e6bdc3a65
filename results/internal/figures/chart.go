// Package figures builds a report's figures, as scenes and as pgfplots source.
//
// A builder turns a view of a study into a Chart, with one method for each kind of
// figure. A sheet lays charts out under a legend. Every format is then drawn from the
// charts' traces and annotations.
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

	title    string
	bands    []band
	heat     *heatMap // nil for the other kinds
	diagonal bool     // It has the line y = x, and the same range on both axes.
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

	level  bool    // its one point gives the height of a line across the chart
	atEdge bool    // An infinite value of it is drawn at the edge of the frame.
	bar    float64 // the width of its bars, if it has any, as a share of the x axis
	shift  float64 // how far right of its values it is drawn, likewise
}

// Point has an interval if Low is below High. One that cannot be drawn is left out.
type Point struct {
	X, Y, Low, High float64

	left, right float64 // the ends of its interval along x, if left is below right
	afterGap    bool    // No line leads to it, since a value before it is missing.
	label       string  // written beside it
}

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
			if p.left < p.right {
				xs = append(xs, p.left, p.right)
			}
		}
		for _, p := range slices.Concat(curve.Outlines...) {
			xs = append(xs, p.X)
			ys = append(ys, p.Y)
		}
	}
	for _, b := range c.bands {
		xs = append(xs, b.x)
	}
	if c.diagonal {
		xs = append(xs, ys...)
		ys = xs
	}
	return xs, ys
}

// shown is the curve's points that the axes' scales have a place for.
func (c *Chart) shown(curve Curve) []Point {
	return slices.DeleteFunc(slices.Clone(curve.Points), func(p Point) bool {
		shows := func(a *Axis, v float64) bool { return a.shows(v) || curve.atEdge && math.IsInf(v, 0) }
		return !shows(&c.Y, p.Y) || !curve.level && !shows(&c.X, p.X)
	})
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
