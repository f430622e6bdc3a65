package beam

import (
	"math/bits"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

// The counted work of weighing a move, and of each word of a bitset in it.
const workPerMove, workPerWord = 10, 3

// slotState is one slot of the local search's schedule.
type slotState struct {
	senders    []int32
	effects    []effect
	awake      bitset.Set
	undecided  bitset.Set // the nodes without an event before this slot
	succeeding bitset.Set // those whose first event from here on is a reception
	tabuUntil  []int32    // by node: the last step in which it may not join or leave
}

// effect is what a slot does to 64 nodes. A node that is asleep does not count as reached.
// One that is reached receives unless there is a collision.
type effect struct{ sends, reached, jammed, collision uint64 }

// load starts a search from a schedule.
func (s *localSearch) load(start network.Schedule) {
	n := s.net.Len()
	for t := len(s.slots); t <= len(start); t++ {
		s.slots = append(s.slots, slotState{
			effects:    make([]effect, bitset.Words(n)),
			awake:      s.awakeIn(t + 1),
			undecided:  bitset.New(n),
			succeeding: bitset.New(n),
			tabuUntil:  make([]int32, n),
		})
	}
	s.slots = s.slots[:len(start)+1]
	for t, senders := range append(start, nil) {
		slot := &s.slots[t]
		slot.senders = append(slot.senders[:0], senders...)
		clear(slot.succeeding)
		clear(slot.tabuUntil)
		s.build(slot, s.uninformed)
	}
	copy(s.slots[0].undecided, s.uninformed)
	s.weight = slices.Repeat([]int64{firstWeight}, n)
	s.update(len(start) - 1)
	s.update(0)
}

// awakeIn returns the nodes that are awake in a slot, counted from 1.
func (s *localSearch) awakeIn(slot int) bitset.Set {
	awake := bitset.New(s.net.Len())
	for v := range int32(s.net.Len()) {
		if s.net.Awake(v, slot) {
			awake.Add(v)
		}
	}
	return awake
}

// effectsAlone returns the effects of each node as the only sender, after those of nobody.
func effectsAlone(net *network.Network) [][]effect {
	none := bitset.New(net.Len())
	alone := [][]effect{make([]effect, len(none))}
	for u := range int32(net.Len()) {
		sends, reached, jammed := none.With([]int32{u}), none.With(net.Reaches(u)), none.With(net.Jams(u))
		effects := make([]effect, len(none))
		for i := range effects {
			effects[i] = effect{sends: sends[i], reached: reached[i], jammed: jammed[i]}
		}
		alone = append(alone, effects)
	}
	return alone
}

// join adds the effect of one more sender, under the protocol model.
func (e effect) join(sender effect, awake uint64) effect {
	return effect{
		sends:     e.sends | sender.sends,
		reached:   e.reached | sender.reached&awake,
		jammed:    e.jammed | sender.jammed,
		collision: e.collision | e.jammed&sender.jammed,
	}
}

// build works out the effects of a slot's senders. They need be right only for the nodes that matter.
func (s *localSearch) build(slot *slotState, matter bitset.Set) {
	for i := range slot.effects {
		var e effect
		for _, u := range slot.senders {
			e = e.join(s.alone[u+1][i], slot.awake[i])
		}
		if s.signals != nil {
			e.collision = s.drowned(slot.senders, i, e.reached&matter[i])
		}
		slot.effects[i] = e
	}
	s.work += len(slot.effects) * len(slot.senders)
}

// drowned returns those among word i of the reached nodes that hear no sender, under summed interference.
func (s *localSearch) drowned(senders []int32, i int, reached uint64) (drowned uint64) {
	s.work += bits.OnesCount64(reached) * len(senders)
	for ; reached != 0; reached &= reached - 1 {
		bit := bits.TrailingZeros64(reached)
		if _, strongest, rest := s.signals.at(int32(i*64+bit), senders); rest > s.signals.tolerance(strongest) {
			drowned |= 1 << bit
		}
	}
	return drowned
}

// succeeding returns the nodes whose first event from a slot on is a reception, given those of the next slot.
func (s *localSearch) succeeding(e effect, later uint64) uint64 {
	receives := e.reached &^ e.collision
	return (receives | later&^(e.reached&s.ifbsMask)) &^ e.sends
}

// update follows a change to slot t through the other slots, and lists the failing nodes.
func (s *localSearch) update(t int) {
	for k := t; k >= 0; k-- {
		succeeding, later := s.slots[k].succeeding, s.slots[k+1].succeeding
		for i, e := range s.slots[k].effects {
			succeeding[i] = s.succeeding(e, later[i])
		}
	}
	for k := t; k < len(s.slots)-1; k++ {
		undecided, later := s.slots[k].undecided, s.slots[k+1].undecided
		for i, e := range s.slots[k].effects {
			event := e.sends | e.reached&(s.ifbsMask|^e.collision)
			later[i] = undecided[i] &^ event
		}
	}
	s.work += len(s.slots) * len(s.uninformed)
	s.failing = s.failing[:0]
	for i, undecided := range s.slots[0].undecided {
		for wrong := undecided &^ s.slots[0].succeeding[i]; wrong != 0; wrong &= wrong - 1 {
			s.failing = append(s.failing, int32(i*64+bits.TrailingZeros64(wrong)))
		}
	}
}
