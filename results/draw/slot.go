package draw

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/scene"
)

// maxNamedNodes is the most senders and nodes at fault that a slot's panel labels.
const maxNamedNodes = 12

// slotLooks is the legend of a schedule's panels.
func (p *page) slotLooks(played network.Playback) []look {
	finished := done
	if len(played.Initial) == 0 { // No node starts with a message for the others to be informed of.
		finished.name = "has sent"
	}
	looks := []look{sender, receiver, jammed, finished, waiting}
	if p.net.Period() > 0 {
		looks = append(looks, asleep)
	}
	switch {
	case p.showsInterferenceRanges():
		looks = append(looks, reach, interference)
	case p.disks != nil:
		looks = append(looks, reach)
	case p.showsLinks() && p.net.Undirected():
		looks = append(looks, twoWay, jamming)
	case p.showsLinks():
		looks = append(looks, twoWay, oneWay, jamming)
	default:
		looks = append(looks, jamming)
	}
	if slices.ContainsFunc(played.Slots, func(s network.Slot) bool { return len(s.Silent) > 0 }) {
		looks = append(looks, silent)
	}
	if played.Fault != nil {
		looks = append(looks, fault)
	}
	return looks
}

// slots draws a panel for each of the slots with these numbers.
func (p *page) slots(played network.Playback, numbers []int) {
	finished := make([]bool, p.net.Len())
	finish := func(nodes []int32) {
		for _, u := range nodes {
			finished[u] = true
		}
	}
	finish(played.Initial)
	previous := 0
	for i, number := range numbers {
		slot := played.Slots[number-1]
		title := fmt.Sprintf("slot %d", number)
		faulty := p.nodesAtFault(slot)
		if i == len(numbers)-1 {
			faulty = append(faulty, played.Unfinished...)
		}
		if slot.Fault != nil || len(faulty) > 0 {
			title += ": invalid"
		}
		if empty := number - previous - 1; empty > 0 {
			title = p.extended(title, fmt.Sprintf(" (after %d empty)", empty))
		}
		p.panel(i, title).slot(slot, p.nodeLooks(slot, number, finished), faulty)
		finish(slot.Finished)
		previous = number
	}
}

// nodesAtFault lists the nodes that break the rules in a slot, or lose a reception that the rules require.
func (p *page) nodesAtFault(slot network.Slot) []int32 {
	nodes := slices.Clone(slot.Silent)
	for _, loss := range slot.Losses {
		if loss.Required {
			nodes = append(nodes, loss.To)
		}
	}
	if slot.Fault != nil {
		named := func(n network.Node) bool { return n.ID == slot.Fault.Node }
		if u := slices.IndexFunc(p.net.Layout().Nodes, named); u >= 0 {
			nodes = append(nodes, int32(u))
		}
	}
	return nodes
}

// nodeLooks has each node's look in the slot of that number. Finished says how the slot found them.
func (p *page) nodeLooks(slot network.Slot, number int, finished []bool) []*look {
	looks := make([]*look, p.net.Len())
	for u := range looks {
		switch {
		case finished[u]:
			looks[u] = &done
		case p.net.Awake(int32(u), number):
			looks[u] = &waiting
		default:
			looks[u] = &asleep
		}
	}
	for _, loss := range slot.Losses {
		if loss.Cause == network.Jammed {
			looks[loss.To] = &jammed
		}
	}
	for _, link := range slot.Receptions {
		looks[link.To] = &receiver
	}
	for _, u := range slot.Silent {
		looks[u] = &silent
	}
	for _, u := range slot.Senders {
		looks[u] = &sender
	}
	return looks
}

func (p panel) slot(slot network.Slot, looks []*look, faulty []int32) {
	p.walls(true)
	if p.showsLinks() {
		p.links(0.7)
	}
	link := reception
	if p.disks != nil {
		p.ranges(slot.Senders)
	} else {
		p.jams(slot.Senders, looks)
		link.paint = scene.Paint{Stroke: blue, Width: 0.7}
	}
	p.walls(false)
	for _, r := range slot.Receptions {
		link.join(&p.Scene, p.at(r.From), p.at(r.To), p.size)
	}
	for _, u := range slot.Senders {
		p.stem(u)
	}
	for _, u := range p.order {
		if looks[u] != &sender {
			p.mark(u, *looks[u])
		}
	}
	for _, u := range slot.Senders {
		p.mark(u, sender)
	}
	faulty = slices.Compact(slices.Sorted(slices.Values(faulty)))
	clearance := sender.size
	for _, u := range faulty {
		clearance = 1.4 * fault.size
		p.mark(u, fault)
	}
	named := slices.DeleteFunc(faulty, func(u int32) bool { return looks[u] == &sender })
	named = slices.Concat(slot.Senders, named)
	if len(named) > maxNamedNodes {
		named = slot.Senders
	}
	if len(named) <= maxNamedNodes {
		p.label(named, p.id, clearance)
	}
}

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
		if p.showsInterferenceRanges() {
			stroke(interference.paint, circle(u, p.disks.Alpha))
		}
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
