package network

import (
	"fmt"
	"math"
	"slices"
)

// lists holds every node's neighbours in one flat array. A row starts with the
// nodes in transmission range, and goes on with those only in interference range.
type lists struct {
	rows  []row
	nodes []int32
}

type row struct{ start, near, end int32 }

// newLists returns empty rows, with the capacity for so many pairs.
func newLists(nodes, pairs int) lists {
	return lists{rows: make([]row, nodes), nodes: make([]int32, 0, pairs)}
}

func (l *lists) near(u int32) []int32 {
	r := l.rows[u]
	return l.nodes[r.start:r.near:r.near]
}

func (l *lists) all(u int32) []int32 {
	r := l.rows[u]
	return l.nodes[r.start:r.end:r.end]
}

// prefetch reads a little of each node's row, so that the processor fetches them
// all at once rather than waiting for each in turn. Its result is of no use,
// but keeps the compiler from dropping the reads.
//
//go:noinline
func (l *lists) prefetch(nodes []int32) (sum int32) {
	const cached = 1 << 20 // pairs that the cache holds anyway
	if len(l.nodes) < cached {
		return 0
	}
	for _, u := range nodes {
		sum += l.rows[u].end
	}
	last := int32(len(l.nodes) - 1)
	for _, u := range nodes {
		r := l.rows[u]
		sum += l.nodes[min(r.start, last)] + l.nodes[min(r.near, last)]
	}
	return sum
}

// diskLists finds neighbours through spatial grids, one for each doubling of
// the range, so that a few long ranges do not coarsen the grid of the rest.
// A first pass only counts, so an oversized network allocates nothing.
func diskLists(l Layout) (lists, error) {
	bands := rangeBands(l)
	var g *grid
	shares := make([][]share, len(bands))
	pairs := 0
	for i, b := range bands {
		g = newGrid(l, b)
		shares[i] = g.count(MaxPairs - pairs)
		for _, sh := range shares[i] {
			pairs += sh.pairs
		}
		if pairs > MaxPairs {
			return lists{}, tooDense("lower the range or alpha")
		}
	}
	out := newLists(len(l.Nodes), pairs)
	for i, b := range slices.Backward(bands) {
		if g.band != b {
			g = newGrid(l, b)
		}
		g.fill(&out, shares[i])
	}
	return out, nil
}

func tooDense(remedy string) error {
	return fmt.Errorf("the network is too dense: its links exceed the limit of %d pairs of nodes "+
		"within interference range; %s", MaxPairs, remedy)
}

// band is a closed interval of ranges.
type band struct{ low, high float64 }

func rangeBands(l Layout) []band {
	shortest, longest := l.ranges()
	bands := make([]band, math.Ilogb(longest/shortest)+1)
	for _, n := range l.Nodes {
		b := &bands[math.Ilogb(n.Range/shortest)]
		if b.high == 0 {
			b.low = n.Range
		}
		b.low = min(b.low, n.Range)
		b.high = max(b.high, n.Range)
	}
	return slices.DeleteFunc(bands, func(b band) bool { return b.high == 0 })
}

func (l *lists) transposed() lists {
	t := newLists(len(l.rows), len(l.nodes))
	t.nodes = t.nodes[:len(l.nodes)]
	for _, v := range l.nodes {
		t.rows[v].end++
	}
	next := int32(0)
	for v, r := range t.rows {
		t.rows[v] = row{next, next, next}
		next += r.end
	}
	for u := range int32(len(l.rows)) {
		for _, v := range l.near(u) {
			r := &t.rows[v]
			t.nodes[r.end] = u
			r.near++
			r.end++
		}
	}
	for u, from := range l.rows {
		for _, v := range l.nodes[from.near:from.end] {
			t.nodes[t.rows[v].end] = int32(u)
			t.rows[v].end++
		}
	}
	return t
}
