package blocks

import (
	"context"
	"slices"
)

// plan is Theorem 11's conflict-free schedule of H in the making. In timeslot j
// each block of colour j mod 4 may use one arc whose tail it holds.
type plan struct {
	cells    []cell
	blockOf  []int32
	colour   []int32 // of each block
	reached  []bool
	queues   [][]path   // Q_B
	busy     [4][]int32 // the blocks of each colour whose queue is not empty
	timeslot int
	sets     [][]int32 // the X_j that are not empty
}

// path is what is left of some P_e from its pointer l_e on, as the heads of its arcs.
type path []int32

func newPlan(cells []cell, side int64) *plan {
	p := &plan{cells: cells, blockOf: make([]int32, len(cells)), reached: make([]bool, len(cells))}
	floor := func(v int64) int64 { return (v - (v%side+side)%side) / side }
	index := map[square]int32{}
	for c, cell := range cells {
		at := square{floor(cell.at.x), floor(cell.at.y)}
		if _, known := index[at]; !known {
			index[at] = int32(len(p.colour))
			p.colour = append(p.colour, int32(at.x&1+2*(at.y&1)))
		}
		p.blockOf[c] = index[at]
	}
	p.queues = make([][]path, len(p.colour))
	p.reached[0] = true
	return p
}

// enters reports whether c is the root or has its parent in another block.
func (p *plan) enters(c int32) bool {
	return c == 0 || p.blockOf[c] != p.blockOf[p.cells[c].parent]
}

// enqueue adds a path to the queue of the block that holds its next tail.
func (p *plan) enqueue(q path) {
	b := p.blockOf[p.cells[q[0]].parent]
	if len(p.queues[b]) == 0 {
		p.busy[p.colour[b]] = append(p.busy[p.colour[b]], b)
	}
	p.queues[b] = append(p.queues[b], q)
}

// step processes the next timeslot: each block of its colour uses the next arc
// of its first path, and done hears of the cells at which paths end.
func (p *plan) step(done func(c int32)) {
	p.timeslot++
	blocks := p.busy[p.timeslot%4]
	p.busy[p.timeslot%4] = nil
	var set []int32
	for _, b := range blocks {
		q := p.queues[b][0]
		p.queues[b] = p.queues[b][1:]
		if len(p.queues[b]) > 0 {
			p.busy[p.colour[b]] = append(p.busy[p.colour[b]], b)
		}
		set = append(set, q[0])
		p.reached[q[0]] = true
		if len(q) > 1 {
			p.enqueue(q[1:]) // round robin
		} else {
			done(q[0])
		}
	}
	if set != nil {
		p.sets = append(p.sets, set)
	}
}

func (p *plan) idle() bool {
	return !slices.ContainsFunc(p.busy[:], func(blocks []int32) bool { return len(blocks) > 0 })
}

// interBlock reaches every cell of the pruned tree T′. Pruning keeps a cell only
// if it enters a block or has a descendant that does, so T′ is the union of the
// paths P_e, one for each arc e that leaves a block.
func (p *plan) interBlock(ctx context.Context) {
	startingAt := make([][]path, len(p.cells))
	for e := int32(1); int(e) < len(p.cells); e++ {
		if !p.enters(e) {
			continue
		}
		q := path{e}
		first := p.cells[e].parent
		for ; !p.enters(first); first = p.cells[first].parent {
			q = append(q, first)
		}
		slices.Reverse(q)
		startingAt[first] = append(startingAt[first], q)
	}
	start := func(c int32) {
		for _, q := range startingAt[c] {
			p.enqueue(q)
		}
	}
	start(0)
	for !p.idle() && ctx.Err() == nil {
		p.step(start)
	}
}

// fillBlock reaches the remaining cells, each from its parent in the same block.
// BFS order puts every parent ahead of its children in the queue.
func (p *plan) fillBlock() {
	for c, reached := range p.reached {
		if !reached {
			p.enqueue(path{int32(c)})
		}
	}
	for !p.idle() {
		p.step(func(int32) {})
	}
}
