// Package blocks is the O(α) approximation of Calinescu and Tongngam,
// "Interference-Aware Broadcast Scheduling in Wireless Networks", Section 6.
//
// The plane is cut into square cells of diameter one range. A broadcast is
// planned on the graph H of occupied cells, as sets X_1, X_2, … of its arcs,
// and each set then becomes two slots of nodes (Claim 12). Its schedules solve
// IFBS, and so IABS. It needs equal ranges in the plane, and refuses wake slots
// and summed interference.
//
// Departures. Empty slots are dropped. Processing a path marks the head of the
// arc just used as reached, where the paper writes "the head of e". The
// fill-block phase ends when every cell is reached, not at the first colour
// with nothing to do.
package blocks

import (
	"context"
	"math"
	"slices"

	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/network"
)

// Variant chooses between the paper's two ways of planning on H.
type Variant string

const (
	// Balanced is Theorem 15, and the default: Cells if the depth is below 10α,
	// and Phases otherwise.
	Balanced Variant = "balanced"
	// Phases is Theorem 11: an inter-block phase, then a fill-block phase.
	Phases Variant = "phases"
	// Cells reaches one cell at a time.
	Cells Variant = "cells"
)

func (v Variant) byCells(net *network.Network) bool {
	return v == Cells || v != Phases && float64(net.Depth()) < 10*net.Alpha()
}

// Guarantee is the latency that Theorem 11, or the proof of Theorem 15, promises.
// It is 0 where the algorithm does not apply.
func Guarantee(net *network.Network, v Variant) int {
	g, err := domain.UnitDisks(net)
	if err != nil {
		return 0
	}
	d := net.Depth()
	k := int(blockSide(g.Alpha))
	if v.byCells(net) {
		return int(4*math.Pi*float64((d+1)*(d+1))) + 1
	}
	return 64*(2+k)*d + 8*k*k + 1
}

// blockSide is ⌈√2(α+3)⌉ cells, or one more where the two are equal and the
// model's tolerance would let nodes exactly that far apart interfere.
func blockSide(alpha float64) int64 {
	return int64(math.Ceil(math.Sqrt2 * (alpha + 3) * (1 + 1e-8)))
}

// Schedule runs the algorithm, in time near linear in the links and the schedule.
func Schedule(ctx context.Context, net *network.Network, v Variant) (network.Schedule, error) {
	g, err := domain.UnitDisks(net)
	if err != nil {
		return network.Schedule{}, err
	}
	if err := net.Covered(); err != nil || net.Len() == 1 {
		return network.Schedule{}, err
	}
	cells := cellTree(net, g)
	var sets [][]int32 // X_i, each arc by the cell at its head
	if v.byCells(net) {
		for c := range int32(len(cells) - 1) {
			sets = append(sets, []int32{c + 1})
		}
	} else {
		p := newPlan(cells, blockSide(g.Alpha))
		p.interBlock(ctx)
		p.fillBlock()
		sets = p.sets
	}
	schedule := network.Schedule{{net.Source()}}
	for _, set := range sets {
		var tails, heads []int32
		for _, c := range set {
			tails = append(tails, cells[c].tail)
			heads = append(heads, cells[c].head)
		}
		slices.Sort(tails)
		slices.Sort(heads)
		schedule = append(schedule, tails, heads)
	}
	return schedule, ctx.Err()
}
