package cdcl

func (s *Solver) assign(l literal, why reason) {
	s.values[l] = isTrue
	s.values[l.not()] = isFalse
	s.assigned[l.variable()] = assignment{int32(len(s.levels)), why}
	s.trail = append(s.trail, l)
}

func (s *Solver) decide(l literal) {
	s.levels = append(s.levels, len(s.trail))
	s.assign(l, decided)
}

// backtrack undoes the decisions after the first few, and remembers their values as phases.
func (s *Solver) backtrack(level int) {
	if len(s.levels) <= level {
		return
	}
	for _, l := range s.trail[s.levels[level]:] {
		s.phases[l.variable()] = l
	}
	s.undo(level)
}

// undo is backtrack without the phases.
func (s *Solver) undo(level int) {
	if len(s.levels) <= level {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.values[l] = 0
		s.values[l.not()] = 0
		if s.order.place[l.variable()] == 0 {
			s.order.push(l.variable())
		}
	}
	s.work += int64(2 * (len(s.trail) - start))
	s.trail = s.trail[:start]
	s.levels = s.levels[:level]
	s.propagated = start
}

// propagate assigns all that the clauses force. It returns the literals of a
// clause that has become false, or nil. Binary clauses go first, being cheaper.
func (s *Solver) propagate() []literal {
	values := s.values
	for next := s.propagated; s.propagated < len(s.trail); s.propagated++ {
		for ; next < len(s.trail); next++ {
			l := s.trail[next]
			s.work += int64(2 + len(s.implied[l])/4)
			for _, other := range s.implied[l] {
				if values[other] == isTrue {
					continue
				}
				if values[other] == isFalse {
					s.analysis.pair = [2]literal{other, l.not()}
					return s.analysis.pair[:]
				}
				s.assign(other, binaryReason(l.not()))
			}
		}
		if l := s.trail[s.propagated]; len(s.watches[l]) > 0 {
			if conflict := s.visit(l); conflict != nil {
				return conflict
			}
		}
	}
	return nil
}

// visit finds a new watch, a forced literal or a conflict in each clause that
// watches the negation of l.
func (s *Solver) visit(l literal) (conflict []literal) {
	values := s.values
	watches := s.watches[l]
	kept := 0
	read := 0
	for i := 0; i < len(watches); i++ {
		w := watches[i]
		watches[kept] = w
		kept++
		if values[w.blocker] == isTrue {
			continue
		}
		read++
		literals := s.literals(w.clause)
		other := literals[0] ^ literals[1] ^ l.not()
		watches[kept-1].blocker = other
		if values[other] == isTrue {
			continue
		}
		k := 2
		for k < len(literals) && values[literals[k]] == isFalse {
			k++
		}
		if k < len(literals) && values[literals[k]] == isTrue {
			watches[kept-1].blocker = literals[k]
			continue
		}
		literals[0] = other
		if k < len(literals) {
			literals[1] = literals[k]
			literals[k] = l.not()
			to := literals[1].not()
			s.watches[to] = append(s.watches[to], watch{other, w.clause})
			kept--
			continue
		}
		literals[1] = l.not()
		if values[other] == isFalse {
			kept += copy(watches[kept:], watches[i+1:])
			conflict = literals
			s.touch(w.clause)
			break
		}
		s.assign(other, reason(w.clause))
	}
	s.work += int64(len(watches)/2 + 5*read)
	s.watches[l] = watches[:kept]
	return conflict
}
