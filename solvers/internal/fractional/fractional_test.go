package fractional

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

func wholeRegion(g graph.Graph) *region {
	r := &region{graph: g, place: make([]int32, len(g))}
	for u := range int32(len(g)) {
		r.add([]int32{u})
	}
	return r
}

// exhaustiveHeaviest tries every set of vertices.
func exhaustiveHeaviest(g graph.Graph, weight []int64) (heaviest int64) {
	weightOf := make([]int64, 1<<len(g)) // -1 if the set is not stable
	for set := uint(1); set < uint(len(weightOf)); set++ {
		u, rest := bits.TrailingZeros(set), set&(set-1)
		weightOf[set] = weightOf[rest] + weight[u]
		for _, v := range g[u] {
			if rest>>v&1 == 1 {
				weightOf[set] = -1
			}
		}
		if weightOf[rest] < 0 {
			weightOf[set] = -1
		}
		heaviest = max(heaviest, weightOf[set])
	}
	return heaviest
}

func TestHeaviestStableSetsMatchExhaustiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		g := make(graph.Graph, 1+rng.IntN(13))
		weight := make([]int64, len(g))
		density := rng.Float64()
		for u := range int32(len(g)) {
			weight[u] = rng.Int64N(12)
			for v := range u {
				if rng.Float64() < density {
					g.Join(u, v)
				}
			}
		}
		want := exhaustiveHeaviest(g, weight)
		search := newStableSearch(wholeRegion(g).adjacency(), weight, func(int64) error { return nil })
		if got, _, err := search.heaviest(max(0, want-1-rng.Int64N(3))); got != want || err != nil {
			t.Fatalf("%v with the weights %v: got %d (%v), want %d", g, weight, got, err, want)
		}
	}
}

// circular joins the vertices of a ring that are fewer than gap places apart. Its largest
// stable set has vertices/gap of them, rounded down. All vertices are alike, so the fractional
// chromatic number is the vertices divided by that, while the largest clique has only gap.
func circular(vertices, gap int32) graph.Graph {
	g := make(graph.Graph, vertices)
	for u := range vertices {
		for step := int32(1); step < gap; step++ {
			g.Join(u, (u+step)%vertices)
		}
	}
	return g
}

func TestTheBoundIsTheFractionalChromaticNumberRoundedUp(t *testing.T) {
	for _, c := range []struct{ vertices, gap, want int32 }{
		{5, 2, 3}, {6, 2, 2}, {11, 3, 4}, {12, 3, 3}, {58, 20, 29}, {99, 26, 33}, {150, 31, 38},
	} {
		g := circular(c.vertices, c.gap)
		clique := wholeRegion(g).vertices[:c.gap]
		b := &race.Bounds{Best: make(network.Schedule, c.vertices), Lower: len(clique)}
		prover := func(t *race.Thread) error { return Bound(t, g, clique) }
		err := race.Portfolio{Provers: []race.Method{prover}}.Run(t.Context(), b)
		if b.Lower != int(c.want) || !errors.Is(err, race.ErrMemory) { // the only prover has done all that it can
			t.Errorf("%+v: the bound is %d (%v)", c, b.Lower, err)
		}
	}
}
