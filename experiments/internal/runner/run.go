// Package runner plans an experiment's runs, makes those that its folder lacks, and saves them.
package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/results"
)

// Outcome counts the runs of a shard, or of the whole experiment.
type Outcome struct {
	Dir    string // the experiment's folder, for report.Write
	Made   int    // by this call
	Kept   int    // from before
	Failed int    // of both: invalid, or errors

	Scored       int // scores that this call computed
	FailedScores int // scores, from this call or before, that ended in an error
}

// Dir is the experiment's folder under the options.
func Dir(e *spec.Experiment, o Options) string {
	return filepath.Join(cmp.Or(o.Out, defaultOut), e.Plan.Name)
}

// Size is the most runs that the experiment has, and the highest memory limit of any.
func Size(e *spec.Experiment, o Options) (runs int, memoryLimit int64) {
	for i, d := range newPartitions(e, o) {
		runs += d.length
		memoryLimit = max(memoryLimit, e.Parts[i].MemoryLimit)
	}
	return runs, memoryLimit
}

// Run makes the runs that the experiment's folder lacks, and saves each as it
// ends. A failed run is a record, not an error. Any mistake in the experiment,
// or in the networks that are to be run, is an error before the first run.
func Run(ctx context.Context, e *spec.Experiment, o Options) (out Outcome, err error) {
	proc.Sweep()
	c, err := prepare(ctx, e, o, preparation{partial: o.Shards > 0})
	if err != nil {
		return out, err
	}
	jobs := c.ownJobs()
	store, err := c.open(ctx, o.shardName(), jobs)
	if err != nil {
		return out, err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	again := c.newRerun(store.Before, o.shardName(), slices.Values(jobs))
	if err := again.save(store); err != nil {
		return out, err
	}
	x := &execution{campaign: c, store: store, outcome: Outcome{Dir: c.dir}, announced: map[string]bool{}}
	x.listTasks(jobs, again)
	if err := x.run(ctx); err != nil {
		return x.outcome, err
	}
	return x.outcome, again.end(store)
}

// Missing lists the shards, of o.Shards, that have runs to make. With save set,
// it also stores the plan, so that a report can tell what never ran.
func Missing(ctx context.Context, e *spec.Experiment, o Options, save bool) ([]int, error) {
	c, err := prepare(ctx, e, o, preparation{readOnly: !save})
	if err != nil {
		return nil, err
	}
	saved, err := results.SkimFor(c.dir, c.plan.Jobs())
	if err != nil {
		return nil, err
	}
	again := c.newRerun(saved, "", c.plan.Jobs())
	if save {
		store, err := c.open(ctx, "", nil)
		if err != nil {
			return nil, err
		}
		if err := errors.Join(again.save(store), store.Close()); err != nil {
			return nil, err
		}
	}
	missing := map[int]bool{}
	for j, shard := range c.jobs() {
		if missing[shard] {
			continue
		}
		if _, due := again.task(j); due {
			missing[shard] = true
		}
	}
	return slices.Sorted(maps.Keys(missing)), nil
}

// open opens the store for the jobs, and saves the plan and the networks from files in it.
func (c *campaign) open(ctx context.Context, shard string, jobs []results.Job) (*results.Store, error) {
	store, err := results.OpenFor(ctx, c.dir, shard, jobs, c.waiting)
	if err != nil {
		return nil, err
	}
	if other := store.Displaces(&c.plan); other != "" {
		c.options.notice(c.takeOver(other))
	}
	if err := cmp.Or(store.SavePlan(&c.plan), c.saveNetworks(ctx, store)); err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return store, nil
}

func (c *campaign) waiting() {
	c.options.notice("waiting for another castbench that is writing to " + c.dir)
}

// takeOver says that the folder had the plan of another file, named as in Plan.File.
func (c *campaign) takeOver(other string) string {
	if !strings.HasPrefix(other, builtinPrefix) && !filepath.IsAbs(other) {
		other = filepath.Join(c.dir, other)
	}
	return fmt.Sprintf("%s takes over the plan and report in %s from %s, another experiment file with the name %q. "+
		"Its records are kept: to have both reports, give one of them another name or --out",
		c.File, c.dir, other, c.plan.Name)
}

func (c *campaign) saveNetworks(ctx context.Context, store *results.Store) error {
	for _, t := range c.topologies {
		if t.point.Generator != nil || t.point.Own == nil && t.instances[0].Nodes > results.MaxKeptNodes {
			continue
		}
		net, err := t.network(ctx)
		if err != nil {
			return err
		}
		save := store.SaveNetwork
		if t.point.Own != nil {
			save = store.SaveDrawnNetwork
		}
		if err := save(net.Layout()); err != nil {
			return err
		}
	}
	return nil
}
