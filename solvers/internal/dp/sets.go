package dp

import (
	"iter"
	"math/bits"
)

// set is a set of nodes, a bit for each. Sets that meet in one operation have the same length.
type set []uint64

func (s set) add(v int32) { s[v/64] |= 1 << (v % 64) }

func (s set) size() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

func (s set) meets(other set) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

func (s set) within(other set) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

func (s set) include(other set) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s set) exclude(other set) {
	for i, word := range other {
		s[i] &^= word
	}
}

func (s set) keep(other set) {
	for i, word := range other {
		s[i] &= word
	}
}

func (s set) nodes() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// table is a list of sets in one array.
type table struct {
	words int // of each set
	bits  []uint64
}

func newTable(words, sets int) table { return table{words, make([]uint64, words*sets)} }

func (t *table) len() int       { return len(t.bits) / t.words }
func (t *table) at(i int32) set { return t.bits[int(i)*t.words:][:t.words:t.words] }
func (t *table) push(s set)     { t.bits = append(t.bits, s...) }
