package model

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// Steps of work, each a few nanoseconds, for the bounds that seed the search.
const (
	cliqueSteps   = 500_000_000
	recolourSteps = 500_000_000
	recolourTries = 5000
)

// Colouring is a beaconing instance: a schedule colours the graph of conflicts,
// and needs a slot for each node of a clique.
type Colouring struct {
	Net    *network.Network
	graph  graph.Graph
	order  []int32 // smallest degree last
	Clique []int32
	Best   network.Schedule
}

// NewColouring returns the instance with its first bounds, which often touch. If
// the context ends once there is a schedule, it returns both the instance and the error.
func NewColouring(ctx context.Context, net *network.Network) (*Colouring, error) {
	first, cancel := grace.Extend(ctx)
	defer cancel()
	conflicts, err := net.Conflicts(first)
	if err != nil {
		return nil, err
	}
	g := graph.Graph(conflicts)
	c := &Colouring{Net: net, graph: g, order: g.SmallestLast()}
	c.Best = graph.Classes(g.FirstFit(c.order))
	c.Clique = g.Clique(ctx, c.order, cliqueSteps, len(c.Best))
	return c, ctx.Err()
}

// LowerBound is the size of the largest clique known.
func (c *Colouring) LowerBound() int {
	return max(len(c.Clique), c.Net.LowerBound(network.MLBS))
}

// Recolour improves Best by Culberson's iterated greedy: first-fit that takes the
// classes of a colouring one after another never needs more colours, and may need fewer.
func (c *Colouring) Recolour(ctx context.Context) {
	size := len(c.graph)
	for _, neighbours := range c.graph {
		size += len(neighbours)
	}
	rng := rand.New(rand.NewPCG(1, 2))
	bound := c.LowerBound()
	for try := range min(recolourTries, recolourSteps/size) {
		classes := c.Best
		if len(classes) <= bound || ctx.Err() != nil {
			return
		}
		slices.Reverse(classes)
		if try%2 == 1 {
			rng.Shuffle(len(classes), func(i, j int) { classes[i], classes[j] = classes[j], classes[i] })
		}
		c.Best = graph.Classes(c.graph.FirstFit(slices.Concat(classes...)))
	}
}

// Complete makes a schedule from the slots that a solution of Model gives the core.
func (c *Colouring) Complete(core network.Schedule) network.Schedule {
	colour := slices.Repeat([]int32{graph.Uncoloured}, len(c.graph))
	for t, senders := range core {
		for _, u := range senders {
			colour[u] = int32(t)
		}
	}
	return graph.Classes(c.graph.Complete(colour, c.order))
}

// core lists the nodes that the model must colour. Each of the others has fewer
// neighbours before it in the order than there are slots, so first-fit places it.
func (c *Colouring) core(horizon int) []int32 {
	before := make([]bool, len(c.graph))
	end := 1
	for i, u := range c.order {
		neighbours := 0
		for _, v := range c.graph[u] {
			if before[v] {
				neighbours++
			}
		}
		before[u] = true
		if neighbours >= horizon {
			end = i + 1
		}
	}
	return c.order[:end]
}

// Model asks whether the core fits in the horizon. Slots are interchangeable, so
// the clique's nodes take the first ones.
func (c *Colouring) Model(horizon int) (*Model, error) {
	net := c.Net
	core := c.core(horizon)
	if err := CheckSize(horizon * slotTerms(net)); err != nil {
		return nil, err
	}
	m := &Model{Net: net, Horizon: horizon}
	clique := slices.DeleteFunc(slices.Clone(c.Clique), func(u int32) bool { return !slices.Contains(core, u) })
	choices := make([][]Literal, net.Len())
	for t := 1; t <= horizon; t++ {
		sends := make([]Literal, net.Len())
		barred := make([]bool, net.Len())
		if t <= len(clique) {
			for _, v := range c.graph[clique[t-1]] {
				barred[v] = true
			}
		}
		for i, u := range clique {
			barred[u] = i != t-1
		}
		for _, u := range core {
			if !barred[u] {
				sends[u] = m.NewVariable('x', u, t)
				choices[u] = append(choices[u], sends[u])
			}
		}
		m.protectBeacons(sends, t)
	}
	for _, u := range core {
		m.Require(choices[u]...)
	}
	return m, nil
}

// protectBeacons says that a node which a sender reaches receives: it is silent,
// and no other sender jams it.
func (m *Model) protectBeacons(sends []Literal, t int) {
	for v := range int32(m.Net.Len()) {
		near := Among(sends, m.Net.ReachedBy(v))
		if len(near) == 0 {
			continue
		}
		receives := m.NewVariable('y', v, t)
		for _, x := range near {
			m.Require(-x, receives)
		}
		far := Among(sends, append(slices.Clone(m.Net.JammedBy(v)[len(m.Net.ReachedBy(v)):]), v))
		m.Exclusions = append(m.Exclusions, Exclusion{receives, near, far})
	}
}
