// Package dp solves IABS and IFBS by a search over the sets of informed nodes.
//
// Having informed more nodes never hurts: whatever the senders of a slot achieve
// from one set, they achieve from any larger one, and in IFBS with no more
// obligations. So the search goes slot by slot, and keeps only the maximal sets.
// It drops a set from which some node is too many hops away to beat the best
// schedule known. There are few sets when most nodes jam most others.
//
// It reads the network's two relations alone, and shares nothing with the models
// that the other engines solve.
package dp

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Name is the method's name in an answer.
const Name = "dp"

// level is the informed sets after some slots.
type level struct {
	sets    table
	parents []int32 // of each set, in the level before
}

func (l *level) bytes() int64 { return int64(8*cap(l.sets.bits) + 4*cap(l.parents)) }

type search struct {
	thread *race.Thread
	nodes  int
	words  int
	reach  table // by node
	jam    table
	levels []*level
	held   int64 // bytes, in the above
	slot   *slot

	seen, ring, next bitset.Set // scratch, for farthest
}

// Search raises the lower bound slot by slot, until a set holds all the nodes or none is left.
func Search(thread *race.Thread) error {
	s, err := newSearch(thread)
	if err != nil {
		return err
	}
	for !thread.Met() {
		next, err := s.advance()
		if err != nil {
			return err
		}
		s.levels = append(s.levels, next)
		s.held += next.bytes()
		if err := s.conclude(next); err != nil {
			return err
		}
	}
	return nil
}

func newSearch(thread *race.Thread) (*search, error) {
	net := thread.Net
	s := &search{thread: thread, nodes: net.Len(), words: bitset.Words(net.Len())}
	// Two relations, and as much again for a slot's candidates.
	s.held = 4 * 8 * int64(s.words) * int64(s.nodes)
	if s.held > thread.Memory {
		return nil, race.ErrMemory
	}
	if err := thread.Spend(s.held / 8); err != nil {
		return nil, err
	}
	s.reach = newTable(s.words, s.nodes)
	s.jam = newTable(s.words, s.nodes)
	for u := range int32(s.nodes) {
		for _, v := range net.Reaches(u) {
			s.reach.at(u).Add(v)
		}
		for _, v := range net.Jams(u) {
			s.jam.at(u).Add(v)
		}
	}
	s.seen = make(bitset.Set, s.words)
	s.ring = make(bitset.Set, s.words)
	s.next = make(bitset.Set, s.words)
	s.slot = newSlot(s)
	start := &level{sets: newTable(s.words, 1), parents: []int32{-1}}
	start.sets.at(0).Add(net.Source())
	s.levels = []*level{start}
	return s, nil
}

// advance returns the maximal sets after one more slot that could still beat the best schedule.
func (s *search) advance() (*level, error) {
	last := s.levels[len(s.levels)-1]
	found := newPool(s.words)
	for parent := range int32(last.sets.len()) {
		err := s.slot.each(last.sets.at(parent), func(informed bitset.Set, _ []int32) error {
			slotsLeft := len(s.thread.Best) - 1 - len(s.levels)
			place, known := found.find(informed)
			if known {
				return s.thread.Spend(12)
			}
			if s.farthest(informed, slotsLeft) <= slotsLeft {
				found.insert(place, informed, parent)
			}
			if s.held+found.bytes() > s.thread.Memory {
				return race.ErrMemory
			}
			return s.thread.Spend(int64(20 + s.nodes*s.words/2))
		})
		if err != nil {
			return nil, err
		}
	}
	return maximal(&found.level, s.thread)
}

// farthest is the most hops from a set to any node, or limit+1 if that is more.
func (s *search) farthest(informed bitset.Set, limit int) int {
	copy(s.seen, informed)
	copy(s.ring, informed)
	hops := 0
	for ; hops <= limit && s.seen.Len() < s.nodes; hops++ {
		clear(s.next)
		for u := range s.ring.All() {
			s.next.Union(s.reach.at(u))
		}
		s.next.Subtract(s.seen)
		s.seen.Union(s.next)
		s.ring, s.next = s.next, s.ring
	}
	return hops
}

// conclude draws the bounds that follow from the newest level. A schedule that
// beats the best one passes through a subset of one of its sets.
func (s *search) conclude(l *level) error {
	slots := len(s.levels) - 1
	bound := len(s.thread.Best)
	for i := range int32(l.sets.len()) {
		bound = min(bound, slots+s.farthest(l.sets.at(i), bound-slots))
		if err := s.thread.Spend(int64(s.nodes * s.words / 2)); err != nil {
			return err
		}
	}
	s.thread.Raise(bound, Name, nil)
	if l.sets.len() == 0 || l.sets.at(0).Len() < s.nodes {
		return nil
	}
	schedule, err := s.trace()
	if err != nil {
		return err
	}
	return s.thread.Offer(schedule)
}

// trace finds again the senders that led to the first set of the newest level.
func (s *search) trace() (network.Schedule, error) {
	schedule := make(network.Schedule, len(s.levels)-1)
	i := int32(0)
	for t := len(schedule); t > 0; t-- {
		after := s.levels[t].sets.at(i)
		i = s.levels[t].parents[i]
		err := s.slot.each(s.levels[t-1].sets.at(i), func(informed bitset.Set, senders []int32) error {
			if schedule[t-1] == nil && slices.Equal(informed, after) {
				schedule[t-1] = slices.Sorted(slices.Values(senders))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return schedule, nil
}
