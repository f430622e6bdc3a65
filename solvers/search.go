// Package solvers proves optima.
//
// SAT and HiGHS share one search. A heuristic gives the upper bound, and each
// horizon from the lower bound up is refuted until one is met or the bounds
// touch. HiGHSPaper runs the published integer programs unchanged.
//
// HiGHS and outside SAT solvers run in child processes that the context's end kills.
// Everything else runs in the calling program.
package solvers

import (
	"context"
	"fmt"

	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
)

// engine returns the value of each of a model's variables, or nil if it has no solution.
type engine func(*model.Model) ([]bool, error)

func solve(ctx context.Context, net *network.Network, rules network.Rules, o Options, e engine) (Answer, error) {
	if !rules.Broadcast {
		return engineBeaconing(ctx, net, o, e)
	}
	start, err := beam.Draft(ctx, net, rules.Problem)
	a := Answer{Schedule: start, LowerBound: net.LowerBound(rules.Problem)}
	if err != nil {
		return a, err
	}
	next := lowestHorizon
	if net.Period() > 0 {
		next = middleHorizon
	}
	return o.closeGap(a, next, e.broadcasts(ctx, net, rules.Problem))
}

// decider returns a schedule within the horizon, or nil if there is none.
type decider func(horizon int) (network.Schedule, error)

// broadcasts decides the horizons of one instance. Each starts with the spoiling sets that the others found.
func (e engine) broadcasts(ctx context.Context, net *network.Network, p network.Problem) decider {
	var known []model.SpoilingSet
	return func(horizon int) (network.Schedule, error) {
		m, err := model.Broadcast(ctx, net, p, horizon)
		if err != nil {
			return nil, err
		}
		m.Forbid(known...)
		truth, err := e(m)
		known = m.SpoilingSets
		if truth == nil {
			return nil, err
		}
		schedule, err := network.Trim(net, p, m.Schedule(truth))
		if err != nil {
			return nil, fmt.Errorf("the solver's schedule is invalid: %w", err)
		}
		return schedule, nil
	}
}

// lowestHorizon goes up from the lower bound. Refutations are then quick until the last,
// and the solver has to find one schedule at most.
func lowestHorizon(a Answer) int { return a.LowerBound }

// middleHorizon bisects. That suits wake slots, where the bounds may be several periods apart.
func middleHorizon(a Answer) int { return (a.LowerBound + len(a.Schedule) - 1) / 2 }

// closeGap decides one horizon after another until the bounds meet.
func (o Options) closeGap(a Answer, next func(Answer) int, decide decider) (Answer, error) {
	for {
		if o.Progress != nil {
			o.Progress.Improved(a)
		}
		if a.LowerBound >= len(a.Schedule) {
			return a, nil
		}
		horizon := next(a)
		found, err := decide(horizon)
		switch {
		case err != nil:
			return a, err
		case found == nil:
			a.LowerBound = horizon + 1
		case len(found) < a.LowerBound:
			return a, errFalseRefutation(len(found))
		default:
			a.Schedule = found
		}
	}
}

func errFalseRefutation(slots int) error {
	return fmt.Errorf("the solver refuted %d slots, but there is a schedule of as many", slots)
}
