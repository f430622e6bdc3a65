// Package draw pictures a network, or a schedule as one panel for each slot.
package draw

import (
	"cmp"
	"fmt"
	"math"

	"github.com/dustin/go-humanize/english"

	"github.com/castbench/castbench/network"
)

// The most that a picture may hold.
const (
	maxPanels = 200
	maxMarks  = 1_000_000 // nodes over all panels, or nodes and links
	maxLabels = 100
)

// Network draws the nodes and links in the format "pdf", "svg", "png" or "tex".
// Up to 100 nodes are labelled with their ids, and with their wake slots if they
// have any. Nodes without positions are laid out by their links.
func Network(net *network.Network, format string) ([]byte, error) {
	if marks := net.Len() + net.Links(); marks > maxMarks {
		const tooMany = "the network has %d nodes and links, over the limit of %d for a picture"
		return nil, fmt.Errorf(tooMany, marks, maxMarks)
	}
	p := newPage(net, 1, 1, "")
	looks := []look{source, plain}
	if !net.Undirected() {
		looks = append(looks, twoWay, oneWay)
	}
	p.addLegend(looks)
	p.panel(0, networkTitle(net)).network()
	return p.encode(format)
}

func networkTitle(net *network.Network) string {
	title := english.Plural(net.Len(), "node", "") + ", " + english.Plural(net.Links(), "link", "")
	if s, summed := net.SINR(); summed {
		title += fmt.Sprintf(", SINR with exponent %.4g, threshold %.4g and margin %.4g",
			s.Exponent, s.Threshold, s.Margin)
	} else if !net.ByLinks() {
		title += fmt.Sprintf(", α = %.4g", net.Alpha())
	}
	if net.Period() > 0 {
		title += fmt.Sprintf(", period %d", net.Period())
		if net.Len() <= maxLabels {
			title += " with wake slots in brackets"
		}
	}
	return title
}

// Schedule draws each slot's senders with their ranges, and who receives, is jammed
// or is asleep. Under wake slots, the slots in which no node sends get no panel.
// The schedule need not be valid: the nodes at fault are ringed, and the first fault
// is written below the panels. Formats are as for Network.
func Schedule(net *network.Network, problem network.Problem, s network.Schedule, format string) ([]byte, error) {
	if len(s) == 0 {
		return Network(net, format)
	}
	drawn := drawnSlots(net, s)
	if len(drawn) > maxPanels || len(drawn)*net.Len() > maxMarks {
		const tooMany = "%d slots of %d nodes are over the limit for a picture: %d slots, and %d nodes in all"
		return nil, fmt.Errorf(tooMany, len(drawn), net.Len(), maxPanels, maxMarks)
	}
	played, err := network.Replay(net, cmp.Or(problem, network.Problems()[0]), s)
	if err != nil {
		return nil, err
	}
	footnote := ""
	if played.Fault != nil {
		footnote = "The schedule is invalid: " + played.Fault.Error() + "."
	}
	p := newPage(net, len(drawn), usualColumns(len(drawn)), footnote)
	p.addLegend(p.slotLooks(played))
	p.slots(played, drawn)
	return p.encode(format)
}

// drawnSlots lists the slots that get a panel, counted from 1. There is at least one.
func drawnSlots(net *network.Network, s network.Schedule) (numbers []int) {
	for t, senders := range s {
		if len(senders) > 0 || net.Period() == 0 {
			numbers = append(numbers, t+1)
		}
	}
	if numbers == nil {
		return []int{len(s)}
	}
	return numbers
}

// usualColumns puts three or four panels in a row, and more if they would otherwise take over eight rows.
func usualColumns(panels int) int {
	square := int(math.Ceil(math.Sqrt(float64(panels))))
	return min(panels, max(3, min(4, square), panels/8))
}
