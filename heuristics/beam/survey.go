package beam

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// The factor for each hop that a node is farther away, and limits that keep its powers finite.
const (
	perHop      = 2
	least, most = 1e-250, 1e250
)

// survey measures how far a state is from the end, by a breadth-first search
// of its uninformed nodes.
type survey struct {
	net     *network.Network
	weight  []float64 // of each node: 1, or more if passes have missed it
	order   []int32
	layers  []int // where each layer of order starts
	visited []uint8
	inLayer []uint8
	// worth is what informing a node is worth: its weight, grown with its distance,
	// and its share in the worth of the nodes that shortest paths lead on to.
	worth []float64
	share []float64 // of a node's worth, for each node before it
}

func newSurvey(net *network.Network) *survey {
	n := net.Len()
	return &survey{
		net:     net,
		weight:  slices.Repeat([]float64{1}, n),
		order:   make([]int32, n+1),
		visited: make([]uint8, n),
		inLayer: make([]uint8, n),
		worth:   make([]float64, n),
		share:   make([]float64, n),
	}
}

// spread adds to the first end nodes of order those that from reaches and that
// are not yet visited, and returns the new end.
func (s *survey) spread(from []int32, end int) int {
	order, visited := s.order, s.visited
	for _, u := range from {
		for _, v := range s.net.Reaches(u) {
			order[end] = v
			end += int(1 - visited[v])
			visited[v] = 1
		}
	}
	return end
}

// weigh sets worth.
func (s *survey) weigh(st *state) {
	copy(s.visited, st.informed)
	s.layers = append(s.layers[:0], 0, s.spread(st.frontier, 0))
	for from, end := 0, s.layers[1]; end < st.left; from, end = end, s.layers[len(s.layers)-1] {
		s.layers = append(s.layers, s.spread(s.order[from:end], end))
	}
	// Deepest first. No link skips a layer, so only the layer below has shares to give.
	clear(s.share)
	own := 1.0
	for hops := len(s.layers) - 1; hops > 0; hops-- {
		layer := s.layer(hops)
		for _, u := range layer {
			s.worth[u] = float64(own*s.weight[u]) + sum(s.share, s.net.Reaches(u))
		}
		if hops > 1 {
			s.divide(layer, s.layer(hops-1))
		}
		own = max(least, own/perHop)
	}
}

func (s *survey) layer(hops int) []int32 { return s.order[s.layers[hops-1]:s.layers[hops]] }

// divide splits each node's worth evenly among the nodes of the layer before that reach it.
func (s *survey) divide(layer, before []int32) {
	for _, u := range before {
		s.inLayer[u] = 1
	}
	for _, v := range layer {
		parents := 0
		for _, u := range s.net.ReachedBy(v) {
			parents += int(s.inLayer[u])
		}
		s.share[v] = s.worth[v] / float64(parents)
	}
	for _, u := range before {
		s.inLayer[u] = 0
	}
}

// rank scores a new state, given the nodes that its parent could reach.
func (s *survey) rank(st *state, fringe []int32) {
	copy(s.visited, st.parent.informed)
	for _, v := range st.receivers {
		s.visited[v] = 1
	}
	// One hop away: what is left of the fringe, and what the receivers reach.
	end := 0
	for _, v := range fringe {
		s.order[end] = v
		end += int(1 - s.visited[v])
		s.visited[v] = 1
	}
	end = s.spread(st.receivers, end)
	for from, power := 0, 1.0; ; power = min(perHop*power, most) {
		st.score += float64(power * sum(s.weight, s.order[from:end]))
		if end == st.left {
			return
		}
		from, end = end, s.spread(s.order[from:end], end)
	}
}
