package beam

import (
	"context"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// Progress connects Improve to an exact engine, which keeps the bounds and shares out the work.
type Progress struct {
	// Spend is told of the work since its last call, in steps of a few nanoseconds.
	// The count is the same on every machine.
	Spend func(work int64) error
	// Offer gets each valid schedule that is found. It may be no shorter than the engine's best.
	Offer func(network.Schedule) error
	// Bounds returns the proven lower bound, and the latency of the best schedule so far.
	Bounds func() (lower, upper int)
	// NearMiss, if it is not nil, gets the best schedule of each pass that fails. Its senders
	// hold the message in time, but it misses some nodes. The engine may try to complete it.
	NearMiss func(network.Schedule) error
}

func (p Progress) met() bool {
	lower, upper := p.Bounds()
	return lower >= upper
}

const (
	// greedyReads is about how often the greedies together read each node's neighbours.
	greedyReads = 50
	// widenings is how many widths of beam the restarts take turns with. Each is twice the last.
	widenings = 4
)

// Improve looks for shorter schedules until the bounds meet, and only then returns nil.
// Any error of the context or of the progress ends it too.
//
// It first finds the very schedule that Schedule finds at effort 1, whatever the engine
// knows. Then it restarts again and again, with another seed and twice the effort, and
// always aims one slot below the upper bound.
func Improve(ctx context.Context, net *network.Network, p network.Problem, progress Progress) error {
	rules, err := accept(net, p)
	if err != nil || progress.met() {
		return err
	}
	start, err := greedy.Best(ctx, net, rules.Problem)
	if err != nil {
		return err
	}
	if err := progress.Offer(start); err != nil {
		return err
	}
	if err := progress.Spend(greedyReads * int64(net.Len()+2*net.Links())); err != nil {
		return err
	}
	err = runPasses(ctx, net, rules, newPlan(net, start, 1), progress.withOwnUpperBound(len(start)))
	effort := 1.0
	for restart := 1; err == nil && !progress.met(); restart++ {
		effort = min(2*effort, MaxEffort)
		pl := newPlan(net, start, effort)
		pl.seed = uint64(restart)
		if width := 1 << (restart % widenings); pl.passes >= leastPasses*width {
			pl.passes /= width
			pl.tries *= width
		}
		err = runPasses(ctx, net, rules, pl, progress)
	}
	return err
}

// withOwnUpperBound hides the engine's schedules from a search until the bounds meet,
// so that the search takes the course that it would take alone.
func (p Progress) withOwnUpperBound(upper int) Progress {
	return Progress{
		Spend:    p.Spend,
		NearMiss: p.NearMiss,
		Offer: func(s network.Schedule) error {
			upper = len(s)
			return p.Offer(s)
		},
		Bounds: func() (int, int) {
			if p.met() {
				return upper, upper
			}
			return 0, upper
		},
	}
}
