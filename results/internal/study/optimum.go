package study

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

const problemCount = 3

// number is a problem's place in an instance's optima.
func number(p network.Problem) int {
	switch p {
	case network.IFBS:
		return 1
	case network.MLBS:
		return 2
	}
	return 0
}

// optimum is what the runs and the library say of one problem on one instance.
type optimum struct {
	low, high int32 // the best bound, and the shortest schedule if scheduled
	prover    int32 // the first exact engine that proved it, if proven
	scheduled bool
	proven    bool
}

func proves(a *results.Algorithm, run *results.Run) bool {
	return a.Exact && run != nil && run.Status == results.OK && run.Optimal()
}

// settle finds each problem's bounds, and holds each schedule against the highest.
func (c *Case) settle() (conflicts []string) {
	var claimants [problemCount]string
	if c.inLibrary(c.Best.Problem) {
		p := number(c.Best.Problem)
		c.optima[p] = optimum{low: int32(c.Best.LowerBound), high: int32(c.Best.Latency), scheduled: true}
		claimants[p] = "the library"
	}
	for i := range c.Runs {
		a := &c.Part.Algorithms[i]
		o := &c.optima[number(a.Problem)]
		if !o.proven && proves(a, c.Runs[i]) {
			o.proven = true
			o.prover = int32(i)
		}
		for _, run := range c.Repetitions(i) {
			if run != nil && int32(run.LowerBound) > o.low {
				o.low = int32(run.LowerBound)
				claimants[number(a.Problem)] = a.ID
			}
			if run != nil && run.Scheduled && (!o.scheduled || int32(run.Latency) < o.high) {
				o.high = int32(run.Latency)
				o.scheduled = true
			}
		}
	}
	refute := func(who string, own network.Problem, latency int) {
		solved := []network.Problem{own}
		if own == network.IFBS {
			solved = []network.Problem{own, network.IABS}
		}
		for _, p := range solved {
			if low := int(c.optima[number(p)].low); latency < low {
				conflicts = append(conflicts, fmt.Sprintf(
					"%s: %s has a verified %s schedule of %d slots, but %s claims that %s needs at least %d",
					c.Name, who, own, latency, claimants[number(p)], p, low))
			}
		}
	}
	if c.inLibrary(c.Best.Problem) {
		refute("the library", c.Best.Problem, c.Best.Latency)
	}
	for i := range c.Runs {
		if latency, ok := shortest(c.Repetitions(i)); ok {
			refute(c.Part.Algorithms[i].ID, c.Part.Algorithms[i].Problem, latency)
		}
	}
	c.disputed = conflicts != nil
	return conflicts
}

// shortest is the latency of the best verified schedule among the runs.
func shortest(runs []*results.Run) (latency int, ok bool) {
	for _, run := range runs {
		if run != nil && run.Scheduled && (!ok || run.Latency < latency) {
			latency = run.Latency
			ok = true
		}
	}
	return latency, ok
}

func (c *Case) inLibrary(p network.Problem) bool { return p != "" && c.Best.Problem == p }

// records announces the runs that improve on the library's bounds.
func (c *Case) records() (records []string) {
	for i, first := range c.Runs {
		a := &c.Part.Algorithms[i]
		if c.disputed || !c.inLibrary(a.Problem) {
			continue
		}
		if latency, ok := shortest(c.Repetitions(i)); ok && latency < c.Best.Latency {
			records = append(records, fmt.Sprintf("%s: %s beats the best known latency, with %d slots against %d",
				c.Name, a.ID, latency, c.Best.Latency))
		}
		if first != nil && first.LowerBound > c.Best.LowerBound {
			records = append(records, fmt.Sprintf("%s: %s raises the best known lower bound from %d to %d",
				c.Name, a.ID, c.Best.LowerBound, first.LowerBound))
		}
	}
	return records
}

// Provers lists the exact engines that proved the optimum, by their place in Runs.
func (c *Case) Provers(p network.Problem) (provers []int) {
	o := c.optima[number(p)]
	if c.disputed || !o.proven {
		return nil
	}
	for i := int(o.prover); i < len(c.Runs); i++ {
		if a := &c.Part.Algorithms[i]; a.Problem == p && proves(a, c.Runs[i]) {
			provers = append(provers, i)
		}
	}
	return provers
}

// Optimum is the least latency, if an exact engine or the library has proved it.
func (c *Case) Optimum(p network.Problem) (slots int, proven bool) {
	o := c.optima[number(p)]
	solved := c.inLibrary(p) && c.Best.LowerBound == c.Best.Latency
	if c.disputed || !o.proven && !solved {
		return 0, false
	}
	return int(o.high), true
}

// open reports whether the library's best known latency has to stand in for the optimum.
func (c *Case) open(p network.Problem) bool {
	_, proven := c.Optimum(p)
	return c.inLibrary(p) && !proven && !c.disputed
}

// Bounds returns the best proven lower bound and the shortest verified schedule
// of the library or any run, even one that ran out of time. It reports whether
// there is a schedule.
func (c *Case) Bounds(p network.Problem) (low, high int, ok bool) {
	o := c.optima[number(p)]
	return int(o.low), int(o.high), o.scheduled && !c.disputed
}

// Attempted reports whether an exact engine is to solve the problem on this instance.
func (c *Case) Attempted(p network.Problem) bool {
	return slices.ContainsFunc(c.roster.engines, func(a *results.Algorithm) bool {
		return a.Problem == p && a.Takes(c.Instance)
	})
}

// HasOptima reports whether some instance of the part has an optimum or a best known latency.
func (s *Study) HasOptima(part int) bool {
	return slices.ContainsFunc(s.Problems(part, false), func(p network.Problem) bool { return s.hasOptima(part, p) })
}

func (s *Study) hasOptima(part int, p network.Problem) bool {
	return slices.ContainsFunc(s.Parts[part], func(c *Case) bool {
		_, proven := c.Optimum(p)
		return proven || c.open(p)
	})
}

// HasGaps reports whether the part has a heuristic, and an optimum or a best
// known latency to hold it against.
func (s *Study) HasGaps(part int) bool {
	for _, p := range s.Problems(part, false) {
		heuristic := slices.ContainsFunc(s.Plan.Parts[part].Algorithms, func(a results.Algorithm) bool {
			return !a.Exact && a.Problem == p
		})
		if heuristic && s.hasOptima(part, p) {
			return true
		}
	}
	return false
}
