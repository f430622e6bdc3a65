package anneal

import (
	"math/bits"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

// slot is some senders, with what they do.
type slot struct {
	senders                 []int32
	sends, jammed, receives bitset.Set
	// faults are the nodes that must hold the message already: the senders, and in
	// IFBS those that a sender reaches but that do not receive.
	faults bitset.Set
}

// schedule is a broadcast of a fixed length that need not be valid.
//
// A node's first event is the first slot in which it receives or is among the faults. The
// node is served if that is a reception, and the schedule is valid if all are served. So the
// effect of a change to one slot follows from two sets: undecided before it and served after it.
type schedule struct {
	net              *network.Network
	interferenceFree bool
	reach, jam       []bitset.Set // by node

	slots     []*slot
	undecided []bitset.Set // by slot, and one more: the nodes without an event before it
	served    []bitset.Set // likewise: the nodes whose first event from it on is a reception
	work      int          // in words and links read, since it was last collected
}

func newSchedule(net *network.Network, rules network.Rules) *schedule {
	s := &schedule{net: net, interferenceFree: rules.InterferenceFree}
	none := bitset.New(net.Len())
	for u := range int32(net.Len()) {
		s.reach = append(s.reach, none.With(net.Reaches(u)))
		s.jam = append(s.jam, none.With(net.Jams(u)))
		s.work += len(net.Jams(u))
	}
	return s
}

func (s *schedule) newSlot(senders []int32) *slot {
	n := s.net.Len()
	r := &slot{slices.Clone(senders), bitset.New(n), bitset.New(n), bitset.New(n), bitset.New(n)}
	s.build(r)
	return r
}

func (s *schedule) load(start network.Schedule) {
	s.slots, s.undecided, s.served = nil, nil, nil
	for _, senders := range start {
		s.slots = append(s.slots, s.newSlot(senders))
	}
	for range len(start) + 1 {
		s.undecided = append(s.undecided, bitset.New(s.net.Len()))
		s.served = append(s.served, bitset.New(s.net.Len()))
	}
	s.undecided[0] = s.undecided[0].With(slices.Concat(s.net.Layers()[1:]...))
	s.update(0, len(start)-1)
}

// build works out what a slot's senders do.
func (s *schedule) build(r *slot) {
	clear(r.sends)
	clear(r.jammed)
	clear(r.receives)
	clear(r.faults)
	for _, u := range r.senders {
		r.sends.Add(u)
		reach := s.reach[u]
		for i, jam := range s.jam[u] {
			r.receives[i] = r.receives[i]&^jam | reach[i]&^r.jammed[i]
			r.jammed[i] |= jam
		}
		if s.interferenceFree {
			r.faults.Union(reach)
		}
	}
	r.faults.Subtract(r.receives)
	r.faults.Union(r.sends)
	s.work += (2 + len(r.senders)) * len(r.sends)
}

// servedFrom is word i of the nodes that are served from a slot on, given that word for the next slot.
func (r *slot) servedFrom(i int, later uint64) uint64 { return (r.receives[i] | later) &^ r.faults[i] }

// update follows a change to the slots from first to last through the others, for as far as it has an effect.
func (s *schedule) update(first, last int) {
	for t, changed := last, uint64(0); t >= first || t >= 0 && changed != 0; t-- {
		changed = 0
		served, r := s.served[t], s.slots[t]
		for i, later := range s.served[t+1] {
			word := r.servedFrom(i, later)
			changed |= word ^ served[i]
			served[i] = word
		}
		s.work += len(served)
	}
	for t, changed := first, uint64(0); t <= last || t < len(s.slots) && changed != 0; t++ {
		changed = 0
		after, r := s.undecided[t+1], s.slots[t]
		for i, before := range s.undecided[t] {
			word := before &^ r.receives[i] &^ r.faults[i]
			changed |= word ^ after[i]
			after[i] = word
		}
		s.work += len(after)
	}
}

// unserved appends the nodes that are not served to a list.
func (s *schedule) unserved(nodes []int32) []int32 {
	for i, undecided := range s.undecided[0] {
		for word := undecided &^ s.served[0][i]; word != 0; word &= word - 1 {
			nodes = append(nodes, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return nodes
}

// onlyMisses reports whether these nodes have no event at all, so that they are missed but break no rule.
func (s *schedule) onlyMisses(nodes []int32) bool {
	atEnd := s.undecided[len(s.slots)]
	return !slices.ContainsFunc(nodes, func(v int32) bool { return !atEnd.Has(v) })
}

// senders returns a copy of each slot's senders, sorted.
func (s *schedule) senders() (senders network.Schedule) {
	for _, r := range s.slots {
		senders = append(senders, slices.Sorted(slices.Values(r.senders)))
	}
	return senders
}
