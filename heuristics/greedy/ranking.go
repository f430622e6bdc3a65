package greedy

import (
	"slices"

	"github.com/castbench/castbench/internal/queue"
)

// ranking yields a slot's candidates by falling bound, ties going to the lowest
// index. Most bounds are looked at only once, so they are sorted when the slot
// starts, and only those that change go through the slower queue.
type ranking struct {
	bound   []int32
	initial []candidate // the best last
	changed *queue.Queue
}

// candidate has a bound in its high half and the complemented node in its low,
// so that the better candidate is the greater number.
type candidate int64

func newCandidate(v, bound int32) candidate { return candidate(bound)<<32 | candidate(^uint32(v)) }

func (c candidate) split() (v, bound int32) { return ^int32(c), int32(c >> 32) }

func newRanking(nodes int) *ranking {
	return &ranking{bound: make([]int32, nodes), changed: queue.New(nodes)}
}

// start ranks the nodes. The ranking must be empty.
func (r *ranking) start(nodes, bounds []int32) {
	for _, v := range nodes {
		r.bound[v] = bounds[v]
		r.initial = append(r.initial, newCandidate(v, bounds[v]))
	}
	slices.Sort(r.initial)
}

// set changes a node's bound. It is a candidate only while that is positive.
func (r *ranking) set(v, bound int32) {
	r.bound[v] = bound
	if bound > 0 {
		r.changed.Set(v, bound)
	}
}

// pop removes the best candidate, if there is one.
func (r *ranking) pop() (v int32, found bool) {
	for len(r.initial) > 0 || r.changed.Len() > 0 {
		var bound int32
		last := len(r.initial) - 1
		if last < 0 || r.changed.Len() > 0 && newCandidate(r.changed.Peek()) > r.initial[last] {
			v, bound = r.changed.Pop()
		} else {
			v, bound = r.initial[last].split()
			r.initial = r.initial[:last]
		}
		if bound == r.bound[v] {
			return v, true
		}
	}
	return 0, false
}
