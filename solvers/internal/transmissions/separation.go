package transmissions

import "slices"

const (
	// leastViolation is how far below 1 a cut's links must sum for it to be worth a row.
	leastViolation = 0.002
	// smoothing is the weight of earlier solutions in the point that is separated first. Cuts
	// of such an average last longer, which halves the pivots (Ben-Ameur and Neto's in-out method).
	smoothing = 0.75
	// leastCapacity keeps links that have all but faded from the average out of the flow network.
	leastCapacity = 1e-4
)

// separation finds the cuts that a fractional solution violates. The lightest cut of a
// group is found by a maximum flow, which runs backwards from the group to the source.
type separation struct {
	*steiner
	arcs     []arc     // each is next to its reverse, at the index xor 1
	leaving  [][]int32 // by node: the arcs
	cameBy   []int32   // by node: 1 + the arc by which the search came to it; -1 in the group; otherwise 0
	visited  []int32
	carrying []int32 // the arcs whose flow is not 0
	work     int64
	average  []float64 // by column: of the solutions so far
}

type arc struct {
	to             int32
	capacity, flow float64
}

func newSeparation(s *steiner) *separation {
	return &separation{
		steiner: s, leaving: make([][]int32, s.net.Len()), cameBy: make([]int32, s.net.Len()),
		average: make([]float64, len(s.links)),
	}
}

// violated returns cuts whose values sum to less than 1. If it finds none and every
// value is 0 or 1, the links of value 1 touch every group.
func (s *separation) violated(value []float64, spend spender) (rows []*row, err error) {
	for j, v := range value {
		s.average[j] = float64(smoothing*s.average[j]) + float64((1-smoothing)*v)
	}
	for _, point := range [][]float64{s.average, value} {
		cuts, err := s.lightCuts(point, spend)
		for _, cut := range cuts {
			if sumOf(value, cut) < 1-leastViolation {
				rows = append(rows, newRow(cut))
			}
		}
		if len(rows) > 0 || err != nil {
			return rows, err
		}
	}
	return nil, nil
}

// lightCuts returns the lightest cut of each group, where that is lighter than 1.
func (s *separation) lightCuts(value []float64, spend spender) (cuts [][]int32, err error) {
	s.arcs, s.carrying = s.arcs[:0], s.carrying[:0]
	for u := range s.leaving {
		s.leaving[u] = s.leaving[u][:0]
	}
	for column, link := range s.links {
		if value[column] > leastCapacity {
			s.leaving[link.To] = append(s.leaving[link.To], int32(len(s.arcs)))
			s.leaving[link.From] = append(s.leaving[link.From], int32(len(s.arcs)+1))
			s.arcs = append(s.arcs, arc{to: link.From, capacity: value[column]}, arc{to: link.To})
		}
	}
	for _, group := range s.groups {
		s.work = 0
		if s.isCut(group) {
			cuts = append(cuts, s.cut())
		}
		if err := spend(s.work); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(cuts, slices.Compare)
	return slices.CompactFunc(cuts, slices.Equal), nil
}

// isCut reports whether too little flows between the source and the group. If so,
// visited holds the group's side of a minimum cut.
func (s *separation) isCut(group []int32) bool {
	for _, a := range s.carrying {
		s.arcs[a].flow, s.arcs[a^1].flow = 0, 0
	}
	s.carrying = s.carrying[:0]
	for flow := 0.0; flow < 1-leastViolation; {
		if !s.findPath(group) {
			return true
		}
		more := 1 - flow
		first := len(s.carrying)
		for u := s.net.Source(); s.cameBy[u] > 0; {
			a := s.cameBy[u] - 1
			more = min(more, s.arcs[a].capacity-s.arcs[a].flow)
			s.carrying = append(s.carrying, a)
			u = s.arcs[a^1].to
		}
		for _, a := range s.carrying[first:] {
			s.arcs[a].flow += more
			s.arcs[a^1].flow -= more
		}
		flow += more
	}
	return false
}

// findPath reports whether arcs with room for more flow lead from the group to the source.
func (s *separation) findPath(group []int32) bool {
	for _, u := range s.visited {
		s.cameBy[u] = 0
	}
	s.visited = append(s.visited[:0], group...)
	for _, u := range group {
		s.cameBy[u] = -1
	}
	for i := 0; i < len(s.visited); i++ {
		leaving := s.leaving[s.visited[i]]
		s.work += int64(len(leaving))
		for _, a := range leaving {
			to := s.arcs[a].to
			if s.cameBy[to] != 0 || s.arcs[a].capacity-s.arcs[a].flow <= tolerance {
				continue
			}
			s.cameBy[to] = a + 1
			s.visited = append(s.visited, to)
			if to == s.net.Source() {
				return true
			}
		}
	}
	return false
}

// cut returns the links into the visited nodes from those that the source has a path to outside them.
func (s *separation) cut() (columns []int32) {
	seen := make([]bool, s.net.Len())
	for order := []int32{s.net.Source()}; len(order) > 0; order = order[1:] {
		for _, column := range s.out[order[0]] {
			if v := s.links[column].To; s.cameBy[v] != 0 {
				columns = append(columns, column)
			} else if !seen[v] {
				seen[v] = true
				order = append(order, v)
			}
		}
	}
	s.work += int64(len(s.links))
	slices.Sort(columns)
	return columns
}
