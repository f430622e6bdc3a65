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
// schedule solves the problem, and a *Fault if it does not.
func Verify(n *Network, p Problem, s Schedule) error {
	_, err := Trim(n, p, s)
	return err
}

// Trim verifies the whole schedule as Verify does, and returns it without the
// slots that follow a broadcast's last reception. Its length is then the latency
// as Zhao and Chin define it. Beacons and faulty schedules come back whole.
func Trim(n *Network, p Problem, s Schedule) (Schedule, error) {
	p, err := ParseProblem(string(p))
	if err != nil {
		return s, err
	}
	r := &replay{net: n, problem: p, state: make([]nodeState, n.Len())}
	r.state[n.Source()].done = p != MLBS
	latency := 0
	for t, senders := range s {
		before := r.finished
		if f := r.play(senders); f != nil {
			f.Slot = t + 1
			return s, f
		}
		if r.finished > before {
			latency = t + 1
		}
	}
	if f := r.unfinished(s); f != nil {
		return s, f
	}
	return s[:latency], nil
}

type replay struct {
	net      *Network
	problem  Problem
	state    []nodeState
	finished int // nodes that the slots so far have made done
}

type nodeState struct {
	done    bool  // it holds the message, or has sent its beacon
	sending bool  // in this slot
	jammers uint8 // in this slot, counted up to 2
}

func (r *replay) id(u int32) string { return r.net.Node(u).ID }

func (r *replay) finish(u int32) {
	if !r.state[u].done {
		r.state[u].done = true
		r.finished++
	}
}

func (r *replay) play(senders []int32) *Fault {
	if len(senders) == 0 {
		return &Fault{reason: "no node sends: a slot may not be empty"}
	}
	for _, u := range senders {
		if f := r.admit(u); f != nil {
			return f
		}
	}
	r.net.Prefetch(senders)
	for _, u := range senders {
		for _, v := range r.net.Jams(u) {
			r.state[v].jammers = min(2, r.state[v].jammers+1)
		}
	}
	for _, u := range senders {
		for _, v := range r.net.Reaches(u) {
			if f := r.deliver(senders, u, v); f != nil {
				return f
			}
		}
	}
	for _, u := range senders {
		r.state[u].sending = false
		r.finish(u)
		for _, v := range r.net.Jams(u) {
			r.state[v].jammers = 0
		}
	}
	return nil
}

func (r *replay) admit(u int32) *Fault {
	if u < 0 || int(u) >= len(r.state) {
		return &Fault{reason: fmt.Sprintf("there is no node of index %d", u)}
	}
	var wrong string
	switch s := r.state[u]; {
	case s.sending:
		wrong = "is listed twice"
	case r.problem == MLBS && s.done:
		wrong = "beacons a second time"
	case r.problem != MLBS && !s.done:
		wrong = "sends before it has the message"
	default:
		r.state[u].sending = true
		return nil
	}
	return &Fault{Node: r.id(u), reason: fmt.Sprintf("node %q %s", r.id(u), wrong)}
}

func (r *replay) deliver(senders []int32, u, v int32) *Fault {
	s := &r.state[v]
	switch {
	case r.problem == MLBS && s.sending:
		return &Fault{Node: r.id(v), Interferer: r.id(u),
			reason: fmt.Sprintf("node %q beacons while %q, which reaches it, does too", r.id(v), r.id(u))}
	case s.jammers == 1:
		if r.problem != MLBS {
			r.finish(v)
		}
	case r.problem == MLBS, r.problem == IFBS && !s.done:
		w := r.interferer(senders, u, v)
		return &Fault{Node: r.id(v), Interferer: w,
			reason: fmt.Sprintf("node %q cannot hear %q because %q jams it", r.id(v), r.id(u), w)}
	}
	return nil
}

// interferer returns the id of a sender other than u that jams v.
func (r *replay) interferer(senders []int32, u, v int32) string {
	return r.id(senders[slices.IndexFunc(senders, func(w int32) bool {
		return w != u && slices.Contains(r.net.Jams(w), v)
	})])
}

// unfinished reports a node left out, for choice one that lost a reception.
func (r *replay) unfinished(s Schedule) *Fault {
	first := slices.IndexFunc(r.state, func(s nodeState) bool { return !s.done })
	if first < 0 {
		return nil
	}
	left := 0
	for _, s := range r.state {
		if !s.done {
			left++
		}
	}
	count := fmt.Sprintf("%d of %d nodes are left out", left, len(r.state))
	id := r.id(int32(first))
	if r.problem == MLBS {
		return &Fault{Node: id, reason: fmt.Sprintf("node %q never beacons (%s)", id, count)}
	}
	for t, senders := range slices.Backward(s) {
		for _, u := range senders {
			for _, v := range r.net.Reaches(u) {
				if !r.state[v].done {
					w := r.interferer(senders, u, v)
					reason := fmt.Sprintf("node %q cannot hear %q because %q jams it, and never receives (%s)",
						r.id(v), r.id(u), w, count)
					return &Fault{Slot: t + 1, Node: r.id(v), Interferer: w, reason: reason}
				}
			}
		}
	}
	return &Fault{Node: id, reason: fmt.Sprintf("node %q never receives: no sender reaches it (%s)", id, count)}
}
