package beam

import (
	"github.com/castbench/castbench/network"
)

// survey measures how far a state is from the end, by a breadth-first search
// of its uninformed nodes.
type survey struct {
	net     *network.Network
	order   []int32
	layers  []int // where each layer of order starts
	deepest []int32
	visited []uint8
	// behind is, for each uninformed node, the most hops that shortest paths from
	// the informed set go on beyond it.
	behind []int32
}

func newSurvey(net *network.Network) *survey {
	n := net.Len()
	return &survey{
		net:     net,
		deepest: make([]int32, n),
		visited: make([]uint8, n),
		order:   make([]int32, n+1),
		behind:  make([]int32, n),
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

// weigh sets behind.
func (s *survey) weigh(st *state) {
	copy(s.visited, st.informed)
	s.layers = append(s.layers[:0], 0, s.spread(st.frontier, 0))
	for from, end := 0, s.layers[1]; end < st.left; from, end = end, s.layers[len(s.layers)-1] {
		s.layers = append(s.layers, s.spread(s.order[from:end], end))
	}
	clear(s.deepest)
	// Deepest first. A layer's values are stored once it is done, so that only
	// the layer below counts: no link skips a layer.
	for hops := len(s.layers) - 1; hops > 0; hops-- {
		layer := s.order[s.layers[hops-1]:s.layers[hops]]
		for _, u := range layer {
			deepest := int32(hops)
			for _, v := range s.net.Reaches(u) {
				deepest = max(deepest, s.deepest[v])
			}
			s.behind[u] = deepest - int32(hops)
		}
		for _, u := range layer {
			s.deepest[u] = s.behind[u] + int32(hops)
		}
	}
}

// rank scores a new state, given the nodes that its parent could reach. It
// reports false if some node is more hops away than there are slots left.
func (s *survey) rank(st *state, fringe []int32, slots int) bool {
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
	for from, hops, power := 0, 1, 1.0; hops <= slots; hops, power = hops+1, min(3*power, 1e300) {
		if st.score += float64(power * float64(end-from)); end == st.left {
			return true
		}
		from, end = end, s.spread(s.order[from:end], end)
	}
	return false
}
