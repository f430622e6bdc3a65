package solvers

import (
	"context"

	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/anneal"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

const (
	// Easy instances are proven before the heuristics start. Those wait for headStart, and
	// for headStartPerLink more for each link, since beam's greedies cannot be paused.
	headStart        = 8 * race.Turn
	headStartPerLink = 1000
	// The heuristics' share then grows to 1, until the race has lasted rampUp, which is a second or two.
	rampUp = 160 * race.Turn
	// lastSlotShare multiplies the share when one slot is left between the bounds. The provers
	// are then looking for the same schedule, and more often than not there is none.
	lastSlotShare = 0.3
	// So many steps of beam last about as long as one of the SAT solver, which misses the cache more.
	beamStepsPerStep = 4
)

// improver is the method of a race that shortens a broadcast for as long as the proof is open.
// Each pass of beam gives it a schedule that misses some nodes. Annealing serves most of
// those, and small formulas then try for the last few.
type improver struct {
	thread    *race.Thread
	annealer  *anneal.Annealer // nil if it does not support the network
	completer *targets.Completer
}

func improveBroadcast(ctx context.Context) race.Method {
	return func(thread *race.Thread) error {
		net := thread.Net
		im := &improver{thread: thread}
		thread.AdaptShare(im.share)
		if err := thread.Wait(headStart + headStartPerLink*int64(net.Links())); err != nil {
			return err
		}
		im.completer = targets.NewCompleter(thread)
		if anneal.Supports(net) {
			im.annealer = anneal.New(thread)
		}
		if err := im.shorten(thread.Best); err != nil {
			return err
		}
		return beam.Improve(ctx, net, thread.Problem, beam.Progress{
			Spend:    func(work int64) error { return thread.Spend(work / beamStepsPerStep) },
			Bounds:   func() (int, int) { return thread.Lower, len(thread.Best) },
			Offer:    im.offer,
			NearMiss: im.shorten,
		})
	}
}

// share falls in a large network, since there targets finds the best schedules itself.
func (im *improver) share() float64 {
	t := im.thread
	share := min(1, float64(t.Elapsed())/rampUp)
	share *= square(min(1, largeNetwork/float64(t.Net.Len())))
	if len(t.Best)-t.Lower == 1 {
		share *= lastSlotShare
	}
	return share
}

// offer passes on a valid schedule, and goes on from it if no other is shorter.
func (im *improver) offer(s network.Schedule) error {
	if err := im.thread.Offer(s); err != nil || len(s) > len(im.thread.Best) {
		return err
	}
	return im.shorten(s)
}

// shorten looks near a schedule, which may miss nodes, for ones that beat the best.
func (im *improver) shorten(s network.Schedule) (err error) {
	for !im.thread.Met() {
		if im.annealer != nil {
			if s, err = im.annealer.Shorten(s); s == nil {
				return err
			}
		}
		upper := len(im.thread.Best)
		if err := im.completer.Complete(s[:min(len(s), upper-1)]); err != nil || len(im.thread.Best) == upper {
			return err
		}
		s = im.thread.Best
	}
	return nil
}
