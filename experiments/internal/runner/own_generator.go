package runner

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

const (
	// maxOwnDraws bounds the seeds that are tried for one topology. Each costs a start of the
	// program, so a hopeless setting of a Python script fails in about half a minute.
	maxOwnDraws = 100
	// maxRepeats is how often in a row the same output shows that a program ignores its seed.
	maxRepeats = 10
	// maxNetworkText is the size of the largest network file.
	maxNetworkText = 640 << 20
	// outputName stands for a file's name in the messages of the readers.
	outputName = "the generator's output"
)

// runOwnGenerators gives each topology of a user's generator its draw: the one that the
// folder has, or else a new one, which is saved at once unless the folder is only to be read.
func (c *campaign) runOwnGenerators(ctx context.Context, readOnly bool) (err error) {
	var keys []string
	sharing := map[string][]*topology{}
	for _, t := range c.topologies {
		if t.point.Own != nil {
			key := t.drawKey(&c.plan)
			if sharing[key] == nil {
				keys = append(keys, key)
			}
			sharing[key] = append(sharing[key], t)
		}
	}
	if keys == nil {
		return nil
	}
	if readOnly {
		saved, err := results.SkimDraws(c.dir, keys)
		if err != nil {
			return err
		}
		return c.fillDraws(ctx, keys, sharing, saved, func(*results.Draw) error { return nil })
	}
	shard := ""
	if c.partial {
		shard = c.options.shardName()
	}
	store, err := results.OpenForDraws(ctx, c.dir, shard, keys, c.waiting)
	if err != nil {
		return err
	}
	return errors.Join(c.fillDraws(ctx, keys, sharing, store.Before, store.SaveDraw), store.Close())
}

func (t *topology) drawKey(plan *results.Plan) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %d", t.point.Own.Identity(), plan.Outlined(t.planned, t.number, 0).Seed))
	return hex.EncodeToString(sum[:12])
}

func (c *campaign) fillDraws(
	ctx context.Context, keys []string, sharing map[string][]*topology,
	saved *results.Results, save func(*results.Draw) error,
) error {
	group, drawing := errgroup.WithContext(ctx)
	group.SetLimit(c.options.jobs())
	redraw := slices.Contains(c.options.Rerun, rerunStale) || slices.Contains(c.options.Rerun, rerunAll)
	stale := 0
	for _, key := range keys {
		first, d := sharing[key][0], saved.Draw(key)
		if d != nil && first.stale(d) {
			stale++
			if redraw {
				d = nil
			}
		}
		if d == nil {
			d = &results.Draw{Key: key}
			group.Go(func() error {
				if err := first.drawConnected(drawing, &c.plan, d); err != nil {
					return c.generatorError(ctx, first, err)
				}
				return save(d)
			})
		}
		for _, t := range sharing[key] {
			t.drawn = d
		}
	}
	if stale > 0 && !redraw {
		c.options.notice(fmt.Sprintf("keeping %d stale networks, from another version of the generator; "+
			"--rerun stale draws them again", stale))
	}
	return group.Wait()
}

func (c *campaign) generatorError(ctx context.Context, t *topology, err error) error {
	if ctx.Err() != nil || errors.Is(err, proc.ErrWorkspace) {
		return cmp.Or(ctx.Err(), err)
	}
	return c.mistake(t.point.Line, err)
}

// stale reports whether the generator's files have changed since a draw. That some have gone is no change.
func (t *topology) stale(d *results.Draw) bool {
	version, err := t.point.Own.Program.Version(t.point.Own.Params)
	return err == nil && version.Files >= d.Files && version.Text != d.Version
}

// drawConnected runs the program with the topology's seed, and then with each
// following seed, until the source covers the network that it prints.
func (t *topology) drawConnected(ctx context.Context, plan *results.Plan, d *results.Draw) error {
	own := t.point.Own
	version, err := own.Program.Version(own.Params)
	if err != nil {
		return err
	}
	d.Version, d.Files = version.Text, version.Files
	d.Seed = plan.Outlined(t.planned, t.number, 0).Seed
	repeats := 0
	for draws := 1; ; draws++ {
		before := d.Printed
		in := cmdline.Invocation{Params: own.Params, Seed: d.Seed}
		var net *network.Network
		if d.Printed, err = t.runGenerator(ctx, in); err == nil {
			net, err = netfile.Parse(outputName, d.Printed, t.drawOptions(d.Seed, nil))
		}
		if repeats++; !bytes.Equal(before, d.Printed) {
			repeats = 0
		}
		command := cmdline.Quote(cmdline.Fill(own.Program.Args, in.Values())...)
		switch {
		case err != nil:
			return fmt.Errorf("cannot draw a network with %s: %w", command, err)
		case net.Connected():
			return nil
		case draws == maxOwnDraws || t.point.Read.Largest || repeats == maxRepeats:
			return fmt.Errorf("no connected network in %d draws, the last with %s: %w; make the networks denser, "+
				"see that the program uses its seed, or keep the largest component with connect: largest",
				draws, command, net.Covered())
		}
		d.Seed = d.Seed%math.MaxInt32 + 1
	}
}

func (t *topology) runGenerator(ctx context.Context, in cmdline.Invocation) ([]byte, error) {
	own := t.point.Own
	limited, cancel := clock.WithTimeout(ctx, own.TimeLimit)
	defer cancel()
	result, err := own.Program.Run(limited, outside.Start{
		Values: in.Values(), Env: in.GeneratorEnv(), Memory: own.MemoryLimit, MaxOutput: maxNetworkText,
	})
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		const text = "not done within %v: a time_limit among the generator's keys allows it longer"
		result.Status = fmt.Sprintf(text, own.TimeLimit)
	case err == nil && len(bytes.TrimSpace(result.Stdout)) == 0:
		result.Status = "printed nothing: it must print the network to stdout"
	default:
		return result.Stdout, err
	}
	return nil, result.Failure(own.Program.Name)
}

// drawOptions read the program's output at the range for which it was drawn.
func (t *topology) drawOptions(seed uint64, notice func(string)) netfile.Options {
	o := t.point.Read
	o.Range, o.WakeSeed = t.point.Own.DrawRange, seed
	if t.number == 0 { // The others would say much the same.
		o.Notice = notice
	}
	return o
}

// readDraw makes the topology's network of its draw. A shared layout keeps
// the nodes that it has at the smallest range, and gives them the point's own.
func (t *topology) readDraw(seed uint64, notice func(string)) (*network.Network, error) {
	printed, err := t.drawn.Output()
	if err != nil {
		return nil, err
	}
	o := t.drawOptions(seed, notice)
	net, err := netfile.Parse(outputName, printed, o)
	if err != nil || o.Range == t.point.Read.Range || net.ByLinks() {
		return net, err
	}
	layout := net.Layout()
	layout.Nodes = slices.Clone(layout.Nodes)
	for i := range layout.Nodes {
		layout.Nodes[i].Range = t.point.Read.Range
	}
	return network.New(layout)
}

// noteRepeatedDraws points out a generator that prints one network for two instances of a point.
func (c *campaign) noteRepeatedDraws() {
	var previous *topology
	for _, t := range c.topologies {
		if t.point.Own == nil {
			continue
		}
		if previous != nil && previous.point == t.point && previous.instances[0].Layout == t.instances[0].Layout {
			const text = "%s:%d: the generator printed the same network for %s and %s: " +
				"see that it uses its seed, or set instances: 1"
			c.options.notice(fmt.Sprintf(text, c.File, t.point.Line, previous.instances[0].Name, t.instances[0].Name))
			return
		}
		previous = t
	}
}
