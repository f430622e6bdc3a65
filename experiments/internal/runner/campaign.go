package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// campaign is an experiment or a shard of it, made ready to run: its tools found,
// and each of its networks drawn or read once, so that no mistake waits until mid-way.
type campaign struct {
	*spec.Experiment
	options    Options
	dir        string
	partial    bool // only the instances of the options' shard are drawn
	partitions []shardPartition
	plan       results.Plan
	entries    map[*results.Algorithm]*entry
	scorers    []*scorer
	topologies []*topology // in the plan's order
	byInstance map[*results.Instance]*topology
	kept       atomic.Int64 // the size of the networks in memory
}

// entry is an algorithm of the experiment, with its tools found.
type entry struct {
	spec.Entry
	number int            // among its part's entries
	origin results.Origin // as the campaign starts
}

// preparation says how much of an experiment is made ready, and whether its folder may be written to.
type preparation struct{ partial, readOnly bool }

func prepare(ctx context.Context, e *spec.Experiment, o Options, how preparation) (*campaign, error) {
	if err := cmp.Or(o.check(e), textfile.In(e.File, e.CheckSize(o.Instances))); err != nil {
		return nil, err
	}
	o = o.serialised()
	for _, notice := range e.Notices {
		o.notice(notice)
	}
	c := &campaign{
		Experiment: e,
		options:    o,
		dir:        Dir(e, o),
		partial:    how.partial,
		partitions: newPartitions(e, o),
		plan:       e.Plan,
		entries:    map[*results.Algorithm]*entry{},
		byInstance: map[*results.Instance]*topology{},
	}
	c.plan.File = c.fileFromFolder()
	c.plan.Command = c.command()
	c.plan.Parts = make([]results.Part, len(e.Parts))
	if err := c.findTools(ctx); err != nil {
		return nil, err
	}
	for i := range e.Parts {
		c.listTopologies(i)
	}
	if err := c.runOwnGenerators(ctx, how.readOnly); err != nil {
		return nil, err
	}
	if err := c.drawTopologies(ctx); err != nil {
		return nil, err
	}
	c.fillPlan()
	c.noteRepeatedDraws()
	return c, cmp.Or(ctx.Err(), c.checkDeliveryRatios())
}

func (c *campaign) mistake(line int, err error) error {
	return &textfile.Error{File: c.File, Line: line, Err: err}
}

func (c *campaign) findTools(ctx context.Context) error {
	origin := results.Origin{Build: build.ID(), Go: build.Go(), CPU: build.CPU()}
	for i, p := range c.Parts {
		planned := &c.plan.Parts[i]
		*planned = p.Part
		planned.Algorithms = make([]results.Algorithm, 0, len(p.Entries)) // never moves, so pointers into it hold
		for number, en := range p.Entries {
			var err error
			origin.Solver, err = en.Algorithm.Tool(ctx, en.Call)
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case err == nil:
				planned.Algorithms = append(planned.Algorithms, en.Listed)
				c.entries[&planned.Algorithms[len(planned.Algorithms)-1]] = &entry{en, number, origin}
			case en.Optional:
				c.options.notice(leftOut(en, err))
			default:
				return c.mistake(en.Line, err)
			}
		}
	}
	return c.findScorers(origin)
}

// leftOut says why an optional entry does not run. It is the same for all entries that need HiGHS.
func leftOut(en spec.Entry, err error) string {
	switch {
	case !en.Algorithm.NeedsHiGHS:
		return fmt.Sprintf("leaving out %s: %v", en.Listed.ID, err)
	case errors.Is(err, solvers.ErrNoHiGHS):
		return `HiGHS is not installed, so the optima come from sat alone ("castbench setup" installs it)`
	}
	return fmt.Sprintf("HiGHS cannot be used, so the optima come from sat alone: %v", err)
}

// listTopologies outlines a part's points, and lists the topologies that are to be drawn.
func (c *campaign) listTopologies(part int) {
	p := &c.Parts[part]
	d := &c.partitions[part]
	wanted := indexRange{0, d.length}
	if c.partial {
		wanted = d.share(c.options.Shard)
	}
	broadcast := slices.ContainsFunc(p.Entries, func(en spec.Entry) bool { return en.Call.Problem.IsBroadcast() })
	points := make([]results.Point, len(p.Points))
	c.plan.Parts[part].Points = points
	for i := range points {
		points[i] = p.Points[i].Point
		points[i].Outline = outline(p, &p.Points[i], c.options.Instances)
		for number := range max(1, points[i].Outline.Count) {
			if runs := d.topology(i, number); runs.overlaps(wanted) {
				c.topologies = append(c.topologies, &topology{
					point: &p.Points[i], planned: &points[i], number: number, broadcast: broadcast,
					partition: d, runs: runs, wanted: wanted,
				})
			}
		}
	}
}

func (c *campaign) drawTopologies(ctx context.Context) error {
	group, drawing := errgroup.WithContext(ctx)
	group.SetLimit(c.options.jobs())
	for _, t := range c.topologies {
		group.Go(func() error {
			net, err := t.draw(drawing, &c.plan, c.options.notice)
			if err != nil {
				return cmp.Or(ctx.Err(), c.mistake(t.point.Line, err))
			}
			if c.measuresLoss() {
				t.ratios = t.hashDeliveryRatios(net)
			}
			if c.kept.Add(size(net)) <= keptSize {
				t.net = net
			}
			return nil
		})
	}
	return group.Wait()
}

// fillPlan moves the instances from the topologies to their points.
func (c *campaign) fillPlan() {
	for _, t := range c.topologies {
		t.planned.Instances = append(t.planned.Instances, t.instances...)
	}
	filled := map[*results.Point]int{}
	for _, t := range c.topologies {
		t.instances = t.planned.Instances[filled[t.planned]:][:len(t.instances)]
		filled[t.planned] += len(t.instances)
		for i := range t.instances {
			c.byInstance[&t.instances[i]] = t
		}
		if !c.partial {
			t.planned.Outline = nil
		}
	}
}

// jobs yields the drawn jobs, each with the shard that it belongs to.
func (c *campaign) jobs() iter.Seq2[results.Job, int] {
	return func(yield func(results.Job, int) bool) {
		for j := range c.plan.Jobs() {
			t := c.byInstance[j.Instance]
			instance := t.partition.instance(t.runs, j.Instance.Rank)
			if !yield(j, t.partition.owner(instance, c.entries[j.Algorithm].number, j.Repetition)) {
				return
			}
		}
	}
}

// ownJobs lists the distinct jobs of the options' shard.
func (c *campaign) ownJobs() []results.Job {
	var jobs []results.Job
	places := map[string]int{}
	for j, shard := range c.jobs() {
		if shard != c.options.Shard {
			continue
		}
		key := j.Key()
		i, seen := places[key]
		switch {
		case !seen:
			places[key] = len(jobs)
			jobs = append(jobs, j)
		case j.Algorithm.Repetitions > jobs[i].Algorithm.Repetitions, j.Part.Certify && !jobs[i].Part.Certify:
			jobs[i] = j // a run with a seed or a certificate serves for one without
		}
	}
	return jobs
}
