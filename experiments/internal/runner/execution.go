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
	pools *pools

	mu        sync.Mutex
	done      int // tasks
	outcome   Outcome
	announced map[string]bool // the kinds of trouble that have been told, each with its algorithm or score
}

// task is a job to be run, or one whose kept record only lacks its certificate or some scores.
type task struct {
	results.Job
	kept   *results.Run
	scores []*scorer
}

// instance is what a task is done on.
type instance struct {
	net      *network.Network
	delivery func() (func(network.Link) float64, error)
}

// listTasks finds the tasks among the jobs, and counts and comments on the records that are kept.
func (x *execution) listTasks(jobs []results.Job, again rerun) {
	stale := map[string]int{}
	redone := 0
	for _, j := range jobs {
		t, due := again.task(j)
		if due {
			x.tasks = append(x.tasks, t)
		}
		if t.kept == nil {
			continue
		}
		x.outcome.Kept++
		if t.kept.Status.Failed() {
			x.outcome.Failed++
		}
		run := x.runRecord(j, t.kept)
		if run.stale {
			stale[j.Algorithm.ID]++
		}
		if x.options.picks(run) {
			redone++
		}
		for _, s := range x.scorers {
			if scored := again.scored(j, t.kept, s); scored != nil && !slices.Contains(t.scores, s) {
				x.noteScore(j, s, scored)
				if s.record(scored).stale {
					stale["the score "+s.Name]++
				}
			}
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
	x.pools = x.newPools(x.tasks)
	defer x.pools.close()
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(x.options.jobs())
	x.showProgress()
	var current *topology
	var load func() (instance, error)
	for _, next := range x.tasks {
		if running.Err() != nil {
			break
		}
		t := x.byInstance[next.Instance]
		if t != current {
			current = t
			load = sync.OnceValues(func() (instance, error) {
				net, err := t.network(running)
				return instance{net, sync.OnceValues(t.deliveryRatios)}, err
			})
		}
		shared := load
		group.Go(func() error {
			defer x.pools.release(x.workers(next))
			in, err := shared()
			if err != nil {
				return err
			}
			in.net = withSource(in.net, t.sources[next.Instance.Rank])
			return x.do(running, next, in)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// do makes a task's records, and saves each as it ends.
func (x *execution) do(ctx context.Context, t task, in instance) error {
	var s attempt.Solution
	var err error
	if t.kept == nil {
		s, err = x.solve(ctx, t.Job, in.net)
	} else {
		s, err = x.recall(t.kept, in.net)
	}
	certifies := err == nil && uncertified(t.Job, &s.Run)
	if certifies {
		err = x.certify(ctx, t.Job, in.net, &s)
	}
	if err == nil && (t.kept == nil || certifies) {
		err = x.saveRun(t, &s.Run)
	}
	if err == nil && s.Scheduled {
		err = x.score(ctx, t, in, &s)
	}
	if err != nil {
		return err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	x.done++
	x.showProgress()
	return nil
}

func (x *execution) saveRun(t task, run *results.Run) error {
	if err := x.store.SaveRun(t.Job, *run); err != nil {
		return err
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if t.kept == nil {
		x.outcome.Made++
	}
	if run.Status.Failed() {
		x.outcome.Failed++
	}
	x.announce(t.Job, run)
	return nil
}

func (x *execution) showProgress() { x.options.Progress(x.done, len(x.tasks)) }

// solve makes a run, and adds the circumstances to its record.
func (x *execution) solve(ctx context.Context, j results.Job, net *network.Network) (attempt.Solution, error) {
	en := x.entries[j.Algorithm]
	call := en.Call
	call.Seed = j.Seed
	call.Repetition = j.Repetition
	subject := attempt.Subject{
		Entry: en.Algorithm, Pool: x.pools.of(en.Worker), WorkerParams: j.Algorithm.WorkerParams,
		Taken: slices.Collect(maps.Keys(j.Point.Values)),
	}
	for _, s := range x.Scores {
		subject.Taken = append(subject.Taken, s.Name)
	}
	s, err := subject.Make(ctx, net, call)
	ran := s.Solver
	s.Origin = en.origin
	s.Solver = cmp.Or(ran, en.origin.Solver)
	s.Jobs = min(x.options.jobs(), len(x.tasks))
	s.Cores = runtime.GOMAXPROCS(0)
	return s, err
}
