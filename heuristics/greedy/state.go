package greedy

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
)

type status uint8

const (
	open      status = iota // in none of M, R and Q
	receiving               // in R
	jammed                  // in Q but not in R
	informed                // in M
)

// state is a broadcast in progress, and the slot being filled.
type state struct {
	net      *network.Network
	rule     Rule
	status   []status
	waiting  []int32 // how many uninformed nodes each node reaches
	since    []int32 // the slot in which each informed node received
	frontier []int32 // the informed nodes that reach an uninformed one
	senders  []int32 // B
	touched  []int32 // Q
	lost     []int32
}

// run calls fill for one slot after another until every node is informed.
func run(ctx context.Context, net *network.Network, rule Rule, fill func(*state)) (network.Schedule, error) {
	if err := net.Covered(); err != nil {
		return nil, err
	}
	n := net.Len()
	s := &state{
		net:     net,
		rule:    rule,
		status:  make([]status, n),
		waiting: make([]int32, n),
		since:   make([]int32, n),
	}
	for v := range int32(n) {
		s.waiting[v] = int32(len(net.Reaches(v)))
	}
	s.status[net.Source()] = receiving
	s.touched = []int32{net.Source()}
	schedule := network.Schedule{}
	for s.closeSlot(int32(len(schedule))) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		fill(s)
		slices.Sort(s.senders)
		schedule = append(schedule, slices.Clone(s.senders))
	}
	return schedule, nil
}

// gain is by how much R grows if v joins the slot: positive only if the rule admits v.
func (s *state) gain(v int32) int32 {
	reached := s.net.Reaches(v)
	gain := s.count(reached, open)
	if gain == 0 || s.rule == InterferenceFree && gain < s.waiting[v] {
		return 0
	}
	lost := s.count(s.net.Jams(v), receiving)
	if lost > 0 && s.rule != Accumulated {
		return 0
	}
	return gain - lost
}

// count is how many of the nodes have the status. It compiles to no branches.
func (s *state) count(nodes []int32, wanted status) (count int32) {
	status := s.status
	for _, w := range nodes {
		var match int32
		if status[w] == wanted {
			match = 1
		}
		count += match
	}
	return count
}

// add puts v in B, and returns the nodes that this takes out of R.
func (s *state) add(v int32) []int32 {
	s.senders = append(s.senders, v)
	s.lost = s.lost[:0]
	reached := len(s.net.Reaches(v))
	for i, w := range s.net.Jams(v) {
		switch s.status[w] {
		case open:
			s.touched = append(s.touched, w)
			s.status[w] = jammed
			if i < reached {
				s.status[w] = receiving
			}
		case receiving:
			s.status[w] = jammed
			s.lost = append(s.lost, w)
		}
	}
	return s.lost
}

// closeSlot moves R into M, and reports whether any node is still uninformed.
func (s *state) closeSlot(slot int32) bool {
	before := len(s.frontier)
	for _, w := range s.touched {
		if s.status[w] == receiving {
			s.frontier = append(s.frontier, w)
		}
		s.status[w] = open
	}
	receivers := s.frontier[before:]
	s.net.Prefetch(receivers)
	for _, w := range receivers {
		s.status[w] = informed
		s.since[w] = slot
		for _, u := range s.net.ReachedBy(w) {
			s.waiting[u]--
		}
	}
	s.senders = s.senders[:0]
	s.touched = s.touched[:0]
	s.frontier = slices.DeleteFunc(s.frontier, func(v int32) bool { return s.waiting[v] == 0 })
	return len(s.frontier) > 0
}
