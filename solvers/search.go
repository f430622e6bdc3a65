// Package solvers proves optima.
//
// SAT and HiGHS share one search. A heuristic gives the upper bound, and each
// horizon from the lower bound up is refuted until one is met or the bounds
// touch. HiGHSPaper runs the published integer programs unchanged.
//
// Solvers run in child processes that the context's end kills. The embedded SAT
// solver's is the calling program itself, diverted by this package's init.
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

func solve(ctx context.Context, net *network.Network, p network.Problem, e engine) (Answer, error) {
	if p == network.MLBS {
		return solveBeaconing(ctx, net, e)
	}
	start, err := beam.Draft(ctx, net, p)
	a := Answer{Schedule: start, LowerBound: net.LowerBound(p)}
	if err != nil {
		return a, err
	}
	return rise(a, func(horizon int) (network.Schedule, error) {
		return e.broadcast(ctx, net, p, horizon)
	})
}

// broadcast returns a schedule within the horizon, or nil if there is none.
func (e engine) broadcast(
	ctx context.Context, net *network.Network, p network.Problem, horizon int,
) (network.Schedule, error) {
	m, err := model.Broadcast(ctx, net, p, horizon)
	if err != nil {
		return nil, err
	}
	truth, err := e(m)
	if truth == nil {
		return nil, err
	}
	return model.Tidy(model.Slots(m.Variables, truth, horizon)), nil
}

func solveBeaconing(ctx context.Context, net *network.Network, e engine) (Answer, error) {
	c, err := model.NewColouring(ctx, net)
	if c == nil {
		return Answer{}, err
	}
	c.Recolour(ctx)
	a := Answer{Schedule: c.Best, LowerBound: c.LowerBound()}
	if err != nil {
		return a, err
	}
	return rise(a, func(horizon int) (network.Schedule, error) { return e.beacons(c, horizon) })
}

// beacons returns a schedule within the horizon, or nil if there is none.
func (e engine) beacons(c *model.Colouring, horizon int) (network.Schedule, error) {
	m, err := c.Model(horizon)
	if err != nil {
		return nil, err
	}
	truth, err := e(m)
	if truth == nil {
		return nil, err
	}
	return c.Complete(model.Slots(m.Variables, truth, horizon)), nil
}

// rise tries each horizon from the lower bound up. decide returns a schedule
// within the horizon, or nil if there is none.
func rise(a Answer, decide func(horizon int) (network.Schedule, error)) (Answer, error) {
	for ; a.LowerBound < len(a.Schedule); a.LowerBound++ {
		found, err := decide(a.LowerBound)
		switch {
		case err != nil:
			return a, err
		case found == nil:
		case len(found) < a.LowerBound:
			return a, errFalseRefutation(len(found))
		default:
			return Answer{Schedule: found, LowerBound: a.LowerBound}, nil
		}
	}
	return a, nil
}

func errFalseRefutation(slots int) error {
	return fmt.Errorf("the solver refuted %d slots, but there is a schedule of as many", slots)
}
