package network

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"github.com/castbench/castbench/internal/queue"
	"github.com/castbench/castbench/internal/suggest"
)

// DutyCycle says when nodes are awake. Slots are counted from 1, and slot t has the
// phase (t − 1) mod Period. A node receives only while it is awake, but may send in any slot.
type DutyCycle struct {
	Period int
	// Wake lists for each node the phases in which it is awake. A node whose list is
	// nil is always awake, and so are all if Wake itself is nil.
	Wake [][]int32
}

// A schedule stores its empty slots too, so these limits bound its memory.
const (
	maxPeriod  = 100_000
	maxArrival = 10_000_000
)

func checkPeriod(period int) error {
	if period < 1 || period > maxPeriod {
		return fmt.Errorf("period is %d: it must be from 1 to %d slots", period, maxPeriod)
	}
	return nil
}

func (d *DutyCycle) check(nodes []Node) error {
	if err := checkPeriod(d.Period); err != nil {
		return err
	}
	if d.Wake != nil && len(d.Wake) != len(nodes) {
		return fmt.Errorf("there are wake slots for %d nodes, but the network has %d", len(d.Wake), len(nodes))
	}
	for u, phases := range d.Wake {
		id := suggest.Clip(nodes[u].ID)
		if phases != nil && len(phases) == 0 {
			return fmt.Errorf("node %q has an empty list of wake slots, so it could never receive: "+
				"give it a slot, or leave the list out if the node is always awake", id)
		}
		for _, phase := range phases {
			if phase < 0 || int(phase) >= d.Period {
				return fmt.Errorf("node %q has the wake slot %d, but those of a period of %d are 0 to %d",
					id, phase, d.Period, d.Period-1)
			}
		}
	}
	return nil
}

// canonical returns a copy that has a list for each of so many nodes, sorted and without repeats.
func (d *DutyCycle) canonical(nodes int) *DutyCycle {
	c := &DutyCycle{Period: d.Period, Wake: make([][]int32, nodes)}
	all := slices.Concat(d.Wake...)
	for u, phases := range d.Wake[:min(nodes, len(d.Wake))] {
		if phases != nil {
			own := all[:len(phases)]
			all = all[len(phases):]
			slices.Sort(own)
			c.Wake[u] = slices.Clip(slices.Compact(own))
		}
	}
	return c
}

// digest writes a canonical duty cycle to a hash.
func (d *DutyCycle) digest(h io.Writer) {
	buf := fmt.Appendf(nil, "period %d\n", d.Period)
	for _, phases := range d.Wake {
		buf = binary.AppendUvarint(buf, uint64(len(phases)))
		for _, phase := range phases {
			buf = binary.AppendUvarint(buf, uint64(phase))
		}
		_, _ = h.Write(buf)
		buf = buf[:0]
	}
}

// Period is the length of the duty cycle in slots, or 0 if the network has none.
func (n *Network) Period() int {
	if n.layout.DutyCycle == nil {
		return 0
	}
	return n.layout.DutyCycle.Period
}

// Wake lists in order the phases in which v is awake. It is nil if v is always awake.
func (n *Network) Wake(v int32) []int32 {
	if n.layout.DutyCycle == nil {
		return nil
	}
	return n.layout.DutyCycle.Wake[v]
}

// Awake reports whether v can receive in a slot, counted from 1.
func (n *Network) Awake(v int32, slot int) bool {
	return n.layout.DutyCycle == nil || n.NextAwake(v, slot) == slot
}

// NextAwake is the first slot from this one on in which v is awake.
func (n *Network) NextAwake(v int32, slot int) int {
	phases := n.Wake(v)
	if phases == nil {
		return slot
	}
	period := n.layout.DutyCycle.Period
	phase := (slot - 1) % period
	if i, _ := slices.BinarySearch(phases, int32(phase)); i < len(phases) {
		return slot + int(phases[i]) - phase
	}
	return slot + period + int(phases[0]) - phase
}

// Arrival is the slot in which v would receive a broadcast if nothing interfered. It is
// 0 for the source, and -1 if there is no path. Without wake slots it equals Hops.
func (n *Network) Arrival(v int32) int {
	if n.arrival == nil {
		return n.Hops(v)
	}
	return int(n.arrival[v])
}

// EarliestArrival is the latest Arrival of any node, and so a lower bound on every
// broadcast. Without wake slots it equals the Depth.
func (n *Network) EarliestArrival() int {
	if n.arrival == nil {
		return n.depth
	}
	return n.lastArrival
}

// findArrivals is Dijkstra's algorithm. Hearing a neighbour later never makes a node
// receive sooner, so the first neighbour that is settled decides its arrival.
// Arrivals stop growing just past maxArrival, at which New refuses the network.
func (n *Network) findArrivals() {
	n.arrival = slices.Repeat([]int32{-1}, n.Len())
	n.arrival[n.Source()] = 0
	pending := queue.New(n.Len())
	pending.Set(n.Source(), 0)
	for pending.Len() > 0 {
		u, _ := pending.Pop()
		n.lastArrival = int(n.arrival[u])
		for _, v := range n.Reaches(u) {
			if n.arrival[v] < 0 {
				n.arrival[v] = int32(min(n.NextAwake(v, n.lastArrival+1), maxArrival+1))
				pending.Set(v, -n.arrival[v])
			}
		}
	}
}
