package dominating

import (
	"errors"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// check fails unless the senders, one a slot in their order, are a broadcast.
func check(t *testing.T, c testnet.Case, s *Set) {
	t.Helper()
	senders := s.Senders()
	if err := network.Verify(c.Net, network.IABS, slices.Collect(slices.Chunk(senders, 1))); err != nil || len(senders) != s.Len() {
		t.Fatalf("%s: %d senders are listed and %d counted (%v)", c.Name, len(senders), s.Len(), err)
	}
}

func unlimited(int64) error { return nil }

func TestSmallSetsMatchExhaustiveSearch(t *testing.T) {
	improved := 0
	for _, c := range slices.Concat(testnet.Varied(t, 30, 11), testnet.Linked(t, 120, 11)) {
		s := Greedy(c.Net)
		check(t, c, s)
		greedy := s.Len()
		if err := s.Improve(20_000, unlimited); err != nil {
			t.Fatal(err)
		}
		check(t, c, s)
		if want := testnet.FewestTransmissions(c.Net, network.IABS, c.Net.Len()); s.Len() != want {
			t.Errorf("%s: %d senders, want %d", c.Name, s.Len(), want)
		}
		improved += greedy - s.Len()
	}
	if improved == 0 {
		t.Error("the greedy left nothing to improve")
	}
}

// Node 2 reaches three new nodes and node 1 only two, though node 1 has more links.
func TestGreedyTakesTheLargestGain(t *testing.T) {
	net := testnet.Arcs(t, 1, 0, 1, 0, 2, 1, 0, 1, 2, 1, 3, 1, 4, 2, 3, 2, 4, 2, 5)
	if got := Greedy(net).Senders(); !slices.Equal(got, []int32{0, 2}) {
		t.Errorf("the senders are %v, want 0 and 2", got)
	}
}

func TestWindowsKeepLargeSetsValidAndMakeThemSmaller(t *testing.T) {
	cases := testnet.Linked(t, 3, 900)
	for _, ratio := range []float64{1, 2} {
		settings := generators.Settings{Nodes: 1500, Degree: 8, RangeRatio: ratio, Connect: "largest"}
		cases = append(cases, testnet.Case{Name: settings.Name(), Net: testnet.Generate(t, settings, 3)})
	}
	for _, c := range cases {
		s := Greedy(c.Net)
		greedy, last, windows := s.Len(), s.Len(), 0
		err := s.Improve(20_000, func(int64) error {
			check(t, c, s)
			if s.Len() > last {
				t.Errorf("%s: the set grew from %d to %d", c.Name, last, s.Len())
			}
			last = s.Len()
			windows++
			return nil
		})
		if err != nil || greedy <= wholeSenders || windows < greedy/windowSenders || s.Len() > greedy*98/100 {
			t.Errorf("%s: %d windows took %d senders to %d (%v)", c.Name, windows, greedy, s.Len(), err)
		}
	}
}

func TestImproveStopsAtTheFirstError(t *testing.T) {
	c := testnet.Varied(t, 1, 200)[0]
	s := Greedy(c.Net)
	stop, calls := errors.New("stop"), 0
	if err := s.Improve(1<<40, func(int64) error { calls++; return stop }); !errors.Is(err, stop) || calls != 1 {
		t.Errorf("got %v after %d reports", err, calls)
	}
	check(t, c, s)
}
