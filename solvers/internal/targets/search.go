package targets

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Name is Search's name in an answer.
const Name = "targets"

const (
	// A repair's window grows in length from the shortest to the longest, in hops. Most
	// nodes need only the shortest, and beyond the longest a further target is cheaper.
	shortestWindow = 3
	longestWindow  = 24
	// windowMargin widens a repair's cone by so many hops, so that the senders in the way can move too.
	windowMargin = 2
	// A repair may take repairEffort times the work of reaching the targets, which is what a
	// further target would cost, and leastRepairWork more, so that easy rounds make some repairs.
	repairEffort    = 2
	leastRepairWork = 10 * race.Turn
)

type search struct {
	*encoder
	targets []int32
	horizon int32
	latest  *partialSchedule // whose transmissions the solver tries first
}

// Search decides each horizon from the lower bound up by asking only for the
// nodes that are hard to inform in time: the targets.
//
// If no schedule informs the targets, the horizon is refuted. Otherwise a greedy
// completes the chains of transmissions that lead to them, and each node that it
// misses is repaired by a small formula. One that cannot be becomes a target.
func Search(thread *race.Thread) error {
	s := &search{encoder: newEncoder(newInstance(thread))}
	for v := int32(0); s.targets == nil; v++ {
		if s.net.Arrival(v) == s.net.EarliestArrival() {
			s.targets = []int32{v}
		}
	}
	for !thread.Met() {
		s.horizon = int32(thread.Lower)
		if err := s.round(); err != nil {
			return err
		}
	}
	return nil
}

// round refutes the horizon, meets it, or finds one more target.
func (s *search) round() error {
	start := s.thread.Spent
	c, err := s.reachTargets()
	if c == nil {
		return err
	}
	budget := repairEffort*(s.thread.Spent-start) + leastRepairWork
	schedule, err := s.fill(*c)
	if err != nil {
		return err
	}
	if err := s.thread.Offer(schedule); err != nil || s.decided() {
		return err
	}
	missed, err := s.cut(schedule)
	if err != nil {
		return err
	}
	for _, v := range missed {
		if s.latest.arrival[v] != never {
			continue
		}
		limit := s.thread.Spent + budget
		stop := func() bool { return s.thread.Spent > limit || s.decided() }
		repaired, err := s.repair(s.latest, v, func(length int32) int32 { return 2 * length }, stop)
		if err != nil || s.decided() {
			return err
		}
		if repaired == nil {
			s.targets = append(s.targets, v)
			return nil
		}
		s.latest = repaired
	}
	return s.offer(s.latest)
}

// cut makes the slots within the horizon the latest schedule, and lists the nodes
// that they miss, the latest and deepest first.
func (s *search) cut(schedule network.Schedule) (missed []int32, err error) {
	whole, err := s.play(schedule)
	if err != nil {
		return nil, err
	}
	s.latest, err = s.play(schedule[:s.horizon])
	if err != nil {
		return nil, err
	}
	_, missed = s.latest.partition()
	hardness := func(v int32) int { return int(whole.arrival[v]) + s.net.Arrival(v) }
	slices.SortStableFunc(missed, func(u, v int32) int {
		return cmp.Or(hardness(v)-hardness(u), s.net.Arrival(v)-s.net.Arrival(u))
	})
	return missed, nil
}

// decided reports whether the horizon is known to suffice, or not to.
func (s *search) decided() bool {
	return len(s.thread.Best) <= int(s.horizon) || s.thread.Lower > int(s.horizon)
}

// reachTargets returns chains that inform the targets, or nil if the horizon is decided.
// In IFBS a cone's solution may break the rule outside it, so the cone is widened until one does not.
func (s *search) reachTargets() (*chains, error) {
	for margin := int32(0); ; margin += s.slotsPerHop {
		w, err := s.cone(s.targets, s.horizon, margin)
		if err != nil {
			return nil, err
		}
		p, status, err := s.solveWindow(w, s.latest, s.decided)
		if status == cdcl.Unsatisfiable {
			s.refute(int(s.horizon), Name, s.targets)
		}
		if p == nil {
			return nil, err
		}
		kept := s.chainsTo(p, s.targets)
		if !kept.interfere {
			return &kept, nil
		}
		s.latest = p
		p, _, err = s.solveWindow(s.strict(w), s.latest, s.decided)
		if err != nil || s.decided() {
			return nil, err
		}
		if p != nil {
			kept := s.chainsTo(p, s.targets)
			return &kept, nil
		}
	}
}
