package solvers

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

// colouring is a beaconing instance: a schedule colours the graph of conflicts,
// and needs a slot for each node of a clique.
type colouring struct {
	net    *network.Network
	graph  graph.Graph
	order  []int32 // smallest degree last
	clique []int32
}

// newColouring returns the instance with its first bounds, which often touch.
func newColouring(ctx context.Context, net *network.Network) (*colouring, Answer, error) {
	first, cancel := grace.Extend(ctx)
	defer cancel()
	conflicts, err := net.Conflicts(first)
	if err != nil {
		return nil, Answer{}, err
	}
	g := graph.Graph(conflicts)
	c := &colouring{net: net, graph: g, order: g.SmallestLast()}
	best := graph.Classes(g.FirstFit(c.order))
	c.clique = g.Clique(ctx, c.order, cliqueSteps, len(best))
	return c, Answer{best, max(len(c.clique), net.LowerBound(network.MLBS))}, ctx.Err()
}

func solveBeaconing(ctx context.Context, net *network.Network, e engine) (Answer, error) {
	c, a, err := newColouring(ctx, net)
	if err != nil {
		return a, err
	}
	a.Schedule = c.recolour(ctx, a)
	return rise(a, func(horizon int) (network.Schedule, error) { return c.decide(e, horizon) })
}

// recolour is Culberson's iterated greedy: first-fit that takes the classes of a
// colouring one after another never needs more colours, and may need fewer.
func (c *colouring) recolour(ctx context.Context, a Answer) network.Schedule {
	size := len(c.graph)
	for _, neighbours := range c.graph {
		size += len(neighbours)
	}
	rng, classes := rand.New(rand.NewPCG(1, 2)), a.Schedule
	for try := 0; try < min(recolourTries, recolourSteps/size) && len(classes) > a.LowerBound && ctx.Err() == nil; try++ {
		if slices.Reverse(classes); try%2 == 1 {
			rng.Shuffle(len(classes), func(i, j int) { classes[i], classes[j] = classes[j], classes[i] })
		}
		classes = graph.Classes(c.graph.FirstFit(slices.Concat(classes...)))
	}
	return classes
}

func (c *colouring) decide(e engine, horizon int) (network.Schedule, error) {
	m, err := c.model(horizon)
	if err != nil {
		return nil, err
	}
	truth, err := e(m)
	if truth == nil {
		return nil, err
	}
	colour := slices.Repeat([]int32{graph.Uncoloured}, len(c.graph))
	for t, senders := range slots(m.variables, truth, horizon) {
		for _, u := range senders {
			colour[u] = int32(t)
		}
	}
	return graph.Classes(c.graph.Complete(colour, c.order)), nil
}

// core lists the nodes that the model must colour. Each of the others has fewer
// neighbours before it in the order than there are slots, so first-fit places it.
func (c *colouring) core(horizon int) []int32 {
	before, end := make([]bool, len(c.graph)), 1
	for i, u := range c.order {
		neighbours := 0
		for _, v := range c.graph[u] {
			if before[v] {
				neighbours++
			}
		}
		if before[u] = true; neighbours >= horizon {
			end = i + 1
		}
	}
	return c.order[:end]
}

// model asks whether the core fits in the horizon. Slots are interchangeable, so
// the clique's nodes take the first ones.
func (c *colouring) model(horizon int) (*model, error) {
	net, core := c.net, c.core(horizon)
	if err := checkSize(horizon * slotTerms(net)); err != nil {
		return nil, err
	}
	m := &model{net: net, horizon: horizon}
	clique := slices.DeleteFunc(slices.Clone(c.clique), func(u int32) bool { return !slices.Contains(core, u) })
	choices := make([][]literal, net.Len())
	for t := 1; t <= horizon; t++ {
		sends, barred := make([]literal, net.Len()), make([]bool, net.Len())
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
				sends[u] = m.variable('x', u, t)
				choices[u] = append(choices[u], sends[u])
			}
		}
		m.protectBeacons(sends, t)
	}
	for _, u := range core {
		m.require(choices[u]...)
	}
	return m, nil
}

// protectBeacons says that a node which a sender reaches receives: it is silent,
// and no other sender jams it.
func (m *model) protectBeacons(sends []literal, t int) {
	for v := range int32(m.net.Len()) {
		near := among(sends, m.net.ReachedBy(v))
		if len(near) == 0 {
			continue
		}
		receives := m.variable('y', v, t)
		for _, x := range near {
			m.require(-x, receives)
		}
		far := among(sends, append(slices.Clone(m.net.JammedBy(v)[len(m.net.ReachedBy(v)):]), v))
		m.exclusions = append(m.exclusions, exclusion{receives, near, far})
	}
}
