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
		if clique := g.Clique(t.Context(), g.SmallestLast(), steps, len(g)); len(clique) != want || !g.IsClique(clique) {
			t.Fatalf("%v: got %v, want a clique of %d", g, clique, want)
		}
	}
}

func TestACliqueSearchCutShortProvesNothing(t *testing.T) {
	g := randomGraph(rand.New(rand.NewPCG(1, 2)), 60)
	if size, proven := g.CliqueNumber(t.Context(), 1); proven {
		t.Errorf("one step proved a clique number of %d", size)
	}
}
