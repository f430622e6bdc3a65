// Package model states the question "do T slots suffice?" as constraints that
// both SAT and integer programming can take.
package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/network"
)

// maxModelSize is the most terms, over all its constraints, in one horizon's model.
const maxModelSize = 20_000_000

// CheckSize refuses a model of too many terms.
func CheckSize(terms int) error {
	if terms > maxModelSize {
		const reason = "the model would have %d terms, over the limit of %d: use a heuristic at this size"
		return network.Unsupported(fmt.Sprintf(reason, terms, maxModelSize))
	}
	return nil
}

// nodeTerms bounds the terms that one slot takes for one node.
func nodeTerms(net *network.Network, v int32) int {
	return 2*len(net.ReachedBy(v)) + len(net.JammedBy(v)) + 8
}

// wakingSlots is about how many slots v is awake in, from its earliest arrival to the horizon.
func wakingSlots(net *network.Network, v int32, horizon int) int {
	slots := max(0, horizon-net.Arrival(v)+1)
	if phases := net.Wake(v); phases != nil {
		return (slots*len(phases) + net.Period() - 1) / net.Period()
	}
	return slots
}

// slotTerms bounds the terms that one slot takes.
func slotTerms(net *network.Network) int {
	terms := 0
	for v := range int32(net.Len()) {
		terms += nodeTerms(net, v)
	}
	return terms
}

// Literal is a 0-1 variable, counted from 1, or if negative its complement.
type Literal int32

// The constants. They never reach a solver: constraints are simplified as they are added.
const (
	Yes Literal = math.MaxInt32
	No          = -Yes
)

// Variable says what a variable means. In its slot, the node sends (kind x),
// receives (y), receives from one particular node (l), or ends up holding the
// message (h). Kind s is "it sends in some slot".
type Variable struct {
	Kind       byte
	Node, Slot int32
	From       int32 // the sender, for kind l
}

func (v Variable) String() string {
	if v.Kind == 'l' {
		return fmt.Sprintf("l_%d_%d_%d", v.Node, v.Slot, v.From)
	}
	return fmt.Sprintf("%c_%d_%d", v.Kind, v.Node, v.Slot)
}

// Model asks whether a horizon suffices, in terms that both SAT and integer
// programming can take.
type Model struct {
	Net        *network.Network
	Problem    network.Problem // of a broadcast's model
	Horizon    int
	Reduced    bool       // it is Broadcast's, which AddSeparators and Relaxed suit
	Variables  []Variable // of literal i+1
	Clauses    [][]Literal
	Exclusions []Exclusion

	// Under summed interference the clauses and exclusions forbid only single senders
	// that spoil a link, and the SpoilingSets. To state the rest of the rule, either
	// bound the sums of the Receptions, or use SolveLazily.
	Receptions   []Reception
	SpoilingSets []SpoilingSet
	literals     map[Variable]Literal // of the senders and links; made on first use
}

// Exclusion says that if its literal holds, at most one of some senders sends,
// and none of some others. They are all of one slot.
type Exclusion struct {
	When            Literal
	AtMostOne, None []Literal
}

// Among returns the literals of those nodes that have one.
func Among(byNode []Literal, nodes []int32) (literals []Literal) {
	for _, u := range nodes {
		if byNode[u] != 0 {
			literals = append(literals, byNode[u])
		}
	}
	return literals
}

// NewVariable adds a variable, and returns its literal.
func (m *Model) NewVariable(kind byte, node int32, slot int) Literal {
	m.Variables = append(m.Variables, Variable{Kind: kind, Node: node, Slot: int32(slot)})
	return Literal(len(m.Variables))
}

// IsSender reports whether a variable says that a node sends.
func (m *Model) IsSender(l Literal) bool { return m.Variables[l-1].Kind == 'x' }

// Require adds the clause that one of the literals holds.
func (m *Model) Require(clause ...Literal) {
	if slices.Contains(clause, Yes) {
		return
	}
	clause = slices.DeleteFunc(clause, func(l Literal) bool { return l == No })
	if len(clause) == 0 { // not every solver reads an empty constraint
		never := m.NewVariable('z', int32(len(m.Variables)), 0)
		m.Clauses = append(m.Clauses, []Literal{never}, []Literal{-never})
		return
	}
	m.Clauses = append(m.Clauses, clause)
}

// Slots reads the senders of each slot, empty or not, from the true variables.
func Slots(variables []Variable, truth []bool, horizon int) network.Schedule {
	schedule := make(network.Schedule, horizon)
	for i, v := range variables {
		if v.Kind == 'x' && truth[i] {
			schedule[v.Slot-1] = append(schedule[v.Slot-1], v.Node)
		}
	}
	return schedule
}

// Schedule reads a broadcast from a solution. Empty slots are dropped, unless nodes
// have wake slots, for which the slots' numbers matter.
func (m *Model) Schedule(truth []bool) network.Schedule {
	schedule := Slots(m.Variables, truth, m.Horizon)
	if m.Net.Period() > 0 {
		return schedule
	}
	return slices.DeleteFunc(schedule, func(senders []int32) bool { return len(senders) == 0 })
}
