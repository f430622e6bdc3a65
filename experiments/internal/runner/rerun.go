package runner

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/results"
)

// What can be rerun, besides an algorithm.
const (
	rerunFailures = "failures"
	rerunTimeouts = "timeouts"
	rerunStale    = "stale"
	rerunAll      = "all"
)

// names are those by which an entry can be rerun.
func names(en spec.Entry) []string {
	return []string{en.Listed.ID, cmp.Or(en.Listed.Family, en.Listed.ID), en.Algorithm.Name}
}

// stale reports whether a record is from another build, solver or script than the runner's.
func (r *runner) stale(run *results.Run) bool {
	return !run.SameBuild(r.origin) || run.Solver != r.origin.Solver
}

// picks reports whether the options ask for a recorded run to be made again.
func (o Options) picks(r *runner, run *results.Run) bool {
	return slices.ContainsFunc(o.Rerun, func(what string) bool {
		switch {
		case what == rerunAll, slices.Contains(names(r.Entry), what):
			return true
		case what == rerunStale:
			return r.stale(run)
		case what == rerunFailures:
			return run.Status.Failed()
		case what == rerunTimeouts:
			return run.Status == results.Timeout || run.Certificate == results.Uncertified
		}
		return false
	})
}

// rerun decides which jobs are to be run. A rerun that was interrupted carries on:
// its start is stored, and it is over once its end is, or once no run is missing
// and none that it picks is older than the start.
type rerun struct {
	*campaign
	saved   *results.Results
	began   time.Time
	resumed bool
}

// rerunName tells one request from another: by what it picks, in which experiment.
func (c *campaign) rerunName() string {
	what := slices.Compact(slices.Sorted(slices.Values(c.options.Rerun)))
	experiment := crc32.ChecksumIEEE(fmt.Appendf(nil, "%d %s", c.options.Instances, c.plan.Definition))
	return fmt.Sprintf("%s in %08x", strings.Join(what, ","), experiment)
}

// newRerun resumes the stored rerun if that has any of the jobs left, and otherwise begins one.
func (c *campaign) newRerun(saved *results.Results, shard string, jobs iter.Seq[results.Job]) rerun {
	r := rerun{campaign: c, saved: saved, began: saved.RerunBegan(shard, c.rerunName())}
	ended := saved.RerunBegan(shard, c.rerunName()+endedSuffix)
	if r.began.After(ended) {
		for j := range jobs {
			run := saved.Run(j)
			if run == nil || run.Started.Before(r.began) && c.options.picks(c.runners[j.Algorithm], run) {
				r.resumed = true
				return r
			}
		}
	}
	r.began = time.Now()
	return r
}

// endedSuffix makes the name under which a rerun's end is stored.
const endedSuffix = " ended"

// end stores that the rerun is over.
func (r rerun) end(store *results.Store) error {
	if len(r.options.Rerun) == 0 {
		return nil
	}
	return store.SaveRerun(r.rerunName()+endedSuffix, time.Now())
}

// save stores the start of a new rerun.
func (r rerun) save(store *results.Store) error {
	if len(r.options.Rerun) == 0 || r.resumed {
		return nil
	}
	return store.SaveRerun(r.rerunName(), r.began)
}

// due reports whether a job with that record, which may be nil, is to be run.
func (r rerun) due(j results.Job, run *results.Run) bool {
	if run == nil || uncertified(j, run) && !run.HasSlots() {
		return true
	}
	runner := r.runners[j.Algorithm]
	redone := r.resumed && !run.Started.Before(r.began) && !runner.stale(run)
	return r.options.picks(runner, run) && !redone
}
