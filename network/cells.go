package network

import (
	"cmp"
	"math"
	"slices"
)

// cell is a cube of a grid, by its place along each axis.
type cell struct{ z, y, x int64 }

func cellOf(p point, width float64) cell {
	return cell{int64(math.Floor(p[2] / width)), int64(math.Floor(p[1] / width)), int64(math.Floor(p[0] / width))}
}

func (a cell) compare(b cell) int {
	switch {
	case a.z != b.z:
		return cmp.Compare(a.z, b.z)
	case a.y != b.y:
		return cmp.Compare(a.y, b.y)
	}
	return cmp.Compare(a.x, b.x)
}

// sitesByCell sorts the nodes by their cell, and within a cell by index.
func sitesByCell(nodes []Node, width float64) []site {
	ranks, count := cellRanks(nodes, width)
	next := make([]int32, count+1) // the place of each cell's next site
	for _, rank := range ranks {
		next[rank+1]++
	}
	for rank := range count {
		next[rank+1] += next[rank]
	}
	sites := make([]site, len(nodes))
	for u, rank := range ranks {
		sites[next[rank]] = site{nodes[u].point(), nodes[u].Range, int32(u)}
		next[rank]++
	}
	return sites
}

// cellRanks numbers the cells in order, below count, and returns each node's
// number. It numbers their whole bounding box if that is small, which needs no sort.
func cellRanks(nodes []Node, width float64) (ranks []int32, count int) {
	least, most := nodes[0].point(), nodes[0].point()
	for u := range nodes {
		for axis, v := range nodes[u].point() {
			least[axis] = min(least[axis], v)
			most[axis] = max(most[axis], v)
		}
	}
	low, high := cellOf(least, width), cellOf(most, width)
	size := cell{high.z - low.z + 1, high.y - low.y + 1, high.x - low.x + 1}
	if float64(size.x)*float64(size.y)*float64(size.z) > 4*float64(len(nodes)) {
		return occupiedRanks(nodes, width)
	}
	ranks = make([]int32, len(nodes))
	for u := range nodes {
		c := cellOf(nodes[u].point(), width)
		ranks[u] = int32(((c.z-low.z)*size.y+c.y-low.y)*size.x + c.x - low.x)
	}
	return ranks, int(size.x * size.y * size.z)
}

// occupiedRanks is cellRanks for scattered nodes: it numbers only their cells.
func occupiedRanks(nodes []Node, width float64) (ranks []int32, count int) {
	type member struct {
		cell cell
		node int
	}
	members := make([]member, len(nodes))
	for u := range nodes {
		members[u] = member{cellOf(nodes[u].point(), width), u}
	}
	slices.SortFunc(members, func(a, b member) int { return a.cell.compare(b.cell) })
	ranks = make([]int32, len(nodes))
	for i, m := range members {
		if i == 0 || m.cell != members[i-1].cell {
			count++
		}
		ranks[m.node] = int32(count - 1)
	}
	return ranks, count
}
