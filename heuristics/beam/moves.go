package beam

import (
	"math"
	"math/bits"
	"slices"
)

// move adds a sender to a slot, or nobody, and removes those that are in a node's way.
type move struct {
	slot      int
	sender    int32
	gain      int64
	tabuUntil int32
}

const nobody = -1

// choose finds the best move for a failing node. It tries each slot up to the node's
// first event, and among equal moves it takes the one that has been untried the longest.
func (s *localSearch) choose(v int32) move {
	best := move{gain: math.MinInt64}
	consider := func(m move) {
		if m.gain > best.gain || m.gain == best.gain && m.tabuUntil < best.tabuUntil {
			best = m
		}
	}
	for t := s.net.Arrival(v) - 1; t < len(s.slots)-1 && s.slots[t].undecided.Has(v); t++ {
		slot, next := &s.slots[t], &s.slots[t+1]
		postpones := !next.undecided.Has(v) && next.succeeding.Has(v)
		if !postpones && !slot.awake.Has(v) {
			continue
		}
		cleared := (postpones || s.signals == nil) && s.clearFor(slot, v, nobody)
		if cleared {
			s.build(&s.trial, slot.undecided)
		}
		if cleared && postpones {
			consider(move{t, nobody, s.gain(t, nobody), 0})
		}
		if !slot.awake.Has(v) || !cleared && s.signals == nil {
			continue
		}
		for _, u := range s.net.ReachedBy(v) {
			switch {
			case s.net.Arrival(u) > t || slot.tabuUntil[u] >= s.step:
			case s.signals == nil: // the same senders make way for every u
				consider(move{t, u, s.gain(t, u), slot.tabuUntil[u]})
			case s.clearFor(slot, v, u):
				s.build(&s.trial, slot.undecided)
				consider(move{t, u, s.gain(t, nobody), slot.tabuUntil[u]})
			}
		}
	}
	return best
}

// clearFor gives the trial the senders of a slot, less those that keep v from hearing the
// sender, or from being left alone if that is nobody. It reports whether all those may leave.
func (s *localSearch) clearFor(slot *slotState, v, sender int32) bool {
	s.trial.senders = s.trial.senders[:0]
	s.trial.awake = slot.awake
	if s.signals != nil && sender != nobody {
		return s.quietenFor(slot, v, sender)
	}
	listens := slot.awake.Has(v)
	for _, u := range slot.senders {
		if u != v && (!listens || !s.jams(u, v)) {
			s.trial.senders = append(s.trial.senders, u)
		} else if slot.tabuUntil[u] >= s.step {
			return false
		}
	}
	return true
}

func (s *localSearch) jams(u, v int32) bool { return s.alone[u+1][v>>6].jammed>>(v&63)&1 != 0 }

// quietenFor is clearFor under summed interference. It removes the loudest senders
// until v hears the sender, which it adds to the trial.
func (s *localSearch) quietenFor(slot *slotState, v, sender int32) bool {
	others := s.trial.senders
	for _, u := range slot.senders {
		if u != v && u != sender {
			others = append(others, u)
		} else if slot.tabuUntil[u] >= s.step {
			return false
		}
	}
	tolerance := s.signals.tolerance(s.signals.between(sender, v))
	for {
		loudest, strongest, rest := s.signals.at(v, others)
		if strongest+rest <= tolerance {
			s.trial.senders = append(others, sender)
			return true
		}
		if slot.tabuUntil[others[loudest]] >= s.step {
			return false
		}
		others = slices.Delete(others, loudest, loudest+1)
	}
}

// gain returns how much the total weight of the failing nodes falls if slot t becomes
// the trial, with u as one more sender under the protocol model.
func (s *localSearch) gain(t int, u int32) (gain int64) {
	slot := &s.slots[t]
	effects := s.trial.effects
	// Slicing all to one length takes the bounds checks out of the loop.
	words := len(effects)
	alone := s.alone[u+1][:words]
	awake, undecided := slot.awake[:words], slot.undecided[:words]
	before, later := slot.succeeding[:words], s.slots[t+1].succeeding[:words]
	for i, e := range effects {
		succeeding := s.succeeding(e.join(alone[i], awake[i]), later[i])
		for changed := (succeeding ^ before[i]) & undecided[i]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			sign := int64(succeeding>>bit&1)*2 - 1
			gain += sign * s.weight[i*64+bit]
		}
	}
	s.work += workPerMove + workPerWord*words
	return gain
}
