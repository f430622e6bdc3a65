package beacon

import (
	"context"
	"slices"

	"github.com/castbench/castbench/internal/graph"
)

const none = -1

// chains colours a graph optimally if its vertices are numbered in a
// cocomparability ordering. Then "u < v and not adjacent" is a partial order,
// colour classes are its chains, and the fewest chains come from a maximum
// bipartite matching of vertices to their successors (Dilworth, Fulkerson).
// It also returns an antichain as large as their number, which is a clique of g.
//
// The order's pairs are nearly all pairs, so they are never listed: a search
// walks the vertices that it has not visited and skips the neighbours in g.
// Starting from first-fit, it takes one linear search for each colour saved.
func chains(ctx context.Context, g graph.Graph) (all [][]int32, antichain []int32) {
	m := matching{
		g:        g,
		next:     slices.Repeat([]int32{none}, len(g)),
		previous: slices.Repeat([]int32{none}, len(g)),
	}
	order := make([]int32, len(g))
	for u := range order {
		order[u] = int32(u)
	}
	for _, class := range graph.Classes(g.FirstFit(order)) {
		for k := 1; k < len(class); k++ {
			m.next[class[k-1]] = class[k]
			m.previous[class[k]] = class[k-1]
		}
	}
	for improved := true; improved && ctx.Err() == nil; {
		improved, antichain = m.augment()
	}
	for _, first := range order {
		if m.previous[first] == none {
			var chain []int32
			for u := first; u != none; u = m.next[u] {
				chain = append(chain, u)
			}
			all = append(all, chain)
		}
	}
	return all, antichain
}

type matching struct {
	g              graph.Graph
	next, previous []int32
}

// augment looks for an alternating path from the end of a chain to the start of
// one, and reports whether it found one and so saved a chain. If not, the
// vertices that it left but never entered are a largest antichain (Kőnig).
func (m *matching) augment() (improved bool, antichain []int32) {
	n := int32(len(m.g))
	var frontier []int32
	skip := make([]int32, n+1) // leads from a visited vertex to a later one
	for u := range n {
		skip[u+1] = u + 1
		if m.next[u] == none {
			frontier = append(frontier, u)
		}
	}
	unvisited := func(v int32) int32 {
		for ; skip[v] != v; v = skip[v] {
			skip[v] = skip[skip[v]]
		}
		return v
	}
	from := make([]int32, n)
	adjacentTo := make([]int32, n)
	for i := 0; i < len(frontier); i++ {
		u := frontier[i]
		for _, v := range m.g[u] {
			adjacentTo[v] = u + 1
		}
		for v := unvisited(u + 1); v < n; v = unvisited(v + 1) {
			if adjacentTo[v] == u+1 {
				continue
			}
			from[v] = u
			skip[v] = v + 1
			if m.previous[v] != none {
				frontier = append(frontier, m.previous[v])
				continue
			}
			for v != none {
				u := from[v]
				m.previous[v] = u
				v, m.next[u] = m.next[u], v
			}
			return true, nil
		}
	}
	return false, slices.DeleteFunc(frontier, func(u int32) bool { return skip[u] != u })
}
