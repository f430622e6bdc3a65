package dominating

import "slices"

// backbone is the subgraph of a window's senders, in which the source has a path to each.
type backbone struct {
	*window
	successors, predecessors [][]int32

	visitedIn []int // the last search that came to each vertex
	search    int
	order     []int32
}

func newBackbone(w *window) *backbone {
	n := len(w.node)
	return &backbone{
		window: w, successors: make([][]int32, n), predecessors: make([][]int32, n), visitedIn: make([]int, n),
	}
}

func (b *backbone) add(u int32, senders *indexedSet) {
	for _, v := range b.out[u] {
		if senders.has(v) {
			b.join(u, v)
		}
	}
	for _, v := range b.in[u] {
		if senders.has(v) {
			b.join(v, u)
		}
	}
}

func (b *backbone) join(from, to int32) {
	b.successors[from] = append(b.successors[from], to)
	b.predecessors[to] = append(b.predecessors[to], from)
}

func (b *backbone) remove(u int32) {
	for _, v := range b.successors[u] {
		b.predecessors[v] = without(b.predecessors[v], u)
	}
	for _, v := range b.predecessors[u] {
		b.successors[v] = without(b.successors[v], u)
	}
	b.successors[u] = b.successors[u][:0]
	b.predecessors[u] = b.predecessors[u][:0]
}

func without(list []int32, u int32) []int32 {
	last := len(list) - 1
	list[slices.Index(list, u)] = list[last]
	return list[:last]
}

// canSpare reports whether the source has a path to every other sender that avoids u.
// It adds what that costs to work.
func (b *backbone) canSpare(u int32, work *int64) bool {
	if len(b.successors[u]) == 0 {
		return true
	}
	b.search++
	b.visitedIn[u], b.visitedIn[b.source] = b.search, b.search
	b.order = append(b.order[:0], b.source)
	for i := 0; i < len(b.order); i++ {
		for _, v := range b.successors[b.order[i]] {
			if b.visitedIn[v] != b.search {
				b.visitedIn[v] = b.search
				b.order = append(b.order, v)
			}
		}
	}
	*work += int64(4 * len(b.order))
	return !slices.ContainsFunc(b.successors[u], func(v int32) bool { return b.visitedIn[v] != b.search })
}
