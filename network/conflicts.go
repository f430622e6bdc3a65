package network

import (
	"context"
	"fmt"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

// Conflicts lists for each node those that cannot beacon in its slot: one of the
// two reaches the other, or a third node is reached by one and jammed by the
// other. This is the interference topology H, whose proper colourings are the
// beaconing schedules.
func (n *Network) Conflicts(ctx context.Context) ([][]int32, error) {
	if _, err := (Support{}).Check(n, MLBS); err != nil {
		return nil, err
	}
	g := make([][]int32, n.Len())
	row := union{nodes: n.Len(), has: bitset.New(n.Len())}
	jammedBy, reachedBy := n.longLists(n.JammedBy), n.longLists(n.ReachedBy)
	pairs := 0
	for u := range int32(n.Len()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row.restart(u)
		row.add(n.Reaches(u), nil)
		row.add(n.ReachedBy(u), nil)
		for _, w := range n.Reaches(u) {
			row.add(n.JammedBy(w), jammedBy[w])
		}
		for _, w := range n.Jams(u) {
			if len(row.members) == n.Len() {
				break
			}
			row.add(n.ReachedBy(w), reachedBy[w])
		}
		pairs += len(row.members) - 1
		if pairs > MaxPairs {
			const reason = "the network is too dense: its conflicting beacons exceed the limit of %d pairs"
			return nil, Unsupported(fmt.Sprintf(reason, MaxPairs))
		}
		g[u] = slices.Clone(row.members[1:])
	}
	return g, nil
}

// longLists returns as a set each node's list that is longer than such a set, and nil for the others.
func (n *Network) longLists(list func(int32) []int32) []bitset.Set {
	sets := make([]bitset.Set, n.Len())
	for v := range int32(n.Len()) {
		if len(list(v)) > 4*bitset.Words(n.Len()) {
			sets[v] = bitset.New(n.Len()).With(list(v))
		}
	}
	return sets
}

// union gathers the nodes of several lists, in the order in which they first come.
type union struct {
	nodes   int
	members []int32
	has     bitset.Set
}

func (u *union) restart(first int32) {
	for _, v := range u.members {
		u.has[v/64] = 0
	}
	u.members = append(u.members[:0], first)
	u.has.Add(first)
}

// add takes a list, and the same as a set or nil. In a dense network most lists bring
// nothing new, which the set shows 64 nodes at a time.
func (u *union) add(list []int32, set bitset.Set) {
	if len(u.members) == u.nodes || set != nil && set.SubsetOf(u.has) {
		return
	}
	for _, v := range list {
		if !u.has.Has(v) {
			u.has.Add(v)
			u.members = append(u.members, v)
		}
	}
}
