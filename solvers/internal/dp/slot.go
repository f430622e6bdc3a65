package dp

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

// candidate is an informed node that reaches an uninformed one that is awake.
type candidate struct {
	node  int32
	reach bitset.Set // the awake, uninformed nodes that it reaches
	jam   bitset.Set // those that it jams, among the ones that some candidate reaches
}

// slot lists what one slot can achieve from an informed set.
type slot struct {
	*search
	interferenceFree bool

	informed   bitset.Set
	candidates []candidate
	storage    table   // of the candidates' sets
	chosen     []int32 // places among the candidates
	senders    []int32
	stages     []stage // by the number of senders chosen
	after      bitset.Set
	visit      func(informed bitset.Set, senders []int32) error
}

// stage is the effect of the senders chosen so far.
type stage struct {
	receivers, jammed bitset.Set
	joiners           []int32 // the candidates that are still to be tried with them
}

func newSlot(s *search) *slot {
	rules, _ := s.thread.Problem.Rules() // The caller of the race has checked the problem.
	return &slot{
		search:           s,
		interferenceFree: rules.InterferenceFree,
		storage:          newTable(s.words, 2*s.nodes),
		after:            make(bitset.Set, s.words),
	}
}

// each visits informed sets that one slot can lead to, among them all the maximal ones. If
// no awake node can be informed, that is the set itself. The arguments of visit last only for the call.
func (s *slot) each(informed, awake bitset.Set, visit func(informed bitset.Set, senders []int32) error) error {
	s.informed = informed
	s.visit = visit
	if err := s.findCandidates(awake); err != nil {
		return err
	}
	first := s.stage(0)
	first.joiners = first.joiners[:0]
	for k := range s.candidates {
		first.joiners = append(first.joiners, int32(k))
	}
	return s.extend(0)
}

// findCandidates lists the candidates, without those that another can always stand in for.
func (s *slot) findCandidates(awake bitset.Set) error {
	fringe := s.after
	clear(fringe)
	for u := range s.informed.All() {
		fringe.Union(s.reach.at(u))
	}
	fringe.Subtract(s.informed)
	fringe.Intersect(awake)
	s.candidates = s.candidates[:0]
	for u := range s.informed.All() {
		if !s.reach.at(u).Intersects(fringe) {
			continue
		}
		c := candidate{u, s.storage.at(2 * u), s.storage.at(2*u + 1)}
		copy(c.reach, s.reach.at(u))
		c.reach.Intersect(fringe)
		copy(c.jam, s.jam.at(u))
		c.jam.Intersect(fringe)
		if !slices.ContainsFunc(s.candidates, func(other candidate) bool { return s.replaces(other, c) }) {
			s.candidates = slices.DeleteFunc(s.candidates, func(other candidate) bool { return s.replaces(c, other) })
			s.candidates = append(s.candidates, c)
		}
		if err := s.thread.Spend(int64(4*s.words + 3*len(s.candidates))); err != nil {
			return err
		}
	}
	return nil
}

// replaces reports whether a reaches all that b does, and jams no more. In IFBS
// reaching more is an obligation too, so they must reach the same.
func (s *slot) replaces(a, b candidate) bool {
	return b.reach.SubsetOf(a.reach) && a.jam.SubsetOf(b.jam) && (!s.interferenceFree || a.reach.SubsetOf(b.reach))
}

func (s *slot) stage(senders int) *stage {
	if senders == len(s.stages) {
		s.stages = append(s.stages, stage{receivers: make(bitset.Set, s.words), jammed: make(bitset.Set, s.words)})
	}
	return &s.stages[senders]
}

// extend visits the senders chosen, and each way to add to them.
func (s *slot) extend(senders int) error {
	now := s.stages[senders]
	if err := s.thread.Spend(int64(s.words * (len(s.candidates) + senders*len(now.joiners)))); err != nil {
		return err
	}
	if !s.improvable(now) {
		copy(s.after, s.informed)
		s.after.Union(now.receivers)
		if err := s.visit(s.after, s.senders[:senders]); err != nil {
			return err
		}
	}
	for i, k := range now.joiners {
		c := s.candidates[k]
		s.chosen = append(s.chosen[:senders], k)
		s.senders = append(s.senders[:senders], c.node)
		next := s.stage(senders + 1)
		for w := range next.jammed {
			next.receivers[w] = now.receivers[w]&^c.jam[w] | c.reach[w]&^now.jammed[w]
			next.jammed[w] = now.jammed[w] | c.jam[w]
		}
		next.joiners = next.joiners[:0]
		for _, later := range now.joiners[i+1:] {
			if s.mayJoin(s.candidates[later], next) {
				next.joiners = append(next.joiners, later)
			}
		}
		if err := s.extend(senders + 1); err != nil {
			return err
		}
	}
	return nil
}

// mayJoin reports whether, with one more sender, each would have a receiver of its
// own; or in IFBS, whether all that they reach would receive.
func (s *slot) mayJoin(c candidate, now *stage) bool {
	if s.interferenceFree {
		return s.harmless(c, *now)
	}
	if c.reach.SubsetOf(now.jammed) {
		return false
	}
	for _, k := range s.chosen {
		var left uint64
		for w, reach := range s.candidates[k].reach {
			left |= reach & now.receivers[w] &^ c.jam[w]
		}
		if left == 0 {
			return false
		}
	}
	return true
}

// harmless reports whether a further sender would add receivers and cost none.
func (s *slot) harmless(c candidate, now stage) bool {
	if c.jam.Intersects(now.receivers) {
		return false
	}
	if s.interferenceFree {
		return !c.reach.Intersects(now.jammed)
	}
	return !c.reach.SubsetOf(now.jammed)
}

// improvable reports whether some sender is harmless, so that the set is not maximal.
func (s *slot) improvable(now stage) bool {
	for _, c := range s.candidates {
		if s.harmless(c, now) {
			return true
		}
	}
	return false
}
