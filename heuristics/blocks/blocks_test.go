package blocks_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/blocks"
	"github.com/castbench/castbench/network"
)

// Cells are 0.707 wide, so the nodes at x = 0.1, 0.6 | 1.3 | 2.0 fill three. The source informs
// its own cell, and each further cell takes a slot for the arc's tail and one for its head.
func TestCellByCell(t *testing.T) {
	net := testnet.Plane(t, 2, 0.1, 0.1, 0.6, 0.1, 1.3, 0.1, 2, 0.1)
	got, err := blocks.Schedule(t.Context(), net, blocks.Cells)
	if want := (network.Schedule{{0}, {1}, {2}, {2}, {3}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func line(t *testing.T, depth int) *network.Network {
	var xy []float64
	for x := range depth + 1 {
		xy = append(xy, float64(x), 0)
	}
	return testnet.Plane(t, 2, xy...)
}

// At α = 2 a block is k = ⌈5√2⌉ = 8 cells wide. Theorem 11 allows 64(2 + k)D + 8k² + 1 slots,
// and cell by cell takes at most ⌊4π(D + 1)²⌋ + 1. Theorem 15 changes over at D = 10α.
func TestGuarantees(t *testing.T) {
	for _, c := range []struct {
		depth   int
		variant blocks.Variant
		want    int
	}{
		{2, blocks.Phases, 1793}, {2, blocks.Cells, 114}, {19, blocks.Balanced, 5027}, {20, blocks.Balanced, 13313},
	} {
		if got := blocks.Guarantee(line(t, c.depth), c.variant); got != c.want {
			t.Errorf("%s at depth %d: %d, want %d", c.variant, c.depth, got, c.want)
		}
	}
}

func TestSchedulesAreInterferenceFreeAndPhasesShareSlots(t *testing.T) {
	for seed, alpha := range []float64{1, 1.5, 2, 3} {
		s := generators.Settings{Nodes: 2500, Degree: 10, Alpha: alpha, Connect: "largest"}
		l := testnet.Generate(t, s, uint64(seed)).Layout()
		for u := range l.Nodes { // Blocks on both sides of the axes must get the right colours.
			l.Nodes[u].X -= 13
			l.Nodes[u].Y -= 15
		}
		net := testnet.Build(t, l)
		latency := map[blocks.Variant]int{}
		for _, v := range []blocks.Variant{blocks.Phases, blocks.Cells} {
			got, err := blocks.Schedule(t.Context(), net, v)
			latency[v] = len(got)
			if err := errors.Join(err, network.Verify(net, network.IFBS, got)); err != nil || len(got) > blocks.Guarantee(net, v) {
				t.Errorf("%s at α = %v: %d slots (%v)", v, alpha, len(got), err)
			}
		}
		if latency[blocks.Phases] >= latency[blocks.Cells] {
			t.Errorf("α = %v: %v", alpha, latency)
		}
	}
}
