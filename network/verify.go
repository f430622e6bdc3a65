package network

import (
	"fmt"
	"slices"
)

// Fault is the first way in which a schedule breaks its problem's rules.
type Fault struct {
	Slot       int    // counted from 1; 0 if no one slot is at fault
	Node       string // the id of the node at fault or harmed, if any
	Interferer string // the id of the sender that jams it, if any
	reason     string
}

func (f *Fault) Error() string {
	if f.Slot == 0 {
		return f.reason
	}
	return fmt.Sprintf("slot %d: %s", f.Slot, f.reason)
}

// Verify replays the schedule under the radio model. It returns nil if the
// schedule solves the problem, and a *Fault if it does not. Any other error is for
// a problem that is unknown, or not defined under the network's channel.
func Verify(n *Network, p Problem, s Schedule) error {
	_, err := Trim(n, p, s)
	return err
}

// Trim verifies the whole schedule as Verify does, and returns it without the
// slots that follow a broadcast's last reception. Its length is then the latency
// as Zhao and Chin define it. Beacons and faulty schedules come back whole.
func Trim(n *Network, p Problem, s Schedule) (Schedule, error) {
	rules, err := Support{Channels: AllChannels}.Check(n, p)
	if err != nil {
		return s, err
	}
	r := newReplay(n, rules)
	r.history = make(Schedule, 0, len(s))
	latency := 0
	for t, senders := range s {
		before := r.left
		r.play(senders)
		if r.slot.Fault != nil {
			return s, r.slot.Fault
		}
		if r.left < before {
			latency = t + 1
		}
	}
	if f := r.unfinished(); f != nil {
		return s, f
	}
	return s[:latency], nil
}

func (r *replay) faultOf(u int32, slot int, wrong string) *Fault {
	id := r.net.Node(u).ID
	return &Fault{Slot: slot, Node: id, reason: fmt.Sprintf("node %q %s", id, wrong)}
}

// sentTooEarly is the fault of a node that sends without the message. It says why the node had not received.
func (r *replay) sentTooEarly(u int32, slot int) *Fault {
	const wrong = "sends before it has the message"
	lost := r.lastLoss(func(v int32) bool { return v == u })
	if lost == nil {
		return r.faultOf(u, slot, wrong+": no sender has reached it in an earlier slot")
	}
	return r.faultOf(u, slot, fmt.Sprintf("%s: in slot %d, %s", wrong, lost.Slot, lost.reason))
}

// lastLoss explains the latest slot in which a sender reached one of some nodes that
// have not received. It returns nil if no sender has reached any of them.
func (r *replay) lastLoss(among func(int32) bool) *Fault {
	for t, senders := range slices.Backward(r.history) {
		for _, u := range senders {
			if i := slices.IndexFunc(r.net.Reaches(u), among); i >= 0 {
				return r.net.lostReception(r.net.Reaches(u)[i], u, t+1, senders)
			}
		}
	}
	return nil
}

// unfinished reports a node left out, for choice one that lost a reception.
func (r *replay) unfinished() *Fault {
	if r.left == 0 {
		return nil
	}
	first := int32(slices.Index(r.finished, false))
	count := fmt.Sprintf("(%d of %d nodes are left out)", r.left, r.net.Len())
	if r.rules.sendsOnce {
		return r.faultOf(first, 0, "never "+r.rules.sends+" "+count)
	}
	lost := r.lastLoss(func(v int32) bool { return !r.finished[v] })
	if lost == nil {
		return r.faultOf(first, 0, "never receives: no sender reaches it "+count)
	}
	lost.reason += ", and never receives " + count
	return lost
}
