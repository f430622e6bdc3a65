package testnet

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/castbench/castbench/network"
)

// WithRadio returns the network with wake slots or summed interference added, or fails the test.
func WithRadio(tb testing.TB, net *network.Network, r network.Radio, seed uint64) *network.Network {
	tb.Helper()
	l, err := r.Apply(net.Layout(), seed)
	if err != nil {
		tb.Fatal(err)
	}
	return Build(tb, l)
}

// Channels returns count networks of about that many nodes. They take turns to have
// wake slots, summed interference, both, and wake slots on links. Their layouts are
// those of Varied and Linked. Periods are from 2 to 5 slots, nodes have one wake slot
// or two, and in some networks a few nodes are always awake.
func Channels(tb testing.TB, count, nodes int) []Case {
	tb.Helper()
	const wake, summed, both, wakeOnLinks, turns = 0, 1, 2, 3, 4
	cases := Varied(tb, count, nodes)
	linked := Linked(tb, count/turns, nodes)
	for i := range cases {
		rng := rand.New(rand.NewPCG(uint64(i), uint64(nodes)))
		pick := func(from ...float64) float64 { return from[rng.IntN(len(from))] }
		c := &cases[i]
		turn := i % turns
		if turn == wakeOnLinks {
			*c = linked[i/turns]
		}
		var r network.Radio
		if turn != summed {
			r.Period = 2 + rng.IntN(4)
			r.WakeSlots = int(pick(1, 1, 2))
			c.Name += fmt.Sprintf("-period%d-wake%d", r.Period, r.WakeSlots)
		}
		if turn == summed || turn == both {
			r.SINRExponent = pick(2, 2.5, 3, 3, 4)
			r.SINRThreshold = pick(1, 2, 2, 5)
			r.SINRMargin = pick(1, 1.2, 2, 2, 4)
			c.Name += fmt.Sprintf("-sinr%v-t%v-m%v", r.SINRExponent, r.SINRThreshold, r.SINRMargin)
		}
		c.Net = WithRadio(tb, c.Net, r, uint64(i))
		if r.Period != 0 && rng.IntN(3) == 0 {
			c.Net = someAlwaysAwake(tb, c.Net, rng)
		}
	}
	return cases
}

// someAlwaysAwake takes the wake slots from about a quarter of the nodes.
func someAlwaysAwake(tb testing.TB, net *network.Network, rng *rand.Rand) *network.Network {
	tb.Helper()
	l := net.Layout()
	l.DutyCycle = &network.DutyCycle{Period: net.Period(), Wake: slices.Clone(l.DutyCycle.Wake)}
	for v := range l.Nodes {
		if rng.IntN(4) == 0 {
			l.DutyCycle.Wake[v] = nil
		}
	}
	return Build(tb, l)
}
