package interference

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// The expected values come from asking the network about each pair of senders.
func TestRivalsSpoilEveryLink(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	sparse := testnet.Generate(t, generators.Settings{Kind: "grid", Nodes: 144, Spacing: 1, Alpha: 1}, 1)
	cases := append(testnet.Channels(t, 16, 30), testnet.Case{Name: "sparse", Net: sparse})
	byBitsets := 0
	for _, c := range cases {
		net := c.Net
		table := NewTable(net)
		if table.jammers != nil {
			byBitsets++
		}
		for u := range int32(net.Len()) {
			receivers := slices.DeleteFunc(slices.Clone(net.Reaches(u)), func(int32) bool { return rng.IntN(2) == 0 })
			var want []int32
			for w := range int32(net.Len()) {
				survives := func(v int32) bool { return v != w && net.Hears(v, u, []int32{w}) }
				if len(receivers) > 0 && !slices.ContainsFunc(receivers, survives) && w != u {
					want = append(want, w)
				}
			}
			if got := slices.Sorted(slices.Values(table.Rivals(u, receivers))); !slices.Equal(got, want) {
				t.Errorf("%s: the rivals of %d for %v are %v, want %v", c.Name, u, receivers, got, want)
			}
		}
	}
	if byBitsets == 0 || NewTable(sparse).jammers != nil {
		t.Error("one of the two ways to find rivals was not tried")
	}
}

// With exponent 2 a signal is 4/d², so the link from node 0 to node 1 tolerates 1. At node 1 the
// others have the signals 4/9, 4/6.25 = 0.64, 4/100 and 4/2.25.
func TestASpoilingSetHasTheFewestAndLoudestSenders(t *testing.T) {
	t.Parallel()
	plane := testnet.Plane(t, 2, -1, 0, 0, 0, 3, 0, 0, 2.5, 10, 0, 0, -1.5)
	net := testnet.WithRadio(t, plane, network.Radio{SINRExponent: 2}, 1)
	for _, c := range []struct{ senders, want []int32 }{
		{[]int32{0, 3, 4}, nil},
		{[]int32{4, 2, 0, 3}, []int32{3, 2}},
		{[]int32{2, 3, 5}, []int32{5}},
	} {
		if got := SpoilingSet(net, 0, 1, c.senders); !slices.Equal(got, c.want) {
			t.Errorf("among %v the set is %v, want %v", c.senders, got, c.want)
		}
	}
	if got := NewTable(net).Spoilers(0, 1); !slices.Equal(got, []int32{0, 5}) {
		t.Errorf("the spoilers are %v, want the sender itself and node 5", got)
	}
}
