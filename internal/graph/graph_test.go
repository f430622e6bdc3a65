package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// degreeAmong counts u's neighbours among some vertices.
func degreeAmong(g Graph, u int32, vertices []int32) (degree int) {
	for _, v := range g[u] {
		if slices.Contains(vertices, v) {
			degree++
		}
	}
	return degree
}

// Both ways to find the order are held against its definition, ties included.
func TestSmallestLastFollowsItsDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		g := randomGraph(rng, 1+rng.Int32N(25))
		for _, order := range [][]int32{g.smallestLastByScans(), g.smallestLastByQueue()} {
			for i, u := range order {
				for _, v := range order[:i] {
					mine, other := degreeAmong(g, u, order[:i+1]), degreeAmong(g, v, order[:i+1])
					if other < mine || other == mine && v <= u {
						t.Fatalf("%v: in %v, %d should come after %d", g, order, v, u)
					}
				}
			}
		}
	}
}

func TestCoreIsWhatRemainsWhenLowDegreesAreRemoved(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		g := randomGraph(rng, 1+rng.Int32N(25))
		order := g.SmallestLast()
		k := 1 + rng.IntN(8)
		want := slices.Sorted(slices.Values(order))
		for range g {
			left := slices.Clone(want)
			want = slices.DeleteFunc(want, func(u int32) bool { return degreeAmong(g, u, left) < k })
		}
		if got := slices.Sorted(slices.Values(g.Core(order, k))); !slices.Equal(got, want) {
			t.Fatalf("%v: the %d-core is %v, want %v", g, k, got, want)
		}
	}
}

// plantedGraph has edges only between vertices that differ modulo colours, so that many suffice.
func plantedGraph(rng *rand.Rand, vertices, colours int32) Graph {
	g := make(Graph, vertices)
	for u := range vertices {
		for v := range u {
			if u%colours != v%colours && rng.IntN(2) == 0 {
				g.Join(u, v)
			}
		}
	}
	return g
}

func TestTabuFindsAPlantedColouring(t *testing.T) {
	const colours = 8
	rng := rand.New(rand.NewPCG(5, 6))
	for range 10 {
		g := append(plantedGraph(rng, 80, colours), nil, nil)
		g.Join(0, 80) // this vertex and the last are outside the core
		order := g.SmallestLast()
		best := Classes(g.FirstFit(order))
		if len(best) < colours+2 {
			t.Fatalf("first-fit already needs only %d colours", len(best))
		}
		search := g.NewTabu(order)
		for turn := 0; len(best) > colours && turn < 2000; turn++ {
			if fewer, _ := search.Improve(best, 10_000); fewer != nil {
				best = fewer
			}
		}
		coloured := slices.Compact(slices.Sorted(slices.Values(slices.Concat(best...))))
		if len(best) > colours || len(coloured) != len(g) {
			t.Errorf("%d colours hold %d of %d vertices, want %d colours", len(best), len(coloured), len(g), colours)
		}
		for _, class := range best {
			if slices.ContainsFunc(class, func(u int32) bool { return degreeAmong(g, u, class) > 0 }) {
				t.Errorf("the class %v has an edge", class)
			}
		}
	}
}

// A colouring with as few colours as a clique has vertices is optimal. Not every disk graph has one.
// The search finds it for 7 of these graphs, and without its weights for only 4.
func TestTabuMeetsTheCliqueOfDiskGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	met := 0
	for range 10 {
		g := make(Graph, 500)
		x, y := make([]int, len(g)), make([]int, len(g))
		for u := range int32(len(g)) {
			x[u], y[u] = rng.IntN(1000), rng.IntN(1000)
			for v := range u {
				if dx, dy := x[u]-x[v], y[u]-y[v]; dx*dx+dy*dy < 220*220 {
					g.Join(u, v)
				}
			}
		}
		order := g.SmallestLast()
		best := Classes(g.FirstFit(order))
		cliques, search := g.NewCliqueSearch(order), g.NewTabu(order)
		cliques.Search(1_000_000, len(best))
		for turn := 0; len(best) > len(cliques.Best) && turn < 50; turn++ {
			if fewer, _ := search.Improve(best, 100_000); fewer != nil {
				best = fewer
			}
		}
		if len(best) == len(cliques.Best) {
			met++
		}
	}
	if met < 6 {
		t.Errorf("only %d of 10 colourings have as few colours as a clique has vertices", met)
	}
}
