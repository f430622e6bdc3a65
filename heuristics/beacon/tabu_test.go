package beacon

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

func torus(t *testing.T, rows, columns int32) *network.Network {
	var pairs []int32
	for u := range rows * columns {
		right, below := u-u%columns+(u+1)%columns, (u+columns)%(rows*columns)
		pairs = append(pairs, u, right, right, u, u, below, below, u)
	}
	return testnet.Arcs(t, 1, pairs...)
}

func star(t *testing.T, nodes int32) *network.Network {
	var pairs []int32
	for u := range nodes - 1 {
		pairs = append(pairs, 0, u+1, u+1, 0)
	}
	return testnet.Arcs(t, 1, pairs...)
}

// The first three optima are Sopena and Wu's. The 5 × 5 torus has a perfect code, so 5 slots suffice.
func TestTabuColoursToriOptimally(t *testing.T) {
	for _, c := range [][3]int32{{3, 3, 9}, {4, 4, 8}, {3, 5, 8}, {5, 5, 5}} {
		net := torus(t, c[0], c[1])
		s, err := Tabu(t.Context(), net, 1)
		if err := errors.Join(err, network.Verify(net, network.MLBS, s)); err != nil || len(s) != int(c[2]) {
			t.Errorf("%d × %d: %d slots (%v), want %d", c[0], c[1], len(s), err, c[2])
		}
	}
}

func TestTabuMatchesExhaustiveSearch(t *testing.T) {
	for _, c := range slices.Concat(testnet.Varied(t, 20, 10), testnet.Linked(t, 60, 11)) {
		s, err := Tabu(t.Context(), c.Net, 0)
		want := testnet.Optimum(c.Net, network.MLBS)
		if err := errors.Join(err, network.Verify(c.Net, network.MLBS, s)); err != nil || len(s) != want {
			t.Errorf("%s: %d slots (%v), want %d", c.Name, len(s), err, want)
		}
	}
}

// This is the library's mlbs-sparse-1000, for which branch and bound found a clique of 57 nodes.
func TestTabuBeatsFirstFitReproducibly(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 1000, Degree: 16, Connect: "largest"}, 1)
	first, _ := FirstFit(t.Context(), net)
	s, err := Tabu(t.Context(), net, 1)
	if err := errors.Join(err, network.Verify(net, network.MLBS, s)); err != nil || len(s) != 57 || len(first) <= 57 {
		t.Errorf("tabu takes %d slots (%v) and first-fit %d, want 57 and more", len(s), err, len(first))
	}
	if again, _ := Tabu(t.Context(), net, 3); !reflect.DeepEqual(s, again) {
		t.Error("more effort changed an optimal schedule")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if s, err := Tabu(ended, net, 1); !errors.Is(err, context.Canceled) || !reflect.DeepEqual(s, first) {
		t.Errorf("with no time, tabu gives %d slots and %v, want first-fit's schedule and the context's error", len(s), err)
	}
}

func TestAStarNeedsNoListOfConflicts(t *testing.T) {
	small := star(t, 30)
	conflicts, _ := small.Conflicts(t.Context())
	h := graph.Graph(conflicts)
	if s, _ := FirstFit(t.Context(), small); !reflect.DeepEqual(s, network.Schedule(graph.Classes(h.FirstFit(h.SmallestLast())))) {
		t.Errorf("%v is not the smallest-last colouring", s)
	}
	huge := star(t, 20_000) // its conflicts would exceed network.MaxPairs
	s, err := Tabu(t.Context(), huge, 1)
	if err := errors.Join(err, network.Verify(huge, network.MLBS, s)); err != nil {
		t.Error(err)
	}
}

func TestWakeSlotsAndSINRAreRefused(t *testing.T) {
	line := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0)
	for _, radio := range []network.Radio{{Period: 4}, {SINRExponent: 3}} {
		net := testnet.WithRadio(t, line, radio, 1)
		_, firstFit := FirstFit(t.Context(), net)
		_, tabu := Tabu(t.Context(), net, 1)
		_, strip := Strip(t.Context(), net)
		_, _, thinStrip := ThinStrip(t.Context(), net)
		for _, err := range []error{firstFit, tabu, strip, thinStrip} {
			if reason, _ := errors.AsType[network.Unsupported](err); !strings.Contains(string(reason), "beaconing is not defined") {
				t.Errorf("%+v: got %v, want a refusal", radio, err)
			}
		}
		if guarantee := StripGuarantee(t.Context(), net); guarantee != 0 {
			t.Errorf("%+v: Theorem 7 does not apply, but the guarantee is %d", radio, guarantee)
		}
	}
}
