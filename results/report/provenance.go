package report

import (
	"cmp"
	"strconv"
	"time"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/tables"
)

// maxListed is the most runs that the page lists one by one.
const maxListed = 20_000

func when(t time.Time) string { return t.UTC().Format(time.DateTime) }

// provenance returns where the runs came from, and the runs themselves.
func (r *report) provenance() (origins, runs *tables.Table) {
	origins = &tables.Table{Caption: "Where the runs came from", Header: []string{"build", "Go", "solver or command", "CPU", "runs", "seconds", "first (UTC)", "last (UTC)"}}
	runs = &tables.Table{Caption: "Each run", Header: []string{"instance", "seed", "problem", "algorithm", "status", "latency", "seconds", "started (UTC)"}}
	type total struct {
		runs        int
		seconds     float64
		first, last string
	}
	var order []results.Origin
	totals := map[results.Origin]total{}
	for j := range r.allJobs() {
		run := j.run
		if run == nil {
			continue
		}
		t, started := totals[run.Origin], when(run.Started)
		if t.runs == 0 {
			order = append(order, run.Origin)
		}
		totals[run.Origin] = total{t.runs + 1, t.seconds + run.Seconds, min(cmp.Or(t.first, started), started), max(t.last, started)}
		if len(runs.Rows) == maxListed {
			runs.Notes = []string{"The rest are in runs.csv and the records."}
			continue
		}
		runs.Rows = append(runs.Rows, []string{j.Instance.Name, strconv.FormatUint(j.Instance.Seed, 10), string(run.Problem), j.Algorithm.ID, string(run.Status),
			map[bool]string{true: strconv.Itoa(run.Latency)}[run.Scheduled], escape.Number(run.Seconds), started})
	}
	for _, o := range order {
		t := totals[o]
		origins.Rows = append(origins.Rows, []string{o.Build, o.Go, cmp.Or(o.Solver, "–"), o.CPU, strconv.Itoa(t.runs), tables.Fixed(t.seconds, 1), t.first, t.last})
	}
	return origins, runs
}
