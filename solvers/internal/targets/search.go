package targets

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Name is Search's name in an answer.
const Name = "targets"

// A repair's window doubles in length from the shortest to the longest, in
// slots, and is a margin of hops wider than the missed node's cone.
const (
	shortestWindow = 3
	longestWindow  = 24
	windowMargin   = 2
)

type search struct {
	*encoder
	targets []int32
	horizon int32
	latest  *course // whose transmissions the solver tries first
}

// Search decides each horizon from the lower bound up by asking only for the
// nodes that are hard to inform in time: the targets.
//
// If no schedule informs the targets, the horizon is refuted. Otherwise a greedy
// completes the chains of transmissions that lead to them, and each node that it
// misses is repaired by a small formula. One that cannot be becomes a target.
func Search(thread *race.Thread) error {
	s := &search{encoder: newEncoder(thread)}
	s.targets = []int32{thread.Net.Layers()[thread.Net.Depth()][0]}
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
	// A repair is given up when a further target is likely to be cheaper.
	budget := 2*(s.thread.Spent-start) + 10*race.Turn
	schedule, err := fill(s.thread, *c)
	if err != nil {
		return err
	}
	if err := s.thread.Offer(schedule); err != nil || s.overtaken() {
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
		repaired, err := s.repair(v, budget)
		if err != nil || s.overtaken() {
			return err
		}
		if !repaired {
			s.targets = append(s.targets, v)
			return nil
		}
	}
	return s.thread.Offer(model.Tidy(s.latest.slots))
}

// cut makes the slots within the horizon the latest course, and lists the nodes
// that they miss, the latest and deepest first.
func (s *search) cut(schedule network.Schedule) (missed []int32, err error) {
	whole, err := replay(s.thread, schedule)
	if err != nil {
		return nil, err
	}
	s.latest, err = replay(s.thread, schedule[:s.horizon])
	if err != nil {
		return nil, err
	}
	_, missed = s.latest.partition()
	hardness := func(v int32) int { return int(whole.arrival[v]) + s.net.Hops(v) }
	slices.SortStableFunc(missed, func(u, v int32) int {
		return cmp.Or(hardness(v)-hardness(u), s.net.Hops(v)-s.net.Hops(u))
	})
	return missed, nil
}

// overtaken reports whether the horizon is decided.
func (s *search) overtaken() bool { return s.thread.Met() || s.thread.Lower > int(s.horizon) }

// reachTargets returns chains that inform the targets, or nil if the horizon is decided.
// In IFBS a cone's solution may break the rule outside it, so the cone is widened until one does not.
func (s *search) reachTargets() (*chains, error) {
	hops, work := hopsTo(s.net, s.targets, s.horizon)
	if err := s.thread.Spend(work); err != nil {
		return nil, err
	}
	for margin := int32(0); ; margin++ {
		w := cone(s.net, hops, s.horizon, margin)
		c, status, err := s.schedule(w, s.overtaken)
		if status == cdcl.Unsatisfiable {
			s.thread.Raise(int(s.horizon)+1, Name, s.targets)
		}
		if c == nil {
			return nil, err
		}
		kept := c.chainsTo(s.thread, s.targets)
		if !kept.clash {
			return &kept, nil
		}
		s.latest = c
		c, _, err = s.schedule(w.strict(s.net), s.overtaken)
		if err != nil || s.overtaken() {
			return nil, err
		}
		if c != nil {
			kept := c.chainsTo(s.thread, s.targets)
			return &kept, nil
		}
	}
}

// schedule solves a window, unless stop says to give up. The course is nil if there is no solution.
func (s *search) schedule(w window, stop func() bool) (*course, cdcl.Status, error) {
	var hint []int32
	var like network.Schedule
	if s.latest != nil {
		hint = s.latest.arrival
		like = s.latest.slots
	}
	f, err := s.encode(w, hint)
	if err != nil {
		return nil, cdcl.Unknown, err
	}
	f.prefer(like)
	status, err := f.solve(stop)
	if status != cdcl.Satisfiable {
		return nil, status, err
	}
	c, err := replay(s.thread, f.schedule())
	return c, status, err
}

// repair tries to inform a missed node too, in longer and longer windows.
func (s *search) repair(missed int32, budget int64) (bool, error) {
	start := s.thread.Spent
	stop := func() bool { return s.thread.Spent > start+budget || s.overtaken() }
	for slots := int32(shortestWindow); slots <= longestWindow && slots < 2*s.horizon && !stop(); slots *= 2 {
		w, work := around(s.net, s.latest, missed, slots, windowMargin)
		if err := s.thread.Spend(work); err != nil {
			return false, err
		}
		c, _, err := s.schedule(w, stop)
		if err != nil {
			return false, err
		}
		if c != nil {
			informed, _ := c.partition()
			s.latest, err = replay(s.thread, c.chainsTo(s.thread, informed).slots)
			return true, err
		}
	}
	return false, nil
}
