package solvers

import (
	"fmt"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// The optima, which `sat` or an earlier release confirmed, must never change.
// The method and the counted work are a record of today's engine, which
// is the same on every machine: when a change moves them on purpose, copy the new text from the failure.
func TestExactKeepsItsLatenciesAndWork(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		settings generators.Settings
		problem  network.Problem
		want     string
	}{
		{
			generators.Settings{Nodes: 81, Side: 4}, network.IABS,
			"7 slots by sat in 113103 steps",
		},
		{
			generators.Settings{Nodes: 81, Side: 4}, network.IFBS,
			"7 slots by sat in 127710 steps",
		},
		{
			generators.Settings{Nodes: 60, Side: 5, Alpha: 8}, network.IABS,
			"19 slots by dp in 8770133 steps",
		},
		{
			generators.Settings{Nodes: 110, Side: 3.3, Dimensions: 3, RangeRatio: 1.5}, network.IABS,
			"7 slots by sat in 19734293 steps",
		},
		{
			generators.Settings{Nodes: 1600, Degree: 16, Connect: "largest"}, network.IABS,
			"25 slots by targets in 26559382 steps",
		},
		{
			generators.Settings{Nodes: 150, Side: 5, Radio: network.Radio{Period: 10}}, network.IABS,
			"32 slots by sat in 2075950 steps",
		},
		{
			generators.Settings{Nodes: 200, Side: 6, Radio: network.Radio{SINRExponent: 3}}, network.IABS,
			"8 slots by sat in 2017797 steps",
		},
	} {
		net := testnet.Generate(t, c.settings, 1)
		portfolio := Options{}.broadcastPortfolio(t.Context(), net)
		work := int64(0)
		for _, methods := range [][]race.Method{portfolio.Provers, portfolio.Heuristics} {
			for i, method := range methods {
				methods[i] = func(thread *race.Thread) error {
					defer func() { work += thread.Spent }()
					return method(thread)
				}
			}
		}
		b, err := raceBroadcast(t.Context(), net, c.problem, portfolio)
		if got := fmt.Sprintf("%d slots by %s in %d steps", b.Lower, b.Method, work); err != nil || got != c.want {
			t.Errorf("%s %s: got %q (%v), want %q", c.settings.Name(), c.problem, got, err, c.want)
		}
	}
}
