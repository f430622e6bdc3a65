package cdcl

import (
	"cmp"
	"slices"
)

// clause is the place in the arena of a clause's header, which its literals
// follow. The first two literals are watched.
type clause int32

// The header's fields.
const (
	sizeField  = iota
	glueField  // the fewest decision levels that it has spanned; 0 if it was given, and forgotten once it is deleted
	usedField  // how many more clean-ups it survives without taking part in a conflict
	triedField // 1 once it has been vivified
	headerSize

	forgotten = -1
)

// Clauses of at most coreGlue are kept for good, and those of at most usefulGlue
// are kept for longer and vivified.
const (
	coreGlue   = 2
	usefulGlue = 6
)

// watch is a clause, with one of its literals whose truth saves reading it.
type watch struct {
	blocker literal
	clause  clause
}

// reason is the clause that forced a literal; or if negative, the other literal
// of a binary clause; or decided.
type reason int32

const decided reason = -1

func binaryReason(other literal) reason { return reason(-other) }

func (s *Solver) literals(c clause) []literal {
	first := int(c) + headerSize
	return s.arena[first : first+int(s.arena[c+sizeField])]
}

func (s *Solver) glue(c clause) int { return int(s.arena[c+glueField]) }

// attach stores a clause, and returns it as the reason for its first literal.
func (s *Solver) attach(literals []literal, glue int) reason {
	switch len(literals) {
	case 1:
		return decided
	case 2:
		s.attachBinary(literals[0], literals[1])
		return binaryReason(literals[1])
	}
	c := clause(len(s.arena))
	s.arena = append(s.arena, literal(len(literals)), literal(glue), 1, 0)
	s.arena = append(s.arena, literals...)
	s.watch(c)
	return reason(c)
}

func (s *Solver) attachBinary(a, b literal) {
	s.imply(a.not(), b)
	s.imply(b.not(), a)
	s.binaries++
}

// imply skips the smallest sizes when it grows a list, since copying those took most of the time of loading a formula.
func (s *Solver) imply(l, consequence literal) {
	const leastGrowth = 16
	list := s.implied[l]
	if len(list) == cap(list) && len(list) > 1 {
		list = slices.Grow(list, leastGrowth)
	}
	s.implied[l] = append(list, consequence)
}

// dropRepeatedBinaries removes the second copy of each binary clause. An encoder that states
// "a excludes b" from both sides adds many, and each would be read in every propagation.
func (s *Solver) dropRepeatedBinaries() {
	impliedBy := make([]literal, len(s.implied))
	for l, list := range s.implied {
		kept := list[:0]
		for _, other := range list {
			if impliedBy[other] != literal(l) {
				impliedBy[other] = literal(l)
				kept = append(kept, other)
			}
		}
		s.implied[l] = kept
	}
	s.work += int64(s.binaries)
}

func (s *Solver) watch(c clause) {
	literals := s.literals(c)
	a, b := literals[0], literals[1]
	s.watches[a.not()] = append(s.watches[a.not()], watch{b, c})
	s.watches[b.not()] = append(s.watches[b.not()], watch{a, c})
	if s.glue(c) > 0 {
		s.learnt = append(s.learnt, c)
	}
}

// forget marks a clause for collect to remove.
func (s *Solver) forget(c clause) {
	s.proveDeletion(s.literals(c))
	s.arena[c+glueField] = forgotten
}

// reduce forgets the worse of the learnt clauses that have not been used lately.
func (s *Solver) reduce() {
	var idle []clause
	for _, c := range s.learnt {
		switch {
		case s.glue(c) <= coreGlue:
		case s.arena[c+usedField] > 0:
			s.arena[c+usedField]--
		default:
			idle = append(idle, c)
		}
	}
	slices.SortFunc(idle, func(a, b clause) int {
		return cmp.Or(s.glue(b)-s.glue(a), len(s.literals(b))-len(s.literals(a)), int(a-b))
	})
	for _, c := range idle[:len(idle)*3/4] {
		s.forget(c)
	}
}

// collect packs the arena without the forgotten and the satisfied clauses, and
// watches the rest anew. Nothing may be decided, and everything must be propagated.
func (s *Solver) collect() {
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.learnt = s.learnt[:0]
	holds := func(l literal) bool { return s.values[l] == isTrue }
	var end, next clause
	for c := clause(0); int(c) < len(s.arena); c = next {
		next = c + headerSize + clause(len(s.literals(c)))
		if s.glue(c) != forgotten && slices.ContainsFunc(s.literals(c), holds) {
			s.forget(c)
		}
		if s.glue(c) != forgotten {
			copy(s.arena[end:], s.arena[c:next])
			s.watch(end)
			end += next - c
		}
	}
	s.work += int64(len(s.arena) + len(s.watches))
	s.arena = s.arena[:end]
}
