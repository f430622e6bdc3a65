package beam

import (
	"github.com/castbench/castbench/internal/queue"
	"github.com/castbench/castbench/network"
)

// growthPerHop is about the natural logarithm of perHop. Half or twice as much gave the same latencies.
const growthPerHop = 0.7

// wakeOrder sorts the uninformed nodes by the slot in which they would receive if nothing
// interfered. It is Dijkstra's algorithm with a bucket for each phase of the period, which
// is enough because no node waits longer than a period after a neighbour has received.
type wakeOrder struct {
	buckets [][]int32    // by slot, modulo the period
	pending *queue.Queue // the buckets that are not empty, earliest first
	arrival []int32      // of each uninformed node
	layers  []arrivalLayer
	// perSlot is how many times more a node counts for each slot that it receives later.
	// Over the slots that a hop takes on average, it comes to about perHop.
	perSlot float64
}

// arrivalLayer is the nodes that would receive in one slot.
type arrivalLayer struct {
	slot  int
	nodes []int32
}

// newWakeOrder returns nil if nodes are always awake.
func newWakeOrder(net *network.Network) *wakeOrder {
	if net.Period() == 0 {
		return nil
	}
	hopsPerSlot := float64(net.Depth()) / float64(max(1, net.EarliestArrival()))
	return &wakeOrder{
		buckets: make([][]int32, net.Period()),
		pending: queue.New(net.Period()),
		arrival: make([]int32, net.Len()),
		perSlot: 1 + float64(growthPerHop*hopsPerSlot),
	}
}

// growth is perSlot to the power of so many slots. Unlike math.Pow, it is the same on every processor.
func (w *wakeOrder) growth(slots int) float64 {
	power := 1.0
	for base := w.perSlot; slots > 0; slots /= 2 {
		if slots%2 == 1 {
			power *= base
		}
		base *= base
	}
	return min(power, greatestPower)
}

// wake queues each unvisited node that the senders reach, for its first wake slot from this one on.
func (l *lookahead) wake(senders []int32, slot int) {
	w := l.waking
	for _, v := range l.order[l.sorted:l.spread(senders, l.sorted)] {
		arrival := l.net.NextAwake(v, slot)
		w.arrival[v] = int32(arrival)
		bucket := int32(arrival) % int32(len(w.buckets))
		if len(w.buckets[bucket]) == 0 {
			w.pending.Set(bucket, -int32(arrival))
		}
		w.buckets[bucket] = append(w.buckets[bucket], v)
	}
}

// sortByArrival goes on from the queued nodes to all unvisited ones, and lists them in layers.
func (l *lookahead) sortByArrival() []arrivalLayer {
	w := l.waking
	w.layers = w.layers[:0]
	for w.pending.Len() > 0 {
		bucket, priority := w.pending.Pop()
		start := l.sorted
		l.sorted += copy(l.order[start:], w.buckets[bucket])
		w.buckets[bucket] = w.buckets[bucket][:0]
		layer := arrivalLayer{slot: int(-priority), nodes: l.order[start:l.sorted]}
		w.layers = append(w.layers, layer)
		l.wake(layer.nodes, layer.slot+1)
	}
	l.searched += l.sorted
	l.sorted = 0
	return w.layers
}

// scoreByArrival is score under wake slots.
func (l *lookahead) scoreByArrival(st *state) (score float64) {
	l.wake(st.parent.frontier, st.slot+1)
	l.wake(st.receivers, st.slot+1)
	for _, layer := range l.sortByArrival() {
		score += float64(l.waking.growth(layer.slot-st.slot) * sum(l.weight, layer.nodes))
	}
	return score
}

// weighByArrival is weigh under wake slots. A node's worth is split evenly among the
// uninformed nodes that reach it and receive before it, unless an informed node reaches it.
func (l *lookahead) weighByArrival(st *state, slot int) {
	w := l.waking
	l.wake(st.frontier, slot)
	layers := l.sortByArrival()
	last := layers[len(layers)-1].slot
	for k := len(layers) - 1; k >= 0; k-- {
		layer := layers[k]
		own := 1 / w.growth(last-layer.slot)
		for _, u := range layer.nodes {
			l.worth[u] = float64(own*l.weight[u]) + sum(l.share, l.net.Reaches(u))
		}
		for _, v := range layer.nodes {
			if parents := l.earlierNeighbours(st, v); parents > 0 {
				l.share[v] = l.worth[v] / float64(parents)
			}
		}
	}
}

// earlierNeighbours counts the nodes that reach v and receive before it. It is 0 if an informed node reaches v.
func (l *lookahead) earlierNeighbours(st *state, v int32) (count int) {
	arrival := l.waking.arrival
	for _, u := range l.net.ReachedBy(v) {
		if st.informed[u] != 0 {
			return 0
		}
		count += int(uint32(arrival[u]-arrival[v]) >> 31)
	}
	return count
}
