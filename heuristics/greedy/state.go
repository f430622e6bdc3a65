package greedy

import (
	"context"
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
)

type status uint8

const (
	open      status = iota // in none of M, R and Q
	receiving               // in R
	jammed                  // in Q but not in R
	informed                // in M
	absent                  // uninformed, and asleep in this slot or out of reach of M
)

// state is a broadcast in progress, and the slot being filled.
type state struct {
	net      *network.Network
	rule     Rule
	status   []status
	waiting  []int32 // how many uninformed nodes that are awake each node reaches
	since    []int32 // the slot in which each informed node received
	frontier []int32 // the informed nodes whose count in waiting is positive
	senders  []int32 // B
	touched  []int32 // the nodes whose status the slot may have changed
	channel  channel
	calendar *calendar // nil in the papers' model, where the counts are kept from slot to slot
}

// channel keeps R up to date as senders join a slot, under one model of interference.
type channel interface {
	// open starts a slot with no senders.
	open()
	// gain is by how much R grows if v joins the slot. It is positive only if the rule admits v.
	gain(v int32) int32
	// add lets v send.
	add(v int32)
	// raiseBounds tells the ranking of the nodes whose gain the last add may have raised.
	raiseBounds(*ranking)
}

// run calls fill for one slot after another until every node is informed.
func run(ctx context.Context, net *network.Network, rule Rule, fill func(*state)) (network.Schedule, error) {
	if rule < InterferenceFree || rule > Accumulated {
		return nil, fmt.Errorf("there is no greedy rule numbered %d", rule)
	}
	if err := net.Covered(); err != nil {
		return nil, err
	}
	s := newState(net, rule)
	schedule := network.Schedule{}
	for slot := s.nextSlot(0); slot > 0; slot = s.nextSlot(slot) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for len(schedule) < slot-1 {
			schedule = append(schedule, []int32{})
		}
		s.channel.open()
		fill(s)
		slices.Sort(s.senders)
		schedule = append(schedule, slices.Clone(s.senders))
		s.senders = s.senders[:0]
	}
	return schedule, nil
}

// newState returns the state at the end of a slot 0, in which the source receives.
func newState(net *network.Network, rule Rule) *state {
	n := net.Len()
	s := &state{
		net:     net,
		rule:    rule,
		status:  make([]status, n),
		waiting: make([]int32, n),
		since:   make([]int32, n),
		touched: []int32{net.Source()},
	}
	s.channel = &protocol{state: s}
	if _, summed := net.SINR(); summed {
		s.channel = newPhysical(s)
	}
	if net.Channels() != 0 {
		s.calendar = newCalendar(s)
	} else {
		for v := range int32(n) {
			s.waiting[v] = int32(len(net.Reaches(v)))
		}
	}
	s.status[net.Source()] = receiving
	return s
}

// add puts v in B.
func (s *state) add(v int32) {
	s.senders = append(s.senders, v)
	s.channel.add(v)
}

// nextSlot ends a slot by moving R into M. It returns the next slot in which a node
// can receive, or 0 if all are informed.
func (s *state) nextSlot(slot int) int {
	if s.calendar != nil {
		return s.calendar.nextSlot(slot)
	}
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
		s.since[w] = int32(slot)
		for _, u := range s.net.ReachedBy(w) {
			s.waiting[u]--
		}
	}
	s.touched = s.touched[:0]
	s.frontier = slices.DeleteFunc(s.frontier, func(v int32) bool { return s.waiting[v] == 0 })
	if len(s.frontier) == 0 {
		return 0
	}
	return slot + 1
}
