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

// What can be rerun, besides an algorithm or a score.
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

// record is what decides whether a run or a score is made again.
type record struct {
	names       []string
	status      results.Status
	uncertified bool
	stale       bool // it is from another build, solver or script than the campaign has
	started     time.Time
}

func stale(recorded, present results.Origin) bool {
	return !recorded.SameBuild(present) || recorded.Solver != present.Solver
}

func (c *campaign) runRecord(j results.Job, run *results.Run) record {
	en := c.entries[j.Algorithm]
	return record{
		names: names(en.Entry), status: run.Status, uncertified: run.Certificate == results.Uncertified,
		stale: stale(run.Origin, en.origin), started: run.Started,
	}
}

func (s *scorer) record(scored *results.Scored) record {
	return record{
		names: []string{s.Name}, status: scored.Status, stale: stale(scored.Origin, s.origin), started: scored.Started,
	}
}

// picks reports whether the options ask for a record to be made again.
func (o Options) picks(r record) bool {
	return slices.ContainsFunc(o.Rerun, func(what string) bool {
		switch {
		case what == rerunAll, slices.Contains(r.names, what):
			return true
		case what == rerunStale:
			return r.stale
		case what == rerunFailures:
			return r.status.Failed()
		case what == rerunTimeouts:
			return r.status == results.Timeout || r.uncertified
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
			if r.unfinished(j) {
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

// unfinished reports whether the stored rerun has yet to make the job's run or one of its scores.
func (r rerun) unfinished(j results.Job) bool {
	run := r.saved.Run(j)
	older := func(old record) bool { return old.started.Before(r.began) && r.options.picks(old) }
	return run == nil || older(r.runRecord(j, run)) || slices.ContainsFunc(r.scorers, func(s *scorer) bool {
		scored := r.scored(j, run, s)
		return run.Scheduled && (scored == nil || older(s.record(scored)))
	})
}

// redoes reports whether a record is to be made again.
func (r rerun) redoes(old record) bool {
	redone := r.resumed && !old.started.Before(r.began) && !old.stale
	return r.options.picks(old) && !redone
}

// scored returns the standing record of a run's score, or nil.
func (r rerun) scored(j results.Job, run *results.Run, s *scorer) *results.Scored {
	scored := r.saved.Scored(run, s.Score.Score)
	if scored == nil || scored.Input != r.scoreInput(s, j) {
		return nil
	}
	return scored
}

// task returns the job with its kept record, if it has one, and reports whether anything is to be done for it.
// A certificate or a score needs the schedule, so a run whose schedule was too large to keep is made again.
func (r rerun) task(j results.Job) (t task, due bool) {
	fresh := task{Job: j, scores: r.scorers}
	run := r.saved.Run(j)
	if run == nil || r.redoes(r.runRecord(j, run)) {
		return fresh, true
	}
	t = task{Job: j, kept: run}
	for _, s := range r.scorers {
		if scored := r.scored(j, run, s); run.Scheduled && (scored == nil || r.redoes(s.record(scored))) {
			t.scores = append(t.scores, s)
		}
	}
	due = t.scores != nil || uncertified(j, run)
	if due && !run.HasSlots() {
		return fresh, true
	}
	return t, due
}
