// Package greedy holds the six heuristics of Calinescu and Tongngam,
// "Interference-Aware Broadcast Scheduling in Wireless Networks", Section 4.
//
// Each fills one slot at a time. They differ in two choices: who may join a
// slot (Rule), and whether the first or the best such node does.
//
//	                  first available    max available
//	InterferenceFree  IF-FA (Alg. 1)     IF-MA
//	Marginal          IA-FAM (Alg. 2)    IA-MAM
//	Accumulated       IA-FAA (Alg. 3)    IA-MAA
//
// In the paper's notation M is the informed nodes, B the slot's senders, R its
// receivers, Q the uninformed nodes that B jams, C(v) is Reaches and I(v) Jams.
//
// Departures. Algorithm 1 as printed accepts a sender with no new receiver,
// which blocks the others for ever; here a sender needs one. The paper leaves
// the scan order open: see Order. Only nodes with an uninformed neighbour are
// scanned, and the best is found through a queue. That changes no choice, and
// makes a slot cost the size of the frontier's neighbour lists, not O(n²).
//
// Other channels. The paper has neither wake slots nor summed interference, so these
// extensions are ours. With wake slots, only the nodes that are awake count in R and
// Q, and a slot stays empty if none of them has an informed neighbour. Under summed
// interference a sender "jams" the receivers that would no longer hear any sender if
// it joined, however far away they are. A slot then costs the product of the frontier
// and its receivers.
package greedy

import (
	"cmp"
	"context"
	"slices"

	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
)

// Rule says which informed nodes may join a slot, and what each gains.
type Rule int

const (
	// InterferenceFree admits a node that jams no receiver and reaches no
	// uninformed node that is jammed. Its schedules solve IFBS as well as IABS.
	InterferenceFree Rule = iota
	// Marginal admits a node that jams no receiver and adds one.
	Marginal
	// Accumulated admits a node that adds more receivers than it jams.
	Accumulated
)

// Order is the order in which FirstAvailable scans the informed nodes.
type Order string

// The scan orders. Ties go to the lowest index.
const (
	ByIndex       Order = "index"  // the default
	OldestFirst   Order = "oldest" // by the slot in which they received
	NewestFirst   Order = "newest"
	MostReceivers Order = "most-receivers" // by uninformed neighbours at the start of the slot
)

// FirstAvailable scans the informed nodes once a slot, and takes each that the
// rule admits: IF-FA, IA-FAM or IA-FAA.
func FirstAvailable(ctx context.Context, net *network.Network, rule Rule, order Order) (network.Schedule, error) {
	orders := []string{string(ByIndex), string(OldestFirst), string(NewestFirst), string(MostReceivers)}
	if err := suggest.OneOf("order", string(cmp.Or(order, ByIndex)), orders...); err != nil {
		return nil, err
	}
	return run(ctx, net, rule, func(s *state) {
		slices.SortFunc(s.frontier, func(u, v int32) int {
			return cmp.Or(cmp.Compare(s.rank(order, u), s.rank(order, v)), cmp.Compare(u, v))
		})
		for _, v := range s.frontier {
			if s.channel.gain(v) > 0 {
				s.add(v)
			}
		}
	})
}

func (s *state) rank(order Order, v int32) int32 {
	switch order {
	case OldestFirst:
		return s.since[v]
	case NewestFirst:
		return -s.since[v]
	case MostReceivers:
		return -s.waiting[v]
	}
	return 0
}

// MaxAvailable keeps taking the node of greatest gain that the rule admits:
// IF-MA, IA-MAM or IA-MAA.
func MaxAvailable(ctx context.Context, net *network.Network, rule Rule) (network.Schedule, error) {
	// A node's bound is never below its gain, so the first in the ranking is the
	// best if its gain equals its bound.
	best := newRanking(net.Len())
	return run(ctx, net, rule, func(s *state) {
		best.start(s.frontier, s.waiting)
		for v, found := best.pop(); found; v, found = best.pop() {
			gain := s.channel.gain(v)
			if gain < best.bound[v] {
				best.set(v, gain)
				continue
			}
			s.add(v)
			s.channel.raiseBounds(best)
		}
	})
}

// Best returns the shortest schedule of the greedies that solve a broadcast problem. If
// the context ends, it returns the best so far with the context's error; the
// first greedy gets a moment longer, so that there nearly always is one.
func Best(ctx context.Context, net *network.Network, p network.Problem) (network.Schedule, error) {
	support := network.Support{Name: "a greedy", Problems: network.Broadcasts(), Channels: network.AllChannels}
	problem, err := support.Check(net, p)
	if err != nil {
		return nil, err
	}
	rules := []Rule{Accumulated, Marginal, InterferenceFree}
	if problem.InterferenceFree {
		rules = rules[2:]
	}
	first, cancel := grace.Extend(ctx)
	defer cancel()
	best, err := MaxAvailable(first, net, rules[0])
	keep := func(s network.Schedule, failure error) {
		err = failure
		if err == nil && len(s) < len(best) {
			best = s
		}
	}
	for i, rule := range rules {
		if err == nil && i > 0 {
			keep(MaxAvailable(ctx, net, rule))
		}
		if err == nil {
			keep(FirstAvailable(ctx, net, rule, ByIndex))
		}
	}
	return best, cmp.Or(ctx.Err(), err)
}
