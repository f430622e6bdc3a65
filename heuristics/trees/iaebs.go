package trees

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
)

// IAEBS is Algorithm 5. It takes the transmissions of IABBS in the same
// smallest-degree-last orders, and gives each the earliest slot that harms no
// reception, so that a lower layer may send before an upper one has finished.
//
// Departures: I(v) is the union of I1 and I2, as in the pseudocode (the prose
// says intersection), and a connector may send in several slots.
func IAEBS(ctx context.Context, net *network.Network) (network.Schedule, error) {
	t, err := newTree(ctx, net)
	if err != nil {
		return nil, err
	}
	e := &earliest{
		tree:     t,
		rec:      slices.Repeat([]int32{-1}, net.Len()),
		tr:       make([][]int32, net.Len()),
		schedule: network.Schedule{},
	}
	for i := range t.layers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		senders, gt := t.senderConflicts(i)
		for _, k := range gt.SmallestLast() {
			e.place(senders[k], t.children[senders[k]])
		}
		receivers, gr := t.receiverConflicts(i)
		for _, k := range gr.SmallestLast() {
			e.place(t.parent[receivers[k]], receivers[k:k+1])
		}
	}
	for _, senders := range e.schedule {
		slices.Sort(senders)
	}
	return e.schedule, nil
}

type earliest struct {
	*tree
	rec      []int32   // the slot in which each node is to receive, or -1
	tr       [][]int32 // the slots in which each node sends
	barred   []int32   // I
	schedule network.Schedule
}

// place is lines 7 to 11, and 18 to 22: u sends to the receivers in the first
// slot after rec(u) that is not in I.
func (e *earliest) place(u int32, receivers []int32) {
	e.barred = e.barred[:0]
	for _, v := range receivers { // I1: v hears another node
		for _, w := range e.net.JammedBy(v) {
			if w != u {
				e.barred = append(e.barred, e.tr[w]...)
			}
		}
	}
	for _, w := range e.net.Jams(u) { // I2: u would jam another's child
		if e.parent[w] != u {
			e.barred = append(e.barred, e.rec[w])
		}
	}
	slot := e.rec[u] + 1
	for slices.Contains(e.barred, slot) {
		slot++
	}
	for _, v := range receivers {
		e.rec[v] = slot
	}
	if int(slot) == len(e.schedule) {
		e.schedule = append(e.schedule, nil)
	}
	if !slices.Contains(e.tr[u], slot) {
		e.tr[u] = append(e.tr[u], slot)
		e.schedule[slot] = append(e.schedule[slot], u)
	}
}
