package targets

import (
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// never is the arrival of a node that a schedule misses.
const never = yes

// course is a schedule that may miss nodes and have empty slots, with what it achieves.
type course struct {
	slots    network.Schedule
	arrival  []int32 // by node: the slot in which it first receives
	informer []int32 // and from which sender
	jammers  []int32 // scratch
}

// replay follows slots whose senders all hold the message in time.
func replay(thread *race.Thread, slots network.Schedule) (*course, error) {
	net := thread.Net
	c := &course{
		slots:    slots,
		arrival:  slices.Repeat([]int32{never}, net.Len()),
		informer: make([]int32, net.Len()),
		jammers:  make([]int32, net.Len()),
	}
	c.arrival[net.Source()] = 0
	for t, senders := range slots {
		work := c.jam(net, senders, 1)
		for _, u := range senders {
			for _, v := range net.Reaches(u) {
				if c.jammers[v] == 1 && c.arrival[v] == never {
					c.arrival[v] = int32(t + 1)
					c.informer[v] = u
				}
			}
		}
		work += c.jam(net, senders, -1)
		if err := thread.Spend(work); err != nil {
			return nil, err
		}
	}
	return c, thread.Spend(int64(net.Len()))
}

// jam adds a step to the count of each node that a sender jams.
func (c *course) jam(net *network.Network, senders []int32, step int32) (work int64) {
	for _, u := range senders {
		for _, v := range net.Jams(u) {
			c.jammers[v] += step
		}
		work += int64(len(net.Jams(u)))
	}
	return work
}

// partition lists the nodes that receive, and the others.
func (c *course) partition() (informed, missed []int32) {
	for v, slot := range c.arrival {
		if slot == never {
			missed = append(missed, int32(v))
		} else {
			informed = append(informed, int32(v))
		}
	}
	return informed, missed
}

// chains are the transmissions that some nodes depend on.
type chains struct {
	slots     network.Schedule
	receivers [][]int32 // by slot: the nodes that must hold the message after it
	// clash says that they break the rule of IFBS: one reaches an uninformed node that another jams.
	clash bool
}

// chainsTo keeps only the transmissions that lead to some informed nodes.
func (c *course) chainsTo(thread *race.Thread, nodes []int32) chains {
	net := thread.Net
	kept := chains{slots: make(network.Schedule, len(c.slots)), receivers: make([][]int32, len(c.slots))}
	needed := make([]bool, net.Len())
	needed[net.Source()] = true
	need := func(v int32) {
		if !needed[v] {
			needed[v] = true
			kept.receivers[c.arrival[v]-1] = append(kept.receivers[c.arrival[v]-1], v)
		}
	}
	for _, v := range nodes {
		need(v)
	}
	for t := len(c.slots) - 1; t >= 0; t-- {
		var senders []int32
		for _, v := range kept.receivers[t] {
			senders = append(senders, c.informer[v])
		}
		slices.Sort(senders)
		senders = slices.Compact(senders)
		kept.slots[t] = senders
		for _, u := range senders {
			need(u)
		}
		if thread.Problem != network.IFBS {
			continue
		}
		c.jam(net, senders, 1)
		for _, u := range senders {
			for _, v := range net.Reaches(u) {
				switch {
				case c.jammers[v] == 1:
				case int(c.arrival[v]) <= t:
					need(v)
				default:
					kept.clash = true
				}
			}
		}
		c.jam(net, senders, -1)
	}
	return kept
}
