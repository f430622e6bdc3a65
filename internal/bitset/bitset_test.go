package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The expected values come from the same operations on lists of numbers.
func TestSetsAgreeWithLists(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int32{1, 63, 64, 65, 200} {
		where := func(holds func(int32) bool) (members []int32) {
			for v := range size {
				if holds(v) {
					members = append(members, v)
				}
			}
			return members
		}
		for range 50 {
			sparseness := 1 + rng.IntN(40)
			a := where(func(int32) bool { return rng.IntN(sparseness) == 0 })
			b := where(func(int32) bool { return rng.IntN(2) == 0 })
			empty := New(int(size))
			setA, setB := empty.With(a), empty.With(b)
			both := where(func(v int32) bool { return slices.Contains(a, v) && slices.Contains(b, v) })
			onlyA := where(func(v int32) bool { return slices.Contains(a, v) && !slices.Contains(b, v) })
			either := where(func(v int32) bool { return slices.Contains(a, v) || slices.Contains(b, v) })
			if empty.Len() != 0 || setA.Len() != len(a) || !slices.Equal(where(setA.Has), a) {
				t.Fatalf("the set of %v is %b, and the empty set is %b", a, setA, empty)
			}
			if setA.Intersects(setB) != (both != nil) || setA.SubsetOf(setB) != (onlyA == nil) {
				t.Fatalf("%v and %v are compared wrongly", a, b)
			}
			check := func(name string, operation func(Set, Set), want []int32) {
				s := setA.With(nil)
				operation(s, setB)
				if got := slices.Collect(s.All()); !slices.Equal(got, want) {
					t.Fatalf("%s of %v and %v is %v, want %v", name, a, b, got, want)
				}
			}
			check("Union", Set.Union, either)
			check("Subtract", Set.Subtract, onlyA)
			check("Intersect", Set.Intersect, both)
			check("Remove", func(s, other Set) {
				for v := range other.All() {
					s.Remove(v)
				}
			}, onlyA)
		}
	}
}
