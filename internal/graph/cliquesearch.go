package graph

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	// A vertex that leaves the clique stays out for at least cliqueTenure steps, and fewer than twice as many.
	cliqueTenure = 7
	// A clique is given up when it has not grown for leastPatience steps and one more for each member.
	leastPatience = 20
)

// CliqueSearch looks for large cliques by tabu search, as Jin and Hao's swap-based search
// does: it adds a vertex if it can, or else swaps one in for its only non-neighbour in the
// clique, or else drops one. In a geometric graph that moves the clique across the region,
// and it starts afresh at another vertex when the clique has stopped growing.
type CliqueSearch struct {
	Best []int32

	graph  Graph
	starts []int32
	rng    *rand.Rand

	clique    []int32
	isMember  []bool
	adjacent  []int32 // by vertex: to how many members
	sum       []int32 // by vertex: the sum of those members, which names the one that it lacks
	total     int32   // the sum of all members
	tabuUntil []int
	step      int
	largest   int // the most members since the last start
	giveUpAt  int
	work      int64
}

// NewCliqueSearch prepares a search of the graph. The order must be smallest-last.
func (g Graph) NewCliqueSearch(order []int32) *CliqueSearch {
	n := len(g)
	return &CliqueSearch{
		graph: g, starts: order, rng: rand.New(rand.NewPCG(1, 2)),
		isMember: make([]bool, n), adjacent: make([]int32, n), sum: make([]int32, n), tabuUntil: make([]int, n),
	}
}

// Search goes on for about that much work, in steps of a few nanoseconds, or until Best
// has enough vertices. It returns the work done.
func (s *CliqueSearch) Search(work int64, enough int) int64 {
	for s.work = 0; s.work < work && len(s.Best) < enough; s.step++ {
		if s.step >= s.giveUpAt || len(s.clique) == 0 {
			s.restart()
		} else {
			s.move()
		}
		if len(s.clique) > s.largest {
			s.largest = len(s.clique)
			s.giveUpAt = s.step + leastPatience + s.largest
		}
		if len(s.clique) > len(s.Best) {
			s.Best = append(s.Best[:0], s.clique...)
		}
	}
	return s.work
}

// restart begins a clique at a random vertex. The densest part of the graph comes first in
// the order, so the vertex is drawn from the whole order, or its first half, or quarter, and so on.
func (s *CliqueSearch) restart() {
	for len(s.clique) > 0 {
		s.drop(s.clique[len(s.clique)-1])
	}
	s.largest = 0
	s.step += 2 * cliqueTenure
	among := len(s.starts) >> s.rng.IntN(max(1, bits.Len(uint(len(s.starts)/(1+len(s.Best))))))
	s.add(s.starts[s.rng.IntN(among)])
}

func (s *CliqueSearch) move() {
	switch v := s.bestOutsider(); {
	case v < 0:
		s.drop(s.clique[s.rng.IntN(len(s.clique))])
	case int(s.adjacent[v]) < len(s.clique):
		s.drop(s.total - s.sum[v])
		s.add(v)
	default:
		s.add(v)
	}
}

// bestOutsider returns a random vertex that is not tabu and is adjacent to all members, or
// else one that lacks a single member, or else -1. Each such vertex is a neighbour of
// the first member or of the last.
func (s *CliqueSearch) bestOutsider() int32 {
	size := int32(len(s.clique))
	chosen, most, ties := int32(-1), max(1, size-1), 0
	for _, member := range []int32{s.clique[0], s.clique[size-1]} {
		for _, v := range s.graph[member] {
			if s.adjacent[v] < most || s.isMember[v] || s.step < s.tabuUntil[v] {
				continue
			}
			if s.adjacent[v] > most {
				most, ties = s.adjacent[v], 0
			}
			ties++
			if s.rng.IntN(ties) == 0 {
				chosen = v
			}
		}
		s.work += int64(len(s.graph[member])/2 + 2*ties + 5)
		if most == size {
			break
		}
	}
	return chosen
}

func (s *CliqueSearch) add(u int32) {
	s.clique = append(s.clique, u)
	s.isMember[u] = true
	s.tellNeighbours(u, 1)
}

func (s *CliqueSearch) drop(u int32) {
	place := slices.Index(s.clique, u)
	s.clique = slices.Delete(s.clique, place, place+1)
	s.isMember[u] = false
	s.tabuUntil[u] = s.step + cliqueTenure + s.rng.IntN(cliqueTenure)
	s.tellNeighbours(u, -1)
}

func (s *CliqueSearch) tellNeighbours(u, change int32) {
	s.total += change * u
	for _, v := range s.graph[u] {
		s.adjacent[v] += change
		s.sum[v] += change * u
	}
	s.work += int64(len(s.graph[u])/2 + 10)
}
