package sat

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
)

// treeCodes halves the nodes again and again, so that nodes with the same
// neighbours mostly stay together. The bits of a node's code, from the top, say
// which half it fell in each time. Any halving gives a correct formula.
func treeCodes(net *network.Network) []uint32 {
	code := make([]uint32, net.Len())
	nodes := make([]int32, net.Len())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	axes := coordinates(net)
	var split func(nodes []int32, bit uint32)
	split = func(nodes []int32, bit uint32) {
		if len(nodes) < 2 {
			return
		}
		slices.SortFunc(nodes, widest(axes, nodes).compare)
		half := len(nodes) / 2
		for _, u := range nodes[half:] {
			code[u] |= bit
		}
		split(nodes[:half], bit>>1)
		split(nodes[half:], bit>>1)
	}
	split(nodes, 1<<31)
	return code
}

// axis is one coordinate of each node.
type axis []float64

func (a axis) compare(u, v int32) int { return cmp.Or(cmp.Compare(a[u], a[v]), cmp.Compare(u, v)) }

// widest is the axis along which the nodes are most spread.
func widest(axes []axis, nodes []int32) (best axis) {
	most := -1.0
	for _, a := range axes {
		width := a[slices.MaxFunc(nodes, a.compare)] - a[slices.MinFunc(nodes, a.compare)]
		if width > most {
			best = a
			most = width
		}
	}
	return best
}

// coordinates are the nodes' positions if their links follow from those, and
// otherwise their hops from a few landmarks.
func coordinates(net *network.Network) []axis {
	if _, err := net.Geometry(); err != nil {
		return landmarks(net)
	}
	axes := make([]axis, net.Dimensions())
	for u := range int32(net.Len()) {
		n := net.Node(u)
		for k, at := range []float64{n.X, n.Y, n.Z}[:len(axes)] {
			axes[k] = append(axes[k], at)
		}
	}
	return axes
}

// landmarks measures hops from the source, then from the node that is farthest
// from all landmarks so far, and so on.
func landmarks(net *network.Network) []axis {
	axes := make([]axis, 4)
	nearest := slices.Repeat([]int{net.Len()}, net.Len())
	from := net
	for k := range axes {
		for u := range int32(net.Len()) {
			axes[k] = append(axes[k], float64(from.Hops(u)))
			if from.Hops(u) >= 0 {
				nearest[u] = min(nearest[u], from.Hops(u))
			}
		}
		farthest := slices.Index(nearest, slices.Max(nearest))
		from = net.WithSource(int32(farthest))
	}
	return axes
}
