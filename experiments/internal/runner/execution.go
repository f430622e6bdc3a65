package runner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// execution is the making of a campaign's runs.
type execution struct {
	*campaign
	store *results.Store
	tasks []task

	mu      sync.Mutex
	done    int // tasks
	outcome Outcome
	failing map[*results.Algorithm]bool // those of which a failure has been told
}

// task is a job to be run, or one whose kept record only lacks its certificate.
type task struct {
	results.Job
	kept *results.Run
}

// sort finds the tasks among the jobs, and counts and comments on the records that are kept.
func (x *execution) sort(jobs []results.Job, again rerun) {
	stale := map[string]int{}
	redone := 0
	for _, j := range jobs {
		run := x.store.Before.Run(j)
		if again.due(j, run) {
			x.tasks = append(x.tasks, task{Job: j})
			continue
		}
		if uncertified(j, run) {
			x.tasks = append(x.tasks, task{j, run})
		}
		x.outcome.Kept++
		if run.Status.Failed() {
			x.outcome.Failed++
		}
		if x.runners[j.Algorithm].stale(run) {
			stale[j.Algorithm.ID]++
		}
		if x.options.picks(x.runners[j.Algorithm], run) {
			redone++
		}
	}
	if redone > 0 {
		x.options.notice(fmt.Sprintf("carrying on with the interrupted --rerun %s: %d runs are redone already",
			strings.Join(x.options.Rerun, ","), redone))
	}
	var counts []string
	for _, id := range slices.Sorted(maps.Keys(stale)) {
		counts = append(counts, fmt.Sprintf("%d of %s", stale[id], id))
	}
	if counts != nil {
		x.options.notice("keeping stale records, from another build, solver or version of a script: " +
			strings.Join(counts, ", ") + "; --rerun stale redoes them")
	}
}

// run does the tasks in order. Those of one topology share its network.
func (x *execution) run(ctx context.Context) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(x.options.jobs())
	x.showProgress()
	var current *topology
	var load func() (*network.Network, error)
	for _, next := range x.tasks {
		if running.Err() != nil {
			break
		}
		t := x.byInstance[next.Instance]
		if t != current {
			current = t
			load = sync.OnceValues(func() (*network.Network, error) { return t.network(running) })
		}
		shared := load
		group.Go(func() error {
			net, err := shared()
			if err != nil {
				return err
			}
			return x.do(running, next, withSource(net, t.sources[next.Instance.Rank]))
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// do makes a task's record and saves it.
func (x *execution) do(ctx context.Context, t task, net *network.Network) error {
	var s attempt.Solution
	var err error
	if t.kept == nil {
		s, err = x.solve(ctx, t.Job, net)
	} else {
		s, err = x.recall(t.kept, net)
	}
	if err == nil && uncertified(t.Job, &s.Run) {
		err = x.certify(ctx, t.Job, net, &s)
	}
	if err != nil {
		return err
	}
	if err := x.store.SaveRun(t.Job, s.Run); err != nil {
		return err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	x.done++
	if t.kept == nil {
		x.outcome.Made++
	}
	if s.Status.Failed() {
		x.outcome.Failed++
	}
	if x.partial {
		x.announce(t.Job, &s.Run)
	}
	x.showProgress()
	return nil
}

// announce tells what must not wait for the report, which a shard does not write:
// an algorithm's first failure, a rejected certificate, and a new best value.
func (x *execution) announce(j results.Job, run *results.Run) {
	subject := fmt.Sprintf("%s (%s) on %s", j.Algorithm.ID, j.Algorithm.Problem, j.Instance.Name)
	best := j.Instance.Best
	switch {
	case run.Status.Failed() && !x.failing[j.Algorithm]:
		x.failing[j.Algorithm] = true
		x.options.notice(fmt.Sprintf("%s: %s: %q; for its files: %s",
			subject, run.Status, run.Message, j.ExtractCommand(x.dir)))
	case run.Certificate == results.Rejected:
		x.options.notice(subject + ": " + run.Message)
	case run.Scheduled && best.Problem == j.Algorithm.Problem && run.Latency < best.Latency:
		x.options.notice(fmt.Sprintf("%s: %d slots beat the library's best known %d; for its files: %s",
			subject, run.Latency, best.Latency, j.ExtractCommand(x.dir)))
	}
}

func (x *execution) showProgress() {
	if x.options.Progress != nil {
		x.options.Progress(x.done, len(x.tasks))
	}
}

// solve makes a run, and adds the circumstances to its record.
func (x *execution) solve(ctx context.Context, j results.Job, net *network.Network) (attempt.Solution, error) {
	r := x.runners[j.Algorithm]
	call := r.Call
	call.Seed = j.Seed
	call.Repetition = j.Repetition
	s, err := attempt.Make(ctx, r.Algorithm, net, call)
	if s.Advice != "" {
		x.options.notice(s.Advice)
	}
	ran := s.Solver
	s.Origin = r.origin
	s.Solver = cmp.Or(ran, r.origin.Solver)
	s.Jobs = min(x.options.jobs(), len(x.tasks))
	s.Cores = runtime.GOMAXPROCS(0)
	return s, err
}
