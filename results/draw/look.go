package draw

import (
	"math"
	"slices"

	"github.com/castbench/castbench/results/internal/scene"
)

type shape int

const (
	circle shape = iota
	triangle
	diamond
	cross
	crescent
	line
	arrow
)

// look is how a kind of node, range or link is marked. Each differs in shape or
// shade, and not in colour alone.
type look struct {
	name  string
	paint scene.Paint
	shape shape
	size  float64
}

var (
	orange = scene.RGB(0xd55e00)
	blue   = scene.RGB(0x0072b2)
	red    = scene.RGB(0xb00020)
	white  = scene.RGB(0xffffff)
	dashes = []float64{1.5, 1.5}

	source   = look{"source", scene.Paint{Fill: orange}, triangle, 2}
	plain    = look{"node", scene.Paint{Fill: blue}, circle, 1}
	sender   = look{"sends", scene.Paint{Fill: orange}, triangle, 2}
	receiver = look{"receives", scene.Paint{Fill: blue}, diamond, 1.4}
	jammed   = look{"jammed", scene.Paint{Stroke: scene.RGB(0), Width: 0.8}, cross, 1.5}
	done     = look{"informed", scene.Paint{Fill: scene.RGB(0x999999)}, circle, 0.8}
	waiting  = look{"waiting", scene.Paint{Fill: white, Stroke: scene.RGB(0x555555), Width: 0.4}, circle, 0.8}
	asleep   = look{"asleep", scene.Paint{Fill: scene.RGB(0x7a7ab8)}, crescent, 1.1}
	silent   = look{"may not send", scene.Paint{Fill: white, Stroke: orange, Width: 0.6}, triangle, 2}
	fault    = look{"fault", scene.Paint{Stroke: red, Width: 1}, circle, 2.4}

	reach        = look{"range", scene.Paint{Fill: scene.RGB(0xfdeee0), Stroke: orange, Width: 0.5}, circle, 2}
	interference = look{"interference range", scene.Paint{Stroke: orange, Width: 0.4, Dash: dashes}, circle, 2}

	twoWay    = look{"link", scene.Paint{Stroke: scene.RGB(0xbbbbbb), Width: 0.4}, line, 1}
	oneWay    = look{"one-way link", scene.Paint{Stroke: scene.RGB(0x888888), Width: 0.4}, arrow, 1}
	reception = look{"", scene.Paint{Stroke: scene.Tint(blue, 0.6), Width: 0.4}, line, 1}
	jamming   = look{"jams", scene.Paint{Stroke: orange, Width: 0.5, Dash: dashes}, line, 1}
)

// draw puts the mark at a point. For a link that is its sample in a legend.
func (l look) draw(s *scene.Scene, at scene.Point, size float64) {
	radius := l.size * size
	switch l.shape {
	case circle:
		s.Circle(l.paint, at, radius)
	case triangle:
		s.Polygon(l.paint, scene.Regular(at, radius, 3, 90)...)
	case diamond:
		s.Polygon(l.paint, scene.Regular(at, radius, 4, 90)...)
	case cross:
		s.Spokes(l.paint, at, scene.Regular(at, radius, 4, 45))
	case crescent:
		s.Polygon(l.paint, crescentAt(at, radius)...)
	case line, arrow:
		l.join(s, at.Plus(-10, 0), at.Plus(5, 0), size)
	}
}

// crescentAt is a waning moon: most of a circle's outline, and back along a flatter arc.
func crescentAt(centre scene.Point, radius float64) []scene.Point {
	outer := scene.Regular(centre, radius, 12, 60)[:9]
	inner := scene.Regular(centre.Plus(0.7*radius, 0), 0.88*radius, 12, 120)[:5]
	slices.Reverse(inner)
	return append(outer, inner...)
}

// join draws a link between nodes of a size. An arrow's head stops short of its node.
func (l look) join(s *scene.Scene, from, to scene.Point, size float64) {
	s.Line(l.paint, from, to)
	length := from.Distance(to)
	if l.shape != arrow || length == 0 {
		return
	}
	head := min(2*size, length/3)
	tip := to.Towards(from, min(1.6*size/length, 1.0/3))
	back := math.Atan2(from.Y-to.Y, from.X-to.X)
	barb := func(angle float64) scene.Point { return tip.Plus(head*math.Cos(angle), head*math.Sin(angle)) }
	s.Polygon(scene.Paint{Fill: l.paint.Stroke}, tip, barb(back-0.33), barb(back+0.33))
}

// faded is the look with only a share of its colour.
func (l look) faded(share float64) look {
	if l.paint.Fill.A != 0 {
		l.paint.Fill = scene.Tint(l.paint.Fill, share)
	}
	if l.paint.Stroke.A != 0 {
		l.paint.Stroke = scene.Tint(l.paint.Stroke, share)
	}
	return l
}

// inSpace is the look at a nearness from 0 to 1: smaller and paler when far.
func (l look) inSpace(nearness float64) look {
	l.size *= 0.6 + 0.85*nearness
	return l.faded(0.4 + 0.6*nearness)
}
