package model

import (
	"context"
	"slices"

	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// The work after which a clique search seldom finds a larger clique, in steps of a few nanoseconds.
const (
	cliqueWorkPerPair = 300
	mostCliqueWork    = 1_000_000_000
	// cliqueWorkPerCheck is a few milliseconds, so that the end of a context is noticed soon.
	cliqueWorkPerCheck = 1 << 20
)

// Colouring is a beaconing instance: a schedule colours the graph of conflicts,
// and needs a slot for each node of a clique.
type Colouring struct {
	Net      *network.Network
	Graph    graph.Graph
	Order    []int32 // smallest degree last
	FirstFit network.Schedule
	Clique   []int32 // Model gives these nodes the first slots
}

// FirstColouring returns the instance with no clique. It is given a moment after
// the context's end, so that there nearly always is a schedule.
func FirstColouring(ctx context.Context, net *network.Network) (*Colouring, error) {
	first, cancel := grace.Extend(ctx)
	defer cancel()
	conflicts, err := net.Conflicts(first)
	if err != nil {
		return nil, err
	}
	g := graph.Graph(conflicts)
	c := &Colouring{Net: net, Graph: g, Order: g.SmallestLast()}
	c.FirstFit = graph.Classes(g.FirstFit(c.Order))
	return c, nil
}

// NewColouring returns the instance with a large clique, which is nearly always a largest.
func NewColouring(ctx context.Context, net *network.Network) (*Colouring, error) {
	c, err := FirstColouring(ctx, net)
	if err != nil {
		return nil, err
	}
	search := c.Graph.NewCliqueSearch(c.Order)
	for left := c.CliqueWork(); left > 0 && len(search.Best) < len(c.FirstFit) && ctx.Err() == nil; {
		left -= search.Search(min(left, cliqueWorkPerCheck), len(c.FirstFit))
	}
	c.Clique = search.Best
	return c, ctx.Err()
}

// CliqueWork is how long a clique search is worth running.
func (c *Colouring) CliqueWork() int64 {
	return min(cliqueWorkPerPair*int64(c.Graph.Size()), mostCliqueWork)
}

// Complete makes a schedule from the slots that a solution of Model gives the core.
func (c *Colouring) Complete(core network.Schedule) network.Schedule {
	colour := slices.Repeat([]int32{graph.Uncoloured}, len(c.Graph))
	for t, senders := range core {
		for _, u := range senders {
			colour[u] = int32(t)
		}
	}
	return graph.Classes(c.Graph.Complete(colour, c.Order))
}

// core lists the nodes that the model must colour, which are at least one. Each of the others has
// fewer neighbours before it in the order than there are slots, so first-fit places it.
func (c *Colouring) core(horizon int) []int32 {
	return c.Order[:max(1, len(c.Graph.Core(c.Order, horizon)))]
}

// Terms bounds the size of Model.
func (c *Colouring) Terms(horizon int) int {
	terms := 0
	for _, u := range c.core(horizon) {
		terms += 2*len(c.Net.Reaches(u)) + len(c.Net.Jams(u)) + 8
	}
	return horizon * terms
}

// Model asks whether the core fits in the horizon. Slots are interchangeable, so
// the clique's nodes take the first ones.
func (c *Colouring) Model(horizon int) (*Model, error) {
	if err := CheckSize(c.Terms(horizon)); err != nil {
		return nil, err
	}
	net := c.Net
	core := c.core(horizon)
	var receivers []int32
	for _, u := range core {
		receivers = append(receivers, net.Reaches(u)...)
	}
	slices.Sort(receivers)
	receivers = slices.Compact(receivers)
	m := &Model{Net: net, Horizon: horizon}
	clique := slices.DeleteFunc(slices.Clone(c.Clique), func(u int32) bool { return !slices.Contains(core, u) })
	choices := make([][]Literal, net.Len())
	for t := 1; t <= horizon; t++ {
		sends := make([]Literal, net.Len())
		barred := make([]bool, net.Len())
		if t <= len(clique) {
			for _, v := range c.Graph[clique[t-1]] {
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
		for _, v := range receivers {
			m.protectReceiver(sends, v, t)
		}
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
		m.protectReceiver(sends, v, t)
	}
}

func (m *Model) protectReceiver(sends []Literal, v int32, t int) {
	near := Among(sends, m.Net.ReachedBy(v))
	if len(near) == 0 {
		return
	}
	receives := m.NewVariable('y', v, t)
	for _, x := range near {
		m.Require(-x, receives)
	}
	far := Among(sends, append(slices.Clone(m.Net.JammedBy(v)[len(m.Net.ReachedBy(v)):]), v))
	m.Exclusions = append(m.Exclusions, Exclusion{When: receives, AtMostOne: near, None: far})
}
