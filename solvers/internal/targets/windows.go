package targets

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// span is a node's part in a window. It can receive up to its last slot.
type span struct {
	node     int32
	last     int32
	required bool  // to hold the message by then
	until    int32 // the last slot in which the solver may make it send
}

// window is a part of the broadcast, in space and time, to be scheduled.
type window struct {
	spans []span
	from  int32            // the first slot in which the solver chooses senders
	fixed network.Schedule // senders that stay as they are; its length is the horizon
}

// hopsTo counts the hops from each node to the nearest of some, up to a limit.
func hopsTo(net *network.Network, nodes []int32, limit int32) (hops []int32, work int64) {
	hops = slices.Repeat([]int32{limit}, net.Len())
	order := slices.Clone(nodes)
	for _, v := range nodes {
		hops[v] = 0
	}
	for i := 0; i < len(order); i++ {
		v := order[i]
		for _, u := range net.ReachedBy(v) {
			if hops[u] > hops[v]+1 {
				hops[u] = hops[v] + 1
				order = append(order, u)
			}
		}
		work += int64(len(net.ReachedBy(v)))
	}
	return hops, work + int64(net.Len())
}

// cone is the window in which a reception could help some targets in time, or
// would be at most a margin too late. hops are those to the targets.
//
// It is a relaxation. Take any schedule that informs the targets, and remove each
// transmission that reaches no node within the cone. Whatever reaches a node
// within the cone stays, and nothing jams more. So each such node receives no
// later, and in IFBS without interference.
func cone(net *network.Network, hops []int32, horizon, margin int32) window {
	w := window{from: 2, fixed: make(network.Schedule, horizon)}
	w.fixed[0] = []int32{net.Source()}
	for v := range int32(net.Len()) {
		last := min(horizon, horizon-hops[v]+margin)
		if net.Hops(v) <= int(last) {
			w.spans = append(w.spans, span{node: v, last: last, required: hops[v] == 0, until: last + 1})
		}
	}
	return w
}

// strict is a cone in which the rule of IFBS holds for all that the senders reach.
// It is no relaxation, for it lacks the senders that could inform those nodes first.
func (w window) strict(net *network.Network) window {
	spans := make([]span, net.Len())
	for _, s := range w.spans {
		spans[s.node] = s
	}
	for _, s := range w.spans {
		for _, v := range net.Reaches(s.node) {
			spans[v].node = v
			spans[v].last = max(spans[v].last, min(s.until, int32(len(w.fixed))))
		}
	}
	w.spans = slices.DeleteFunc(spans, func(s span) bool { return s == span{} })
	return w
}

// around is the window in which to inform a missed node by changing a course's
// last slots, in that node's cone. All that the course informs must stay informed.
func around(net *network.Network, c *course, missed, slots, margin int32) (window, int64) {
	horizon := int32(len(c.slots))
	w := window{from: max(2, horizon-slots+1), fixed: make(network.Schedule, horizon)}
	hops, work := hopsTo(net, []int32{missed}, slots+margin+1)
	spans := make([]span, net.Len())
	for u := range int32(net.Len()) {
		until := min(horizon, horizon-hops[u]+1+margin)
		if until < w.from || int(until) <= net.Hops(u) {
			continue
		}
		spans[u].until = until
		spans[u].last = horizon
		for _, v := range net.Jams(u) {
			spans[v].last = horizon
		}
		work += int64(len(net.Jams(u)))
	}
	inside := func(v int32) bool { return spans[v].last > 0 }
	for t, senders := range c.slots {
		for _, u := range senders {
			if slot := int32(t + 1); slot < w.from || slot > spans[u].until {
				w.fixed[t] = append(w.fixed[t], u)
				spans[u].last = min(spans[u].last, max(1, slot-1))
			}
		}
	}
	for v := range int32(net.Len()) {
		if inside(v) {
			spans[v].node = v
			spans[v].required = v == missed || c.arrival[v] != never
			w.spans = append(w.spans, spans[v])
		}
	}
	return w, work
}
