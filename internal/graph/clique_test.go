package graph

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func randomGraph(rng *rand.Rand, vertices int32) Graph {
	g := make(Graph, vertices)
	density := rng.Float64()
	for u := range vertices {
		for v := range u {
			if rng.Float64() < density {
				g.Join(u, v)
			}
		}
	}
	return g
}

// exhaustiveCliqueNumber tries every set of vertices.
func exhaustiveCliqueNumber(g Graph) (size int) {
	isClique := make([]bool, 1<<len(g))
	isClique[0] = true
	for set := uint(1); set < uint(len(isClique)); set++ {
		rest := set & (set - 1)
		strangers := rest
		for _, v := range g[bits.TrailingZeros(set)] {
			strangers &^= 1 << v
		}
		isClique[set] = isClique[rest] && strangers == 0
		if isClique[set] {
			size = max(size, bits.OnesCount(set))
		}
	}
	return size
}

func TestCliquesMatchExhaustiveSearch(t *testing.T) {
	const steps = 1_000_000
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		g := randomGraph(rng, 1+rng.Int32N(13))
		want := exhaustiveCliqueNumber(g)
		if size, proven := g.CliqueNumber(t.Context(), steps); size != want || !proven {
			t.Fatalf("%v: the clique number is %d (proven: %v), want %d", g, size, proven, want)
		}
		search := g.NewCliqueSearch(g.SmallestLast())
		search.Search(10_000, len(g))
		if len(search.Best) != want || !g.IsClique(search.Best) {
			t.Fatalf("%v: got %v, want a clique of %d", g, search.Best, want)
		}
	}
}

func TestACliqueSearchCutShortProvesNothing(t *testing.T) {
	g := randomGraph(rand.New(rand.NewPCG(1, 2)), 60)
	if size, proven := g.CliqueNumber(t.Context(), 1); proven {
		t.Errorf("one step proved a clique number of %d", size)
	}
}

// Without a perfect matching's edges, a complete graph has cliques of half its vertices.
func TestLargeCliquesAreFound(t *testing.T) {
	const n = 800
	g := make(Graph, n)
	for u := range int32(n) {
		for v := range u {
			if u^v != 1 {
				g.Join(u, v)
			}
		}
	}
	if size, _ := g.CliqueNumber(t.Context(), 2_000_000); size != n/2 {
		t.Errorf("the largest clique found has %d vertices, want %d", size, n/2)
	}
}

// The diamond's tips, 0 and 3, are not adjacent.
func TestIsClique(t *testing.T) {
	diamond := Graph{{1, 2}, {0, 2, 3}, {0, 1, 3}, {1, 2}}
	if !diamond.IsClique([]int32{0, 1, 2}) || diamond.IsClique([]int32{0, 1, 3}) {
		t.Error("0, 1 and 2 are a clique, and 0, 1 and 3 are not")
	}
}
