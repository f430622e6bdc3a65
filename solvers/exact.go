package solvers

import (
	"cmp"
	"context"

	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/dp"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

// ErrMemory says that Exact or DP stopped at its memory limit. Like the end of
// the context, it comes with the best schedule and bound so far.
var ErrMemory = race.ErrMemory

const defaultMemory = 2 << 30

// Exact solves any of the problems, with nothing installed. It races the methods
// that suit the network, and refuses none for its size. Options.Solver is not used.
func Exact(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	if p == network.MLBS {
		return SAT(ctx, net, p, Options{Memory: o.Memory})
	}
	b, err := raceBroadcast(ctx, net, p, nil, o)
	return answer(b), err
}

// DP solves IABS or IFBS by a search over the maximal sets of informed nodes. It
// uses no solver, and none of the other engines' reductions.
func DP(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	if p == network.MLBS {
		return Answer{}, network.Unsupported("dp solves iabs and ifbs only: use exact for mlbs")
	}
	b, err := runRace(ctx, net, p, nil, o, dp.Search)
	return answer(b), err
}

// raceBroadcast is Exact for a broadcast, from a valid schedule if one is known. The
// bounds are never nil, and tell the targets of the last refutation.
func raceBroadcast(
	ctx context.Context, net *network.Network, p network.Problem, known network.Schedule, o Options,
) (*race.Bounds, error) {
	return runRace(ctx, net, p, known, o, targets.Whole, dp.Search)
}

func runRace(
	ctx context.Context, net *network.Network, p network.Problem, known network.Schedule, o Options,
	methods ...race.Method,
) (*race.Bounds, error) {
	b := &race.Bounds{Net: net, Problem: p, Best: known, Lower: net.LowerBound(p), Method: "counting"}
	if known == nil {
		var err error
		b.Best, err = beam.Schedule(ctx, net, p, 1)
		if err != nil {
			return b, err
		}
	}
	return b, race.Run(ctx, b, cmp.Or(o.Memory, defaultMemory)/int64(len(methods)), methods...)
}

func answer(b *race.Bounds) Answer {
	return Answer{Schedule: b.Best, LowerBound: b.Lower, Method: b.Method}
}
