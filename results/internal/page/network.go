package page

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/internal/placement"
)

// numbers is a list of varints, which replay.js reads.
type numbers []byte

func (n *numbers) add(values ...int) {
	for _, v := range values {
		*n = binary.AppendUvarint(*n, uint64(v))
	}
}

func (n *numbers) flag(set bool) {
	if set {
		n.add(1)
	} else {
		n.add(0)
	}
}

// set adds the count of some nodes or phases, and the steps from each to the next.
func (n *numbers) set(nodes []int32) {
	n.add(len(nodes))
	previous := int32(0)
	for _, u := range slices.Sorted(slices.Values(nodes)) {
		n.add(int(u - previous))
		previous = u
	}
}

// column adds a value for each node, or just one if they are all the same.
func (n *numbers) column(values []int) {
	same := slices.Min(values) == slices.Max(values)
	n.flag(same)
	if same {
		values = values[:1]
	}
	n.add(values...)
}

// gridSide is the largest coordinate. It takes two bytes.
const gridSide = 1<<14 - 1

// grid is the nodes' places on the screen, and their depth behind it, in whole numbers.
type grid struct {
	x, y, depth []int
	byX         []int32
}

// encodeNetwork gives the nodes' ids, their places and ranges on a grid, and for
// each relation the pairs on which the network departs from those disks. That
// is exact, and short both for rounded positions and for networks given by links.
// The period and the wake slots come last.
func encodeNetwork(net *network.Network) (out numbers) {
	nodes := net.Layout().Nodes
	out.add(len(nodes))
	numbered := true
	for u, n := range nodes {
		numbered = numbered && n.ID == strconv.Itoa(u)
	}
	out.flag(numbered)
	for _, n := range nodes {
		if !numbered {
			out.add(len(n.ID))
			out = append(out, n.ID...)
		}
	}
	g, scale := newGrid(placement.NewView(net))
	out.column(g.x)
	out.column(g.y)
	out.column(g.depth)
	reach, jam := make([]int, len(nodes)), make([]int, len(nodes))
	_, summed := net.SINR()
	if disks, err := net.Geometry(); err == nil {
		for u, n := range disks.Nodes {
			reach[u] = int(math.Round(min(n.Range*scale, 4*gridSide)))
			jam[u] = int(math.Round(min(n.Range*scale*disks.Alpha, 4*gridSide)))
		}
	}
	g.addRelation(&out, reach, net.Reaches)
	switch {
	case net.ByLinks(): // The player draws a line for each pair.
		g.addRelation(&out, jam, net.Jams)
	case summed: // Interference has no range to draw.
		out.column([]int{0})
		out.add(0)
	default: // The player draws the disks, and needs no pairs.
		out.column(jam)
		out.add(0)
	}
	out.add(net.Period())
	if net.Period() > 0 {
		for u := range int32(net.Len()) {
			out.set(net.Wake(u))
		}
	}
	return out
}

// newGrid also returns how many steps make a unit of length.
func newGrid(v *placement.View) (g grid, scale float64) {
	depths := v.Depths
	if depths == nil {
		depths = make([]float64, len(v.Points))
	}
	nearest := slices.Min(depths)
	scale = gridSide / cmp.Or(max(v.Bounds.Width(), v.Bounds.Height(), slices.Max(depths)-nearest), 1)
	for u, p := range v.Points {
		g.x = append(g.x, int(math.Round((p.X-v.Bounds.Low.X)*scale)))
		g.y = append(g.y, int(math.Round((v.Bounds.High.Y-p.Y)*scale)))
		g.depth = append(g.depth, int(math.Round((depths[u]-nearest)*scale)))
		g.byX = append(g.byX, int32(u))
	}
	slices.SortFunc(g.byX, func(u, v int32) int { return g.x[u] - g.x[v] })
	return g, scale
}

// addRelation adds the radii, and then for each node that departs from its disk:
// its number plus 1, and the nodes that are wrongly in or out. A 0 ends them.
func (g *grid) addRelation(out *numbers, radii []int, related func(int32) []int32) {
	out.column(radii)
	isRelated := make([]bool, len(radii))
	var wrong []int32
	for u := range int32(len(radii)) {
		wrong = wrong[:0]
		for _, v := range related(u) {
			isRelated[v] = true
			if v != u && !g.inDisk(u, v, radii[u]) {
				wrong = append(wrong, v)
			}
		}
		first, _ := slices.BinarySearchFunc(g.byX, g.x[u]-radii[u], func(v int32, x int) int { return g.x[v] - x })
		for _, v := range g.byX[first:] {
			if g.x[v] >= g.x[u]+radii[u] {
				break
			}
			if v != u && !isRelated[v] && g.inDisk(u, v, radii[u]) {
				wrong = append(wrong, v)
			}
		}
		for _, v := range related(u) {
			isRelated[v] = false
		}
		if len(wrong) > 0 {
			out.add(int(u) + 1)
			out.set(wrong)
		}
	}
	out.add(0)
}

func (g *grid) inDisk(u, v int32, radius int) bool {
	x, y, depth := int64(g.x[u]-g.x[v]), int64(g.y[u]-g.y[v]), int64(g.depth[u]-g.depth[v])
	return x*x+y*y+depth*depth < int64(radius)*int64(radius)
}
