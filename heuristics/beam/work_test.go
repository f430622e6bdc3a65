package beam

import (
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// This test records what the search does at effort 1, so that a change in its latencies or
// its work shows in review. After a change that is meant, copy the new values from the failure.
func TestLatenciesAndCountedWork(t *testing.T) {
	wake, summed := network.Radio{Period: 10}, network.Radio{SINRExponent: 3, SINRMargin: 1.2}
	for _, c := range []struct {
		settings generators.Settings
		problem  network.Problem
		latency  int
		work     int64
	}{
		{generators.Settings{Nodes: 81, Side: 4}, network.IABS, 7, 16427478},
		{generators.Settings{Nodes: 60, Side: 4, Alpha: 3}, network.IFBS, 9, 12669792},
		{generators.Settings{Nodes: 60, Side: 2.8, Dimensions: 3, RangeRatio: 1.2}, network.IABS, 7, 11131116},
		{generators.Settings{Nodes: 100, Side: 4, Radio: wake}, network.IABS, 28, 25568195},
		{generators.Settings{Nodes: 60, Side: 4, Radio: summed}, network.IABS, 6, 5712737},
		{generators.Settings{Nodes: 60, Side: 4, Radio: summed}, network.IFBS, 6, 4372793},
	} {
		net := testnet.Generate(t, c.settings, 1)
		rules, _ := c.problem.Rules()
		best, _ := greedy.Best(t.Context(), net, c.problem)
		var work int64
		err := runPasses(t.Context(), net, rules, newPlan(net, best, 1), Progress{
			Spend:  func(steps int64) error { work += steps; return nil },
			Offer:  func(s network.Schedule) error { best = s; return network.Verify(net, c.problem, s) },
			Bounds: func() (int, int) { return net.LowerBound(c.problem), len(best) },
		})
		if err != nil || len(best) != c.latency || work != c.work {
			t.Errorf("%s %s: latency and work are %d, %d (%v), and were %d, %d",
				c.settings.Name(), c.problem, len(best), work, err, c.latency, c.work)
		}
	}
}
