package network

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// ConnectingRange is the smallest range that connects the nodes if all use it:
// the longest edge of their minimum spanning tree, rounded up to six digits.
// It is 0 if they all share one position.
//
// It runs Borůvka's algorithm on a k-d tree, and so needs no neighbour lists.
func ConnectingRange(nodes []Node) float64 {
	f := forest{}
	for _, n := range nodes {
		f.points = append(f.points, n.point())
	}
	if len(f.points) == 0 {
		return 0
	}
	f.split(0, len(f.points))
	f.parent = make([]int32, len(f.points))
	for i := range f.parent {
		f.parent[i] = int32(i)
	}
	longest := 0.0
	for f.label(0) == mixed {
		longest = f.join(longest)
	}
	return roundUp(math.Sqrt(longest))
}

func roundUp(exact float64) float64 {
	if exact == 0 {
		return 0
	}
	unit := math.Pow10(int(math.Floor(math.Log10(exact))) - 5)
	// Half of the model's tolerance keeps a distance of 1.0000000001 at 1.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Ceil(exact/unit*(1-5e-10))*unit, 'g', 7, 64), 64)
	return rounded
}

const (
	mixed    = -1
	leafSize = 8
)

// forest is a k-d tree over points, and a union-find of their components.
type forest struct {
	points []point
	parent []int32
	boxes  []box
}

type box struct {
	low, high point
	from, to  int
	right     int   // the left child follows the box; 0 in a leaf
	component int32 // of all its points, or mixed
}

type edge struct {
	squared float64
	to      int32
}

func (f *forest) split(from, to int) int {
	b := box{low: f.points[from], high: f.points[from], from: from, to: to}
	axis := 0
	for k := range b.low {
		for _, p := range f.points[from:to] {
			b.low[k] = min(b.low[k], p[k])
			b.high[k] = max(b.high[k], p[k])
		}
		if b.high[k]-b.low[k] > b.high[axis]-b.low[axis] {
			axis = k
		}
	}
	i := len(f.boxes)
	f.boxes = append(f.boxes, b)
	if to-from > leafSize {
		slices.SortFunc(f.points[from:to], func(p, q point) int { return cmp.Compare(p[axis], q[axis]) })
		f.split(from, (from+to)/2)
		right := f.split((from+to)/2, to)
		f.boxes[i].right = right
	}
	return i
}

func (f *forest) find(u int32) int32 {
	for f.parent[u] != u {
		f.parent[u] = f.parent[f.parent[u]]
		u = f.parent[u]
	}
	return u
}

// label records which boxes lie within one component.
func (f *forest) label(i int) int32 {
	b := &f.boxes[i]
	b.component = f.find(int32(b.from))
	if b.right != 0 {
		left := f.label(i + 1)
		right := f.label(b.right)
		if left != right || left == mixed {
			b.component = mixed
		}
		return b.component
	}
	for u := b.from; u < b.to; u++ {
		if f.find(int32(u)) != b.component {
			b.component = mixed
		}
	}
	return b.component
}

// join links each component to its nearest, and returns the longest squared
// link so far. Any link no longer than that will do, which ends searches early.
func (f *forest) join(longest float64) float64 {
	best := slices.Repeat([]edge{{math.Inf(1), mixed}}, len(f.points))
	for u := range f.points {
		c := f.find(int32(u))
		f.nearest(0, &f.points[u], c, longest, &best[c])
	}
	for c, e := range best {
		if e.to != mixed {
			longest = max(longest, e.squared)
			f.parent[f.find(int32(c))] = f.find(e.to)
		}
	}
	return longest
}

func (f *forest) nearest(i int, p *point, component int32, enough float64, best *edge) {
	b := &f.boxes[i]
	if best.squared <= enough || b.component == component || b.distance(p) >= best.squared {
		return
	}
	if b.right == 0 {
		for v := b.from; v < b.to; v++ {
			d := squaredDistance(p, &f.points[v])
			if d < best.squared && f.find(int32(v)) != component {
				*best = edge{d, int32(v)}
			}
		}
		return
	}
	first, second := i+1, b.right
	if f.boxes[second].distance(p) < f.boxes[first].distance(p) {
		first, second = second, first
	}
	f.nearest(first, p, component, enough, best)
	f.nearest(second, p, component, enough, best)
}

// distance is the square of how far p is from the box.
func (b *box) distance(p *point) float64 {
	var q point
	for k := range q {
		q[k] = min(max(p[k], b.low[k]), b.high[k])
	}
	return squaredDistance(p, &q)
}
