package page

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
)

// The page knows no rule of reception. It is told what network.Replay found on each
// link that leaves a sender, as one of these outcomes. replay.js has the same numbers.
const (
	unaffected = iota
	received
	jammed
)

const outcomesPerByte = 4

// encoding is two ways to keep the page small, each used where a playback allows it. Both
// only leave out what the page can infer from the events that it has read already.
type encoding struct {
	// skipFinished says that no event reaches a finished node, so links to them are left out.
	skipFinished bool
	// finishers says whether the receivers or the senders of each slot are the nodes that it finishes.
	finishers int
}

// The nodes that each slot finishes.
const (
	listedNodes = iota // They are neither, and follow the slot as a set.
	receivingNodes
	sendingNodes
)

// addPlayback adds the encoding, the nodes that start finished, the number of slots, and
// the number of those that have senders. Each of these then has the count of empty slots
// before it, its senders, and the outcomes on their links to nodes that are awake.
func (n *numbers) addPlayback(net *network.Network, played network.Playback) {
	how := chooseEncoding(net.Len(), played)
	n.flag(how.skipFinished)
	n.add(how.finishers)
	n.set(played.Initial)
	busy := 0
	for _, slot := range played.Slots {
		busy += min(len(slot.Senders), 1)
	}
	n.add(len(played.Slots), busy)
	skipped := make([]bool, net.Len())
	mark(skipped, played.Initial, how.skipFinished)
	empty := 0
	for t, slot := range played.Slots {
		if len(slot.Senders) == 0 {
			empty++
			continue
		}
		n.add(empty)
		empty = 0
		n.set(slot.Senders)
		n.addOutcomes(outcomes(net, slot, t+1, skipped))
		if how.finishers == listedNodes {
			n.set(slot.Finished)
		}
		mark(skipped, slot.Finished, how.skipFinished)
	}
}

func mark(marks []bool, nodes []int32, value bool) {
	for _, u := range nodes {
		marks[u] = value
	}
}

func chooseEncoding(nodes int, played network.Playback) encoding {
	finished := make([]bool, nodes)
	mark(finished, played.Initial, true)
	skip, receivers, senders := true, true, true
	for _, slot := range played.Slots {
		skip = skip && !slices.ContainsFunc(slot.Receptions, func(l network.Link) bool { return finished[l.To] }) &&
			!slices.ContainsFunc(slot.Losses, func(l network.Loss) bool { return finished[l.To] })
		receivers = receivers && slices.EqualFunc(slot.Receptions, slot.Finished,
			func(l network.Link, u int32) bool { return l.To == u })
		senders = senders && slices.Equal(slot.Senders, slot.Finished)
		mark(finished, slot.Finished, true)
	}
	switch {
	case receivers:
		return encoding{skip, receivingNodes}
	case senders:
		return encoding{skip, sendingNodes}
	}
	return encoding{skip, listedNodes}
}

// outcomes has one for each link from a sender to a node that is awake and not skipped,
// in the order of the senders and then of the nodes that they reach.
func outcomes(net *network.Network, slot network.Slot, number int, skipped []bool) (list []byte) {
	type event struct {
		order   int64
		outcome byte
	}
	order := func(u, v int32) int64 { return int64(u)<<32 | int64(v) }
	events := make([]event, 0, len(slot.Receptions)+len(slot.Losses))
	for _, l := range slot.Receptions {
		events = append(events, event{order(l.From, l.To), received})
	}
	for _, l := range slot.Losses {
		if l.Cause == network.Jammed {
			events = append(events, event{order(l.From, l.To), jammed})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.order, b.order) })
	var reached []int32
	for _, u := range slices.Sorted(slices.Values(slot.Senders)) {
		reached = reached[:0]
		for _, v := range net.Reaches(u) {
			if !skipped[v] && net.Awake(v, number) {
				reached = append(reached, v)
			}
		}
		slices.Sort(reached)
		for _, v := range reached {
			list = append(list, unaffected)
			if len(events) > 0 && events[0].order == order(u, v) {
				list[len(list)-1] = events[0].outcome
				events = events[1:]
			}
		}
	}
	return list
}

// addOutcomes adds a flag that says whether every link delivers. If not, the outcomes follow in two bits each.
func (n *numbers) addOutcomes(list []byte) {
	allReceived := !slices.ContainsFunc(list, func(outcome byte) bool { return outcome != received })
	n.flag(allReceived)
	if allReceived {
		return
	}
	for group := range slices.Chunk(list, outcomesPerByte) {
		var packed byte
		for i, outcome := range group {
			packed |= outcome << (2 * i)
		}
		*n = append(*n, packed)
	}
}
