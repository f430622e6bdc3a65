// Package cds is castbench's own heuristic for a broadcast with few transmissions.
//
// The nodes that send in a broadcast form a connected dominating set (CDS) that
// contains the source, and every such set gives a broadcast in which each member
// sends once. Simulated annealing finds a small set, and a list
// scheduler then packs its members into few slots.
//
// The random numbers are seeded by a constant and the work is counted, not timed,
// so results are reproducible.
package cds

import (
	"cmp"
	"context"

	"github.com/castbench/castbench/internal/dominating"
	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/network"
)

// MaxEffort is the greatest effort setting.
const MaxEffort = 1000

// The work of the local search at effort 1, in steps of a few nanoseconds.
const (
	// workPerSender finds the fewest transmissions on most networks of up to 300 nodes,
	// in about a fifth of a second.
	workPerSender = 1_200_000
	// usualDegree is the mean degree up to which that holds. In a denser network each move
	// costs more, and the work grows in proportion.
	usualDegree = 20
	// mostWork thins that on a large network, so that 100,000 nodes take a few seconds.
	mostWork = 500_000_000
	// leastWorkPerSender is the least at which the search does better than its greedy start.
	leastWorkPerSender = 5000
	// passes is into how many coolings that work is split, if it is not thinned. Several
	// shorter ones do better than one long one, and in a large network each has other windows.
	passes = 4
)

// Schedule solves IABS or IFBS with few transmissions, on positions or links, directed
// ones too. Each sender sends once. Effort multiplies the work; 0 means 1. If the
// context ends, it returns the best schedule so far with the context's error.
func Schedule(ctx context.Context, net *network.Network, p network.Problem, effort int) (network.Schedule, error) {
	if _, err := check(net, p); err != nil {
		return nil, err
	}
	set := dominating.Greedy(net)
	if set.Len() == net.Depth() { // each hop to the farthest node takes a sender
		return Pack(ctx, net, p, set.Senders())
	}
	wanted := workPerSender * int64(max(usualDegree, 2*net.Links()/net.Len())) / usualDegree
	work := min(wanted, max(leastWorkPerSender, mostWork/int64(set.Len())))
	var stopped error
	for work *= int64(min(max(effort, 1), MaxEffort)); work > 0 && stopped == nil; work -= wanted / passes {
		stopped = set.Improve(min(work, wanted/passes), func(int64) error { return ctx.Err() })
	}
	packing, cancel := grace.Extend(ctx)
	defer cancel()
	schedule, err := Pack(packing, net, p, set.Senders())
	return schedule, cmp.Or(ctx.Err(), err)
}

func check(net *network.Network, p network.Problem) (network.Rules, error) {
	rules, err := network.Support{Name: "cds", Problems: network.Broadcasts()}.Check(net, p)
	if err != nil {
		return rules, err
	}
	return rules, net.Covered()
}
