// Package graph colours conflict graphs, and finds cliques in them.
package graph

import (
	"slices"

	"github.com/castbench/castbench/internal/queue"
)

// Graph lists the neighbours of each vertex. It is undirected and simple.
type Graph [][]int32

// Join adds an edge. Call Simplify once all are added.
func (g Graph) Join(u, v int32) {
	if u != v {
		g[u] = append(g[u], v)
		g[v] = append(g[v], u)
	}
}

// Simplify sorts the lists and drops repeated edges.
func (g Graph) Simplify() Graph {
	for u := range g {
		slices.Sort(g[u])
		g[u] = slices.Compact(g[u])
	}
	return g
}

// SmallestLast orders the vertices so that each has the smallest degree in the
// subgraph of itself and those before it (Matula and Beck's smallest-last order).
// Of several such vertices the lowest comes last.
func (g Graph) SmallestLast() []int32 {
	if g.Size() > len(g)*len(g)/denseOneIn {
		return g.smallestLastByScans()
	}
	return g.smallestLastByQueue()
}

// denseOneIn is the density, as one pair in so many, above which reading every degree for
// each vertex is quicker than a move in a priority queue for each edge.
const denseOneIn = 16

func (g Graph) smallestLastByScans() []int32 {
	degree := make([]int32, len(g))
	left := make([]int32, len(g))
	for u := range g {
		degree[u], left[u] = int32(len(g[u])), int32(u)
	}
	order := make([]int32, len(g))
	for i := len(g) - 1; i >= 0; i-- {
		place, least := 0, degree[left[0]]
		for k, u := range left {
			if degree[u] < least {
				place, least = k, degree[u]
			}
		}
		order[i] = left[place]
		left = slices.Delete(left, place, place+1)
		for _, v := range g[order[i]] {
			degree[v]--
		}
	}
	return order
}

func (g Graph) smallestLastByQueue() []int32 {
	degree := make([]int32, len(g))
	smallest := queue.New(len(g))
	for u := range g {
		degree[u] = int32(len(g[u]))
		smallest.Set(int32(u), -degree[u])
	}
	order := make([]int32, len(g))
	for i := len(g) - 1; i >= 0; i-- {
		u, _ := smallest.Pop()
		order[i] = u
		degree[u] = -1
		for _, v := range g[u] {
			if degree[v] > 0 {
				degree[v]--
				smallest.Set(v, -degree[v])
			}
		}
	}
	return order
}

// Uncoloured marks a vertex that Complete is to colour.
const Uncoloured = -1

// FirstFit gives each vertex in turn the least colour that no neighbour has.
func (g Graph) FirstFit(order []int32) []int32 {
	return g.Complete(slices.Repeat([]int32{Uncoloured}, len(g)), order)
}

// Complete colours the Uncoloured vertices of order first-fit, in place.
func (g Graph) Complete(colour, order []int32) []int32 {
	takenFor := make([]int32, len(g)+1) // 1 + the last vertex with a neighbour of the colour
	for _, u := range order {
		if colour[u] != Uncoloured {
			continue
		}
		for _, v := range g[u] {
			if c := colour[v]; c != Uncoloured && int(c) < len(takenFor) {
				takenFor[c] = u + 1
			}
		}
		colour[u] = 0
		for takenFor[colour[u]] == u+1 {
			colour[u]++
		}
	}
	return colour
}

// Classes groups the vertices by colour, leaving out unused colours.
func Classes(colour []int32) [][]int32 {
	if len(colour) == 0 {
		return nil
	}
	classes := make([][]int32, slices.Max(colour)+1)
	for u, c := range colour {
		classes[c] = append(classes[c], int32(u))
	}
	return slices.DeleteFunc(classes, func(class []int32) bool { return class == nil })
}

// Pick returns from[i] for each i of indices, sorted and without repeats.
func Pick(from, indices []int32) []int32 {
	picked := make([]int32, len(indices))
	for k, i := range indices {
		picked[k] = from[i]
	}
	slices.Sort(picked)
	return slices.Compact(picked)
}

// Size counts the vertices and twice the edges.
func (g Graph) Size() int {
	size := len(g)
	for _, neighbours := range g {
		size += len(neighbours)
	}
	return size
}

// Core returns the start of a smallest-last order, up to the last vertex that has at least
// so many neighbours before it. However that start is coloured with so many colours, first-fit
// needs no further colour for the rest. Every clique of more vertices than that lies within it.
func (g Graph) Core(order []int32, neighbours int) []int32 {
	isLater := make([]bool, len(g))
	for i, u := range slices.Backward(order) {
		before := 0
		for _, v := range g[u] {
			if !isLater[v] {
				before++
			}
		}
		if before >= neighbours {
			return order[: i+1 : i+1]
		}
		isLater[u] = true
	}
	return nil
}
