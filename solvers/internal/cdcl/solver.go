// Package cdcl is a SAT solver by conflict-driven clause learning.
//
// It exists because the exact engine makes hundreds of small searches in one
// process, adds clauses between them, and pauses each after a counted amount of
// work, and because a certificate's proof must list its deletions to be checked
// quickly. gophersat has package-level state, cannot be paused or cancelled, and
// lists no deletions.
//
// The techniques are the usual ones: two watched literals with blockers, binary
// clauses kept as implications, first-UIP learning with minimisation, activities,
// saved phases, restarts and clause tiers by glue, and vivification. Every step
// follows by unit propagation, so proofs are RUP. The search is deterministic.
package cdcl

import (
	"context"
	"io"
	"slices"
)

// Status is what a search has found out.
type Status int

// The outcomes of Search.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// literal is twice a variable, plus one if it is negated.
type literal int32

func (l literal) variable() int32 { return int32(l >> 1) }
func (l literal) not() literal    { return l ^ 1 }

func fromDIMACS(l int32) literal {
	if l < 0 {
		return literal(-2*l + 1)
	}
	return literal(2 * l)
}

// The values of a literal.
const (
	isTrue  int8 = 1
	isFalse int8 = -1
)

// assignment says when and why a variable has its value.
type assignment struct {
	level  int32
	reason reason
}

// Solver holds one formula. Variables count from 1, and a negative number is a negated variable.
type Solver struct {
	// Proof, if it is set before the first Add, receives a DRAT proof as text. It
	// is written a line at a time, so should be buffered.
	Proof    io.Writer
	proofErr error
	line     []byte

	// DecideTrue makes each decision set its variable true, in place of its saved phase. Where
	// true variables force the most, that refutes sooner, but it finds solutions much later.
	DecideTrue bool

	arena    []literal   // the clauses of three or more literals
	learnt   []clause    // those of them that may be forgotten
	implied  [][]literal // by literal: what binary clauses make true with it
	watches  [][]watch   // by literal: the clauses to visit when it becomes true
	binaries int

	values     []int8 // by literal
	assigned   []assignment
	trail      []literal
	levels     []int // where each decision is in the trail
	propagated int   // how much of the trail
	refuted    bool

	order    order
	phases   []literal // by variable: the literal to try first
	analysis analysis
	schedule schedule
	scratch  []literal
	work     int64
}

// New returns a solver with that many variables and no clauses.
func New(variables int) *Solver {
	s := &Solver{order: order{increment: 1}, schedule: newSchedule()}
	s.grow(variables + 1)
	return s
}

// NewVariable adds a variable.
func (s *Solver) NewVariable() int32 {
	s.grow(1)
	return int32(len(s.assigned) - 1)
}

func extend[T any](list []T, count int) []T { return append(list, make([]T, count)...) }

func (s *Solver) grow(count int) {
	first := len(s.assigned)
	s.implied = extend(s.implied, 2*count)
	s.watches = extend(s.watches, 2*count)
	s.values = extend(s.values, 2*count)
	s.assigned = extend(s.assigned, count)
	s.phases = extend(s.phases, count)
	s.analysis.marks = extend(s.analysis.marks, count)
	s.analysis.levelSeen = extend(s.analysis.levelSeen, count)
	s.order.activity = extend(s.order.activity, count)
	s.order.place = extend(s.order.place, count)
	for v := int32(max(1, first)); int(v) < len(s.assigned); v++ {
		s.phases[v] = fromDIMACS(-v)
		s.order.push(v)
	}
}

// Add requires one of the literals to hold. It may be called between searches.
func (s *Solver) Add(literals ...int32) {
	if s.refuted {
		return
	}
	s.backtrack(0)
	s.work += int64(2 * len(literals))
	if len(literals) == 2 && s.addOpenBinary(fromDIMACS(literals[0]), fromDIMACS(literals[1])) {
		return
	}
	c := s.scratch[:0]
	for _, number := range literals {
		l := fromDIMACS(number)
		if s.values[l] == isTrue {
			return
		}
		if s.values[l] != isFalse {
			c = append(c, l)
		}
	}
	slices.Sort(c)
	c = slices.Compact(c)
	s.scratch = c
	for i := 1; i < len(c); i++ {
		if c[i] == c[i-1].not() {
			return
		}
	}
	if len(c) == 0 {
		s.refute()
		return
	}
	if len(c) < len(literals) {
		s.prove(c)
	}
	why := s.attach(c, 0)
	if len(c) == 1 {
		s.assign(c[0], why)
	}
}

// addOpenBinary is a quick way to add the commonest clause: two variables that have no value.
func (s *Solver) addOpenBinary(a, b literal) bool {
	if s.values[a]|s.values[b] != 0 || a.variable() == b.variable() {
		return false
	}
	s.attachBinary(a, b)
	return true
}

// Prefer makes the search try this literal before its negation, until it learns better.
func (s *Solver) Prefer(l int32) {
	preferred := fromDIMACS(l)
	s.phases[preferred.variable()] = preferred
}

// Value reports whether a literal holds, after a search that found the formula satisfiable.
func (s *Solver) Value(l int32) bool { return s.values[fromDIMACS(l)] == isTrue }

// Work counts the steps taken so far, each of a few nanoseconds.
func (s *Solver) Work() int64 { return s.work }

// Bytes estimates the memory in use.
func (s *Solver) Bytes() int64 {
	return int64(200*len(s.assigned) + 12*s.binaries + 8*cap(s.arena))
}

// Solve searches until it knows whether the formula is satisfiable, the context
// ends, or the proof cannot be written.
func (s *Solver) Solve(ctx context.Context) (bool, error) {
	for ctx.Err() == nil {
		status := s.Search(1 << 20)
		if status != Unknown || s.proofErr != nil {
			return status == Satisfiable, s.proofErr
		}
	}
	return false, ctx.Err()
}
