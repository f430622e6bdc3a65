package report

import (
	"cmp"
	"strconv"
	"time"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/tables"
)

// provenance says where the runs came from.
func (r *report) provenance() *tables.Table {
	type total struct {
		runs        int
		seconds     float64
		first, last time.Time
	}
	var order []results.Origin
	totals := map[results.Origin]*total{}
	for j := range r.allJobs() {
		run := j.run
		if run == nil {
			continue
		}
		t := totals[run.Origin]
		if t == nil {
			t = &total{first: run.Started}
			totals[run.Origin] = t
			order = append(order, run.Origin)
		}
		t.runs++
		t.seconds += run.Seconds
		if run.Started.Before(t.first) {
			t.first = run.Started
		}
		if run.Started.After(t.last) {
			t.last = run.Started
		}
	}
	origins := &tables.Table{
		Caption: "Where the runs came from",
		Header:  []string{"build", "Go", "solver or command", "CPU", "runs", "seconds", "first (UTC)", "last (UTC)"},
	}
	for _, o := range order {
		t := totals[o]
		origins.Rows = append(origins.Rows, []string{
			o.Build, o.Go, cmp.Or(o.Solver, "–"), o.CPU, strconv.Itoa(t.runs), tables.Fixed(t.seconds, 1),
			t.first.UTC().Format(time.DateTime), t.last.UTC().Format(time.DateTime),
		})
	}
	return origins
}
