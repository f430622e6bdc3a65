package graph

import (
	"context"
	"slices"
)

// Clique returns a largest clique, by Tomita and Seki's branch and bound on each
// vertex's neighbours before it in order. After about that many steps, or once it
// has enough vertices, it returns the largest found.
func (g Graph) Clique(ctx context.Context, order []int32, steps, enough int) []int32 {
	s := &cliqueSearch{steps: steps, enough: enough}
	place := make([]int32, len(g)) // 1 + a vertex's place among the candidates
	before := make([]bool, len(g))
	for _, u := range order {
		if s.done() || ctx.Err() != nil {
			break
		}
		before[u] = true
		s.vertices = slices.DeleteFunc(slices.Clone(g[u]), func(v int32) bool { return !before[v] })
		if len(s.vertices) < len(s.best) {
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
	return s.best
}

type cliqueSearch struct {
	steps, enough int
	best          []int32
	vertices      []int32 // the candidates' numbers in the graph
	adjacent      [][]bool
}

func (s *cliqueSearch) done() bool { return s.steps < 0 || len(s.best) >= s.enough }

// extend tries each candidate that a greedy colouring does not rule out: a
// clique takes at most one vertex from each class.
func (s *cliqueSearch) extend(clique, candidates []int32) {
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
