package network

import "math/bits"

// withinHops returns lists in which a node jams those within so many hops, nearest
// first. A first pass only counts, so an oversized network allocates nothing.
// The rows of l must be sorted.
func (l *lists) withinHops(hops int) (lists, error) {
	search := newHopSearch(l)
	pairs := 0
	for u := range int32(len(l.rows)) {
		pairs += len(search.from(u, hops)) - 1
		if pairs > MaxPairs {
			return lists{}, tooDense("lower alpha")
		}
	}
	out := newLists(len(l.rows), pairs)
	for u := range int32(len(l.rows)) {
		start := int32(len(out.nodes))
		out.nodes = append(out.nodes, search.from(u, hops)[1:]...)
		out.rows[u] = row{start, start + int32(len(l.near(u))), int32(len(out.nodes))}
	}
	return out, nil
}

// hopSearch runs breadth-first searches of limited depth. It reads a dense row 64
// nodes at a time, since in a dense graph nearly all of them have been seen before.
type hopSearch struct {
	lists  *lists
	packed [][]rowWord // nil for a row that is too sparse to gain from it
	seen   []uint64
	found  []int32
}

// rowWord holds those of a row's nodes whose indices are from 64·index to 64·index + 63.
type rowWord struct {
	index int32
	nodes uint64
}

// nodesPerWord is the least average at which a packed row is no larger than its list.
const nodesPerWord = 4

func newHopSearch(l *lists) *hopSearch {
	s := &hopSearch{lists: l, packed: make([][]rowWord, len(l.rows)), seen: make([]uint64, len(l.rows)/64+1)}
	var words []rowWord
	for u := range s.packed {
		row := l.near(int32(u))
		words = words[:0]
		for _, v := range row {
			if len(words) == 0 || words[len(words)-1].index != v/64 {
				words = append(words, rowWord{index: v / 64})
			}
			words[len(words)-1].nodes |= 1 << (v % 64)
		}
		if len(words)*nodesPerWord <= len(row) {
			s.packed[u] = append(s.packed[u], words...)
		}
	}
	return s
}

// from lists u and the nodes within so many hops of it, nearest first. The next search reuses the slice.
func (s *hopSearch) from(u int32, hops int) []int32 {
	s.seen[u/64] |= 1 << (u % 64)
	found := append(s.found[:0], u)
	for next := 0; hops > 0 && next < len(found); hops-- {
		for layerEnd := len(found); next < layerEnd && len(found) < len(s.packed); next++ {
			found = s.visitNeighbours(found[next], found)
		}
		if len(found) == len(s.packed) {
			break
		}
	}
	if len(found) > len(s.seen) {
		clear(s.seen)
	} else {
		for _, v := range found {
			s.seen[v/64] = 0
		}
	}
	s.found = found
	return found
}

// visitNeighbours appends the nodes that u reaches and that have not been seen.
func (s *hopSearch) visitNeighbours(u int32, found []int32) []int32 {
	if s.packed[u] == nil {
		for _, v := range s.lists.near(u) {
			if word, bit := &s.seen[uint32(v)/64], uint64(1)<<(uint32(v)%64); *word&bit == 0 {
				*word |= bit
				found = append(found, v)
			}
		}
		return found
	}
	for _, word := range s.packed[u] {
		fresh := word.nodes &^ s.seen[word.index]
		if fresh == 0 {
			continue
		}
		s.seen[word.index] |= fresh
		for ; fresh != 0; fresh &= fresh - 1 {
			found = append(found, 64*word.index+int32(bits.TrailingZeros64(fresh)))
		}
	}
	return found
}
