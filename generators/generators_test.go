package generators_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
)

func TestEveryKindIsConnectedAndRepeatable(t *testing.T) {
	for _, s := range []generators.Settings{{Side: 2.5}, {Kind: "grid"}, {Kind: "clustered", Side: 3}, {Kind: "corridor", Side: 8}} {
		for s.Dimensions = 2; s.Dimensions <= 3; s.Dimensions++ {
			s.Nodes, s.RangeRatio = 64, 1.5
			net := testnet.Generate(t, s, 7)
			shortest, longest := net.Ranges()
			if net.Len() != 64 || !net.Connected() || net.Dimensions() != s.Dimensions || shortest < 1 || longest > 1.5 || shortest == longest {
				t.Errorf("%s: %d nodes in %dD, ranges %v to %v, connected %v", s.Name(), net.Len(), net.Dimensions(), shortest, longest, net.Connected())
			}
			if digest := net.Layout().Digest(); digest != testnet.Generate(t, s, 7).Layout().Digest() || digest == testnet.Generate(t, s, 8).Layout().Digest() {
				t.Errorf("%s: the network does not follow the seed", s.Name())
			}
		}
	}
}

// Stored records find their instances again only while these stay as they are.
func TestSeedsAndNetworksNeverChange(t *testing.T) {
	for want, s := range map[string]generators.Settings{
		"1a6a2eaef63015a638337204": {Nodes: 21, Side: 4},
		"5d14e13969b867031fa83865": {Kind: "clustered", Dimensions: 3, Nodes: 30, Side: 3, RangeRatio: 2},
		"83823dfda76ca36a3eedf100": {Kind: "corridor", Nodes: 30, Side: 20, Connect: "largest"},
	} {
		if got := testnet.Generate(t, s, s.Seed(1, 0)).Layout().Digest(); got != want {
			t.Errorf("%s: digest %s, want %s", s.Name(), got, want)
		}
	}
	if bare, spelt := (generators.Settings{Nodes: 21, Side: 4}), (generators.Settings{Kind: "uniform", Nodes: 21, Side: 4, Alpha: 2, Range: 1}); bare.Seed(1, 3) != spelt.Seed(1, 3) {
		t.Error("stating a default changes the seed")
	}
}

func TestDegree(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 20_000, Degree: 12, Connect: "largest"}, 1)
	if degree := 2 * float64(net.Links()) / float64(net.Len()); math.Abs(degree-12) > 0.3 {
		t.Errorf("mean degree %v, want 12", degree)
	}
}

func TestSparse(t *testing.T) {
	s := generators.Settings{Nodes: 30, Side: 30}
	if _, err := generators.Generate(t.Context(), s, 1); err == nil || !strings.Contains(err.Error(), "connect: largest") {
		t.Errorf("got %v, want advice", err)
	}
	s.Connect = "largest"
	if net := testnet.Generate(t, s, 1); !net.Connected() || net.Len() >= 30 {
		t.Errorf("the largest component has %d nodes, connected %v", net.Len(), net.Connected())
	}
}

func TestCheckNamesTheSetting(t *testing.T) {
	for want, s := range map[string]generators.Settings{
		"kind": {Kind: "unifrom"}, "nodes": {Side: 4}, "side": {Nodes: 5}, "alpha": {Nodes: 5, Side: 1, Alpha: 0.5},
		"width": {Nodes: 5, Side: 1, Width: 1}, "range": {Nodes: 5, Side: 1, Range: math.NaN()}, "dimensions": {Nodes: 5, Side: 1, Dimensions: 4},
	} {
		if e, ok := errors.AsType[*generators.SettingError](s.Check()); !ok || e.Setting != want {
			t.Errorf("%+v: got %v, want a mistake in %s", s, s.Check(), want)
		}
	}
}
