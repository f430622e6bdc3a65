package blocks

import (
	"math"
	"slices"

	"github.com/castbench/castbench/network"
)

type square struct{ x, y int64 }

// cell is a vertex of T_H, the BFS tree of H, with the arc e that enters it.
type cell struct {
	at         square
	parent     int32
	tail, head int32 // the nodes t(e) and h(e)
}

// cellTree lists the occupied cells in BFS order, the source's first.
func cellTree(net *network.Network, g network.Geometry) []cell {
	side := g.Shortest * math.Sqrt2 / 2
	var squares []square
	var members [][]int32
	index := map[square]int32{}
	cellOf := make([]int32, net.Len())
	for u := range int32(net.Len()) {
		n := g.Nodes[u]
		at := square{int64(math.Floor(n.X / side)), int64(math.Floor(n.Y / side))}
		c, known := index[at]
		if !known {
			c = int32(len(squares))
			index[at] = c
			squares = append(squares, at)
			members = append(members, nil)
		}
		cellOf[u] = c
		members[c] = append(members[c], u)
	}

	root := cellOf[net.Source()]
	cells := []cell{{at: squares[root], parent: -1, head: net.Source()}}
	found := make([]bool, len(squares))
	found[root] = true
	for c := 0; c < len(cells); c++ {
		for _, u := range members[cellOf[cells[c].head]] {
			for _, v := range slices.Sorted(slices.Values(net.Reaches(u))) {
				if !found[cellOf[v]] {
					found[cellOf[v]] = true
					cells = append(cells, cell{squares[cellOf[v]], int32(c), u, v})
				}
			}
		}
	}
	return cells
}
