package cdcl

import (
	"cmp"
	"slices"
)

// vivify tries to shorten each useful learnt clause once, newest first, within
// some work. It starts and ends with nothing decided and everything propagated.
func (s *Solver) vivify(work int64) {
	limit := s.work + work
	for _, c := range slices.Backward(s.learnt) {
		if s.work > limit || s.refuted {
			return
		}
		if s.glue(c) > usefulGlue || s.arena[c+triedField] != 0 {
			continue
		}
		s.arena[c+triedField] = 1
		shorter := s.essence(c)
		s.undo(0)
		if len(shorter) > 0 && len(shorter) < len(s.literals(c)) {
			s.replace(c, shorter)
		}
	}
}

// essence assumes a clause's literals false one by one until that is absurd, and
// returns those to blame. It returns none if the clause is satisfied for good.
func (s *Solver) essence(c clause) []literal {
	literals := append(s.scratch[:0], s.literals(c)...)
	s.scratch = literals
	if slices.ContainsFunc(literals, func(l literal) bool { return s.values[l] == isTrue }) {
		return nil
	}
	activity := s.order.activity
	slices.SortFunc(literals, func(a, b literal) int {
		return cmp.Or(cmp.Compare(activity[b.variable()], activity[a.variable()]), int(a-b))
	})
	for i, l := range literals {
		switch s.values[l] {
		case isFalse:
			continue
		case isTrue:
			return append(s.blame(literals[i:i+1]), l)
		}
		s.decide(l.not())
		if conflict := s.propagate(); conflict != nil {
			return s.blame(conflict)
		}
	}
	return nil
}

// blame returns the negations of the decisions that gave some literals their values.
func (s *Solver) blame(literals []literal) []literal {
	a := &s.analysis
	a.clause = a.clause[:0]
	involve := func(literals []literal) {
		for _, l := range literals {
			if a.marks[l.variable()] == unmarked && s.level(l) > 0 {
				a.set(l.variable(), involved)
			}
		}
	}
	involve(literals)
	var one [1]literal
	for i := 0; i < len(a.marked); i++ { //nolint:intrange // the list grows
		v := a.marked[i]
		if s.assigned[v].reason == decided {
			decision := s.trail[s.levels[s.assigned[v].level-1]]
			a.clause = append(a.clause, decision.not())
		} else {
			involve(s.antecedents(v, &one))
		}
	}
	a.clear()
	return a.clause
}

// replace puts a shorter clause, none of whose literals has a value, in a learnt one's place.
func (s *Solver) replace(c clause, shorter []literal) {
	s.prove(shorter)
	why := s.attach(shorter, max(1, min(s.glue(c), len(shorter)-1)))
	if why >= 0 {
		s.arena[clause(why)+triedField] = 1
		s.arena[clause(why)+usedField] = 2
	}
	s.forget(c)
	if len(shorter) == 1 {
		s.assign(shorter[0], why)
		if s.propagate() != nil {
			s.refute()
		}
	}
}
