package solvers

import (
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/dp"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

// Each prover has a full share of the race on the networks that it suits, and its share
// falls off beyond them. These limits are about where the provers' times cross.
const (
	// shallowDepth is the most hops at which one formula for all the nodes is the best.
	shallowDepth = 16
	// deepDepth is the fewest hops at which a few targets are the best.
	deepDepth = 20
	// crowdedJamShare is the least jamShare at which there are few maximal informed sets.
	crowdedJamShare = 0.65

	// Where a few targets suffice they are found quickly. So if a network of at most largeNetwork
	// nodes is still open after hardInstance, about half a second, one formula gets a full share
	// however deep the network is, and targets at most lateTargetsShare.
	largeNetwork     = 1500
	hardInstance     = 48 * race.Turn
	lateTargetsShare = 0.125
)

// broadcastProvers lets every prover take part that handles the channel, but gives smaller shares to those less suited.
func broadcastProvers(net *network.Network) []race.Method {
	depth := float64(max(1, net.Depth()))
	wholeShare := square(shallowDepth / depth)
	targetsShare := square(depth / deepDepth)
	provers := []race.Method{
		withShares(targets.Whole, wholeShare, 1),
		withShares(targets.Search, targetsShare, min(targetsShare, lateTargetsShare)),
	}
	if net.Channels()&^dp.Channels == 0 {
		// This falls off steeply, because the sets multiply with each further sender that fits in a slot.
		provers = append(provers, race.Method(dp.Search).WithShare(square(square(jamShare(net)/crowdedJamShare))))
	}
	return provers
}

// withShares gives a prover one share at first, and another once the instance has turned out small and hard.
func withShares(prover race.Method, early, late float64) race.Method {
	return func(thread *race.Thread) error {
		thread.AdaptShare(func() float64 {
			if thread.Elapsed() >= hardInstance && thread.Net.Len() <= largeNetwork {
				return late
			}
			return early
		})
		return prover(thread)
	}
}

func square(x float64) float64 { return x * x }

// jamShare is the share of the nodes that a node jams, on average, itself included.
func jamShare(net *network.Network) float64 {
	pairs := net.Len()
	for u := range int32(net.Len()) {
		pairs += len(net.Jams(u))
	}
	return float64(pairs) / float64(net.Len()) / float64(net.Len())
}
