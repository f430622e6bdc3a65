// Package fractional bounds a graph's chromatic number by the fractional one, which in three
// dimensions is often a tenth above the largest clique.
//
// Give the vertices any weights. A colour is a stable set, so a colouring needs at least the
// total weight divided by that of the heaviest stable set. A clique is the case of weights 0
// and 1. The best weights solve a linear program with a constraint for each stable set, and the
// sets are generated as they are needed, as Mehrotra and Trick do. The program is only solved
// roughly: the bound is worked out from whole weights by an exact search, as Held, Cook and
// Sewell's safe bound is.
package fractional

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Name is the method's name in an answer.
const Name = "fractional"

const (
	// growth is the share by which the region grows each time that its program has settled.
	growth = 0.2
	// A program has settled when, for calmRounds rounds in a row, no set was found that is
	// heavier than 1 by more than closeEnough, or by enough to change the bound.
	calmRounds  = 3
	closeEnough = 0.003
	// mostVertices keeps the adjacency matrix small. The exact search seldom ends on as many.
	mostVertices = 4000
	// mostRounds ends a region whose program does not settle.
	mostRounds = 200
	// workPerReport is about a millisecond.
	workPerReport = 1 << 18
)

// spender is told of work as it is done, in steps of a few nanoseconds. An error from it ends the work.
type spender func(work int64) error

// Bound raises the lower bound of a race on the graph's colourings. It gives weight only to a
// region, which begins as the clique and grows, since the exact search is slow on a large one.
func Bound(t *race.Thread, g graph.Graph, clique []int32) error {
	r := &region{graph: g, place: slices.Repeat([]int32{-1}, len(g))}
	p := newProgram(t.Spend)
	r.add(clique)
	p.resize(r.adjacency(), 1)
	for !t.Met() && r.grow(p.weight) {
		p.resize(r.adjacency(), 0)
		if err := t.Spend(int64(len(g) + 3*len(r.vertices)*len(g[clique[0]]))); err != nil {
			return err
		}
		if err := settle(t, p); err != nil {
			return err
		}
	}
	return nil
}

// settle solves a region's program for as long as that may raise the bound.
func settle(t *race.Thread, p *program) error {
	for round, calm := 0, 0; round < mostRounds && calm < calmRounds && !t.Met(); round++ {
		if err := p.optimise(); err != nil {
			return err
		}
		search, total := p.wholeWeights()
		heaviest, err := p.generate(search)
		if err != nil {
			return err
		}
		// The region's bound lies between these two, unless generate has missed a heavier set.
		likely, hoped := coloursFor(total, heaviest), coloursFor(total, unit)
		calm++
		if hoped > max(likely, t.Lower) && float64(heaviest) > (1+closeEnough)*unit {
			calm = 0
		}
		if calm < calmRounds || likely <= t.Lower {
			continue
		}
		heaviest, missed, err := search.heaviest(heaviest)
		if err != nil {
			return err
		}
		t.Raise(coloursFor(total, heaviest), Name, nil)
		for _, set := range missed {
			p.addSet(set, 0)
			calm = 0
		}
	}
	return nil
}

// coloursFor is how many colours the total weight needs, if none holds more than the heaviest.
func coloursFor(total, heaviest int64) int { return int((total + heaviest - 1) / heaviest) }

// region is some vertices of a graph, which are numbered from 0 in the order in which they joined.
type region struct {
	graph    graph.Graph
	vertices []int32
	place    []int32 // by vertex of the graph, or -1
}

func (r *region) add(vertices []int32) {
	for _, u := range vertices {
		r.place[u] = int32(len(r.vertices))
		r.vertices = append(r.vertices, u)
	}
}

// grow adds the vertices that are adjacent to the most weight, and reports whether there were any.
func (r *region) grow(weight []float64) bool {
	adjacentWeight := make([]float64, len(r.graph))
	var outside []int32
	for i, u := range r.vertices {
		for _, v := range r.graph[u] {
			if r.place[v] < 0 {
				if adjacentWeight[v] == 0 {
					outside = append(outside, v)
				}
				adjacentWeight[v] += max(weight[i], 1.0/unit)
			}
		}
	}
	slices.SortStableFunc(outside, func(u, v int32) int { return cmp.Compare(adjacentWeight[v], adjacentWeight[u]) })
	count := min(len(outside), 1+int(growth*float64(len(r.vertices))), mostVertices-len(r.vertices))
	r.add(outside[:max(0, count)])
	return count > 0
}

// adjacency returns the neighbours of each vertex in the region, with the vertex itself.
func (r *region) adjacency() []bitset.Set {
	adjacent := make([]bitset.Set, len(r.vertices))
	for i, u := range r.vertices {
		adjacent[i] = bitset.New(len(r.vertices))
		adjacent[i].Add(int32(i))
		for _, v := range r.graph[u] {
			if r.place[v] >= 0 {
				adjacent[i].Add(r.place[v])
			}
		}
	}
	return adjacent
}
