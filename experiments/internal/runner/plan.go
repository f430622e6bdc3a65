package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// campaign is an experiment made ready to run: its tools found, and each of its
// networks drawn or read once, so that no mistake waits until mid-way.
type campaign struct {
	*spec.Experiment
	options    Options
	kept       atomic.Int64 // the size of the networks in memory
	plan       results.Plan
	runners    map[*results.Algorithm]runner
	topologies map[string]*topology // by part and name
}

type runner struct {
	spec.Entry
	origin results.Origin
}

// topology is a network, which several instances share if they differ in source.
type topology struct {
	name      string
	point     *spec.Point
	seed      uint64
	broadcast bool // so that its source must cover it
	sources   []int32
	instances []results.Instance
	net       *network.Network // if there is room to keep it
}

// keptSize is how many nodes and jamming pairs are kept between planning and
// running. Further networks are drawn or read again when their turn comes.
const keptSize = 30_000_000

func prepare(ctx context.Context, e *spec.Experiment, o Options) (*campaign, error) {
	if err := cmp.Or(o.check(e), textfile.In(e.File, e.CheckSize(o.Instances))); err != nil {
		return nil, err
	}
	for _, notice := range e.Notices {
		o.notice(notice)
	}
	c := &campaign{Experiment: e, options: o, plan: e.Plan, runners: map[*results.Algorithm]runner{}, topologies: map[string]*topology{}}
	c.plan.Parts = make([]results.Part, len(e.Parts))
	if err := c.findTools(ctx); err != nil {
		return nil, err
	}
	for i := range e.Parts {
		if err := c.drawInstances(ctx, &e.Parts[i], &c.plan.Parts[i]); err != nil {
			return nil, err
		}
	}
	return c, ctx.Err()
}

func (c *campaign) mistake(line int, err error) error {
	return &textfile.Error{File: c.File, Line: line, Err: err}
}

func (c *campaign) findTools(ctx context.Context) error {
	origin, told := results.Origin{Build: build.ID(), Go: build.Go(), CPU: build.CPU()}, false
	for i, p := range c.Parts {
		planned := &c.plan.Parts[i]
		*planned = p.Part
		planned.Algorithms = make([]results.Algorithm, 0, len(p.Entries)) // never moves, so pointers into it hold
		for _, en := range p.Entries {
			var err error
			origin.Solver, err = en.Algorithm.Tool(ctx, en.Call)
			switch {
			case ctx.Err() != nil:
				return ctx.Err()
			case err == nil:
				planned.Algorithms = append(planned.Algorithms, en.Listed)
				c.runners[&planned.Algorithms[len(planned.Algorithms)-1]] = runner{en, origin}
			case !en.Optional:
				return c.mistake(en.Line, err)
			case !en.Algorithm.NeedsHiGHS:
				c.options.notice(fmt.Sprintf("leaving out %s: %v", en.Listed.ID, err))
			case !told && errors.Is(err, solvers.ErrNoHiGHS):
				c.options.notice(`HiGHS is not installed, so the optima come from sat alone ("castbench setup" installs it)`)
				told = true
			case !told:
				c.options.notice(fmt.Sprintf("HiGHS cannot be used, so the optima come from sat alone: %v", err))
				told = true
			}
		}
	}
	return nil
}

func (c *campaign) drawInstances(ctx context.Context, p *spec.Part, planned *results.Part) error {
	broadcast := slices.ContainsFunc(p.Entries, func(en spec.Entry) bool { return en.Call.Problem != network.MLBS })
	var all []*topology
	for i := range p.Points {
		pt := &p.Points[i]
		for k := range p.Count(*pt, c.options.Instances) {
			t := &topology{name: fileInstance(pt), point: pt, broadcast: broadcast}
			if pt.Generator != nil {
				t.name, t.seed = fmt.Sprintf("%s-i%02d", pt.Generator.Name(), k), pt.Generator.Seed(c.plan.Seed, k)
			}
			all = append(all, t)
		}
	}
	group, drawing := errgroup.WithContext(ctx)
	group.SetLimit(c.options.jobs())

	for _, t := range all {
		group.Go(func() error {
			if err := t.draw(drawing, p.Sources, c.options.notice, &c.kept); err != nil {
				return cmp.Or(ctx.Err(), c.mistake(t.point.Line, err))
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, t := range all {
		if i == 0 || t.point != all[i-1].point {
			planned.Points = append(planned.Points, t.point.Point)
		}
		last := &planned.Points[len(planned.Points)-1]
		last.Instances, c.topologies[p.Name+"/"+t.name] = append(last.Instances, t.instances...), t
	}
	return nil
}

// fileInstance names a file's network by its path and whatever overrides the file.
func fileInstance(pt *spec.Point) string {
	name := pt.Values["file"]
	for _, tag := range [][2]string{{"range", "-r"}, {"alpha", "-a"}, {"source", "-from-"}} {
		if value := pt.Values[tag[0]]; value != "" {
			name += tag[1] + value
		}
	}
	return name
}

// load draws or reads the network.
func (t *topology) load(ctx context.Context, notice func(string)) (*network.Network, error) {
	if t.net != nil || ctx.Err() != nil {
		return t.net, ctx.Err()
	}
	if t.point.Generator != nil {
		return generators.Generate(ctx, *t.point.Generator, t.seed)
	}
	o := t.point.Read
	o.Notice = notice
	net, err := netfile.Read(t.point.Path, o)
	if err == nil && t.broadcast {
		err = textfile.In(t.point.Path, net.Covered())
	}
	return net, err
}

// draw makes an instance for each source.
func (t *topology) draw(ctx context.Context, sources int, notice func(string), kept *atomic.Int64) error {
	net, err := t.load(ctx, notice)
	if err != nil {
		return err
	}
	t.sources = generators.Sources(net, sources, t.seed)
	for rank, source := range t.sources {
		rooted, name := withSource(net, source), t.name
		if rank > 0 {
			name += fmt.Sprintf("-s%d", rank)
		}
		t.instances = append(t.instances, results.Instance{Name: name, Topology: t.name, Rank: rank, Seed: t.seed,
			Source: net.Node(source).ID, Digest: rooted.Layout().Digest(), Nodes: net.Len(), Depth: rooted.Depth()})
	}
	size := int64(20 * net.Len())
	for u := range int32(net.Len()) {
		size += int64(len(net.Jams(u)))
	}
	if kept.Add(size) <= keptSize {
		t.net = net
	}
	return nil
}

func withSource(net *network.Network, source int32) *network.Network {
	if source == net.Source() {
		return net
	}
	return net.WithSource(source)
}
