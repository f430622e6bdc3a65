package cdcl

// mark is what the analysis of a conflict knows of a variable.
type mark uint8

const (
	unmarked  mark = iota
	involved       // in the conflict, or the clause being learnt
	redundant      // implied by that clause's other literals
	needed         // not so implied
)

// analysis is scratch space for learning.
type analysis struct {
	marks     []mark
	marked    []int32
	levelSeen []int64 // by level: the last stamp at which it was met
	stamp     int64
	clause    []literal
	pair      [2]literal // a binary clause in conflict
}

func (a *analysis) set(v int32, m mark) {
	a.marks[v] = m
	a.marked = append(a.marked, v)
}

func (a *analysis) clear() {
	for _, v := range a.marked {
		a.marks[v] = unmarked
	}
	a.marked = a.marked[:0]
}

// antecedents lists the false literals that forced a variable. one is storage for a single literal.
func (s *Solver) antecedents(v int32, one *[1]literal) []literal {
	why := s.assigned[v].reason
	if why >= 0 {
		return s.literals(clause(why))[1:]
	}
	one[0] = literal(-why)
	return one[:]
}

func (s *Solver) level(l literal) int { return int(s.assigned[l.variable()].level) }

// learn derives the first-UIP clause from a conflict, jumps back to where that
// forces a literal, and returns its glue.
func (s *Solver) learn(conflict []literal) int {
	a := &s.analysis
	s.resolve(conflict)
	for _, v := range a.marked {
		s.order.bump(v)
	}
	s.order.decay()
	s.span(a.clause)
	c := a.clause[:1]
	for _, l := range a.clause[1:] {
		if !s.follows(l.variable(), 0) {
			c = append(c, l)
		}
	}
	s.work += int64(12 * len(a.marked))
	a.clear()
	glue := max(1, s.span(c)-1)
	jump := 0
	for i := 1; i < len(c); i++ {
		if s.level(c[i]) > jump {
			jump = s.level(c[i])
			c[1], c[i] = c[i], c[1]
		}
	}
	s.prove(c)
	s.backtrack(jump)
	s.assign(c[0], s.attach(c, glue))
	return glue
}

// resolve replaces the conflict's literals of the last level by their antecedents
// until one is left, which comes first in the analysis's clause.
func (s *Solver) resolve(literals []literal) {
	a := &s.analysis
	a.clause = append(a.clause[:0], 0)
	var one [1]literal
	open := 0
	for i := len(s.trail) - 1; ; i-- {
		for _, l := range literals {
			if a.marks[l.variable()] != unmarked || s.level(l) == 0 {
				continue
			}
			a.set(l.variable(), involved)
			if s.level(l) == len(s.levels) {
				open++
			} else {
				a.clause = append(a.clause, l)
			}
		}
		for a.marks[s.trail[i].variable()] == unmarked {
			i--
		}
		open--
		if open == 0 {
			a.clause[0] = s.trail[i].not()
			return
		}
		v := s.trail[i].variable()
		if why := s.assigned[v].reason; why >= 0 {
			s.touch(clause(why))
		}
		literals = s.antecedents(v, &one)
	}
}

// span counts the levels of some literals, and stamps them as seen.
func (s *Solver) span(literals []literal) (levels int) {
	a := &s.analysis
	a.stamp++
	for _, l := range literals {
		if a.levelSeen[s.level(l)] != a.stamp {
			a.levelSeen[s.level(l)] = a.stamp
			levels++
		}
	}
	return levels
}

// touch notes that a clause, all of whose literals have values, took part in a conflict.
func (s *Solver) touch(c clause) {
	if s.glue(c) <= coreGlue {
		return
	}
	glue := max(1, min(s.glue(c), s.span(s.literals(c))-1))
	s.arena[c+glueField] = literal(glue)
	s.arena[c+usedField] = 1
	if glue <= usefulGlue {
		s.arena[c+usedField] = 2
	}
}

// follows reports whether the learnt clause's other literals force a variable's value.
func (s *Solver) follows(v int32, depth int) bool {
	const deepest = 200
	a := &s.analysis
	if s.assigned[v].reason == decided || depth > deepest {
		return false
	}
	var one [1]literal
	for _, l := range s.antecedents(v, &one) {
		u := l.variable()
		switch m := a.marks[u]; {
		case m == involved || m == redundant || s.level(l) == 0:
		case m == needed || a.levelSeen[s.level(l)] != a.stamp:
			return false
		case s.follows(u, depth+1):
			a.set(u, redundant)
		default:
			a.set(u, needed)
			return false
		}
	}
	return true
}
