// Package replay works out what a picture of a schedule shows.
package replay

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// Frame is what happens in a slot.
type Frame struct {
	Senders    []int32
	Receptions []network.Link
	Jammed     []int32 // reached and waiting, but unable to hear
}

// Frames plays a schedule. In a broadcast only first receptions count.
func Frames(net *network.Network, p network.Problem, s network.Schedule) []Frame {
	frames := make([]Frame, len(s))
	informed := make([]bool, net.Len())
	jammers := make([]int32, net.Len())
	informed[net.Source()] = p != network.MLBS
	for t, senders := range s {
		f := Frame{Senders: senders}
		for _, u := range senders {
			for _, v := range net.Jams(u) {
				jammers[v]++
			}
		}
		for _, u := range senders {
			for _, v := range net.Reaches(u) {
				if !informed[v] && jammers[v] == 1 {
					f.Receptions = append(f.Receptions, network.Link{From: u, To: v})
					informed[v] = p != network.MLBS
				} else if !informed[v] {
					f.Jammed = append(f.Jammed, v)
				}
			}
		}
		slices.Sort(f.Jammed)
		f.Jammed = slices.Compact(f.Jammed)
		frames[t] = f
		clear(jammers)
	}
	return frames
}
