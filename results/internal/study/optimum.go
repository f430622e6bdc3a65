package study

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// objective is a metric to be minimised under the rules of a problem, or of
// several problems that have the same optimum.
type objective struct {
	metric     *results.Metric
	problems   []network.Problem
	algorithms []int // those for the problems, by their place in the part
	engines    []int // those of them that are to prove the optimum
}

// optimum is what the runs and the library say of one objective on one instance.
type optimum struct {
	low, high int32 // the best bound, and the best schedule's value if scheduled
	prover    int32 // the first exact engine that proved it, if proven
	claimant  int32 // the algorithm that proved low, or fromLibrary
	scheduled bool
	proven    bool
}

const fromLibrary = -1

// Minimised is the metric that the algorithm tries to make small.
func Minimised(a *results.Algorithm) string { return cmp.Or(string(a.Objective), latency) }

// seeksOptimum reports whether the algorithm is an exact engine with no limit but its problem's rules.
func seeksOptimum(a *results.Algorithm) bool { return a.Exact && !a.HasSlack }

// objectiveMetrics names the metrics that can have an optimum. The first is the latency.
func (x *partIndex) objectiveMetrics() []string {
	return slices.DeleteFunc(results.Metrics(), func(name string) bool {
		return x.metric(name).Kind != results.ObjectiveMetric
	})
}

func (x *partIndex) listObjectives() {
	problems := x.problems
	if p := x.libraryProblem(); p != "" && !slices.Contains(problems, p) {
		problems = append(problems, p)
	}
	for _, name := range x.objectiveMetrics() {
		metric := x.metric(name)
		var sharing []network.Problem
		for _, p := range problems {
			if metric.SameForBroadcasts && p.IsBroadcast() {
				sharing = append(sharing, p)
			} else {
				x.addObjective(metric, []network.Problem{p})
			}
		}
		if sharing != nil {
			x.addObjective(metric, sharing)
		}
	}
}

func (x *partIndex) addObjective(metric *results.Metric, problems []network.Problem) {
	o := objective{metric: metric, problems: problems}
	for i := range x.part.Algorithms {
		a := &x.part.Algorithms[i]
		if !slices.Contains(problems, a.Problem) {
			continue
		}
		o.algorithms = append(o.algorithms, i)
		if seeksOptimum(a) && Minimised(a) == metric.Name {
			o.engines = append(o.engines, i)
		}
	}
	x.objectives = append(x.objectives, o)
}

// libraryProblem is the problem of a part whose instances are the library's.
func (x *partIndex) libraryProblem() network.Problem {
	for j := range x.part.Instances() {
		return j.Instance.Best.Problem
	}
	return ""
}

// objective finds a place in objectives. It returns -1 for a metric that has no optimum.
func (x *partIndex) objective(p network.Problem, metric string) int {
	for i := range x.objectives {
		if o := &x.objectives[i]; o.metric.Name == metric && slices.Contains(o.problems, p) {
			return i
		}
	}
	return -1
}

// engines is the algorithms that are to prove the optimum of the metric.
func (x *partIndex) engines(p network.Problem, metric string) []int {
	if k := x.objective(p, metric); k >= 0 {
		return x.objectives[k].engines
	}
	return nil
}

func (c *Case) optimum(p network.Problem, metric string) optimum {
	if k := c.index.objective(p, metric); k >= 0 {
		return c.optima[k]
	}
	return optimum{}
}

// proves reports whether the run of an exact engine has proved its own value to be the least.
func proves(metric *results.Metric, run *results.Run) bool {
	if run == nil || run.Status != results.OK {
		return false
	}
	value, scheduled := metric.Value(run)
	return scheduled && int(value) == metric.Bound(run)
}

// settle finds the bounds on each objective, and holds each schedule against them.
func (c *Case) settle() (conflicts []string) {
	c.optima = make([]optimum, len(c.index.objectives))
	for k := range c.optima {
		c.optima[k] = c.findOptimum(&c.index.objectives[k])
	}
	conflicts = slices.Concat(c.boundConflicts(), c.slackConflicts())
	c.disputed = len(conflicts) > 0
	return conflicts
}

func (c *Case) findOptimum(goal *objective) (o optimum) {
	if c.inLibrary(goal.problems[0], goal.metric.Name) {
		o = optimum{low: int32(c.Best.LowerBound), high: int32(c.Best.Latency), scheduled: true, claimant: fromLibrary}
	}
	for _, i := range goal.engines {
		if proves(goal.metric, c.Runs[i]) {
			o.proven, o.prover = true, int32(i)
			break
		}
	}
	for _, i := range goal.algorithms {
		a := &c.Part.Algorithms[i]
		withinSlackOnly := a.HasSlack && Minimised(a) == goal.metric.Name
		for _, run := range c.Repetitions(i) {
			if run == nil {
				continue
			}
			if low := int32(goal.metric.Bound(run)); low > o.low && !withinSlackOnly {
				o.low, o.claimant = low, int32(i)
			}
			if value, ok := goal.metric.Value(run); ok && (!o.scheduled || int32(value) < o.high) {
				o.high, o.scheduled = int32(value), true
			}
		}
	}
	return o
}

func (c *Case) inLibrary(p network.Problem, metric string) bool {
	return p != "" && c.Best.Problem == p && metric == latency
}

// provers lists the exact engines that proved the optimum, by their place in Runs.
func (c *Case) provers(p network.Problem, metric string) (provers []int) {
	for _, i := range c.index.engines(p, metric) {
		if !c.disputed && proves(c.index.metric(metric), c.Runs[i]) {
			provers = append(provers, i)
		}
	}
	return provers
}

// Optimum is the least latency, if it is proven.
func (c *Case) Optimum(p network.Problem) (slots int, proven bool) { return c.OptimumOf(p, latency) }

// OptimumOf is the least value of the metric, if the library or an exact engine that minimised it has proved it.
func (c *Case) OptimumOf(p network.Problem, metric string) (value int, proven bool) {
	o := c.optimum(p, metric)
	solved := c.inLibrary(p, metric) && c.Best.LowerBound == c.Best.Latency
	if c.disputed || !o.proven && !solved {
		return 0, false
	}
	return int(o.high), true
}

// open reports whether the library's best known latency has to stand in for the optimum.
func (c *Case) open(p network.Problem, metric string) bool {
	_, proven := c.OptimumOf(p, metric)
	return c.inLibrary(p, metric) && !proven && !c.disputed
}

// Bounds returns the best proven lower bound on the metric, and its least value in a
// verified schedule of the library or any run, even one that ran out of time. It
// reports whether there is a schedule.
func (c *Case) Bounds(p network.Problem, metric string) (low, high int, ok bool) {
	o := c.optimum(p, metric)
	return int(o.low), int(o.high), o.scheduled && !c.disputed
}

// Attempted reports whether an exact engine is to find the optimum of the metric on this instance.
func (c *Case) Attempted(p network.Problem, metric string) bool {
	return slices.ContainsFunc(c.index.engines(p, metric), func(i int) bool {
		return c.Part.Algorithms[i].Takes(c.Instance)
	})
}

// Solved lists the problems for which an exact engine of the part minimises the metric.
func (s *Study) Solved(part int, metric string) (problems []network.Problem) {
	for i := range s.Plan.Parts[part].Algorithms {
		a := &s.Plan.Parts[part].Algorithms[i]
		if seeksOptimum(a) && Minimised(a) == metric && !slices.Contains(problems, a.Problem) {
			problems = append(problems, a.Problem)
		}
	}
	return problems
}

// HasOptima reports whether some instance of the part has an optimum of the metric, or a best known value.
func (s *Study) HasOptima(part int, metric string) bool {
	return slices.ContainsFunc(s.Problems(part, false), func(p network.Problem) bool {
		return s.hasOptima(part, p, metric)
	})
}

func (s *Study) hasOptima(part int, p network.Problem, metric string) bool {
	return slices.ContainsFunc(s.Parts[part], func(c *Case) bool {
		_, proven := c.OptimumOf(p, metric)
		return proven || c.open(p, metric)
	})
}

// hasGaps reports whether the part has a heuristic, and an optimum or a best
// known value of the metric to hold it against.
func (s *Study) hasGaps(part int, metric string) bool {
	for _, p := range s.Problems(part, false) {
		heuristic := slices.ContainsFunc(s.Plan.Parts[part].Algorithms, func(a results.Algorithm) bool {
			return !seeksOptimum(&a) && a.Problem == p
		})
		if heuristic && s.hasOptima(part, p, metric) {
			return true
		}
	}
	return false
}
