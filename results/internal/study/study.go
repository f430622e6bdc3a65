// Package study joins a plan with its runs, and compares algorithms on the
// instances that they have in common. Its work is linear in the runs.
package study

import (
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Study is an experiment's instances, each with its runs.
type Study struct {
	Plan  *results.Plan
	Parts [][]*Case // as in Plan.Parts
	// Conflicts describes each schedule that is shorter than a bound which another
	// run, or the library, claims to have proven. One of the two is wrong.
	Conflicts []string
	// Records describes each run that improves on the library's best known bounds.
	Records []string

	rosters []*roster // as in Plan.Parts
}

// New joins the results, which must have a plan.
func New(r *results.Results) *Study { return Join(r.Plan(), r.Run) }

// Join is New for runs from anywhere. Find returns nil for a job that has none.
func Join(plan *results.Plan, find func(results.Job) *results.Run) *Study {
	s := &Study{Plan: plan, Parts: make([][]*Case, len(plan.Parts))}
	for p := range plan.Parts {
		r := newRoster(plan, &plan.Parts[p])
		s.rosters = append(s.rosters, r)
		for j := range r.part.Instances() {
			c := r.join(j, find)
			c.index = int32(len(s.Parts[p]))
			c.layout = r.layouts.number(j.Point, j.Instance)
			s.Conflicts = append(s.Conflicts, c.settle()...)
			s.Records = append(s.Records, c.records()...)
			r.open = r.open || c.open(c.Best.Problem)
			s.Parts[p] = append(s.Parts[p], c)
		}
	}
	return s
}

// Case is an instance with its runs, as one row of a view sees it.
type Case struct {
	*instance
	binding *binding // nil unless the view is split by a parameter
}

// instance is what all views share of a case.
type instance struct {
	*results.Instance
	Part  *results.Part
	Point *results.Point
	Runs  []*results.Run // the first repetitions, as in Part.Algorithms; nil if not run

	roster   *roster
	all      []*results.Run // each algorithm's repetitions, from roster.first
	index    int32          // in the part
	layout   int32
	optima   [problemCount]optimum
	disputed bool
}

// join finds the runs of a job's instance.
func (r *roster) join(j results.Job, find func(results.Job) *results.Run) *Case {
	in := &instance{Instance: j.Instance, Part: j.Part, Point: j.Point, roster: r}
	algorithms := r.part.Algorithms
	in.all = make([]*results.Run, r.first[len(algorithms)])
	in.Runs = in.all
	if len(in.all) > len(algorithms) {
		in.Runs = make([]*results.Run, len(algorithms))
	}
	for a := range algorithms {
		j.Algorithm = &algorithms[a]
		for repeated := range r.plan.Repetitions(j) {
			run := find(repeated)
			in.all[r.first[a]+repeated.Repetition] = run
			r.noteMetrics(a, run)
		}
		in.Runs[a] = in.all[r.first[a]]
	}
	return &Case{instance: in}
}

// Repetitions is all the runs of the algorithm at that place in Runs. Those not made are nil.
func (c *Case) Repetitions(algorithm int) []*results.Run {
	return c.all[c.roster.first[algorithm]:c.roster.first[algorithm+1]]
}

// Problems lists those of the part's algorithms, or of its exact ones alone.
func (s *Study) Problems(part int, exact bool) []network.Problem {
	return problems(&s.Plan.Parts[part], exact)
}

func problems(part *results.Part, exact bool) (list []network.Problem) {
	for _, a := range part.Algorithms {
		if (a.Exact || !exact) && !slices.Contains(list, a.Problem) {
			list = append(list, a.Problem)
		}
	}
	return list
}

// Of is the series of an algorithm.
func Of(a results.Algorithm) results.Series {
	return results.Series{Kind: "algorithm", ID: a.ID, Problem: a.Problem}
}
