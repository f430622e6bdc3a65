package graph

import (
	"context"
	"slices"
)

// CliqueNumber returns the size of the largest clique found in about that many steps, and
// whether it is proven that none is larger. It is Tomita and Seki's branch and bound on each
// vertex's neighbours before it in smallest-last order. That takes a number of steps cubic in
// the clique's size even to find it, so where it is cut short, a CliqueSearch has as many steps.
func (g Graph) CliqueNumber(ctx context.Context, steps int) (size int, proven bool) {
	order := g.SmallestLast()
	s := &branchAndBound{steps: steps}
	s.run(ctx, g, order)
	if s.steps >= 0 || ctx.Err() != nil {
		return len(s.best), ctx.Err() == nil
	}
	local := g.NewCliqueSearch(order)
	local.Search(int64(steps), len(g))
	return max(len(s.best), len(local.Best)), false
}

// IsClique reports whether the vertices, which must differ, are all adjacent.
func (g Graph) IsClique(vertices []int32) bool {
	adjacent := make([]int, len(g)) // to how many of the vertices
	for _, u := range vertices {
		for _, v := range g[u] {
			adjacent[v]++
		}
	}
	return !slices.ContainsFunc(vertices, func(u int32) bool { return adjacent[u] != len(vertices)-1 })
}

func (s *branchAndBound) run(ctx context.Context, g Graph, order []int32) {
	place := make([]int32, len(g)) // 1 + a vertex's place among the candidates
	before := make([]bool, len(g))
	colour := g.FirstFit(order)
	seenBy := make([]int32, len(g)) // 1 + the last vertex with a candidate of the colour
	for _, u := range order {
		if s.done() || ctx.Err() != nil {
			break
		}
		before[u] = true
		s.vertices = slices.DeleteFunc(slices.Clone(g[u]), func(v int32) bool { return !before[v] })
		colours := 0 // a clique takes at most one candidate of each
		for _, v := range s.vertices {
			if seenBy[colour[v]] != u+1 {
				seenBy[colour[v]] = u + 1
				colours++
			}
		}
		if colours < len(s.best) {
			continue
		}
		candidates := make([]int32, len(s.vertices))
		for i, v := range s.vertices {
			place[v] = int32(i + 1)
			candidates[i] = int32(i)
		}
		s.adjacent = make([][]bool, len(s.vertices))
		for i, v := range s.vertices {
			s.adjacent[i] = make([]bool, len(s.vertices)+1) // place 0 takes the other neighbours
			for _, w := range g[v] {
				s.adjacent[i][place[w]] = true
			}
			s.adjacent[i] = s.adjacent[i][1:]
			s.steps -= len(g[v])
		}
		for _, v := range s.vertices {
			place[v] = 0
		}
		s.extend([]int32{u}, candidates)
	}
}

type branchAndBound struct {
	steps    int
	best     []int32
	vertices []int32 // the candidates' numbers in the graph
	adjacent [][]bool
}

func (s *branchAndBound) done() bool { return s.steps < 0 }

// extend tries each candidate that a greedy colouring does not rule out: a
// clique takes at most one vertex from each class.
func (s *branchAndBound) extend(clique, candidates []int32) {
	if len(clique) > len(s.best) {
		s.best = slices.Clone(clique)
	}
	s.steps -= len(candidates) * len(candidates)
	var classes [][]int32
	for _, v := range candidates {
		c := slices.IndexFunc(classes, func(class []int32) bool {
			return !slices.ContainsFunc(class, func(w int32) bool { return s.adjacent[v][w] })
		})
		if c < 0 {
			c = len(classes)
			classes = append(classes, nil)
		}
		classes[c] = append(classes[c], v)
	}
	left := slices.Concat(classes...)
	for c, class := range slices.Backward(classes) {
		for _, v := range slices.Backward(class) {
			if len(clique)+c+1 <= len(s.best) || s.done() {
				return
			}
			left = left[:len(left)-1]
			neighbours := slices.DeleteFunc(slices.Clone(left), func(w int32) bool { return !s.adjacent[v][w] })
			s.extend(append(clique, s.vertices[v]), neighbours)
		}
	}
}
