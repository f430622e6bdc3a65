package solvers

import (
	"cmp"
	"context"

	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/dp"
	"github.com/castbench/castbench/solvers/internal/race"
)

// ErrMemory says that Exact, DP or SAT stopped at its memory limit. Like the end of
// the context, it comes with the best schedule and bound so far. If the context has a
// deadline, Exact does not stop for memory, but looks for shorter schedules until then.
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
	rules, err := network.Support{Name: "exact", Channels: network.AllChannels}.Check(net, p)
	if err != nil {
		return &race.Bounds{}, err
	}
	if !rules.Broadcast {
		return raceBeaconing(ctx, net, o)
	}
	return raceBroadcast(ctx, net, rules.Problem, o.broadcastPortfolio(ctx, net))
}

func (o Options) broadcastPortfolio(ctx context.Context, net *network.Network) race.Portfolio {
	portfolio := o.portfolio(broadcastProvers(net)...)
	portfolio.Heuristics = []race.Method{improveBroadcast(ctx)}
	return portfolio
}

// DP solves IABS or IFBS by a search over the maximal sets of informed nodes. It
// uses no solver, and none of the other engines' reductions. It refuses an SINR.
func DP(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	rules, err := network.Support{Name: dp.Name, Problems: network.Broadcasts(), Channels: dp.Channels}.Check(net, p)
	if err != nil {
		return Answer{}, err
	}
	b, err := raceBroadcast(ctx, net, rules.Problem, o.portfolio(dp.Search))
	return answer(b), err
}

// raceBroadcast runs a portfolio from a quick schedule and the bound that counting gives.
func raceBroadcast(
	ctx context.Context, net *network.Network, p network.Problem, portfolio race.Portfolio,
) (*race.Bounds, error) {
	start, err := beam.Draft(ctx, net, p)
	b := &race.Bounds{Net: net, Problem: p, Best: start, Lower: net.LowerBound(p), Method: "counting"}
	if err != nil {
		return b, err
	}
	return b, portfolio.Run(ctx, b)
}

// portfolio gives some provers the memory, the cores and the observer of the options.
func (o Options) portfolio(provers ...race.Method) race.Portfolio {
	p := race.Portfolio{Provers: provers, Memory: cmp.Or(o.Memory, defaultMemory), Cores: o.Cores}
	if o.Progress != nil {
		p.Progress = func(b *race.Bounds) { o.Progress.Improved(answer(b)) }
	}
	return p
}

func answer(b *race.Bounds) Answer {
	return Answer{Schedule: b.Best, LowerBound: b.Lower, Method: b.Method}
}
