// Package dp solves IABS and IFBS by a search over the sets of informed nodes.
//
// Having informed more nodes never hurts: whatever the senders of a slot achieve
// from one set, they achieve from any larger one, and in IFBS with no more
// obligations. So the search goes slot by slot, and keeps only the maximal sets.
// It drops a set from which some node is too far away to beat the best schedule
// known. There are few sets when most nodes jam most others.
//
// Wake slots only limit which nodes count in a slot, and all the sets of one level
// share their slot, so the same holds with them. An SINR is not supported: a slot's
// senders are enumerated from who jams whom.
//
// The search reads the network's two relations and its wake slots alone, and shares
// nothing with the models that the other engines solve.
package dp

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Name is the method's name in an answer.
const Name = "dp"

// Channels are those that the search handles.
const Channels = network.WakeSlots

// Costs in the race's steps of a few nanoseconds.
const (
	lookUpWork = 12 // of finding a set in the hash table
	insertWork = 20 // of adding one, beyond the search for its farthest node
)

// trialWork is the work, of about half a second, after which the search's progress is judged.
const trialWork = 100 * race.Turn

// levelBytes is the memory of a level without its sets. It matters when the period is long.
const levelBytes = 100

// level is the informed sets after some slots.
type level struct {
	sets    table
	parents []int32 // of each set, in the level before
}

func (l *level) bytes() int64 { return int64(levelBytes + 8*cap(l.sets.bits) + 4*cap(l.parents)) }

type search struct {
	thread *race.Thread
	nodes  int
	words  int
	reach  table // by node
	jam    table
	awake  table // by phase; without wake slots there is one phase
	levels []*level
	held   int64 // bytes, in the above
	slot   *slot

	seen, ring, reached bitset.Set // scratch, for farthest
}

// Search raises the lower bound slot by slot, until a set holds all the nodes or none is left.
func Search(thread *race.Thread) error {
	s, err := newSearch(thread)
	if err != nil {
		return err
	}
	share := thread.Share()
	thread.AdaptShare(func() float64 { return share * s.promise() })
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

// promise is 1 while the search may well finish, and less the more hopeless it looks. The sets
// multiply with each slot until about the middle of the schedule, so a search that is still
// in its first slots after a long time will not get there.
func (s *search) promise() float64 {
	if s.thread.Spent < trialWork {
		return 1
	}
	progress := min(1, 2*float64(len(s.levels))/float64(len(s.thread.Best)))
	return progress * progress * progress * progress
}

func newSearch(thread *race.Thread) (*search, error) {
	net := thread.Net
	s := &search{thread: thread, nodes: net.Len(), words: bitset.Words(net.Len())}
	phases := max(1, net.Period())
	// Two relations, as much again for a slot's candidates, and the phases.
	s.held = 8 * int64(s.words) * int64(4*s.nodes+phases)
	if s.held > thread.Memory {
		return nil, race.ErrMemory
	}
	if err := thread.Spend(s.held / 8); err != nil {
		return nil, err
	}
	s.reach = newTable(s.words, s.nodes)
	s.jam = newTable(s.words, s.nodes)
	s.awake = newTable(s.words, phases)
	alwaysAwake := bitset.New(s.nodes)
	for u := range int32(s.nodes) {
		for _, v := range net.Reaches(u) {
			s.reach.at(u).Add(v)
		}
		for _, v := range net.Jams(u) {
			s.jam.at(u).Add(v)
		}
		for _, phase := range net.Wake(u) {
			s.awake.at(phase).Add(u)
		}
		if net.Wake(u) == nil {
			alwaysAwake.Add(u)
		}
		if err := thread.Spend(int64(len(net.Jams(u)))); err != nil {
			return nil, err
		}
	}
	for phase := range int32(phases) {
		s.awake.at(phase).Union(alwaysAwake)
	}
	s.seen = bitset.New(s.nodes)
	s.ring = bitset.New(s.nodes)
	s.reached = bitset.New(s.nodes)
	s.slot = newSlot(s)
	start := &level{sets: newTable(s.words, 1), parents: []int32{-1}}
	start.sets.at(0).Add(net.Source())
	s.levels = []*level{start}
	return s, nil
}

// awakeIn is the set of nodes that can receive in a slot, counted from 1.
func (s *search) awakeIn(slot int) bitset.Set { return s.awake.at(int32((slot - 1) % s.awake.len())) }

// advance returns the maximal sets after one more slot that could still beat the best schedule.
func (s *search) advance() (*level, error) {
	last := s.levels[len(s.levels)-1]
	slot := len(s.levels)
	found := newPool(s.words)
	for parent := range int32(last.sets.len()) {
		err := s.slot.each(last.sets.at(parent), s.awakeIn(slot), func(informed bitset.Set, _ []int32) error {
			slotsLeft := len(s.thread.Best) - 1 - slot
			place, known := found.find(informed)
			if known {
				return s.thread.Spend(lookUpWork)
			}
			needed, work := s.farthest(informed, slot, slotsLeft)
			if needed <= slotsLeft {
				found.insert(place, informed, parent)
			}
			if s.held+found.bytes() > s.thread.Memory {
				return race.ErrMemory
			}
			return s.thread.Spend(insertWork + work)
		})
		if err != nil {
			return nil, err
		}
	}
	return maximal(&found.level, s.nodes, s.thread.Spend)
}

// farthest is the number of further slots in which a set that is informed after some slot
// would inform all nodes if nothing interfered, or limit+1 if that is more.
func (s *search) farthest(informed bitset.Set, slot, limit int) (needed int, work int64) {
	copy(s.seen, informed)
	copy(s.ring, informed)
	clear(s.reached)
	for ; needed <= limit && s.seen.Len() < s.nodes; needed++ {
		for u := range s.ring.All() {
			s.reached.Union(s.reach.at(u))
		}
		copy(s.ring, s.reached)
		s.ring.Intersect(s.awakeIn(slot + needed + 1))
		s.ring.Subtract(s.seen)
		s.seen.Union(s.ring)
	}
	return needed, int64((s.nodes/2 + needed) * s.words)
}

// conclude draws the bounds that follow from the newest level. A schedule that
// beats the best one passes through a subset of one of its sets.
func (s *search) conclude(l *level) error {
	slots := len(s.levels) - 1
	bound := len(s.thread.Best)
	for i := range int32(l.sets.len()) {
		needed, work := s.farthest(l.sets.at(i), slots, bound-slots)
		bound = min(bound, slots+needed)
		if err := s.thread.Spend(work); err != nil {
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
		err := s.slot.each(s.levels[t-1].sets.at(i), s.awakeIn(t), func(informed bitset.Set, senders []int32) error {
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
