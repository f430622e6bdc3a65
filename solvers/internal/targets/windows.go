package targets

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// span is a node's part in a window. It can receive up to its last slot.
type span struct {
	node     int32
	last     int32
	required bool // to hold the message by then
	// The first and the last slot in which the solver may make it send.
	from, until int32
}

// window is a part of the broadcast, in space and time, to be scheduled.
type window struct {
	spans []span
	fixed network.Schedule // senders that stay as they are; its length is the horizon
	// likelyRefuted asks for a search that refutes about a fifth sooner, but is slow to find a solution.
	likelyRefuted bool
}

// cone is the window in which a reception could help some targets in time, or
// would be at most a margin of slots too late.
//
// It is a relaxation. Take any schedule that informs the targets, and remove each
// transmission that reaches no node within the cone while that node is awake. Whatever
// reaches a node within the cone stays, and no interference grows. So each such node
// receives no later, and in IFBS whenever it is first reached.
//
// In the first slot only the source can send, and its doing so harms no node.
func (in *instance) cone(targets []int32, horizon, margin int32) (window, error) {
	deadline, err := in.deadlines(targets, horizon+margin, margin)
	if err != nil {
		return window{}, err
	}
	w := window{fixed: make(network.Schedule, horizon)}
	w.fixed[0] = []int32{in.net.Source()}
	for v := range int32(in.net.Len()) {
		last := min(horizon, deadline[v])
		if in.net.Arrival(v) <= int(last) {
			isTarget := deadline[v] == horizon+margin
			w.spans = append(w.spans, span{node: v, last: last, required: isTarget, from: 2, until: last + 1})
		}
	}
	return w, nil
}

// strict is a cone in which the rule of IFBS holds for all that the senders reach.
// It is no relaxation, for it lacks the senders that could inform those nodes first.
func (in *instance) strict(cone window) window {
	spans := make([]span, in.net.Len())
	for _, s := range cone.spans {
		spans[s.node] = s
	}
	for _, s := range cone.spans {
		for _, v := range in.net.Reaches(s.node) {
			spans[v].node = v
			spans[v].last = max(spans[v].last, min(s.until, int32(len(cone.fixed))))
		}
	}
	cone.spans = slices.DeleteFunc(spans, func(s span) bool { return s == span{} })
	return cone
}

// around is the window in which to inform a missed node by changing the last slots
// before it last wakes, in its cone with a margin. Both lengths are in hops.
func (in *instance) around(p *partialSchedule, missed, length, margin int32) (window, error) {
	horizon := int32(len(p.slots))
	margin *= in.slotsPerHop
	from := max(2, in.lastAwake(missed, horizon)-length*in.slotsPerHop+1)
	// A node at the floor comes out with no slot to send in.
	until, err := in.deadlines([]int32{missed}, horizon, from-margin-2)
	if err != nil {
		return window{}, err
	}
	for u, deadline := range until {
		until[u] = min(horizon, deadline+1+margin)
	}
	return in.reopen(p, missed, from, until)
}

// reopen is the window in which each node's sending is chosen anew, from a slot until one
// of its own. A missed node must be informed, and so must all that the schedule informs.
func (in *instance) reopen(p *partialSchedule, missed, from int32, until []int32) (window, error) {
	horizon := int32(len(p.slots))
	w := window{fixed: make(network.Schedule, horizon)}
	spans := make([]span, in.net.Len())
	spans[missed].last = horizon
	work := in.net.Len()
	for u := range int32(in.net.Len()) {
		if in.summed { // Any sender can disturb any node.
			spans[u].last = horizon
		}
		if until[u] < from || int(until[u]) <= in.net.Arrival(u) {
			continue
		}
		spans[u].from = from
		spans[u].until = until[u]
		spans[u].last = horizon
		for _, v := range in.net.Jams(u) {
			spans[v].last = horizon
		}
		work += len(in.net.Jams(u))
	}
	for t, senders := range p.slots {
		for _, u := range senders {
			if slot := int32(t + 1); slot < from || slot > spans[u].until {
				w.fixed[t] = append(w.fixed[t], u)
				spans[u].last = min(spans[u].last, max(1, slot-1))
			}
		}
	}
	for v := range int32(in.net.Len()) {
		if spans[v].last > 0 {
			spans[v].node = v
			spans[v].required = v == missed || p.arrival[v] != never
			w.spans = append(w.spans, spans[v])
		}
	}
	return w, in.thread.Spend(int64(work))
}
