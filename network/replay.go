package network

import (
	"fmt"
	"slices"
)

// Playback is what happens when a schedule is played, whether it is valid or not.
type Playback struct {
	// Initial lists the nodes that are finished before the first slot: a broadcast's source.
	Initial []int32
	Slots   []Slot
	// Unfinished lists the nodes that never receive a broadcast, or never send their beacon.
	Unfinished []int32
	// Fault is what Verify returns for the schedule, and nil if it is valid.
	Fault *Fault
}

// Slot is what happens in one slot. Only nodes that still need what a sender brings
// have receptions and losses, so in a broadcast a node receives once.
type Slot struct {
	Senders []int32
	// Silent lists the nodes that the schedule names but that may not send, such as
	// those without the message. They neither inform nor jam any node.
	Silent     []int32
	Receptions []Link
	Losses     []Loss
	// Finished lists the nodes that this slot informs, or that send their beacon in it.
	Finished []int32
	// Fault is the first way in which this slot breaks the rules, or nil.
	Fault *Fault
}

// Loss is a link whose sender sends, and whose other end needs the message but does not receive it.
type Loss struct {
	Link
	Cause Cause
	// Required says that the problem's rules forbid this loss.
	Required bool
}

// Replay plays the whole schedule, and goes on after a fault. The error is for a
// problem that is unknown, or not defined under the network's channel.
func Replay(n *Network, p Problem, s Schedule) (Playback, error) {
	rules, err := Support{Channels: AllChannels}.Check(n, p)
	if err != nil {
		return Playback{}, err
	}
	return playAll(n, rules, s), nil
}

func playAll(n *Network, rules Rules, s Schedule) Playback {
	r := newReplay(n, rules)
	r.detailed = true
	played := Playback{Initial: r.nodesThatAre(true)}
	for _, senders := range s {
		r.slot = Slot{} // The playback keeps the lists, so they must not be reused.
		r.play(senders)
		played.Slots = append(played.Slots, r.slot)
		if played.Fault == nil {
			played.Fault = r.slot.Fault
		}
	}
	played.Unfinished = r.nodesThatAre(false)
	if played.Fault == nil {
		played.Fault = r.unfinished()
	}
	return played
}

// replay plays a schedule slot by slot.
type replay struct {
	net        *Network
	rules      Rules
	channel    *Channel
	finished   []bool
	left       int     // the nodes that are not finished
	named      []int32 // the last slot that named each node
	receptions int     // in all slots so far
	history    Schedule
	slot       Slot // the one just played

	// delivers, if not nil, may drop a reception that the channel allows.
	delivers func(Link) bool
	// detailed says that a slot lists all its events. Otherwise it has only those that a
	// verdict needs: its senders, its required losses and, if nodes send once, its receptions.
	detailed bool
	// unjudged says that nobody will read the faults, so that none is worded.
	unjudged bool
}

func newReplay(n *Network, rules Rules) *replay {
	r := &replay{
		net: n, rules: rules, channel: NewChannel(n),
		finished: make([]bool, n.Len()), left: n.Len(), named: make([]int32, n.Len()),
	}
	if rules.sourceFinished {
		r.finish(n.Source())
	}
	return r
}

func (r *replay) nodesThatAre(finished bool) []int32 {
	var nodes []int32
	for u, is := range r.finished {
		if is == finished {
			nodes = append(nodes, int32(u))
		}
	}
	return nodes
}

func (r *replay) finish(u int32) {
	r.finished[u] = true
	r.left--
	if r.detailed {
		r.slot.Finished = append(r.slot.Finished, u)
	}
}

// play plays the next slot, and describes it in r.slot.
func (r *replay) play(named []int32) {
	s := &r.slot
	*s = Slot{s.Senders[:0], s.Silent[:0], s.Receptions[:0], s.Losses[:0], s.Finished[:0], nil}
	number := len(r.history) + 1
	if len(named) == 0 && r.net.Period() == 0 {
		s.Fault = &Fault{Slot: number, reason: "no node sends: a slot may not be empty"}
	}
	for _, u := range named {
		r.admit(u, number)
	}
	if len(s.Senders) < len(named) {
		named = slices.Clone(s.Senders)
	}
	r.history = append(r.history, named)
	r.channel.Send(number, s.Senders)
	for _, u := range s.Senders {
		r.deliver(u)
	}
	// Under an SINR a node may lose one sender's signal, and yet get what it needs from another.
	s.Losses = slices.DeleteFunc(s.Losses, func(l Loss) bool { return !r.rules.needs(r, l.To) })
	if r.wantsFault() {
		s.Fault = r.rules.slotFault(r)
	}
}

// requiredLoss is the fault of the slot's first loss that the rules forbid, or nil.
func (r *replay) requiredLoss() *Fault {
	for _, l := range r.slot.Losses {
		if l.Required {
			return r.net.lostReception(l.To, l.From, len(r.history), r.slot.Senders)
		}
	}
	return nil
}

func (r *replay) wantsFault() bool { return r.slot.Fault == nil && !r.unjudged }

// admit makes u one of the slot's senders, if the rules let it send.
func (r *replay) admit(u int32, number int) {
	known := u >= 0 && int(u) < r.net.Len()
	repeated := known && r.named[u] == int32(number)
	if known && !repeated {
		r.named[u] = int32(number)
		if r.finished[u] != r.rules.sendsOnce {
			r.slot.Senders = append(r.slot.Senders, u)
			return
		}
		r.slot.Silent = append(r.slot.Silent, u)
	}
	switch {
	case !r.wantsFault():
	case !known:
		r.slot.Fault = &Fault{Slot: number, reason: fmt.Sprintf("there is no node of index %d", u)}
	case repeated:
		r.slot.Fault = r.faultOf(u, number, "is listed twice")
	case r.rules.sendsOnce:
		r.slot.Fault = r.faultOf(u, number, r.rules.sends+" a second time")
	default:
		r.slot.Fault = r.sentTooEarly(u, number)
	}
}

// deliver plays the links that leave the sender u.
func (r *replay) deliver(u int32) {
	for _, v := range r.net.Reaches(u) {
		if !r.rules.needs(r, v) {
			continue
		}
		link := Link{u, v}
		cause := r.channel.outcome(v, u)
		if cause != heard {
			if required := r.rules.InterferenceFree && cause != Asleep; required || r.detailed {
				r.slot.Losses = append(r.slot.Losses, Loss{link, cause, required})
			}
			continue
		}
		if r.delivers != nil && !r.delivers(link) {
			continue
		}
		r.receptions++
		if r.detailed || r.rules.sendsOnce {
			r.slot.Receptions = append(r.slot.Receptions, link)
		}
		if !r.rules.sendsOnce {
			r.finish(v)
		}
	}
	if r.rules.sendsOnce {
		r.finish(u)
	}
}
