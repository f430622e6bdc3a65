// Package scene is a drawing as a flat list of shapes and words, and writes it as
// PDF, SVG, PNG or TikZ. The same scene always gives the same bytes.
//
// It stands in for gonum/plot's own PDF and SVG writers, which garble text
// outside ASCII, vary from run to run, and embed whole fonts or none.
package scene

import (
	"image/color"
	"math"
)

// TextSize is the size of text, in points like all lengths here.
const TextSize = 8

// Point is a position from the bottom left corner.
type Point struct{ X, Y float64 }

// Scene is a white page. Later items cover earlier ones.
type Scene struct {
	Width, Height float64
	Items         []Item
}

// Paint is how a shape is drawn. The zero colour is none.
type Paint struct {
	Fill, Stroke color.NRGBA
	Width        float64
	Dash         []float64
}

// Item is text at its one point, a circle round its one point, or else a path
// through its points.
type Item struct {
	Paint
	Text
	Points []Point
	Closed bool
	Radius float64
}

// RGB is an opaque colour, given as 0xRRGGBB.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Tint mixes a colour with white, keeping that share of it.
func Tint(c color.NRGBA, share float64) color.NRGBA {
	mix := func(v uint8) uint8 { return 255 - uint8(share*float64(255-v)) }
	return color.NRGBA{R: mix(c.R), G: mix(c.G), B: mix(c.B), A: 255}
}

// Lightness is how light a colour prints in grey, from 0 to 1. It is the luma of ITU-R BT.601.
func Lightness(c color.NRGBA) float64 {
	return (0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B)) / 255
}

// WithLightness mixes a colour with white or with black, until it has that Lightness.
func WithLightness(c color.NRGBA, wanted float64) color.NRGBA {
	own := Lightness(c)
	switch {
	case wanted == own:
		return c
	case wanted > own:
		return Tint(c, (1-wanted)/(1-own))
	}
	darken := func(v uint8) uint8 { return uint8(float64(v) * wanted / own) }
	return color.NRGBA{R: darken(c.R), G: darken(c.G), B: darken(c.B), A: 255}
}

// Line adds an open path.
func (s *Scene) Line(p Paint, points ...Point) {
	if len(points) > 1 {
		s.Items = append(s.Items, Item{Paint: p, Points: points})
	}
}

// Polygon adds a closed path.
func (s *Scene) Polygon(p Paint, points ...Point) {
	s.Items = append(s.Items, Item{Paint: p, Points: points, Closed: true})
}

// Circle adds a circle.
func (s *Scene) Circle(p Paint, centre Point, radius float64) {
	s.Items = append(s.Items, Item{Paint: p, Points: []Point{centre}, Radius: radius})
}

// Regular returns the corners of a regular polygon, the first at an angle in degrees.
func Regular(centre Point, radius float64, corners int, angle float64) []Point {
	points := make([]Point, corners)
	for i := range points {
		sin, cos := math.Sincos((angle/360 + float64(i)/float64(corners)) * 2 * math.Pi)
		points[i] = Point{centre.X + radius*cos, centre.Y + radius*sin}
	}
	return points
}

// Spokes adds lines from a centre to each end.
func (s *Scene) Spokes(p Paint, centre Point, ends []Point) {
	var path []Point
	for _, end := range ends {
		path = append(path, end, centre)
	}
	s.Line(p, path[:len(path)-1]...)
}
