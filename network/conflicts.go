package network

import (
	"context"
	"fmt"
	"slices"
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
	seenBy := make([]int32, n.Len())
	var row []int32
	pairs := 0
	for u := range int32(n.Len()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		seenBy[u] = u + 1
		row = row[:0]
		add := func(nodes []int32) {
			if len(row) == len(g)-1 {
				return
			}
			for _, v := range nodes {
				if seenBy[v] != u+1 {
					seenBy[v] = u + 1
					row = append(row, v)
				}
			}
		}
		add(n.Reaches(u))
		add(n.ReachedBy(u))
		for _, w := range n.Reaches(u) {
			add(n.JammedBy(w))
		}
		for _, w := range n.Jams(u) {
			add(n.ReachedBy(w))
		}
		pairs += len(row)
		if pairs > MaxPairs {
			const reason = "the network is too dense: its conflicting beacons exceed the limit of %d pairs"
			return nil, Unsupported(fmt.Sprintf(reason, MaxPairs))
		}
		g[u] = slices.Clone(row)
	}
	return g, nil
}
