package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// solvedBy lists the problems that a schedule for p solves: p itself, and its relaxations.
func solvedBy(p network.Problem) (problems []network.Problem) {
	for p != "" && !slices.Contains(problems, p) {
		problems = append(problems, p)
		rules, _ := p.Rules() // an unknown problem has no relaxation
		p = rules.Relaxation
	}
	return problems
}

// counted is a value of an objective with its noun, such as "7 slots".
func counted(metric *results.Metric, value int) string {
	return fmt.Sprintf("%d %s", value, cmp.Or(metric.Unit, metric.Title))
}

// boundConflicts describes each verified schedule that is below a proven bound.
func (c *Case) boundConflicts() (conflicts []string) {
	for k, o := range c.optima {
		if o.low == 0 {
			continue
		}
		goal := &c.index.objectives[k]
		refute := func(who string, own network.Problem, value int) {
			if value >= int(o.low) {
				return
			}
			solved := solvedBy(own)
			at := slices.IndexFunc(solved, func(p network.Problem) bool { return slices.Contains(goal.problems, p) })
			if at < 0 {
				return
			}
			claimant := "the library"
			if o.claimant != fromLibrary {
				claimant = c.Part.Algorithms[o.claimant].ID
			}
			conflicts = append(conflicts, fmt.Sprintf(
				"%s: %s has a verified %s schedule of %s, but %s claims that %s needs at least %d",
				c.Name, who, own, counted(goal.metric, value), claimant, solved[at], o.low))
		}
		if c.inLibrary(c.Best.Problem, goal.metric.Name) {
			refute("the library", c.Best.Problem, c.Best.Latency)
		}
		for i := range c.Runs {
			if value, ok := least(goal.metric, c.Repetitions(i)); ok {
				refute(c.Part.Algorithms[i].ID, c.Part.Algorithms[i].Problem, value)
			}
		}
	}
	return conflicts
}

// slackConflicts describes each verified schedule that is surely within an engine's slack, and below its bound.
func (c *Case) slackConflicts() (conflicts []string) {
	for i, claim := range c.Runs {
		engine := &c.Part.Algorithms[i]
		if !engine.HasSlack || claim == nil {
			continue
		}
		metric := c.index.metric(Minimised(engine))
		longest := int(c.optimum(engine.Problem, latency).low) + engine.Slack
		for k := range c.Runs {
			a := &c.Part.Algorithms[k]
			within := slices.DeleteFunc(slices.Clone(c.Repetitions(k)), func(run *results.Run) bool {
				return run == nil || run.Latency > longest
			})
			value, ok := least(metric, within)
			if ok && value < metric.Bound(claim) && slices.Contains(solvedBy(a.Problem), engine.Problem) {
				conflicts = append(conflicts, fmt.Sprintf(
					"%s: %s has a verified %s schedule of %s within %d slots, but %s claims that it takes at least %d",
					c.Name, a.ID, a.Problem, counted(metric, value), longest, engine.ID, metric.Bound(claim)))
			}
		}
	}
	return conflicts
}

// least is the metric's value for the best verified schedule among the runs.
func least(metric *results.Metric, runs []*results.Run) (best int, ok bool) {
	for _, run := range runs {
		if run == nil {
			continue
		}
		if value, scheduled := metric.Value(run); scheduled && (!ok || int(value) < best) {
			best, ok = int(value), true
		}
	}
	return best, ok
}

// records announces the runs that improve on the library's bounds.
func (c *Case) records() (records []string) {
	for i, first := range c.Runs {
		a := &c.Part.Algorithms[i]
		if c.disputed || !c.inLibrary(a.Problem, latency) {
			continue
		}
		if slots, ok := least(c.index.metric(latency), c.Repetitions(i)); ok && slots < c.Best.Latency {
			records = append(records, fmt.Sprintf("%s: %s beats the best known latency, with %d slots against %d",
				c.Name, a.ID, slots, c.Best.Latency))
		}
		if first != nil && first.LowerBound > c.Best.LowerBound {
			records = append(records, fmt.Sprintf("%s: %s raises the best known lower bound from %d to %d",
				c.Name, a.ID, c.Best.LowerBound, first.LowerBound))
		}
	}
	return records
}
