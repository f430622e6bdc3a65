// Package study joins a plan with its runs, and compares algorithms on the
// instances that they have in common. Its work is linear in the runs.
package study

import (
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Study is an experiment's instances, each with its runs.
type Study struct {
	Plan  *results.Plan
	Parts [][]*Case // as in Plan.Parts
	// Conflicts describes each schedule that beats a bound which another run, or
	// the library, claims to have proven. One of the two is wrong.
	Conflicts []string
	// Records describes each run that improves on the library's best known bounds.
	Records []string

	indexes []*partIndex     // as in Plan.Parts
	saved   *results.Results // nil if the runs came from elsewhere
	scopes  []scope          // as in Plan.Parts
}

// New joins the results, which must have a plan.
func New(r *results.Results) *Study {
	s := Join(r.Plan(), r.Run)
	s.saved = r
	return s
}

// Join is New for runs from anywhere. Find returns nil for a job that has none.
func Join(plan *results.Plan, find func(results.Job) *results.Run) *Study {
	s := &Study{Plan: plan, Parts: make([][]*Case, len(plan.Parts))}
	for p := range plan.Parts {
		x := newPartIndex(plan, &plan.Parts[p])
		s.indexes = append(s.indexes, x)
		for j := range x.part.Instances() {
			c := x.join(j, find)
			c.number = int32(len(s.Parts[p]))
			c.layout = x.layouts.number(j.Point, j.Instance)
			s.Conflicts = append(s.Conflicts, c.settle()...)
			s.Records = append(s.Records, c.records()...)
			x.open = x.open || c.open(c.Best.Problem, latency)
			x.sleeps = x.sleeps || c.Arrival > 0
			s.Parts[p] = append(s.Parts[p], c)
		}
	}
	s.linkParts()
	s.scopes = distinctScopes(plan)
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

	index    *partIndex
	all      []*results.Run // each algorithm's repetitions, from index.first
	optima   []optimum      // as in index.objectives
	number   int32          // in the part
	layout   int32
	disputed bool
}

// join finds the runs of a job's instance.
func (x *partIndex) join(j results.Job, find func(results.Job) *results.Run) *Case {
	in := &instance{Instance: j.Instance, Part: j.Part, Point: j.Point, index: x}
	algorithms := x.part.Algorithms
	in.all = make([]*results.Run, x.first[len(algorithms)])
	in.Runs = in.all
	if len(in.all) > len(algorithms) {
		in.Runs = make([]*results.Run, len(algorithms))
	}
	for a := range algorithms {
		j.Algorithm = &algorithms[a]
		for repeated := range x.plan.Repetitions(j) {
			run := find(repeated)
			in.all[x.first[a]+repeated.Repetition] = run
			x.noteMetrics(a, run)
		}
		in.Runs[a] = in.all[x.first[a]]
	}
	return &Case{instance: in}
}

// Repetitions is all the runs of the algorithm at that place in Runs. Those not made are nil.
func (c *Case) Repetitions(algorithm int) []*results.Run {
	return c.all[c.index.first[algorithm]:c.index.first[algorithm+1]]
}

// Problems lists those of the part's algorithms, or only those whose latency an exact engine minimises.
func (s *Study) Problems(part int, exact bool) []network.Problem {
	if exact {
		return s.Solved(part, latency)
	}
	return s.indexes[part].problems
}

// Of is the series of an algorithm.
func Of(a results.Algorithm) results.Series {
	return results.Series{Kind: "algorithm", ID: a.ID, Problem: a.Problem}
}

// Algorithm is the one that a series of the part is about, or nil.
func (s *Study) Algorithm(part int, series results.Series) *results.Algorithm {
	if i := s.indexes[part].place(series); i >= 0 {
		return &s.Plan.Parts[part].Algorithms[i]
	}
	return nil
}

// UsersOwn reports whether the algorithm is the user's code, which may draw at random.
func UsersOwn(a *results.Algorithm) bool { return a.Kind != results.BuiltIn }
