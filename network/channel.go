package network

import (
	"fmt"
	"slices"
	"strings"
)

// Channels is a set of departures from the papers' channel, in which nodes are
// always awake and interference ends at a fixed range.
type Channels uint8

const (
	// WakeSlots says that a node receives only in the slots of its DutyCycle.
	WakeSlots Channels = 1 << iota
	// SummedInterference says that the SINR decides a reception.
	SummedInterference

	// AllChannels is for algorithms that handle them all, alone or together.
	AllChannels = WakeSlots | SummedInterference
)

// String names the channels, as in "wake slots and summed interference".
func (c Channels) String() string { return c.words("wake slots", "summed interference") }

// absence says what holds in a network without these channels.
func (c Channels) absence() string {
	return c.words("nodes are always awake", "interference ends at a fixed range")
}

// words joins the phrases of the channels in the set. They are given in the order of the constants.
func (c Channels) words(phrases ...string) string {
	var chosen []string
	for i, phrase := range phrases {
		if c&(1<<i) != 0 {
			chosen = append(chosen, phrase)
		}
	}
	return strings.Join(chosen, " and ")
}

// Channels returns those that the network has. It is 0 for the papers' channel.
func (n *Network) Channels() Channels {
	var c Channels
	if n.layout.DutyCycle != nil {
		c |= WakeSlots
	}
	if n.layout.SINR != nil {
		c |= SummedInterference
	}
	return c
}

// Cause is why a node that a sender reaches does not receive from it.
type Cause uint8

const (
	heard Cause = iota
	// Jammed is interference from other senders, under either model.
	Jammed
	// Asleep says that the slot is not one of the node's wake slots.
	Asleep
	// Sending says that the node itself sends in the slot.
	Sending
)

// Channel decides who receives when some nodes send in a slot. Its cost for a slot
// depends on the senders and their neighbours, and not on the size of the network.
// It is not safe for concurrent use.
type Channel struct {
	net     *Network
	sinr    *SINR
	slot    int
	senders []int32
	nodes   []channelState
}

type channelState struct {
	sending bool
	jammers uint8 // counted up to 2
}

// NewChannel returns the network's channel, with no node sending.
func NewChannel(n *Network) *Channel {
	return &Channel{net: n, sinr: n.layout.SINR, nodes: make([]channelState, n.Len())}
}

// Send starts a slot, counted from 1, in which these distinct nodes send and no others.
func (c *Channel) Send(slot int, senders []int32) {
	for _, u := range c.senders {
		c.nodes[u].sending = false
		for _, v := range c.net.Jams(u) {
			c.nodes[v].jammers = 0
		}
	}
	c.slot = slot
	c.senders = append(c.senders[:0], senders...)
	c.net.Prefetch(senders)
	for _, u := range senders {
		c.nodes[u].sending = true
		for _, v := range c.net.Jams(u) {
			c.nodes[v].jammers = min(2, c.nodes[v].jammers+1)
		}
	}
}

// Receives reports whether v receives from u, which must send in the slot and reach v.
func (c *Channel) Receives(v, u int32) bool { return c.outcome(v, u) == heard }

func (c *Channel) outcome(v, u int32) Cause {
	switch {
	case c.nodes[v].sending:
		return Sending
	case !c.net.Awake(v, c.slot):
		return Asleep
	case c.sinr == nil && c.nodes[v].jammers == 1:
		return heard
	case c.sinr != nil && c.sinr.hears(c.net.layout.Nodes, v, u, c.senders):
		return heard
	}
	return Jammed
}

// Hears reports whether v, if it is awake and silent, receives from u while u and
// the senders send. The senders may include u. It costs time for each sender, so
// use a Channel to judge a whole slot.
func (n *Network) Hears(v, u int32, senders []int32) bool {
	switch {
	case !slices.Contains(n.Reaches(u), v):
		return false
	case n.layout.SINR != nil:
		return n.layout.SINR.hears(n.layout.Nodes, v, u, senders)
	}
	return n.jammer(v, u, senders) < 0
}

// jammer returns the first sender other than u that jams v, or -1.
func (n *Network) jammer(v, u int32, senders []int32) int32 {
	for _, w := range senders {
		if w != u && slices.Contains(n.Jams(w), v) {
			return w
		}
	}
	return -1
}

// lostReception explains why v did not receive from u, which reached it in a slot with these senders.
func (n *Network) lostReception(v, u int32, slot int, senders []int32) *Fault {
	f := &Fault{Slot: slot, Node: n.Node(v).ID}
	sender := n.Node(u).ID
	switch {
	case slices.Contains(senders, v):
		f.Interferer = sender
		f.reason = fmt.Sprintf("node %q beacons while %q, which reaches it, does too", f.Node, sender)
	case !n.Awake(v, slot):
		f.reason = fmt.Sprintf("node %q cannot hear %q because it is asleep until slot %d",
			f.Node, sender, n.NextAwake(v, slot))
	case n.layout.SINR != nil:
		ratio, loudest := n.layout.SINR.ratio(n.layout.Nodes, v, u, senders)
		f.Interferer = n.Node(loudest).ID
		f.reason = fmt.Sprintf("node %q cannot hear %q because its SINR is %s and it needs %v (%q interferes most)",
			f.Node, sender, below(ratio, n.layout.SINR.Threshold), n.layout.SINR.Threshold, f.Interferer)
	default:
		f.Interferer = n.Node(n.jammer(v, u, senders)).ID
		f.reason = fmt.Sprintf("node %q cannot hear %q because %q jams it", f.Node, sender, f.Interferer)
	}
	return f
}

// below prints a ratio with three digits, or with as many as show that it is below the threshold.
func below(ratio, threshold float64) string {
	const mostDigits = 12
	digits := 3
	for digits < mostDigits && fmt.Sprintf("%.*g", digits, ratio) == fmt.Sprintf("%.*g", digits, threshold) {
		digits++
	}
	return fmt.Sprintf("%.*g", digits, ratio)
}
