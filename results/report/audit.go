package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/castbench/castbench/results"
)

// trouble is the runs of one algorithm that ended one way, other than with an answer.
type trouble struct {
	count int
	first job
}

// audit sums up the runs that are not plain answers.
func (r *report) audit() {
	troubles := map[string]*trouble{}
	planned, missing := 0, 0
	for j := range r.allJobs() {
		planned++
		status := results.Status("missing")
		if j.run == nil {
			missing++
		} else {
			status = j.run.Status
		}
		if status == results.OK {
			continue
		}
		if status.Failed() {
			r.Failed++
		}
		key := fmt.Sprintf("%s (%s): %s", j.Algorithm.ID, j.Algorithm.Problem, status)
		if troubles[key] == nil {
			troubles[key] = &trouble{first: j}
		}
		troubles[key].count++
	}
	if missing > 0 {
		r.warn(fmt.Sprintf("%d of %d runs are missing: run or submit the experiment again to make them",
			missing, planned))
	}
	for _, key := range slices.Sorted(maps.Keys(troubles)) {
		r.warn(fmt.Sprintf("%s × %d, first on %s", key, troubles[key].count, r.describe(troubles[key].first)))
	}
	for _, warning := range r.Study.Warnings() {
		r.warn(warning)
	}
	r.Summary.Conflicts = r.Study.Conflicts
}

// describe gives the job's instance and message, and how to look into a failure.
func (r *report) describe(j job) string {
	text := j.Instance.Name
	if j.run != nil && j.run.Message != "" {
		text += ": " + j.run.Message
	}
	if j.run != nil && j.run.Status.Failed() {
		text += "; for its files: " + j.ExtractCommand(r.dir)
	}
	return text
}
