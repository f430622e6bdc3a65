package model

import (
	"context"
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
)

// maxTargets bounds the nodes around which separators are sought.
const maxTargets = 128

// AddSeparators tells a broadcast model something that follows from it, but that
// its linear relaxation misses: of any set of nodes that cuts the source off from
// another node, one sends at some time. Where nearly every node jams every other,
// that turns minutes of branching into one linear program.
func (m *Model) AddSeparators(ctx context.Context) {
	sends := make([][]Literal, m.Net.Len())
	for i, v := range m.Variables {
		if v.Kind == 'x' {
			sends[v.Node] = append(sends[v.Node], Literal(i+1))
		}
	}
	ever := make([]Literal, m.Net.Len())
	for u, xs := range sends {
		ever[u] = m.NewVariable('s', int32(u), 0)
		m.Require(append([]Literal{-ever[u]}, xs...)...)
		for _, x := range xs {
			m.Require(-x, ever[u])
		}
	}
	seen := map[string]bool{}
	stride := (m.Net.Len() + maxTargets - 1) / maxTargets
	for target := 0; target < m.Net.Len() && ctx.Err() == nil; target += stride {
		for _, ring := range rings(m.Net, int32(target)) {
			cut := firstMet(m.Net, ring)
			if key := fmt.Sprint(cut); !seen[key] {
				seen[key] = true
				m.Require(Among(ever, cut)...)
			}
		}
	}
}

// Crowded reports whether over two thirds of all pairs jam. In sparser networks
// the separators cost HiGHS more than they save.
func Crowded(net *network.Network) bool {
	pairs := 0
	for u := range int32(net.Len()) {
		pairs += len(net.Jams(u))
	}
	return 3*pairs > 2*net.Len()*(net.Len()-1)
}

// rings groups the nodes by their hops to the target, from 1 to one short of the
// source's. Every path from the source to the target crosses each ring.
func rings(net *network.Network, target int32) (rings [][]int32) {
	visited := make([]bool, net.Len())
	ring := []int32{target}
	visited[target] = true
	for range net.Hops(target) - 1 {
		var next []int32
		for _, v := range ring {
			for _, u := range net.ReachedBy(v) {
				if !visited[u] {
					visited[u] = true
					next = append(next, u)
				}
			}
		}
		ring = next
		rings = append(rings, next)
	}
	return rings
}

// firstMet keeps the nodes of a ring that a path from the source can come to first.
func firstMet(net *network.Network, ring []int32) (cut []int32) {
	visited := make([]bool, net.Len())
	inRing := make([]bool, net.Len())
	for _, u := range ring {
		inRing[u] = true
	}
	visited[net.Source()] = true
	for order := []int32{net.Source()}; len(order) > 0; order = order[1:] {
		for _, v := range net.Reaches(order[0]) {
			if !visited[v] && inRing[v] {
				cut = append(cut, v)
			} else if !visited[v] {
				order = append(order, v)
			}
			visited[v] = true
		}
	}
	slices.Sort(cut)
	return cut
}
