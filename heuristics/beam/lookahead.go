package beam

import (
	"slices"

	"github.com/castbench/castbench/network"
)

const (
	// perHop is how many times more a node counts for each hop that it is farther away.
	// It makes the deepest nodes decide, while the others still break ties.
	perHop = 2
	// These limits keep the powers of perHop positive and finite.
	leastPower, greatestPower = 1e-250, 1e250
)

// lookahead measures how far a state is from the end, as if nothing interfered any
// more. Where nodes are always awake, that is a breadth-first search of the uninformed ones.
type lookahead struct {
	net    *network.Network
	weight []float64 // of each node: 1, or more if passes have missed it
	// worth is what informing a node is worth: its weight, grown with its distance,
	// and its share in the worth of the nodes that shortest paths lead on to.
	worth []float64
	share []float64 // of a node's worth, for each node before it

	order   []int32 // the uninformed nodes, nearest first
	layers  []int   // where each layer of order starts
	visited []uint8
	inLayer []uint8
	waking  *wakeOrder // nil if nodes are always awake
	sorted  int        // how many nodes of order are in the layers of waking

	linksPerNode int
	searched     int // nodes whose links were read since takeWork
}

func newLookahead(net *network.Network) *lookahead {
	n := net.Len()
	return &lookahead{
		net:          net,
		weight:       slices.Repeat([]float64{1}, n),
		worth:        make([]float64, n),
		share:        make([]float64, n),
		order:        make([]int32, n+1),
		visited:      make([]uint8, n),
		inLayer:      make([]uint8, n),
		waking:       newWakeOrder(net),
		linksPerNode: 1 + 2*net.Links()/n,
	}
}

// takeWork returns the work since its last call.
func (l *lookahead) takeWork() int {
	work := l.searched * l.linksPerNode
	l.searched = 0
	return work
}

// spread adds to the first end nodes of order those that from reaches and that
// are not yet visited, and returns the new end.
func (l *lookahead) spread(from []int32, end int) int {
	order, visited := l.order, l.visited
	for _, u := range from {
		for _, v := range l.net.Reaches(u) {
			order[end] = v
			end += int(1 - visited[v])
			visited[v] = 1
		}
	}
	l.searched += len(from)
	return end
}

// weigh sets the worth of each uninformed node, for filling that slot of the state.
func (l *lookahead) weigh(st *state, slot int) {
	copy(l.visited, st.informed)
	clear(l.share)
	l.searched += 2 * st.left
	if l.waking != nil {
		l.weighByArrival(st, slot)
		return
	}
	l.layers = append(l.layers[:0], 0, l.spread(st.frontier, 0))
	for from, end := 0, l.layers[1]; end < st.left; from, end = end, l.layers[len(l.layers)-1] {
		l.layers = append(l.layers, l.spread(l.order[from:end], end))
	}
	// The deepest layer goes first. No link skips a layer, so only the layer below has shares to give.
	own := 1.0
	for hops := len(l.layers) - 1; hops > 0; hops-- {
		layer := l.layer(hops)
		for _, u := range layer {
			l.worth[u] = float64(own*l.weight[u]) + sum(l.share, l.net.Reaches(u))
		}
		if hops > 1 {
			l.divide(layer, l.layer(hops-1))
		}
		own = max(leastPower, own/perHop)
	}
}

func (l *lookahead) layer(hops int) []int32 { return l.order[l.layers[hops-1]:l.layers[hops]] }

// divide splits each node's worth evenly among the nodes of the layer before that reach it.
func (l *lookahead) divide(layer, before []int32) {
	for _, u := range before {
		l.inLayer[u] = 1
	}
	for _, v := range layer {
		parents := 0
		for _, u := range l.net.ReachedBy(v) {
			parents += int(l.inLayer[u])
		}
		l.share[v] = l.worth[v] / float64(parents)
	}
	for _, u := range before {
		l.inLayer[u] = 0
	}
}

// score rates a new state, given the nodes that its last slot could have informed. Lower is better.
func (l *lookahead) score(st *state, fringe []int32) (score float64) {
	copy(l.visited, st.parent.informed)
	for _, v := range st.receivers {
		l.visited[v] = 1
	}
	if l.waking != nil {
		return l.scoreByArrival(st)
	}
	// One hop away are the rest of the fringe, and the nodes that the receivers reach.
	end := 0
	for _, v := range fringe {
		l.order[end] = v
		end += int(1 - l.visited[v])
		l.visited[v] = 1
	}
	end = l.spread(st.receivers, end)
	for from, power := 0, 1.0; ; power = min(perHop*power, greatestPower) {
		score += float64(power * sum(l.weight, l.order[from:end]))
		if end == st.left {
			return score
		}
		from, end = end, l.spread(l.order[from:end], end)
	}
}

func sum(values []float64, places []int32) (total float64) {
	for _, v := range places {
		total += values[v]
	}
	return total
}
