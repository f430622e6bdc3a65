package certificate

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// broadcast says that the targets are informed within so many slots.
func (f *Formula) broadcast(net *network.Network, interferenceFree bool, slots int, targets []int32) error {
	deadline := deadlines(net, slots, targets)
	_, summed := net.SINR()

	// held[v]: v has the message after the slot before t.
	held := slices.Repeat([]int32{no}, net.Len())
	held[net.Source()] = yes
	for t := 1; t <= slots && f.checkSize() == nil; t++ {
		// sends[u]: u sends in slot t. A node that lacks the message does not.
		// One that is past its deadline is left out. It reaches no receiver below,
		// so that only drops the clauses that forbid it to interfere.
		sends := slices.Repeat([]int32{no}, net.Len())
		for u := range sends {
			if held[u] != no && deadline[u] >= t-1 {
				sends[u] = f.variable()
				f.require(-sends[u], held[u])
			}
		}
		maySend := func(u int32) bool { return sends[u] != no }
		for v := range int32(net.Len()) {
			// A node cannot receive while it sleeps, or before a neighbour has the message.
			// One that is past its deadline is left out of all later clauses too.
			listens := held[v] != yes && deadline[v] >= t && net.Awake(v, t)
			if !listens || !slices.ContainsFunc(net.ReachedBy(v), maySend) {
				continue
			}
			holds := f.variable() // v has the message after slot t
			hears := f.variable() // v first receives it in slot t
			f.require(-holds, held[v], hears)
			f.require(-held[v], holds)
			if summed {
				f.receptionByLink(net, v, hears, sends)
			} else {
				f.reception(net, v, hears, sends)
			}
			held[v] = holds
			if interferenceFree {
				for _, u := range net.ReachedBy(v) {
					f.require(-sends[u], holds)
				}
			}
			if err := f.checkSize(); err != nil {
				return err
			}
		}
	}
	for _, v := range targets {
		f.require(held[v])
	}
	return f.checkSize()
}

// deadlines gives for each node the last slot in which its reception can still help to
// inform a target, or −1. If a node is awake in slot t and its deadline is t or later,
// then every node that reaches it has a deadline of t − 1 or later.
func deadlines(net *network.Network, slots int, targets []int32) []int {
	deadline := slices.Repeat([]int{-1}, net.Len())
	for _, v := range targets {
		deadline[v] = slots
	}
	passedOn := make([]bool, net.Len())
	for t := slots; t >= 1; t-- {
		for v := range int32(net.Len()) {
			if deadline[v] >= t && !passedOn[v] && net.Awake(v, t) {
				passedOn[v] = true
				for _, u := range net.ReachedBy(v) {
					deadline[u] = max(deadline[u], t-1)
				}
			}
		}
	}
	return deadline
}

// reception says that if v hears, then of the nodes that jam it just one sends,
// and that one reaches it.
func (f *Formula) reception(net *network.Network, v, hears int32, sends []int32) {
	someone := []int32{-hears}
	earlier := no // one of the nodes before u in the list sends
	for _, u := range net.ReachedBy(v) {
		if sends[u] == no {
			continue
		}
		someone = append(someone, sends[u])
		f.require(-hears, -earlier, -sends[u])
		soFar := f.variable() // u or one before it sends
		f.require(-earlier, soFar)
		f.require(-sends[u], soFar)
		earlier = soFar
	}
	f.require(someone...)
	// JammedBy starts with ReachedBy. The rest only jam.
	for _, w := range net.JammedBy(v)[len(net.ReachedBy(v)):] {
		f.require(-hears, -sends[w])
	}
}
