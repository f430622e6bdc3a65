package draw

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/results/internal/scene"
)

// panel is a framed view of the network.
type panel struct {
	*page
	frame scene.Box
}

func (p *page) panel(i int, title string) panel {
	row, column := float64(i/p.columns), float64(i%p.columns)
	low := scene.Point{X: column*(p.width+gutter) + gutter/2, Y: p.top - (row+1)*(p.height+titleHeight)}
	frame := scene.Box{Low: low, High: low.Plus(p.width, p.height)}
	if i == 0 && !p.net.HasPositions() {
		title = p.extended(title, " (laid out by links)")
	}
	p.Write(title, frame.At(0, 1).Plus(0, 5), 0, scene.TextSize)
	p.Polygon(scene.Paint{Stroke: scene.RGB(0xbbbbbb), Width: 0.5}, frame.Corners()...)
	return panel{p, frame}
}

// extended is a panel's title with a remark, if there is room for both.
func (p *page) extended(title, remark string) string {
	if scene.Width(title+remark, scene.TextSize) > p.width {
		return title
	}
	return title + remark
}

func (p panel) place(q scene.Point) scene.Point {
	centre := p.view.Bounds.At(0.5, 0.5)
	return p.frame.At(0.5, 0.5).Plus(p.scale*(q.X-centre.X), p.scale*(q.Y-centre.Y))
}

func (p panel) at(u int32) scene.Point { return p.place(p.view.Points[u]) }

// walls draws the box round a network in 3D, filled or as its edges.
func (p panel) walls(filled bool) {
	shades := []uint32{0xececec, 0xfafafa, 0xf4f4f4}
	for i, wall := range p.view.Walls {
		paint := scene.Paint{Stroke: scene.RGB(0xc4c4c4), Width: 0.4}
		if filled {
			paint = scene.Paint{Fill: scene.RGB(shades[i])}
		}
		var corners []scene.Point
		for _, q := range wall {
			corners = append(corners, p.place(q))
		}
		p.Polygon(paint, corners...)
	}
}

// stem ties a node in 3D to the floor.
func (p panel) stem(u int32) {
	if p.inSpace() {
		foot := p.place(p.view.Foot(u))
		p.Line(scene.Paint{Stroke: scene.RGB(0x666666), Width: 0.4, Dash: []float64{0.6, 1.2}}, foot, p.at(u))
		p.Circle(scene.Paint{Fill: scene.RGB(0x666666)}, foot, 0.7)
	}
}

func (p panel) mark(u int32, l look) {
	if p.inSpace() {
		l = l.inSpace(p.view.Nearness(u))
	}
	l.draw(&p.Scene, p.at(u), p.size)
}

// links draws each link once, at a strength from 0 to 1.
func (p panel) links(strength float64) {
	for _, u := range p.order {
		for _, v := range p.net.Reaches(u) {
			l := oneWay
			if p.net.Undirected() || slices.Contains(p.net.Reaches(v), u) {
				l = twoWay
			}
			if l.shape == line && u > v {
				continue
			}
			if p.inSpace() {
				l.paint.Stroke = scene.RGB(0x888888)
				l = l.faded(0.3 + 0.35*(p.view.Nearness(u)+p.view.Nearness(v)))
			}
			l.faded(strength).join(&p.Scene, p.at(u), p.at(v), strength*p.size)
		}
	}
}

func (p *page) id(u int32) string { return p.net.Node(u).ID }

// idWithWakeSlots is the node's id, and the phases in which it is awake if it ever sleeps.
func (p *page) idWithWakeSlots(u int32) string {
	if phases := p.net.Wake(u); phases != nil {
		return fmt.Sprint(p.id(u), " ", phases)
	}
	return p.id(u)
}

// label writes the nodes' names beside them, each where it covers least.
// Clearance is how far the labels stay from the nodes, in sizes of a mark.
func (p panel) label(nodes []int32, name func(int32) string, clearance float64) {
	var taken []scene.Box
	var names []string
	for _, u := range nodes {
		names = append(names, name(u))
		taken = append(taken, scene.Around(p.at(u), p.size, p.size))
	}
	for i, id := range scene.ShortenAll(names, p.width/2) {
		u := nodes[i]
		across, up := scene.Width(id, scene.TextSize)/2+0.5, 3.5
		room := scene.Box{Low: p.frame.Low.Plus(across, up), High: p.frame.High.Plus(-across, -up)}
		aside, above := across+0.9*clearance*p.size, up+clearance*p.size
		var places []scene.Box
		for _, step := range []scene.Point{{Y: above}, {X: aside}, {X: -aside}, {Y: -above}} {
			places = append(places, scene.Around(room.Clamp(p.at(u).Plus(step.X, step.Y)), across, up))
		}
		best := scene.LeastCovering(places, taken)
		taken = append(taken, best)
		p.Write(id, best.At(0.5, 0.5), 0.5, scene.TextSize)
	}
}

func (p panel) network() {
	p.walls(true)
	p.walls(false)
	p.links(1)
	p.stem(p.net.Source())
	for _, u := range p.order {
		if u != p.net.Source() {
			p.mark(u, plain)
		}
	}
	p.mark(p.net.Source(), source)
	if p.net.Len() <= maxLabels {
		p.label(p.order, p.idWithWakeSlots, source.size)
	}
}
