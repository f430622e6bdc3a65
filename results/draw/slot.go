package draw

import (
	"slices"

	"github.com/castbench/castbench/results/internal/replay"
	"github.com/castbench/castbench/results/internal/scene"
)

// maxNamedSenders is the most senders of a slot that are labelled.
const maxNamedSenders = 12

// ranges draws the senders' disks, as far as they are within the frame.
func (p panel) ranges(senders []int32) {
	circle := func(u int32, factor float64) []scene.Point {
		points := scene.Regular(p.at(u), factor*p.scale*p.disks.Nodes[u].Range, 96, 0)
		return append(points, points[0])
	}
	stroke := func(paint scene.Paint, path []scene.Point) {
		for _, arc := range p.frame.Clip(path) {
			p.Line(scene.Paint{Stroke: paint.Stroke, Width: paint.Width, Dash: paint.Dash}, arc...)
		}
	}
	for _, u := range senders {
		disk := circle(u, 1)
		for i, q := range disk {
			disk[i] = p.frame.Clamp(q)
		}
		p.Polygon(scene.Paint{Fill: reach.paint.Fill}, slices.Compact(disk)...)
	}
	for _, u := range senders {
		stroke(reach.paint, circle(u, 1))
		stroke(interference.paint, circle(u, p.disks.Alpha))
	}
}

// jams ties each jammed node to the senders that jam it, where no ranges show them.
func (p panel) jams(senders []int32, looks []*look) {
	for _, u := range senders {
		for _, v := range p.net.Jams(u) {
			if looks[v] == &jammed {
				jamming.join(&p.Scene, p.at(u), p.at(v), p.size)
			}
		}
	}
}

func (p panel) slot(f replay.Frame, finished []bool) {
	looks := make([]*look, p.net.Len())
	for u := range looks {
		looks[u] = &waiting
		if finished[u] {
			looks[u] = &done
		}
	}
	for _, v := range f.Jammed {
		looks[v] = &jammed
	}
	p.walls(true)
	if p.showsLinks() {
		p.links(0.7)
	}
	link := reception
	if p.disks != nil {
		p.ranges(f.Senders)
	} else {
		p.jams(f.Senders, looks)
		link.paint = scene.Paint{Stroke: blue, Width: 0.7}
	}
	p.walls(false)
	for _, r := range f.Receptions {
		looks[r.To] = &receiver
		link.join(&p.Scene, p.at(r.From), p.at(r.To), p.size)
	}
	for _, u := range f.Senders {
		looks[u] = nil
		p.stem(u)
	}
	for _, u := range p.order {
		if looks[u] != nil {
			p.mark(u, *looks[u])
		}
	}
	for _, u := range f.Senders {
		p.mark(u, sender)
	}
	if len(f.Senders) <= maxNamedSenders {
		p.label(f.Senders)
	}
}
