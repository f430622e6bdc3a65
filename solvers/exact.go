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
	rules, err := network.Support{Name: "exact", Channels: network.AllChannels}.Check(net, p)
	if err != nil {
		return &race.Bounds{}, err
	}
	if !rules.Broadcast {
		return raceBeaconing(ctx, net, o)
	}
	return raceBroadcast(ctx, net, rules.Problem, o.portfolio(broadcastProvers(net)...))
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

// Each prover has a full share of the race on the networks that it suits, and its share
// falls off beyond them. These limits are about where the provers' times cross.
const (
	// shallowDepth is the most hops at which one formula for all the nodes is the best.
	shallowDepth = 16
	// deepDepth is the fewest hops at which a few targets are the best.
	deepDepth = 20
	// crowdedJamShare is the least jamShare at which there are few maximal informed sets.
	crowdedJamShare = 0.65
	// crowdingPower is steep, because the sets multiply with each further sender that fits in a slot.
	crowdingPower = 4
)

// broadcastProvers lets every prover take part, but gives smaller shares to those less suited.
func broadcastProvers(net *network.Network) []race.Method {
	depth := float64(max(1, net.Depth()))
	provers := []race.Method{
		race.Method(targets.Whole).WithShare(shallowDepth * shallowDepth / (depth * depth)),
		race.Method(targets.Search).WithShare(depth * depth / (deepDepth * deepDepth)),
	}
	if net.Channels()&^dp.Channels == 0 {
		provers = append(provers, race.Method(dp.Search).WithShare(math.Pow(jamShare(net)/crowdedJamShare, crowdingPower)))
	}
	return provers
}

// jamShare is the share of the nodes that a node jams, on average, itself included.
func jamShare(net *network.Network) float64 {
	pairs := net.Len()
	for u := range int32(net.Len()) {
		pairs += len(net.Jams(u))
	}
	return float64(pairs) / float64(net.Len()) / float64(net.Len())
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
