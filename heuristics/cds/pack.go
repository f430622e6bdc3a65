package cds

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/network"
)

const (
	// mostPackings is how many priorities are tried. More seldom save another slot.
	mostPackings = 64
	// packingWork thins the tries on a large network. It counts links read.
	packingWork = 20_000_000
	// priorityNoise is how many hops a random change of priority may outweigh.
	priorityNoise = 3
)

// Pack schedules a connected dominating set in few slots, for IABS or IFBS. Each
// sender sends once, or not at all if it has nobody left to inform. It is an error
// if the senders cannot bring the message from the source to every node.
//
// It is list scheduling by the critical path: each slot takes as many informed senders
// as fit, beginning with those that have the longest chain of senders behind them. If
// the context ends, the remaining senders get a slot each, and the error is the context's.
func Pack(ctx context.Context, net *network.Network, p network.Problem, senders []int32) (network.Schedule, error) {
	rules, err := check(net, p)
	if err != nil {
		return nil, err
	}
	t, err := newTree(net, senders)
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(1, 2))
	priority := make([]float64, net.Len())
	var best network.Schedule
	for try, work := 0, 0; try < mostPackings && work < packingWork; try++ {
		for _, u := range t.senders {
			priority[u] = float64(t.height[u]) + float64(priorityNoise*rng.Float64()*float64(min(try/2, 1)))
		}
		// An interference-free schedule solves IABS too, and is sometimes the shorter.
		packer := newPacker(t, priority, rules.InterferenceFree || try%2 == 1)
		if s := packer.schedule(ctx); try == 0 || len(s) < len(best) {
			best = s
		}
		if err := ctx.Err(); err != nil {
			return best, err
		}
		work += packer.work + net.Len()
	}
	return best, nil
}

// tree is a breadth-first tree of the network whose inner nodes are senders.
type tree struct {
	net     *network.Network
	senders []int32 // in breadth-first order
	isGiven []bool  // the node is one of the senders
	parent  []int32
	height  []int32 // of a sender: the most senders on a path down from it
}

func newTree(net *network.Network, senders []int32) (*tree, error) {
	t := &tree{
		net: net, isGiven: make([]bool, net.Len()),
		parent: slices.Repeat([]int32{-1}, net.Len()), height: make([]int32, net.Len()),
	}
	for _, u := range senders {
		if u < 0 || int(u) >= net.Len() {
			return nil, fmt.Errorf("there is no node of index %d", u)
		}
		t.isGiven[u] = true
	}
	t.parent[net.Source()] = net.Source()
	if t.isGiven[net.Source()] {
		t.senders = append(t.senders, net.Source())
	}
	for i := 0; i < len(t.senders); i++ {
		for _, v := range net.Reaches(t.senders[i]) {
			if t.parent[v] < 0 {
				t.parent[v] = t.senders[i]
				if t.isGiven[v] {
					t.senders = append(t.senders, v)
				}
			}
		}
	}
	if v := slices.Index(t.parent, -1); v >= 0 {
		return nil, fmt.Errorf("no path of senders leads from the source to node %q", net.Node(int32(v)).ID)
	}
	for _, u := range slices.Backward(t.senders) {
		t.height[u]++
		t.height[t.parent[u]] = max(t.height[t.parent[u]], t.height[u])
	}
	return t, nil
}

// packer fills slots in one order of priority.
type packer struct {
	*tree
	priority []float64
	// protectAll says that every uninformed node which a sender reaches must receive.
	// Otherwise only its children in the tree must, since their parent sends only once.
	protectAll bool
	informed   []bool
	jammers    []int32 // how many of this slot's senders jam each node
	protected  []bool  // the node must receive in this slot
	work       int
}

func newPacker(t *tree, priority []float64, protectAll bool) *packer {
	n := t.net.Len()
	return &packer{
		tree: t, priority: priority, protectAll: protectAll,
		informed: make([]bool, n), jammers: make([]int32, n), protected: make([]bool, n),
	}
}

func (p *packer) schedule(ctx context.Context) (s network.Schedule) {
	p.informed[p.net.Source()] = true
	waiting := []int32{p.net.Source()}
	for len(waiting) > 0 {
		var slot []int32
		if ctx.Err() == nil {
			slot, waiting = p.fill(waiting)
		} else {
			slot, _ = p.fill(waiting[:1])
			waiting = waiting[1:]
		}
		waiting = p.deliver(slot, waiting)
		if len(slot) > 0 {
			slices.Sort(slot)
			s = append(s, slot)
		}
	}
	return s
}

// fill chooses the senders of a slot, and drops those that have nobody left to inform.
func (p *packer) fill(waiting []int32) (slot, later []int32) {
	slices.SortFunc(waiting, func(u, v int32) int {
		return cmp.Or(cmp.Compare(p.priority[v], p.priority[u]), cmp.Compare(u, v))
	})
	later = waiting[:0]
	for _, u := range waiting {
		p.work += len(p.net.Jams(u))
		mustReceive := func(v int32) bool { return !p.informed[v] && (p.protectAll || p.parent[v] == u) }
		switch {
		case !slices.ContainsFunc(p.net.Reaches(u), mustReceive):
		case slices.ContainsFunc(p.net.Reaches(u), func(v int32) bool { return p.jammers[v] > 0 && mustReceive(v) }),
			slices.ContainsFunc(p.net.Jams(u), func(v int32) bool { return p.protected[v] }):
			later = append(later, u)
		default:
			slot = append(slot, u)
			for _, v := range p.net.Reaches(u) {
				p.protected[v] = mustReceive(v)
			}
			for _, v := range p.net.Jams(u) {
				p.jammers[v]++
			}
		}
	}
	return slot, later
}

// deliver informs the nodes that hear the slot, and appends the senders among them to waiting.
func (p *packer) deliver(slot, waiting []int32) []int32 {
	for _, u := range slot {
		for _, v := range p.net.Reaches(u) {
			if !p.informed[v] && p.jammers[v] == 1 {
				p.informed[v] = true
				if p.isGiven[v] {
					waiting = append(waiting, v)
				}
			}
		}
	}
	for _, u := range slot {
		for _, v := range p.net.Jams(u) {
			p.jammers[v], p.protected[v] = 0, false
		}
	}
	return waiting
}
