// Package beam is castbench's own broadcast heuristic: repeated beam searches
// over sets of informed nodes, with a local search after each. It handles every
// network, with wake slots and summed interference too.
//
// Each state of the beam is extended by several slots, each filled by a
// randomised accumulated greedy that weights a receiver by the uninformed region
// behind it. States are ranked by a sum over the uninformed nodes, in which a node
// counts exponentially more the later it would receive if nothing interfered. When a
// pass fails to save a slot, the nodes that it missed weigh more in the next one, and
// a local search tries to repair its schedules.
//
// The random numbers are seeded by a constant and the work is counted, not timed,
// so results are reproducible.
package beam

import (
	"context"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// MaxEffort is the greatest effort setting.
const MaxEffort = 1000

// draftEffort finds most of what the default finds, which is enough for a start.
const draftEffort = 0.2

// Schedule solves IABS or IFBS on any network, and is never worse than the best
// of the greedies that solve the problem. Effort multiplies the work; 0 means 1.
// If the context ends, it returns the best schedule so far with the context's error.
func Schedule(ctx context.Context, net *network.Network, p network.Problem, effort int) (network.Schedule, error) {
	return schedule(ctx, net, p, float64(min(max(effort, 1), MaxEffort)))
}

// Draft is Schedule with a fifth of the least effort: a start for an exact engine.
func Draft(ctx context.Context, net *network.Network, p network.Problem) (network.Schedule, error) {
	return schedule(ctx, net, p, draftEffort)
}

func schedule(ctx context.Context, net *network.Network, p network.Problem, effort float64) (network.Schedule, error) {
	rules, err := accept(net, p)
	if err != nil {
		return nil, err
	}
	best, err := greedy.Best(ctx, net, rules.Problem)
	if err != nil {
		return best, err
	}
	lower := net.LowerBound(rules.Problem)
	err = runPasses(ctx, net, rules, newPlan(net, best, effort), Progress{
		Spend:  func(int64) error { return nil },
		Offer:  func(s network.Schedule) error { best = s; return nil },
		Bounds: func() (int, int) { return lower, len(best) },
	})
	return best, err
}

func accept(net *network.Network, p network.Problem) (network.Rules, error) {
	return network.Support{Name: "beam", Problems: network.Broadcasts(), Channels: network.AllChannels}.Check(net, p)
}

// runPasses offers ever shorter schedules, until the plan's passes are over or the bounds meet.
func runPasses(ctx context.Context, net *network.Network, rules network.Rules, pl plan, progress Progress) error {
	if progress.met() {
		return nil
	}
	spend := func(work int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return progress.Spend(int64(work))
	}
	signals := newSignals(net)
	s := newSearch(net, rules, signals, pl, spend)
	repairs := newLocalSearch(net, rules, signals, pl.seed, spend)
	for pass := 0; pass < pl.passes && !progress.met(); pass++ {
		_, upper := progress.Bounds()
		found, err := s.shorten(upper-1, repairs, progress)
		if err == nil && found != nil {
			err = progress.Offer(found)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
