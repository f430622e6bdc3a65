// Package dominating finds small connected dominating sets in a directed graph
// with a source. The members of such a set are called senders: every node but the
// source is reached by a sender, and a path of senders leads from the source to each.
//
// A greedy gives the first set. Simulated annealing then improves it one window of the
// graph at a time, so that the cost of a step does not grow with the graph.
package dominating

import (
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/queue"
)

// Digraph is a directed graph in which the source has a path to every node.
type Digraph interface {
	Len() int
	Source() int32
	Reaches(u int32) []int32
	ReachedBy(v int32) []int32
}

// none is the parent of the source, and of a node that does not send.
const none = -1

// Set is a connected dominating set that contains the source.
type Set struct {
	graph Digraph
	sends []bool
	// parent makes the senders a tree: it is a sender that reaches this one.
	parent []int32
	size   int
	rng    *rand.Rand
}

// Greedy grows a set from the source. It always adds the reached node that reaches
// the most unreached ones, as Guha and Khuller's first algorithm does.
func Greedy(g Digraph) *Set {
	s := &Set{
		graph:  g,
		sends:  make([]bool, g.Len()),
		parent: slices.Repeat([]int32{none}, g.Len()),
		rng:    rand.New(rand.NewPCG(1, 2)),
	}
	reachedFrom := slices.Repeat([]int32{none}, g.Len())
	reached := func(v int32) bool { return reachedFrom[v] != none || v == g.Source() }
	// A priority is the gain when it was last counted. Gains only fall.
	candidates := queue.New(g.Len())
	candidates.Set(g.Source(), 0)
	for left := g.Len() - 1; left > 0; {
		u, promised := candidates.Pop()
		gain := int32(0)
		for _, v := range g.Reaches(u) {
			if !reached(v) {
				gain++
			}
		}
		if gain < promised {
			candidates.Set(u, gain)
			continue
		}
		s.sends[u] = true
		s.parent[u] = reachedFrom[u]
		s.size++
		left -= int(gain)
		for _, v := range g.Reaches(u) {
			if !reached(v) {
				reachedFrom[v] = u
				candidates.Set(v, int32(len(g.Reaches(v))))
			}
		}
	}
	return s
}

// Seed gives the search other random numbers.
func (s *Set) Seed(seed uint64) { s.rng = rand.New(rand.NewPCG(seed, 2)) }

// Len counts the senders. A graph of one node needs none.
func (s *Set) Len() int { return s.size }

// Senders lists the senders, each after one that reaches it.
func (s *Set) Senders() []int32 {
	if s.size == 0 {
		return nil
	}
	order := []int32{s.graph.Source()}
	for i := 0; i < len(order); i++ {
		for _, v := range s.graph.Reaches(order[i]) {
			if s.parent[v] == order[i] {
				order = append(order, v)
			}
		}
	}
	return order
}

// Improve searches windows that together cover the graph, each for about that much
// work for every sender in it. A step of work takes a few nanoseconds.
//
// It reports its work to spend, and stops with the first error from that. The set
// is valid whenever spend is called, and never grows.
func (s *Set) Improve(workPerSender int64, spend func(work int64) error) error {
	windows := newWindows(s)
	centres := s.Senders()
	s.rng.Shuffle(len(centres), func(i, j int) { centres[i], centres[j] = centres[j], centres[i] })
	for _, centre := range centres {
		if windows.searched[centre] {
			continue
		}
		w := windows.around(centre)
		search := newSearch(w, workPerSender, s.rng)
		for reported := int64(0); reported < search.budget; reported = search.work {
			for search.work < min(search.budget, reported+workBetweenReports) {
				search.sweep()
			}
			windows.store(w, search.best)
			if err := spend(search.work - reported + int64(len(w.node))); err != nil {
				return err
			}
		}
	}
	return nil
}

// workBetweenReports is a few milliseconds, so that a time limit is noticed soon.
const workBetweenReports = 1 << 20
