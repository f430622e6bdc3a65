package dp

import (
	"math/bits"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

// pool collects sets without repeats.
type pool struct {
	level
	places []int32 // a hash table of 1 + each set's index
}

func newPool(words int) *pool {
	return &pool{level: level{sets: newTable(words, 0)}, places: make([]int32, 64)}
}

// bytes includes what growing and then filtering the pool will take.
func (p *pool) bytes() int64 { return 3*p.level.bytes() + int64(4*len(p.places)) }

// find returns where a set is in the hash table, or belongs.
func (p *pool) find(s bitset.Set) (place int, known bool) {
	var hash uint64
	for _, word := range s {
		high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	mask := len(p.places) - 1
	for place = int(hash>>8) & mask; p.places[place] != 0; place = (place + 1) & mask {
		if slices.Equal(p.sets.at(p.places[place]-1), s) {
			return place, true
		}
	}
	return place, false
}

func (p *pool) insert(place int, s bitset.Set, parent int32) {
	p.sets.push(s)
	p.parents = append(p.parents, parent)
	p.places[place] = int32(len(p.parents))
	if 2*len(p.parents) < len(p.places) {
		return
	}
	p.places = make([]int32, 2*len(p.places))
	for i := range int32(len(p.parents)) {
		place, _ := p.find(p.sets.at(i))
		p.places[place] = i + 1
	}
}

// maximal returns the sets that lie within no other, largest first.
func maximal(all *level, nodes int, spend func(work int64) error) (*level, error) {
	bySize := make([][]int32, nodes+1)
	holders := make([]int, nodes)
	for i := range int32(all.sets.len()) {
		s := all.sets.at(i)
		bySize[s.Len()] = append(bySize[s.Len()], i)
		for v := range s.All() {
			holders[v]++
		}
		if err := spend(int64(s.Len() / 2)); err != nil {
			return nil, err
		}
	}
	kept := &level{sets: newTable(all.sets.words, 0)}
	x := newIndex(holders, all.sets.len())
	for _, sameSize := range slices.Backward(bySize) {
		for _, i := range sameSize {
			added, work := x.add(all.sets.at(i))
			if added {
				kept.sets.push(all.sets.at(i))
				kept.parents = append(kept.parents, all.parents[i])
			}
			if err := spend(work); err != nil {
				return nil, err
			}
		}
	}
	return kept, nil
}

// index has a bitmap for each node, of the kept sets that hold it. A set lies
// within a kept one if the bitmaps of its nodes have a bit in common.
type index struct {
	nodes   []int32    // those that tell sets apart, rarest first
	bitmaps [][]uint64 // of each of them
	kept    int
	query   []int32
}

func newIndex(holders []int, sets int) *index {
	x := &index{}
	for v, count := range holders {
		if count > 0 && count < sets {
			x.nodes = append(x.nodes, int32(v))
		}
	}
	slices.SortStableFunc(x.nodes, func(u, v int32) int { return holders[u] - holders[v] })
	x.bitmaps = make([][]uint64, len(x.nodes))
	return x
}

// add keeps a set unless it lies within a kept one.
func (x *index) add(s bitset.Set) (added bool, work int64) {
	x.query = x.query[:0]
	for k, v := range x.nodes {
		if s.Has(v) {
			x.query = append(x.query, int32(k))
		}
	}
	covered, work := x.covers()
	work += int64(len(x.nodes))
	if covered {
		return false, work
	}
	if x.kept%(64*block) == 0 {
		for k := range x.bitmaps {
			x.bitmaps[k] = append(x.bitmaps[k], make([]uint64, block)...)
		}
	}
	for _, k := range x.query {
		x.bitmaps[k][x.kept/64] |= 1 << (x.kept % 64)
	}
	x.kept++
	return true, work
}

// block is how many words of the bitmaps are intersected at a time.
const block = 4

// covers reports whether a kept set holds all the nodes of the query.
func (x *index) covers() (covered bool, work int64) {
	const all = ^uint64(0)
next:
	for start := 0; 64*start < x.kept; start += block {
		a, b, c, d := all, all, all, all
		for _, k := range x.query {
			words := x.bitmaps[k][start : start+block]
			a &= words[0]
			b &= words[1]
			c &= words[2]
			d &= words[3]
			work++
			if a|b|c|d == 0 {
				continue next
			}
		}
		return true, work
	}
	return false, work
}
