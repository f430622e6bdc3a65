package report

import (
	"iter"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// job is a planned run.
type job struct {
	results.Job
	run   *results.Run // nil if it has not been made
	of    *study.Case
	parts []int // that plan it
}

// allJobs yields the plan's jobs. One that several parts share comes once.
func (r *report) allJobs() iter.Seq[job] {
	return func(yield func(job) bool) {
		shared := r.sharedInstances()
		for p, cases := range r.Parts {
			own := []int{p}
			for _, c := range cases {
				for a := range c.Part.Algorithms {
					runs := c.Repetitions(a)
					algorithm := &c.Part.Algorithms[a]
					first := results.Job{Part: c.Part, Point: c.Point, Instance: c.Instance, Algorithm: algorithm}
					for j := range r.Plan.Repetitions(first) {
						parts := own
						if holders := shared[c.Name]; len(holders) > 1 {
							parts = partsPlanning(j, holders)
						}
						if parts[0] == p && !yield(job{j, runs[j.Repetition], c, parts}) {
							return
						}
					}
				}
			}
		}
	}
}

// holder is an instance in a part.
type holder struct {
	part int
	*study.Case
}

// sharedInstances lists the instances of each name, if there are several parts.
func (r *report) sharedInstances() map[string][]holder {
	if len(r.Parts) < 2 {
		return nil
	}
	holders := map[string][]holder{}
	for p, cases := range r.Parts {
		for _, c := range cases {
			holders[c.Name] = append(holders[c.Name], holder{p, c})
		}
	}
	return holders
}

// partsPlanning lists the holders' parts that plan the same job under the same name.
func partsPlanning(j results.Job, holders []holder) (parts []int) {
	key := j.Key()
	for _, h := range holders {
		same := func(a results.Algorithm) bool {
			other := results.Job{Part: h.Part, Instance: h.Instance, Algorithm: &a, Repetition: j.Repetition}
			planned := a.Takes(h.Instance) && j.Repetition < max(1, a.Repetitions)
			return a.ID == j.Algorithm.ID && planned && other.Key() == key
		}
		if slices.ContainsFunc(h.Part.Algorithms, same) {
			parts = append(parts, h.part)
		}
	}
	return parts
}
