package fractional

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

// tries is how many changes the local search tries on each set.
const tries = 25

// stableSearch finds heaviest stable sets, in which no two vertices are adjacent, by branch
// and bound. A stable set has at most one vertex of a clique, so a cover by cliques bounds its
// weight. The cover splits weights between cliques, as Babel's does.
//
// It renumbers the vertices of positive weight from the heaviest down.
type stableSearch struct {
	vertex   []int32 // by number
	number   []int32 // by vertex, or -1
	weight   []int64
	adjacent []bitset.Set // each includes the vertex itself

	toBeat  int64
	records [][]int32 // the sets that have beaten toBeat, by vertex
	chosen  []int32   // by number
	levels  []*level
	left    []int64 // scratch: the weight that is not yet covered
	members []int32
	work    int64
	spend   spender
}

// level is the scratch of one depth of the search.
type level struct {
	candidates, uncovered, common bitset.Set
}

func newStableSearch(adjacent []bitset.Set, weight []int64, spend spender) *stableSearch {
	s := &stableSearch{number: slices.Repeat([]int32{-1}, len(weight)), spend: spend}
	for v, w := range weight {
		if w > 0 {
			s.vertex = append(s.vertex, int32(v))
		}
	}
	slices.SortStableFunc(s.vertex, func(u, v int32) int { return cmp.Compare(weight[v], weight[u]) })
	for i, v := range s.vertex {
		s.number[v] = int32(i)
		s.weight = append(s.weight, weight[v])
	}
	for _, v := range s.vertex {
		row := bitset.New(len(s.vertex))
		for i, u := range s.vertex {
			row[i>>6] |= adjacent[v][u>>6] >> (u & 63) & 1 << (i & 63)
		}
		s.adjacent = append(s.adjacent, row)
	}
	s.left = make([]int64, len(s.vertex))
	s.work = int64(len(s.vertex)*len(s.vertex)) / 2
	return s
}

func (s *stableSearch) level(depth int) *level {
	if depth == len(s.levels) {
		n := len(s.vertex)
		s.levels = append(s.levels, &level{bitset.New(n), bitset.New(n), bitset.New(n)})
	}
	return s.levels[depth]
}

func (s *stableSearch) report() error {
	work := s.work
	s.work = 0
	return s.spend(work)
}

// compatible returns the vertices that could join a stable set, in the scratch of the first level.
func (s *stableSearch) compatible(set []int32) bitset.Set {
	candidates := s.level(0).candidates
	for word := range candidates {
		candidates[word] = 1<<min(64, len(s.vertex)-64*word) - 1
	}
	for _, i := range set {
		candidates.Subtract(s.adjacent[i])
	}
	s.work += int64((1 + len(set)) * len(candidates) / 2)
	return candidates
}

func (s *stableSearch) vertices(numbers []int32) (set []int32) {
	for _, i := range numbers {
		set = append(set, s.vertex[i])
	}
	return set
}

// improve returns a stable set that is at least as heavy as the given one, and its weight. Each
// try takes out up to two vertices, puts in a random one, and then adds the heaviest ones that fit.
func (s *stableSearch) improve(set []int32, rng *rand.Rand) (better []int32, weight int64) {
	var best, tried []int32
	for _, v := range set {
		if i := s.number[v]; i >= 0 {
			best = append(best, i)
			weight += s.weight[i]
		}
	}
	for range tries {
		tried = append(tried[:0], best...)
		for range min(2, len(tried)-1) {
			place := rng.IntN(len(tried))
			tried = slices.Delete(tried, place, place+1)
		}
		candidates := s.compatible(tried)
		for skip := rng.IntN(1 + candidates.Len()/2); ; skip = 0 {
			i := memberAfter(candidates, skip)
			if i < 0 {
				break
			}
			tried = append(tried, i)
			candidates.Subtract(s.adjacent[i])
		}
		sum := int64(0)
		for _, i := range tried {
			sum += s.weight[i]
		}
		if sum >= weight {
			best, tried, weight = tried, best, sum
		}
		s.work += int64(40 + 3*len(candidates))
	}
	return s.vertices(best), weight
}

// memberAfter skips so many members of a set and returns the next, or -1.
func memberAfter(set bitset.Set, skip int) int32 {
	for word, members := range set {
		if count := bits.OnesCount64(members); count <= skip {
			skip -= count
			continue
		}
		for range skip {
			members &= members - 1
		}
		return int32(64*word + bits.TrailingZeros64(members))
	}
	return -1
}

// heaviest returns the weight of the heaviest stable set, or toBeat if none is heavier
// than that. It also returns each set that was the heaviest so far.
func (s *stableSearch) heaviest(toBeat int64) (weight int64, sets [][]int32, err error) {
	s.chosen, s.records, s.toBeat = s.chosen[:0], nil, toBeat
	s.compatible(nil)
	err = s.extend(0, 0)
	return s.toBeat, s.records, err
}

// extend tries to add the candidates of that depth to the chosen vertices, which have that weight.
func (s *stableSearch) extend(depth int, weight int64) error {
	if weight > s.toBeat {
		s.toBeat, s.records = weight, append(s.records, s.vertices(s.chosen))
	}
	if s.work > workPerReport {
		if err := s.report(); err != nil {
			return err
		}
	}
	l := s.level(depth)
	s.cover(l, s.toBeat-weight)
	for i := range l.uncovered.All() {
		next := s.level(depth + 1).candidates
		copy(next, l.candidates)
		next.Subtract(s.adjacent[i])
		s.chosen = append(s.chosen, i)
		if err := s.extend(depth+1, weight+s.weight[i]); err != nil {
			return err
		}
		s.chosen = s.chosen[:len(s.chosen)-1]
		l.candidates.Remove(i)
	}
	return nil
}

// cover covers the candidates' weights by cliques whose own weights sum to at most the room. A
// stable set that is heavier than the room must have one of the candidates that are left uncovered.
func (s *stableSearch) cover(l *level, room int64) {
	copy(l.uncovered, l.candidates)
	for i := range l.candidates.All() {
		s.left[i] = s.weight[i]
		s.work++
	}
	s.work += 10
	for room > 0 {
		s.members = s.members[:0]
		copy(l.common, l.uncovered)
		common := l.common
		for word := range common {
			for common[word] != 0 {
				i := int32(64*word + bits.TrailingZeros64(common[word]))
				s.members = append(s.members, i)
				common.Remove(i)
				common[word:].Intersect(s.adjacent[i][word:])
			}
		}
		if len(s.members) == 0 {
			return
		}
		s.work += int64(len(s.members) * (3 + len(common)/4))
		share := min(room, s.left[s.members[0]])
		room -= share
		for _, i := range s.members {
			s.left[i] -= share
			if s.left[i] <= 0 {
				l.uncovered.Remove(i)
			}
		}
	}
}
