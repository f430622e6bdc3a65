// Package bitset is a set of small numbers, such as nodes, with one bit for each.
//
// A Set is a plain slice, so that a search can keep millions of them in one array
// and can combine several word by word in its inner loop.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// Set holds v if bit v%64 of word v/64 is set. The two sets of an operation must
// have the same number of words.
type Set []uint64

// Words is the length of a Set for the numbers below size.
func Words(size int) int { return (size + 63) / 64 }

// New returns an empty set for the numbers below size.
func New(size int) Set { return make(Set, Words(size)) }

// Add puts v in the set.
func (s Set) Add(v int32) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of the set.
func (s Set) Remove(v int32) { s[v>>6] &^= 1 << (v & 63) }

// Has reports whether v is in the set.
func (s Set) Has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }

// With returns a copy of the set that has these members too.
func (s Set) With(members []int32) Set {
	s = slices.Clone(s)
	for _, v := range members {
		s.Add(v)
	}
	return s
}

// Len counts the members.
func (s Set) Len() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Intersects reports whether the sets have a member in common.
func (s Set) Intersects(other Set) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// SubsetOf reports whether the other set has every member of this one.
func (s Set) SubsetOf(other Set) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

// Union adds the members of the other set to this one.
func (s Set) Union(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// Subtract removes the members of the other set from this one.
func (s Set) Subtract(other Set) {
	for i, word := range other {
		s[i] &^= word
	}
}

// Intersect removes from this set whatever the other one lacks.
func (s Set) Intersect(other Set) {
	for i, word := range other {
		s[i] &= word
	}
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int32] {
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
