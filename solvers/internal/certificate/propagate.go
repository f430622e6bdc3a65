package certificate

import (
	"hash/maphash"
	"slices"
)

// A literal is 2v if it says that variable v is true, and 2v + 1 if false.
type literal uint32

func (l literal) not() literal { return l ^ 1 }

type clause struct {
	literals []literal // the first two are watched
	deleted  bool
}

// watch has a clause looked at when a literal of it becomes false. While the
// blocker, another of its literals, is true there is no need to.
type watch struct {
	clause  *clause
	blocker literal
}

// checker holds the clauses so far, and the literals that they force. Between
// lemmas those are known facts, which stay even if their clauses are deleted.
type checker struct {
	byContent map[uint64][]*clause
	seed      maphash.Seed
	watches   [][]watch // by literal
	holds     []bool    // by literal
	trail     []literal // those that hold, in order
	done      int       // how many of the trail have been propagated
	refuted   bool      // the known facts contradict a clause
}

func newChecker() *checker {
	return &checker{byContent: map[uint64][]*clause{}, seed: maphash.MakeSeed()}
}

// literals converts a clause from DIMACS, without repeats, and makes room for its variables.
func (c *checker) literals(numbers []int32) []literal {
	literals := make([]literal, 0, len(numbers))
	for _, n := range numbers {
		l := literal(2 * n)
		if n < 0 {
			l = literal(-2*n + 1)
		}
		for len(c.holds) <= int(l|1) {
			c.holds = append(c.holds, false)
			c.watches = append(c.watches, nil)
		}
		if !slices.Contains(literals, l) {
			literals = append(literals, l)
		}
	}
	return literals
}

// content is a hash of the literals in any order. Should two clauses share one,
// the wrong one may be deleted, which cannot make a false proof pass.
func (c *checker) content(literals []literal) uint64 {
	var sum uint64
	for _, l := range literals {
		sum += maphash.Comparable(c.seed, l)
	}
	return sum
}

func (c *checker) add(literals []literal) {
	added := &clause{literals: literals}
	key := c.content(literals)
	c.byContent[key] = append(c.byContent[key], added)
	open := 0 // the literals that are not false go first
	for i, l := range literals {
		if !c.holds[l.not()] {
			literals[open], literals[i] = l, literals[open]
			open++
		}
	}
	if open >= 2 {
		c.watches[literals[0]] = append(c.watches[literals[0]], watch{added, literals[1]})
		c.watches[literals[1]] = append(c.watches[literals[1]], watch{added, literals[0]})
		return
	}
	c.refuted = c.refuted || open == 0 || !c.assume(literals[0]) || !c.propagate()
}

func (c *checker) delete(literals []literal) {
	key := c.content(literals)
	switch same := c.byContent[key]; len(same) {
	case 0:
	case 1:
		same[0].deleted = true
		delete(c.byContent, key)
	default:
		same[0].deleted = true
		c.byContent[key] = same[1:]
	}
}

// assume makes a literal hold. It returns false if the opposite already does.
func (c *checker) assume(l literal) bool {
	if c.holds[l.not()] {
		return false
	}
	if !c.holds[l] {
		c.holds[l] = true
		c.trail = append(c.trail, l)
	}
	return true
}

// undo takes back all but the first so many literals of the trail.
func (c *checker) undo(keep int) {
	for _, l := range c.trail[keep:] {
		c.holds[l] = false
	}
	c.trail = c.trail[:keep]
	c.done = keep
}

// propagate assumes the last literal of each clause whose others are all false.
// It returns false once a clause is wholly false.
func (c *checker) propagate() bool {
	for ; c.done < len(c.trail); c.done++ {
		failed := c.trail[c.done].not()
		watches := c.watches[failed]
		kept := watches[:0]
		for i, w := range watches {
			if c.holds[w.blocker] {
				kept = append(kept, w)
				continue
			}
			if w.clause.deleted || c.moveWatch(w.clause, failed) {
				continue
			}
			last := w.clause.literals[0]
			kept = append(kept, watch{w.clause, last})
			if !c.assume(last) {
				c.watches[failed] = append(kept, watches[i+1:]...)
				return false
			}
		}
		c.watches[failed] = kept
	}
	return true
}

// moveWatch watches another literal in place of the failed one. If it returns
// false, the clause's first literal is true, or is its only one that can be.
func (c *checker) moveWatch(cl *clause, failed literal) bool {
	literals := cl.literals
	if literals[0] == failed {
		literals[0], literals[1] = literals[1], failed
	}
	if c.holds[literals[0]] {
		return false
	}
	for i := 2; i < len(literals); i++ {
		if l := literals[i]; !c.holds[l.not()] {
			literals[1], literals[i] = l, failed
			c.watches[l] = append(c.watches[l], watch{cl, literals[0]})
			return true
		}
	}
	return false
}
