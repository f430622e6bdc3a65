// Package interference tells the engines which senders keep a link from working,
// under the protocol model and under an SINR alike.
//
// A spoiler of the link from u to v is a node whose sending alone keeps v from
// hearing u. Under an SINR several senders that are no spoilers may do so together,
// and are then a spoiling set. There are too many of those to list, so an engine
// forbids each when a solution has it.
package interference

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

// maxSpoilers is the most that are listed for a link under an SINR. With a margin
// near 1 every node spoils a link of full length, and formulas would grow with the
// square of the network. A spoiler that is left out is a spoiling set of one.
const maxSpoilers = 256

// signalWork is the cost of working out one signal, in links read.
const signalWork = 3

// Table answers questions about one network, and keeps what it has worked out.
// It is not safe for concurrent use.
type Table struct {
	// Work counts the steps taken so far, each of a few nanoseconds.
	Work int64

	net     *network.Network
	summed  bool
	loudest []ranking // by receiver, under an SINR; made on first use

	// Under the protocol model, where they are no larger than the network's own lists:
	// by receiver, the node and those that jam it; made on first use.
	jammers []bitset.Set
	common  bitset.Set

	spoilt []int32 // scratch: by node, how many of a sender's links it spoils
	rivals []int32
}

// ranking lists nodes by their signals at one receiver, the loudest first.
type ranking struct {
	nodes   []int32
	signals []float64
}

// NewTable returns the table of a network.
func NewTable(net *network.Network) *Table {
	t := &Table{net: net, spoilt: make([]int32, net.Len())}
	if _, t.summed = net.SINR(); t.summed {
		t.loudest = make([]ranking, net.Len())
		return t
	}
	const entriesPerWord = 2
	pairs := 0
	for v := range int32(net.Len()) {
		pairs += len(net.JammedBy(v))
	}
	if entriesPerWord*bitset.Words(net.Len())*net.Len() <= pairs {
		t.jammers = make([]bitset.Set, net.Len())
		t.common = bitset.New(net.Len())
	}
	return t
}

// Spoilers lists nodes whose sending alone keeps v from hearing u, which reaches it.
// The list never has v, but may have u, which the caller must skip. Under an SINR it
// has only the loudest few hundred. It must not be modified.
func (t *Table) Spoilers(u, v int32) []int32 {
	if !t.summed {
		return t.net.JammedBy(v)
	}
	if t.loudest[v].nodes == nil {
		t.rank(v)
	}
	r := t.loudest[v]
	tolerance := t.net.Tolerance(u, v)
	count := 0
	for count < len(r.signals) && r.signals[count] > tolerance {
		count++
	}
	t.Work += int64(signalWork + count/4)
	return r.nodes[:count:count]
}

// rank lists the nodes that spoil the weakest link to v.
func (t *Table) rank(v int32) {
	least := math.Inf(1)
	for _, u := range t.net.ReachedBy(v) {
		least = min(least, t.net.Tolerance(u, v))
	}
	var loud []source
	for w := range int32(t.net.Len()) {
		if signal := t.net.Signal(w, v); signal > least && w != v {
			loud = append(loud, source{w, signal})
		}
	}
	t.Work += int64(signalWork*t.net.Len() + 20*len(loud))
	slices.SortFunc(loud, louderFirst)
	loud = loud[:min(len(loud), maxSpoilers)]
	r := ranking{make([]int32, len(loud)), make([]float64, len(loud))}
	for i, s := range loud {
		r.nodes[i] = s.node
		r.signals[i] = s.signal
	}
	t.loudest[v] = r
}

// source is a node with its signal at some receiver.
type source struct {
	node   int32
	signal float64
}

func louderFirst(a, b source) int {
	return cmp.Or(cmp.Compare(b.signal, a.signal), cmp.Compare(a.node, b.node))
}

// SpoilingSet returns the fewest of a slot's senders that together keep v from hearing
// u, the loudest first, or nil if v hears u. The network must have an SINR, and u must
// reach v. The senders may include u, but not v.
func SpoilingSet(net *network.Network, u, v int32, senders []int32) []int32 {
	if net.Hears(v, u, senders) {
		return nil
	}
	var others []source
	for _, w := range senders {
		if w != u {
			others = append(others, source{w, net.Signal(w, v)})
		}
	}
	slices.SortFunc(others, louderFirst)
	var set []int32
	tolerance := net.Tolerance(u, v)
	sum := 0.0
	for _, s := range others {
		set = append(set, s.node)
		if sum += s.signal; sum > tolerance {
			break
		}
	}
	return set
}
