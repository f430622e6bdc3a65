// Package runner plans an experiment's runs, makes those that its folder lacks, and saves them.
package runner

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// Outcome counts the runs of a shard, or of the whole experiment.
type Outcome struct {
	Dir    string // the experiment's folder, for report.Write
	Made   int    // by this call
	Kept   int    // from before
	Failed int    // of both: invalid, or errors
}

// Dir is the experiment's folder under the options.
func Dir(e *spec.Experiment, o Options) string {
	return filepath.Join(cmp.Or(o.Out, "out"), e.Plan.Name)
}

// Run makes the runs that the experiment's folder lacks, and saves each as it
// ends. A failed run is a record, not an error. Any mistake in the experiment,
// its networks included, is an error before the first run.
func Run(ctx context.Context, e *spec.Experiment, o Options) (out Outcome, err error) {
	c, err := prepare(ctx, e, o.serialised())
	if err != nil {
		return out, err
	}
	shard := ""
	if o.Shards > 0 {
		shard = fmt.Sprintf("%d-of-%d", o.Shard, o.Shards)
	}
	store, err := c.open(ctx, shard)
	if err != nil {
		return out, err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	out.Dir = Dir(e, o)
	var pending []results.Job
	stale := map[string]int{}
	for _, j := range c.share(o.Shards)[o.Shard] {
		run := store.Before.Run(j)
		if run == nil || o.redoes(c.runners[j.Algorithm], run) {
			pending = append(pending, j)
			continue
		}
		if out.Kept++; run.Status.Failed() {
			out.Failed++
		}
		if c.runners[j.Algorithm].stale(run) {
			stale[j.Algorithm.ID]++
		}
	}
	c.pointOut(stale)
	return out, c.execute(ctx, store, pending, &out)
}

// Missing lists the shards, of o.Shards, that have runs to make. With save set,
// it also stores the plan, so that a report can tell what never ran.
func Missing(ctx context.Context, e *spec.Experiment, o Options, save bool) (shards []int, err error) {
	c, err := prepare(ctx, e, o.serialised())
	if err != nil {
		return nil, err
	}
	if save {
		store, err := c.open(ctx, "")
		if err != nil {
			return nil, err
		}
		if err := store.Close(); err != nil {
			return nil, err
		}
	}
	saved, err := results.Load(Dir(e, o))
	if err != nil {
		return nil, err
	}
	for shard, jobs := range c.share(o.Shards) {
		if slices.ContainsFunc(jobs, func(j results.Job) bool { return saved.Run(j) == nil || o.redoes(c.runners[j.Algorithm], saved.Run(j)) }) {
			shards = append(shards, shard)
		}
	}
	return shards, nil
}

// serialised makes Notice take one call at a time, and each message once.
func (o Options) serialised() Options {
	var mu sync.Mutex
	given, told := o, map[string]bool{}
	o.Notice = func(message string) {
		mu.Lock()
		defer mu.Unlock()
		if !told[message] {
			told[message] = true
			given.notice(message)
		}
	}
	return o
}

// open opens the store, and saves the plan and the networks from files in it.
func (c *campaign) open(ctx context.Context, shard string) (*results.Store, error) {
	dir := Dir(c.Experiment, c.options)
	store, err := results.Open(ctx, dir, shard, func() { c.options.notice("waiting for another castbench that is writing to " + dir) })
	if err != nil {
		return nil, err
	}
	err = store.SavePlan(&c.plan)
	for _, key := range slices.Sorted(maps.Keys(c.topologies)) {
		if t := c.topologies[key]; err == nil && t.point.Generator == nil && t.instances[0].Nodes <= results.MaxKeptNodes {
			var net *network.Network
			if net, err = t.load(ctx, nil); err == nil {
				err = store.SaveNetwork(net.Layout())
			}
		}
	}
	if err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return store, nil
}

// share deals the distinct jobs to the shards, one algorithm's after another's,
// so that each shard gets as many of each algorithm and setting, give or take one.
func (c *campaign) share(shards int) [][]results.Job {
	var jobs []results.Job
	seen, places := map[string]bool{}, map[*results.Algorithm][]int{}
	for j := range c.plan.Jobs() {
		if key := j.Key(); !seen[key] {
			seen[key], places[j.Algorithm], jobs = true, append(places[j.Algorithm], len(jobs)), append(jobs, j)
		}
	}
	shares, owner, dealt := make([][]results.Job, max(1, shards)), make([]int, len(jobs)), 0
	for _, p := range c.plan.Parts {
		for a := range p.Algorithms {
			for _, i := range places[&p.Algorithms[a]] {
				owner[i], dealt = dealt%len(shares), dealt+1
			}
		}
	}
	for i, j := range jobs {
		shares[owner[i]] = append(shares[owner[i]], j)
	}
	return shares
}

func (c *campaign) pointOut(stale map[string]int) {
	var counts []string
	for _, id := range slices.Sorted(maps.Keys(stale)) {
		counts = append(counts, fmt.Sprintf("%d of %s", stale[id], id))
	}
	if counts != nil {
		c.options.notice("keeping stale records, from another build, solver or version of a script: " + strings.Join(counts, ", ") + "; --rerun stale redoes them")
	}
}

// execute runs the jobs in order. Those of one topology share its network.
func (c *campaign) execute(ctx context.Context, store *results.Store, jobs []results.Job, out *Outcome) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(c.options.jobs())
	var mu sync.Mutex
	advance := func(made int, status results.Status) {
		mu.Lock()
		defer mu.Unlock()
		if out.Made += made; status.Failed() {
			out.Failed++
		}
		if c.options.Progress != nil {
			c.options.Progress(out.Made, len(jobs))
		}
	}
	advance(0, results.OK)
	var current *topology
	var load func() (*network.Network, error)
	for _, j := range jobs {
		t := c.topologies[j.Part.Name+"/"+j.Instance.Topology]
		if running.Err() != nil {
			break
		} else if t != current {
			current, load = t, sync.OnceValues(func() (*network.Network, error) { return t.reload(running) })
		}
		shared := load
		group.Go(func() error {
			net, err := shared()
			if err != nil {
				return err
			}
			run, err := c.runners[j.Algorithm].make(running, withSource(net, t.sources[j.Instance.Rank]))
			if err == nil {
				err = store.SaveRun(j, run)
			}
			if err == nil {
				advance(1, run.Status)
			}
			return err
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// reload is load, with a check that a file is still what was planned.
func (t *topology) reload(ctx context.Context) (*network.Network, error) {
	net, err := t.load(ctx, nil)
	if err == nil && net != t.net && net.Layout().Digest() != t.instances[0].Digest {
		err = fmt.Errorf("%s has changed since the experiment started: run it again", t.name)
	}
	return net, err
}

func (r runner) make(ctx context.Context, net *network.Network) (results.Run, error) {
	s, err := attempt.Make(ctx, r.Algorithm, net, r.Call)
	if s.Origin = r.origin; err == nil && s.Scheduled && net.Len() <= results.MaxKeptNodes {
		s.Slots, err = json.Marshal(netfile.IDs(net, s.Schedule))
	}
	return s.Run, err
}
