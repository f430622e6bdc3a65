package page

import (
	"cmp"
	"context"
	"encoding/json"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// maxReplayBytes bounds the networks and schedules in the page, before they are compressed.
const maxReplayBytes = 6 << 20

// recording is a topology's network, and the schedules of some of its instances.
type recording struct {
	entries   []*entry
	network   numbers
	schedules []numbers
	err       error
}

// record encodes the entries that have schedules, in order, until the room is used up.
func (e *Explorer) record(ctx context.Context, saved *results.Results, entries []*entry) (replays []byte) {
	const batchSize = 16
	for batch := range slices.Chunk(byTopology(entries), batchSize) {
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for _, r := range batch {
			group.Go(func() error {
				r.err = r.encode(ctx, saved)
				return nil
			})
		}
		_ = group.Wait() // each recording has its own error
		full := ctx.Err() != nil
		for _, r := range batch {
			e.Trouble = cmp.Or(e.Trouble, r.err)
			if r.err != nil {
				continue
			}
			start := len(replays)
			if start+len(r.network) > maxReplayBytes {
				full = full || start > maxReplayBytes/2 // else it is this network that is too large
				continue
			}
			replays = append(replays, r.network...)
			for i, one := range r.entries {
				if len(replays) <= maxReplayBytes {
					one.network, one.schedule = start, len(replays)
					replays = append(replays, r.schedules[i]...)
					e.Plays++
				}
			}
			*r = recording{}
		}
		if full {
			break
		}
	}
	return replays
}

// byTopology groups the entries that have a schedule and differ only in their source.
func byTopology(entries []*entry) (recordings []*recording) {
	type key struct {
		point    *results.Point
		topology string
	}
	known := map[key]*recording{}
	for _, e := range entries {
		if !slices.ContainsFunc(e.Runs, playable) {
			continue
		}
		k := key{e.Point, e.Topology}
		if known[k] == nil {
			known[k] = &recording{}
			recordings = append(recordings, known[k])
		}
		known[k].entries = append(known[k].entries, e)
	}
	return recordings
}

func playable(run *results.Run) bool { return run != nil && run.Scheduled && run.HasSlots() }

func (r *recording) encode(ctx context.Context, saved *results.Results) error {
	net, err := saved.Network(ctx, r.entries[0].Point, r.entries[0].Instance)
	if err != nil {
		return err
	}
	r.network = encodeNetwork(net)
	for _, e := range r.entries {
		schedules, err := encodeSchedules(saved, net, e)
		if err != nil {
			return err
		}
		r.schedules = append(r.schedules, schedules)
	}
	return nil
}

// encodeSchedules gives for each run its algorithm's place plus 1, its repetition,
// whether it is optimal, and its playback. A 0 ends them.
func encodeSchedules(saved *results.Results, net *network.Network, e *entry) (out numbers, err error) {
	source := slices.IndexFunc(net.Layout().Nodes, func(n network.Node) bool { return n.ID == e.Source })
	if source >= 0 && int32(source) != net.Source() {
		net = net.WithSource(int32(source))
	}
	for a := range e.Runs {
		for _, run := range e.Repetitions(a) {
			if !playable(run) {
				continue
			}
			played, err := playback(saved, net, run)
			if err != nil {
				return nil, err
			}
			optimum, proven := e.Optimum(run.Problem)
			out.add(a+1, run.Repetition)
			out.flag(proven && run.Latency == optimum)
			out.addPlayback(net, played)
		}
	}
	out.add(0)
	return out, nil
}

// playback replays a run's stored schedule.
func playback(saved *results.Results, net *network.Network, run *results.Run) (network.Playback, error) {
	slots, err := saved.Slots(run)
	if err != nil {
		return network.Playback{}, err
	}
	var named netfile.Schedule
	if err := json.Unmarshal(slots, &named.Slots); err != nil {
		return network.Playback{}, err
	}
	schedule, err := named.Resolve(net)
	if err != nil {
		return network.Playback{}, err
	}
	return network.Replay(net, run.Problem, schedule)
}
