// Package study joins a plan with its runs, and compares algorithms on the
// instances that they have in common. Its work is linear in the runs.
package study

import (
	"cmp"
	"fmt"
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
		var layouts layoutNumbers
		for j := range r.part.Instances() {
			c := r.join(j, find)
			c.layout = layouts.number(j.Point, j.Instance)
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

// layoutNumbers gives a number to each layout of a part. A layout is the
// independent unit of every interval and test.
type layoutNumbers struct {
	count    int32
	topology string // the last one drawn at random, whose sources follow one another
	named    map[string]int32
}

func (l *layoutNumbers) number(point *results.Point, in *results.Instance) int32 {
	name := layoutName(point, in)
	if name == "" {
		if in.Topology != l.topology {
			l.topology = in.Topology
			l.count++
		}
		return l.count
	}
	if l.named[name] == 0 {
		if l.named == nil {
			l.named = map[string]int32{}
		}
		l.count++
		l.named[name] = l.count
	}
	return l.named[name]
}

// layoutName is shared by the instances of one layout. It is empty for a topology
// that was drawn at random, since its seed is its own.
func layoutName(point *results.Point, in *results.Instance) string {
	if point.Generator == nil {
		return cmp.Or(in.Layout, point.Values["file"], in.Topology)
	}
	if !fixed(point) {
		return ""
	}
	g := point.Generator
	if g.Kind == "disk-grid" {
		return fmt.Sprintf("disk-grid-a%v", cmp.Or(g.Alpha, 2)) // its nodes depend on α
	}
	return fmt.Sprintf("grid-%dd-n%d", cmp.Or(g.Dimensions, 2), g.Nodes)
}

// fixed reports whether the point's generator gives one network whatever the seed.
func fixed(point *results.Point) bool {
	g := point.Generator
	return g != nil && (g.Kind == "grid" || g.Kind == "disk-grid") && g.RangeRatio <= 1
}

// LayoutName is shared by the cases that make one independent unit.
func (c *Case) LayoutName() string { return cmp.Or(layoutName(c.Point, c.Instance), c.Topology) }

// Layouts counts the independent units among the cases.
func Layouts(cases []*Case) int {
	numbers := make([]int32, len(cases))
	for i, c := range cases {
		numbers[i] = c.layout
	}
	slices.Sort(numbers)
	return len(slices.Compact(numbers))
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
