package solvers

import (
	"cmp"
	"context"
	"math"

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
	b, err := exactBounds(ctx, net, p, o)
	return answer(b), err
}

// exactBounds is Exact with the targets of the last refutation. The bounds are never nil.
func exactBounds(ctx context.Context, net *network.Network, p network.Problem, o Options) (*race.Bounds, error) {
	if p == network.MLBS {
		return raceBeaconing(ctx, net, o)
	}
	return raceBroadcast(ctx, net, p, o)
}

// DP solves IABS or IFBS by a search over the maximal sets of informed nodes. It
// uses no solver, and none of the other engines' reductions.
func DP(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	if p == network.MLBS {
		return Answer{}, network.Unsupported("dp solves iabs and ifbs only: use exact for mlbs")
	}
	b, err := runRace(ctx, net, p, o, dp.Search)
	return answer(b), err
}

// raceBroadcast lets every method take part, but gives fewer turns to those less suited.
// Targets pay in a deep network, one formula in a shallow one, and informed sets
// where most nodes jam most others.
func raceBroadcast(ctx context.Context, net *network.Network, p network.Problem, o Options) (*race.Bounds, error) {
	depth := float64(max(1, net.Depth()))
	return runRace(ctx, net, p, o,
		race.Method(targets.Whole).WithShare(16*16/(depth*depth)),
		race.Method(targets.Search).WithShare(depth*depth/(20*20)),
		race.Method(dp.Search).WithShare(math.Pow(jamShare(net)/0.65, 4)),
	)
}

// jamShare is the share of the nodes that a node jams, on average, itself included.
func jamShare(net *network.Network) float64 {
	pairs := net.Len()
	for u := range int32(net.Len()) {
		pairs += len(net.Jams(u))
	}
	return float64(pairs) / float64(net.Len()) / float64(net.Len())
}

func runRace(
	ctx context.Context, net *network.Network, p network.Problem, o Options, methods ...race.Method,
) (*race.Bounds, error) {
	start, err := beam.Draft(ctx, net, p)
	b := &race.Bounds{Net: net, Problem: p, Best: start, Lower: net.LowerBound(p), Method: "counting"}
	if err != nil {
		return b, err
	}
	return b, race.Run(ctx, b, cmp.Or(o.Memory, defaultMemory)/int64(len(methods)), methods...)
}

func answer(b *race.Bounds) Answer {
	return Answer{Schedule: b.Best, LowerBound: b.Lower, Method: b.Method}
}
