package certificate

import (
	"fmt"
	"maps"
	"slices"

	"github.com/castbench/castbench/network"
)

// beaconing says that each target beacons in one of so many slots. A claim without
// targets rests on its clique alone, whose nodes need a slot each.
func (f *Formula) beaconing(net *network.Network, slots int, targets, clique []int32) error {
	if err := checkClique(net, clique); err != nil {
		return err
	}
	if len(targets) == 0 && len(clique) > slots {
		f.require(no)
	}
	// beacons[u][t]: u beacons in slot t, counted from 0. The clique's nodes all have
	// different slots, so the slots can be renumbered to give its t-th node slot t.
	beacons := make([][]int32, net.Len())
	spoilers := make([][]int32, net.Len())
	for _, u := range targets {
		place := slices.Index(clique, u)
		beacons[u] = slices.Repeat([]int32{no}, slots)
		for t := range slots {
			if place < 0 || place >= slots || place == t {
				beacons[u][t] = f.variable()
			}
		}
		f.require(append([]int32{no}, beacons[u]...)...)
		spoilers[u] = beaconSpoilers(net, u)
		f.literals += len(spoilers[u]) // They take as much memory.
		if f.Variables > maxClauses || f.checkSize() != nil {
			return ErrTooLarge
		}
	}
	for _, u := range targets {
		for _, w := range spoilers[u] {
			if _, mutual := slices.BinarySearch(spoilers[w], u); mutual && w < u {
				continue // the pair is stated at w
			}
			for t := range beacons[w] {
				f.require(-beacons[u][t], -beacons[w][t])
			}
			if err := f.checkSize(); err != nil {
				return err
			}
		}
	}
	return nil
}

// beaconSpoilers lists in order the nodes that may not beacon with u: it reaches them,
// or they jam a node that it reaches.
func beaconSpoilers(net *network.Network, u int32) []int32 {
	spoils := map[int32]bool{}
	for _, v := range net.Reaches(u) {
		spoils[v] = true
		for _, w := range net.JammedBy(v) {
			spoils[w] = true
		}
	}
	delete(spoils, u)
	return slices.Sorted(maps.Keys(spoils))
}

// checkClique confirms that each node conflicts with all those before it: one of the
// two reaches the other, or a third node is reached by one and jammed by the other.
func checkClique(net *network.Network, clique []int32) error {
	conflictsWith := slices.Repeat([]int32{-1}, net.Len())
	var lists [][]int32 // of nodes that conflict with u
	for i, u := range clique {
		lists = append(lists[:0], net.Reaches(u), net.ReachedBy(u))
		for _, v := range net.Reaches(u) {
			lists = append(lists, net.JammedBy(v))
		}
		for _, v := range net.Jams(u) {
			lists = append(lists, net.ReachedBy(v))
		}
		unconfirmed := clique[:i]
		for k := 0; k < len(lists) && len(unconfirmed) > 0; k++ {
			for _, w := range lists[k] {
				conflictsWith[w] = u
			}
			for len(unconfirmed) > 0 && unconfirmed[0] != u && conflictsWith[unconfirmed[0]] == u {
				unconfirmed = unconfirmed[1:]
			}
		}
		if len(unconfirmed) > 0 {
			other := net.Node(unconfirmed[0]).ID
			return fmt.Errorf("%q and %q are in the clique, but do not conflict", other, net.Node(u).ID)
		}
	}
	return nil
}
