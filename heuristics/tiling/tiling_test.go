package tiling_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/tiling"
	"github.com/castbench/castbench/network"
)

// The counts are those of the paper's Figures 3 and 7 and its Section IV.
func TestPublishedColourings(t *testing.T) {
	hexagons := tiling.NewHexagons(2.78) // just below √31/2
	octahedra := tiling.NewOctahedra(2)
	m, n := octahedra.Period()
	got := [...]int64{hexagons.Colours(), tiling.NewOctahedra(1).Colours(), octahedra.Colours(), m * m * n}
	if want := [...]int64{19, 27, 100, 100}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	cell := tiling.Cell{I: 3, J: -2}
	if hexagons.Locate(hexagons.Centre(cell)) != cell || octahedra.Locate(octahedra.Centre(cell)) != cell {
		t.Error("a cell does not hold its own centre")
	}
}

// On a line each layer is one node. From the second layer on, its parent sends and then it does.
// At α = 2 cells of one colour must be over 3 apart, which takes 21 colours (found by brute
// force over the distances between hexagons), so Theorem 4 allows 1 + 2 · 21 · (3 − 1) slots.
func TestBSAOnALine(t *testing.T) {
	net := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0, 3, 0)
	got, err := tiling.BSA(t.Context(), net)
	if want := (network.Schedule{{0}, {1}, {2}, {2}, {3}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
	if got := tiling.Guarantee(net); got != 85 {
		t.Errorf("a guarantee of %d, want 85", got)
	}
}

func TestBSAIsValidWithinItsGuarantee(t *testing.T) {
	for _, c := range testnet.Varied(t, 30, 200) {
		s, err := tiling.BSA(t.Context(), c.Net)
		if err := errors.Join(err, network.Verify(c.Net, network.IABS, s)); err != nil || len(s) > tiling.Guarantee(c.Net) {
			t.Errorf("%s: %d slots, with a guarantee of %d (%v)", c.Name, len(s), tiling.Guarantee(c.Net), err)
		}
	}
}

func TestBSARefusesTooManyColours(t *testing.T) {
	net := testnet.Plane(t, 1e6, 0, 0, 1, 0)
	if _, err := tiling.BSA(t.Context(), net); err == nil || !strings.Contains(err.Error(), "a million") {
		t.Errorf("got %v", err)
	}
}
