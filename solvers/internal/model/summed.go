package model

import (
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/interference"
)

// Reception is a node that may receive in some slot, under summed interference. If one of
// its links is used, the signals of the other senders must be within that link's tolerance.
type Reception struct {
	Node    int32
	Links   []Literal // of kind l
	Senders []Literal // all that may send in the slot, the node itself perhaps among them
}

// SpoilingSet is some senders that together keep a link from working.
type SpoilingSet struct {
	network.Link
	Senders []int32
}

// addLinks says that a node receives only over a link whose sender sends, and which no
// single other sender spoils. Several nodes that reach it may send, since it can hear a
// near one over a far one. The slot's literals are given by node and as a list.
func (b *builder) addLinks(receives Literal, sends, senders []Literal) error {
	at := b.Variables[receives-1]
	r := Reception{Node: at.Node, Senders: senders}
	for _, u := range b.Net.ReachedBy(r.Node) {
		if sends[u] == 0 {
			continue
		}
		link := b.NewVariable('l', r.Node, int(at.Slot))
		b.Variables[link-1].From = u
		r.Links = append(r.Links, link)
		b.Require(-link, sends[u])
		spoilers := Among(sends, b.spoilers.Spoilers(u, r.Node))
		spoilers = slices.DeleteFunc(spoilers, func(x Literal) bool { return x == sends[u] })
		b.Exclusions = append(b.Exclusions, Exclusion{When: link, None: spoilers})
		b.terms += len(spoilers)
	}
	b.Require(append([]Literal{-receives}, r.Links...)...)
	b.Receptions = append(b.Receptions, r)
	return CheckSize(b.terms)
}

// Forbid adds the clauses that, in each slot, a link is not used while all of a set that spoils it send.
func (m *Model) Forbid(sets ...SpoilingSet) {
	if len(sets) > 0 && m.literals == nil {
		m.literals = map[Variable]Literal{}
		for i, v := range m.Variables {
			if v.Kind == 'x' || v.Kind == 'l' {
				m.literals[v] = Literal(i + 1)
			}
		}
	}
	for _, set := range sets {
		for t := int32(1); int(t) <= m.Horizon; t++ {
			link := m.literals[Variable{Kind: 'l', Node: set.To, Slot: t, From: set.From}]
			if link == 0 {
				continue
			}
			clause := []Literal{-link}
			for _, w := range set.Senders {
				clause = append(clause, -m.literals[Variable{Kind: 'x', Node: w, Slot: t}])
			}
			if !slices.Contains(clause, 0) {
				m.Require(clause...)
			}
		}
	}
	m.SpoilingSets = append(m.SpoilingSets, sets...)
}

// SolveLazily calls solve until its solution obeys the rule of summed interference, or
// there is none. After each that does not, it forbids the sets that spoil the solution's
// links, and passes those clauses to the next call. Any other model takes one call.
func (m *Model) SolveLazily(solve func(added [][]Literal) ([]bool, error)) ([]bool, error) {
	var added [][]Literal
	for {
		truth, err := solve(added)
		if truth == nil || len(m.Receptions) == 0 || network.Verify(m.Net, m.Problem, m.Schedule(truth)) == nil {
			return truth, err
		}
		before := len(m.Clauses)
		m.Forbid(m.spoiltLinks(truth)...)
		if added = m.Clauses[before:]; len(added) == 0 {
			return truth, err // It is wrong in some other way, which the caller's verifier will say.
		}
	}
}

// spoiltLinks returns a spoiling set for each link that the solution uses in vain.
func (m *Model) spoiltLinks(truth []bool) (sets []SpoilingSet) {
	slots := Slots(m.Variables, truth, m.Horizon)
	for i, v := range m.Variables {
		// A node that sends has the message already, so its links do not matter.
		if v.Kind != 'l' || !truth[i] || slices.Contains(slots[v.Slot-1], v.Node) {
			continue
		}
		if senders := interference.SpoilingSet(m.Net, v.From, v.Node, slots[v.Slot-1]); senders != nil {
			sets = append(sets, SpoilingSet{network.Link{From: v.From, To: v.Node}, senders})
		}
	}
	return sets
}
