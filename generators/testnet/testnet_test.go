package testnet_test

import (
	"maps"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// fork has the source between two relays, each with one further node behind it.
func fork(t *testing.T, alpha float64) *network.Network {
	return testnet.Plane(t, alpha, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
}

func summed(t *testing.T, margin float64) *network.Network {
	return testnet.WithRadio(t, fork(t, 2), network.Radio{SINRExponent: 2, SINRMargin: margin}, 1)
}

// The optima are small enough to be worked out by hand, as the names say.
func TestOptimum(t *testing.T) {
	asleep := fork(t, 2).Layout()
	asleep.DutyCycle = &network.DutyCycle{Period: 10, Wake: [][]int32{{0}, {3, 7}, nil, {3}, {5}}}
	// Nodes 1 and 2 each inform a node of their own, and both reach node 5.
	overlap := testnet.Arcs(t, 1, 0, 1, 0, 2, 1, 3, 2, 4, 1, 5, 2, 5, 3, 5)
	for _, c := range []struct {
		name    string
		net     *network.Network
		problem network.Problem
		want    int
	}{
		{"the relays send together", fork(t, 2), network.IABS, 2},
		{"each relay jams the far end", fork(t, 3), network.IABS, 3},
		{"three neighbours beacon apart", fork(t, 1), network.MLBS, 3},
		{"the relays may not collide at node 5", overlap, network.IFBS, 3},
		{"node 3 sleeps from slot 5 to 13", testnet.Build(t, asleep), network.IABS, 14},
		{"a signal of 4 over 1 + 4/9 is enough", summed(t, 2), network.IABS, 2},
		{"a signal of 2.4 over 1 + 2.4/9 is not", summed(t, 1.2), network.IFBS, 3},
	} {
		if got := testnet.Optimum(c.net, c.problem); got != c.want {
			t.Errorf("%s: %d slots, want %d", c.name, got, c.want)
		}
	}
}

func TestFewestTransmissions(t *testing.T) {
	// Nodes 1, 2 and 3 inform nodes 4 to 6 at once. Node 1 alone informs node 4, which reaches the other two.
	net := testnet.Arcs(t, 1, 0, 1, 0, 2, 0, 3, 1, 4, 2, 5, 3, 6, 4, 5, 4, 6)
	for slots, want := range []int{-1, -1, 4, 3, 3} {
		if got := testnet.FewestTransmissions(net, network.IABS, slots); got != want {
			t.Errorf("%d transmissions in %d slots, want %d", got, slots, want)
		}
	}
}

func TestChannelsTakeTurns(t *testing.T) {
	got := map[network.Channels]int{}
	for _, c := range testnet.Channels(t, 24, 9) {
		got[c.Net.Channels()]++
		aware, free := testnet.Optimum(c.Net, network.IABS), testnet.Optimum(c.Net, network.IFBS)
		if bound := c.Net.LowerBound(network.IABS); bound > aware || aware > free {
			t.Errorf("%s: a lower bound of %d, and optima of %d and %d", c.Name, bound, aware, free)
		}
	}
	want := map[network.Channels]int{network.WakeSlots: 12, network.SummedInterference: 6, network.AllChannels: 6}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
