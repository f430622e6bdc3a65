package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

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
	r.auditScores()
	for _, warning := range r.Study.Warnings() {
		r.warn(warning)
	}
	r.Summary.Conflicts = r.Study.Conflicts
}

// auditScores sums up the answers that a score has no value for.
func (r *report) auditScores() {
	for _, score := range r.Plan.Scores {
		counts, firsts := map[results.Status]int{}, map[results.Status]string{}
		for j := range r.allJobs() {
			if j.run == nil || j.run.Status != results.OK {
				continue
			}
			status, message := results.Status("missing"), "run the experiment again to compute it"
			if scored := r.results.Scored(j.run, score); scored != nil {
				status, message = scored.Status, ends(scored.Message)
			}
			counts[status]++
			if counts[status] == 1 {
				firsts[status] = fmt.Sprintf("%s by %s: %s", j.Instance.Name, j.Algorithm.ID, message)
			}
		}
		delete(counts, results.OK)
		for _, status := range slices.Sorted(maps.Keys(counts)) {
			r.warn(fmt.Sprintf("score %s: %s × %d, first on %s", score.Name, status, counts[status], firsts[status]))
		}
	}
}

// ends is the first and the last line of a message, such as a traceback.
func ends(message string) string {
	lines := strings.Split(strings.TrimSpace(message), "\n")
	if len(lines) == 1 {
		return message
	}
	return strings.TrimSpace(lines[0]) + " … " + strings.TrimSpace(lines[len(lines)-1])
}

// describe gives the job's instance and message, and how to look into a failure.
func (r *report) describe(j job) string {
	text := j.Instance.Name
	if j.run != nil && j.run.Message != "" {
		text += ": " + ends(j.run.Message)
	}
	if j.run != nil && j.run.Status.Failed() {
		text += "; for its files: " + j.ExtractCommand(r.dir)
	}
	return text
}
