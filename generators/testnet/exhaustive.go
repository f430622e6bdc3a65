package testnet

import (
	"fmt"
	"math/bits"

	"github.com/castbench/castbench/network"
)

// maxExhaustiveNodes keeps the tables of an exhaustive search within a few megabytes.
const maxExhaustiveNodes = 20

// Optimum finds the least latency by trying every set of senders in every slot, with
// no reduction. It handles each problem and channel, and is quick up to about 12 nodes.
// It panics if the problem is not defined on the network, or has no solution there.
func Optimum(net *network.Network, p network.Problem) int {
	e := newExhaustive(net, p)
	for !e.done() {
		e.step()
	}
	return e.slot
}

// FewestTransmissions finds the fewest transmissions of any schedule of at most so many
// slots, by the search of Optimum. It is -1 if there is no such schedule.
func FewestTransmissions(net *network.Network, p network.Problem, slots int) int {
	e := newExhaustive(net, p)
	for e.slot < slots {
		e.step()
	}
	if !e.done() {
		return -1
	}
	return e.fewest[e.all]
}

// nodeSet has a bit for each node.
type nodeSet = uint32

// exhaustive goes through the sets of finished nodes, slot by slot. A node is finished
// when it has the message of a broadcast, or has sent its beacon.
type exhaustive struct {
	net   *network.Network
	rules network.Rules
	all   nodeSet
	// By set of senders: the nodes that one reaches, and those that hear one if awake and silent.
	reached, heard []nodeSet

	slot   int
	fewest map[nodeSet]int // the transmissions that lead to each set within the slots so far
	// tried says for a set and a phase with how few transmissions its senders have been tried.
	tried map[[2]int]int
}

func newExhaustive(net *network.Network, p network.Problem) *exhaustive {
	rules, err := network.Support{Channels: network.AllChannels}.Check(net, p)
	if err == nil && rules.Broadcast {
		err = net.Covered()
	}
	if err == nil && net.Len() > maxExhaustiveNodes {
		err = fmt.Errorf("%d nodes are too many for an exhaustive search", net.Len())
	}
	if err != nil {
		panic(err)
	}
	e := &exhaustive{net: net, rules: rules, all: 1<<net.Len() - 1, tried: map[[2]int]int{}}
	e.fewest = map[nodeSet]int{0: 0}
	if rules.Broadcast {
		e.fewest = map[nodeSet]int{1 << net.Source(): 0}
	}
	e.reached = make([]nodeSet, e.all+1)
	e.heard = make([]nodeSet, e.all+1)
	return e
}

func (e *exhaustive) done() bool {
	_, found := e.fewest[e.all]
	return found
}

// step adds a slot. A set that was possible before it stays so, since the slot may be empty.
func (e *exhaustive) step() {
	phase := e.slot % max(1, e.net.Period())
	e.slot++
	var awake nodeSet
	for v := range int32(e.net.Len()) {
		if e.net.Awake(v, e.slot) {
			awake |= 1 << v
		}
	}
	next := map[nodeSet]int{}
	offer := func(finished nodeSet, transmissions int) {
		if known, found := next[finished]; !found || transmissions < known {
			next[finished] = transmissions
		}
	}
	for finished, transmissions := range e.fewest {
		offer(finished, transmissions)
		key := [2]int{int(finished), phase}
		if before, found := e.tried[key]; found && before == transmissions {
			continue
		}
		e.tried[key] = transmissions
		able := finished
		if !e.rules.Broadcast {
			able = e.all &^ finished
		}
		for senders := able; senders != 0; senders = (senders - 1) & able {
			if after, allowed := e.send(finished, senders, awake); allowed && after != finished {
				offer(after, transmissions+bits.OnesCount32(senders))
			}
		}
	}
	e.fewest = next
}

// send returns the finished nodes after a slot, and whether the rules allow the slot.
func (e *exhaustive) send(finished, senders, awake nodeSet) (after nodeSet, allowed bool) {
	if e.reached[senders] == 0 {
		e.listen(senders)
	}
	receivers := e.heard[senders] & awake &^ senders
	missed := e.reached[senders] & awake &^ receivers
	if !e.rules.Broadcast {
		return finished | senders, missed == 0
	}
	return finished | receivers, !e.rules.InterferenceFree || missed&^finished == 0
}

// listen works out who is reached by a set of senders, and who hears one.
func (e *exhaustive) listen(senders nodeSet) {
	list := make([]int32, 0, maxExhaustiveNodes)
	for rest := senders; rest != 0; rest &= rest - 1 {
		list = append(list, int32(bits.TrailingZeros32(rest)))
	}
	var reached, heard, jammed, jammedTwice nodeSet
	_, summed := e.net.SINR()
	for _, u := range list {
		for _, v := range e.net.Jams(u) {
			jammedTwice |= jammed & (1 << v)
			jammed |= 1 << v
		}
		for _, v := range e.net.Reaches(u) {
			reached |= 1 << v
			if summed && e.net.Hears(v, u, list) {
				heard |= 1 << v
			}
		}
	}
	if !summed {
		heard = reached &^ jammedTwice
	}
	e.reached[senders], e.heard[senders] = reached, heard
}
