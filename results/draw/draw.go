// Package draw pictures a network, or a schedule as one panel for each slot.
package draw

import (
	"fmt"
	"math"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/replay"
)

// The most that a picture may hold.
const (
	maxPanels = 200
	maxMarks  = 1_000_000 // nodes over all panels, or nodes and links
	maxLabels = 100
)

// Network draws the nodes and links in the format "pdf", "svg", "png" or "tex".
// Up to 100 nodes are labelled with their ids. Nodes without positions are laid
// out by their links.
func Network(net *network.Network, format string) ([]byte, error) {
	if marks := net.Len() + net.Links(); marks > maxMarks {
		const tooMany = "the network has %d nodes and links, over the limit of %d for a picture"
		return nil, fmt.Errorf(tooMany, marks, maxMarks)
	}
	p := newPage(net, 1, 1)
	looks := []look{source, plain}
	if !net.Undirected() {
		looks = append(looks, twoWay, oneWay)
	}
	p.addLegend(looks)
	title := fmt.Sprintf("%d nodes, %d links", net.Len(), net.Links())
	if !net.ByLinks() {
		title += fmt.Sprintf(", α = %.4g", net.Alpha())
	}
	p.panel(0, title).network()
	return p.encode(format)
}

// Schedule draws each slot's senders with their ranges, and who receives or is
// jammed. The schedule need not be right. Formats are as for Network.
func Schedule(net *network.Network, problem network.Problem, s network.Schedule, format string) ([]byte, error) {
	if len(s) == 0 {
		return Network(net, format)
	}
	if len(s) > maxPanels || len(s)*net.Len() > maxMarks {
		const tooMany = "%d slots of %d nodes are over the limit for a picture: %d slots, and %d nodes in all"
		return nil, fmt.Errorf(tooMany, len(s), net.Len(), maxPanels, maxMarks)
	}
	square := int(math.Ceil(math.Sqrt(float64(len(s)))))
	p := newPage(net, len(s), min(len(s), max(3, min(4, square), len(s)/8)))
	p.addLegend(p.slotLooks(problem))
	finished := make([]bool, net.Len())
	for t, f := range replay.Frames(net, problem, s) {
		p.panel(t, fmt.Sprintf("slot %d", t+1)).slot(f, finished)
		for _, u := range f.Senders {
			finished[u] = true
		}
		for _, r := range f.Receptions {
			finished[r.To] = finished[r.To] || problem != network.MLBS
		}
	}
	return p.encode(format)
}

func (p *page) slotLooks(problem network.Problem) []look {
	finished := done
	if problem == network.MLBS {
		finished.name = "has sent"
	}
	looks := []look{sender, receiver, jammed, finished, waiting}
	switch {
	case p.disks != nil:
		looks = append(looks, reach, interference)
	case p.showsLinks() && p.net.Undirected():
		looks = append(looks, twoWay, jamming)
	case p.showsLinks():
		looks = append(looks, twoWay, oneWay, jamming)
	default:
		looks = append(looks, jamming)
	}
	return looks
}
