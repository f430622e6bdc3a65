// Package network is the radio model: who reaches and who jams whom, schedules,
// and the verifier that judges them.
//
// A network is those two relations. Both may be directed, and reaching implies
// jamming. A node receives in a slot if one sender reaches it and no other
// sender jams it.
//
// The relations are given by Links, or follow from positions in two or three
// dimensions: u reaches v if d(u,v) ≤ r(u), and jams v if d(u,v) ≤ α·r(u). Code
// that reasons from distances asks for the network's Geometry.
//
// A network may also have a DutyCycle, under which nodes receive only in their wake
// slots, and an SINR, under which summed interference takes the place of jamming.
// A Channel applies all of this to one slot. The Rules of a Problem say what a whole
// schedule must achieve, and Verify and Replay hold a schedule against them.
package network

import (
	"fmt"
	"slices"
)

// Network is a layout with its neighbour lists. It never changes, and is safe
// for concurrent use. Nodes are known by their index in the layout.
//
// The slices that its methods return are its own and must not be modified.
// Neighbour lists exclude the node itself. Their order is fixed but unspecified.
type Network struct {
	layout                Layout
	out, in               lists
	hops                  []int32
	depth, unreached      int
	arrival               []int32 // nil without a duty cycle
	lastArrival           int
	shortest, longest     float64
	undirected, symmetric bool
}

// New checks the layout and builds its neighbour lists, in time linear in their
// size. It keeps l.Nodes. The network need not be connected: see Covered.
func New(l Layout) (*Network, error) {
	if err := l.check(); err != nil {
		return nil, err
	}
	n := &Network{layout: l}
	if l.DutyCycle != nil {
		n.layout.DutyCycle = l.DutyCycle.canonical(len(l.Nodes))
	}
	if l.SINR != nil {
		n.layout.SINR = new(*l.SINR)
	}
	relate := n.relateDisks
	if n.ByLinks() {
		relate = n.relateLinks
	}
	if err := relate(); err != nil {
		return nil, err
	}
	n = n.WithSource(l.Source)
	if n.lastArrival > maxArrival {
		return nil, fmt.Errorf("a broadcast would take more than the limit of %d slots: shorten the period", maxArrival)
	}
	return n, nil
}

func (n *Network) relateDisks() error {
	disks := n.layout
	if disks.SINR != nil {
		disks.Alpha = 1
	}
	out, err := diskLists(disks)
	if err != nil {
		return err
	}
	n.out, n.in = out, out
	n.shortest, n.longest = n.layout.ranges()
	n.symmetric = n.shortest == n.longest
	n.undirected = n.symmetric
	if !n.symmetric {
		n.in = out.transposed()
	}
	return nil
}

func (n *Network) relateLinks() error {
	n.layout.Links = n.layout.Links.canonical()
	out, err := linkLists(n.layout)
	if err != nil {
		return err
	}
	n.out = out
	n.in = out.transposed()
	n.undirected = mutual(n.Len(), n.Reaches, n.ReachedBy)
	n.symmetric = n.undirected && mutual(n.Len(), n.Jams, n.JammedBy)
	if !n.layout.Links.JamsKnown && n.layout.Alpha >= 2 {
		n.in = lists{}
		if n.out, err = out.withinHops(int(n.layout.Alpha)); err != nil {
			return err
		}
		if !n.symmetric {
			n.in = n.out.transposed()
		}
	}
	if n.symmetric {
		n.in = n.out
	}
	return nil
}

// WithSource returns the same network with node u as its source.
func (n *Network) WithSource(u int32) *Network {
	m := *n
	m.layout.Source = u
	m.hops = slices.Repeat([]int32{-1}, n.Len())
	m.hops[u] = 0
	order := append(make([]int32, 0, n.Len()), u)
	for start, hops := 0, int32(1); start < len(order); hops++ {
		layer := order[start:]
		start = len(order)
		n.Prefetch(layer)
		for _, u := range layer {
			for _, v := range n.Reaches(u) {
				if m.hops[v] < 0 {
					m.hops[v] = hops
					order = append(order, v)
				}
			}
		}
	}
	m.depth = int(m.hops[order[len(order)-1]])
	m.unreached = n.Len() - len(order)
	if m.layout.DutyCycle != nil {
		m.findArrivals()
	}
	return &m
}

// Layout returns what the network was built from. Its Links, if any, are sorted,
// and have no loops, no repeats and no jams that the reaches imply.
func (n *Network) Layout() Layout { return n.layout }

// Len is the number of nodes.
func (n *Network) Len() int { return len(n.layout.Nodes) }

// Node returns the node of index u.
func (n *Network) Node(u int32) Node { return n.layout.Nodes[u] }

// Source is the node that holds the message at the start of a broadcast.
func (n *Network) Source() int32 { return n.layout.Source }

// Undirected reports whether a node reaches all that reach it. Of networks with
// ranges, only those with equal ranges count.
func (n *Network) Undirected() bool { return n.undirected }

// Symmetric reports whether the network is Undirected, and a node also jams all
// that jam it.
func (n *Network) Symmetric() bool { return n.symmetric }

// Reaches lists the nodes that can hear u.
func (n *Network) Reaches(u int32) []int32 { return n.out.near(u) }

// Jams lists the nodes that can hear no other while u sends. It starts with Reaches(u).
// Under an SINR no fixed set is jammed, and the list is just Reaches(u): use Signal or a Channel.
func (n *Network) Jams(u int32) []int32 { return n.out.all(u) }

// ReachedBy lists the nodes that reach v.
func (n *Network) ReachedBy(v int32) []int32 { return n.in.near(v) }

// JammedBy lists the nodes that jam v. It starts with ReachedBy(v).
func (n *Network) JammedBy(v int32) []int32 { return n.in.all(v) }

// Prefetch hints that these nodes' Reaches will be read next. That speeds up a
// search of a large network, which otherwise mostly waits for memory.
func (n *Network) Prefetch(nodes []int32) { n.out.prefetch(nodes) }

// Hops is the number of links from the source to v, or -1 if there is no path.
func (n *Network) Hops(v int32) int { return int(n.hops[v]) }

// Parent is the lowest-indexed node that reaches v from one hop nearer the
// source, or -1 if there is none.
func (n *Network) Parent(v int32) int32 {
	parent := int32(-1)
	for _, u := range n.ReachedBy(v) {
		if n.hops[v] > 0 && n.hops[u] == n.hops[v]-1 && (parent < 0 || u < parent) {
			parent = u
		}
	}
	return parent
}

// Depth is the most hops to any node: a lower bound on every broadcast.
func (n *Network) Depth() int { return n.depth }

// Layers groups the nodes by their hops from the source, each group by index.
func (n *Network) Layers() [][]int32 {
	layers := make([][]int32, n.depth+1)
	for v, h := range n.hops {
		if h >= 0 {
			layers[h] = append(layers[h], int32(v))
		}
	}
	return layers
}

// Links counts the pairs of nodes of which at least one reaches the other.
func (n *Network) Links() int {
	links := 0
	if n.undirected {
		for u := range int32(n.Len()) {
			links += len(n.Reaches(u))
		}
		return links / 2
	}
	reaches := make([]int32, n.Len()) // 1 + the last node that this one was found to reach
	for u := range int32(n.Len()) {
		for _, v := range n.ReachedBy(u) {
			reaches[v] = u + 1
		}
		for _, v := range n.Reaches(u) {
			if u < v || reaches[v] != u+1 {
				links++
			}
		}
	}
	return links
}

// Reached counts the nodes that the source has a path to, and the source.
func (n *Network) Reached() int { return n.Len() - n.unreached }

// Connected reports whether the source can reach every node.
func (n *Network) Connected() bool { return n.unreached == 0 }
