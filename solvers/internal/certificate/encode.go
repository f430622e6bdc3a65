package certificate

import (
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/network"
)

// Formula is a list of clauses, each a list of literals of which one must hold.
// Literal v says that variable v is true, and −v that it is false.
type Formula struct {
	Variables int32
	Clauses   [][]int32
}

// Variable 1 is always true, which gives the constants.
const (
	yes int32 = 1
	no  int32 = -1
)

// maxClauses keeps a formula and its checker within a few gigabytes.
const maxClauses = 20_000_000

var errTooLarge = network.Unsupported(fmt.Sprintf("the formula would have over %d clauses", maxClauses))

func (f *Formula) variable() int32 {
	f.Variables++
	return f.Variables
}

func (f *Formula) require(clause ...int32) {
	if !slices.Contains(clause, yes) {
		f.Clauses = append(f.Clauses, clause)
	}
}

// Encode states that the claim is false. To believe it, check one thing: any
// valid schedule of LowerBound − 1 slots makes every clause true, when each
// variable has the meaning in its comment. A formula with no solution then rules
// out such a schedule, and so a shorter one, which can be padded with silence.
// A clause that is left out can only make the formula harder to refute.
func Encode(net *network.Network, claim Claim) (*Formula, error) {
	targets, err := lookUp(net, claim.Targets)
	if err != nil {
		return nil, err
	}
	clique, err := lookUp(net, claim.Clique)
	if err != nil {
		return nil, err
	}
	f := &Formula{Variables: 1, Clauses: [][]int32{{yes}}}
	switch slots := claim.LowerBound - 1; {
	case slots < 0: // no schedule is shorter than an empty one
		f.require(no)
	case claim.Problem == network.MLBS:
		err = f.beaconing(net, slots, targets, clique)
	default:
		err = f.broadcast(net, claim.Problem, slots, targets)
	}
	return f, err
}

// broadcast says that the targets are informed within so many slots.
func (f *Formula) broadcast(net *network.Network, p network.Problem, slots int, targets []int32) error {
	fromSource := hops(net, []int32{net.Source()}, net.Reaches)
	toTargets := hops(net, targets, net.ReachedBy)

	// held[v]: v has the message after the slot before t.
	held := slices.Repeat([]int32{no}, net.Len())
	held[net.Source()] = yes
	for t := 1; t <= slots; t++ {
		// sends[u]: u sends in slot t. A node that lacks the message does not.
		// One too far from the targets to help in time is left out. It reaches no
		// receiver below, so that only drops the clauses that forbid it to jam.
		sends := slices.Repeat([]int32{no}, net.Len())
		for u := range sends {
			if held[u] != no && toTargets[u] <= slots-t+1 {
				sends[u] = f.variable()
				f.require(-sends[u], held[u])
			}
		}
		for v := range int32(net.Len()) {
			// The message travels a hop a slot, so a far node does not have it yet.
			// One that is left out here is left out of all later clauses too.
			if held[v] == yes || fromSource[v] > t || toTargets[v] > slots-t {
				continue
			}
			holds := f.variable() // v has the message after slot t
			hears := f.variable() // v first receives it in slot t
			f.require(-holds, held[v], hears)
			f.require(-held[v], holds)
			f.reception(net, v, hears, sends)
			held[v] = holds
			if p == network.IFBS {
				for _, u := range net.ReachedBy(v) {
					f.require(-sends[u], holds)
				}
			}
			if len(f.Clauses) > maxClauses {
				return errTooLarge
			}
		}
	}
	for _, v := range targets {
		f.require(held[v])
	}
	return nil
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

// beaconing says that each target beacons in one of so many slots.
func (f *Formula) beaconing(net *network.Network, slots int, targets, clique []int32) error {
	// spoilers[u] may not beacon with u: it reaches them, or they jam a node that it reaches.
	spoilers := make([][]int32, net.Len())
	for _, u := range slices.Concat(targets, clique) {
		nodes := slices.Clone(net.Reaches(u))
		for _, v := range net.Reaches(u) {
			nodes = append(nodes, net.JammedBy(v)...)
		}
		nodes = slices.DeleteFunc(nodes, func(w int32) bool { return w == u })
		slices.Sort(nodes)
		spoilers[u] = slices.Clone(slices.Compact(nodes))
	}
	for i, u := range clique {
		for _, v := range clique[:i] {
			if !slices.Contains(spoilers[u], v) && !slices.Contains(spoilers[v], u) {
				return fmt.Errorf("%q and %q are in the clique, but do not conflict", net.Node(v).ID, net.Node(u).ID)
			}
		}
	}
	// beacons[u][t]: u beacons in slot t, counted from 0. The clique's nodes all have
	// different slots, so the slots can be renumbered to give its t-th node slot t.
	beacons := make([][]int32, net.Len())
	for _, u := range targets {
		place := slices.Index(clique, u)
		beacons[u] = slices.Repeat([]int32{no}, slots)
		for t := range slots {
			if place < 0 || place >= slots || place == t {
				beacons[u][t] = f.variable()
			}
		}
		f.require(append([]int32{no}, beacons[u]...)...)
		if f.Variables > maxClauses {
			return errTooLarge
		}
	}
	for _, u := range targets {
		for _, w := range spoilers[u] {
			if w < u && slices.Contains(spoilers[w], u) {
				continue // the pair is stated at w
			}
			for t := range beacons[w] {
				f.require(-beacons[u][t], -beacons[w][t])
			}
		}
		if len(f.Clauses) > maxClauses {
			return errTooLarge
		}
	}
	return nil
}

// hops counts the fewest steps from any of the nodes to each node.
func hops(net *network.Network, from []int32, step func(int32) []int32) []int {
	count := slices.Repeat([]int{math.MaxInt}, net.Len())
	for _, u := range from {
		count[u] = 0
	}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		for _, v := range step(queue[0]) {
			if count[v] == math.MaxInt {
				count[v] = count[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return count
}

func lookUp(net *network.Network, ids []string) ([]int32, error) {
	index := make(map[string]int32, net.Len())
	for u := range int32(net.Len()) {
		index[net.Node(u).ID] = u
	}
	var nodes []int32
	for _, id := range ids {
		u, known := index[id]
		if !known {
			return nil, fmt.Errorf("the network has no node %.40q", id)
		}
		nodes = append(nodes, u)
	}
	return nodes, nil
}
