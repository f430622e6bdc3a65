package network

import (
	"cmp"
	"slices"
)

// Components groups the nodes that links join, whatever their direction. The
// largest group comes first, and each is sorted by index.
func (n *Network) Components() [][]int32 {
	seen := make([]bool, n.Len())
	order := make([]int32, 0, n.Len())
	visit := func(nodes ...int32) {
		for _, v := range nodes {
			if !seen[v] {
				seen[v] = true
				order = append(order, v)
			}
		}
	}
	var components [][]int32
	for first := range int32(n.Len()) {
		if seen[first] {
			continue
		}
		start := len(order)
		visit(first)
		for i := start; i < len(order); i++ {
			visit(n.Reaches(order[i])...)
			visit(n.ReachedBy(order[i])...)
		}
		component := slices.Clip(order[start:])
		slices.Sort(component)
		components = append(components, component)
	}
	slices.SortStableFunc(components, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return components
}

// BestSource returns the node from which the most nodes can be reached: the
// source if no other does better, or else the first of the best.
func (n *Network) BestSource() int32 {
	best, most := n.Source(), n.Reached()
	if n.Connected() {
		return best
	}
	// Many roots may lead into one core. Its nodes are counted once, and
	// searches from the nodes that lead to its hub stop at its edge.
	hub := n.hub()
	outside := newWalker(&n.out)
	core := len(outside.beyond(hub))
	towardsHub := newWalker(&n.in)
	towardsHub.beyond(hub)
	everywhere := newWalker(&n.out)
	covered := newWalker(&n.out)
	for _, u := range slices.Backward(n.roots()) {
		if covered.beyond(u) == nil {
			continue
		}
		var count int
		if towardsHub.seen[u] {
			count = core + len(outside.from(u))
		} else {
			count = len(everywhere.from(u))
		}
		if count > most || count == most && best != n.Source() {
			best, most = u, count
		}
	}
	return best
}

// roots lists the nodes that no earlier node leads to.
func (n *Network) roots() []int32 {
	var roots []int32
	w := newWalker(&n.out)
	for u := range int32(n.Len()) {
		if w.beyond(u) != nil {
			roots = append(roots, u)
		}
	}
	return roots
}

// hub is the node that the most nodes reach.
func (n *Network) hub() int32 {
	hub := int32(0)
	for v := range int32(n.Len()) {
		if len(n.ReachedBy(v)) > len(n.ReachedBy(hub)) {
			hub = v
		}
	}
	return hub
}

// Largest returns the part of the network that its BestSource covers, with that
// node as the source. Where links run both ways, it is the largest component.
// Nodes keep their ids and their order.
func (n *Network) Largest() (*Network, error) {
	if n.Connected() {
		return n, nil
	}
	rooted := n.WithSource(n.BestSource())
	l := rooted.layout
	l.Nodes = make([]Node, 0, rooted.Reached())
	index := slices.Repeat([]int32{-1}, n.Len())
	for v, hops := range rooted.hops {
		if hops >= 0 {
			index[v] = int32(len(l.Nodes))
			l.Nodes = append(l.Nodes, n.layout.Nodes[v])
		}
	}
	l.Source = index[l.Source]
	if n.Period() > 0 {
		l.DutyCycle = &DutyCycle{Period: n.Period()}
		for v, hops := range rooted.hops {
			if hops >= 0 {
				l.DutyCycle.Wake = append(l.DutyCycle.Wake, n.Wake(int32(v)))
			}
		}
	}
	if n.ByLinks() {
		l.Links = &Links{
			Reaches:   renumbered(l.Links.Reaches, index),
			Jams:      renumbered(l.Links.Jams, index),
			JamsKnown: l.Links.JamsKnown,
		}
	}
	return New(l)
}

// renumbered keeps the links between nodes that have a new index.
func renumbered(links []Link, index []int32) []Link {
	var kept []Link
	for _, link := range links {
		if index[link.From] >= 0 && index[link.To] >= 0 {
			kept = append(kept, Link{index[link.From], index[link.To]})
		}
	}
	return kept
}
