package targets

import (
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
)

// WholeName is Whole's name in an answer.
const WholeName = "sat"

// strideEffort is how many times the work of the last refutation a horizon beyond the lower bound may take.
const strideEffort = 4

// likelyRefutedBelow is the part of the best latency below which a schedule would be a surprise. That holds
// for the papers' channel, where the heuristics mostly end within a few percent of the optimum.
const likelyRefutedBelow = 0.85

// Whole decides each horizon from the lower bound up, by one formula for all the nodes.
//
// With wake slots the optimum may be several periods above the first bound. So for as long as
// refutations stay cheap, the stride from one horizon to the next doubles, up to a period.
func Whole(thread *race.Thread) error {
	e := newEncoder(newInstance(thread))
	stride := 1
	var lastWork int64
	for !thread.Met() {
		horizon := min(thread.Lower+stride, len(thread.Best)) - 1
		start := thread.Spent
		w, err := e.cone(e.everyNode(), int32(horizon), 0)
		if err != nil {
			return err
		}
		w.likelyRefuted = e.net.Channels() == 0 && float64(horizon) < likelyRefutedBelow*float64(len(thread.Best)-1)
		p, status, err := e.solveWindow(w, nil, func() bool {
			tooHard := horizon > thread.Lower && thread.Spent-start > strideEffort*lastWork
			return tooHard || thread.Lower > horizon || len(thread.Best) <= horizon
		})
		if err != nil {
			return err
		}
		if status == cdcl.Unsatisfiable {
			e.refute(horizon, WholeName, nil)
			stride = min(2*stride, max(1, e.net.Period()))
			lastWork = thread.Spent - start
			continue
		}
		stride = 1
		if p == nil {
			continue
		}
		if p, err = e.essentials(p); err != nil {
			return err
		}
		if err := e.offer(p); err != nil {
			return err
		}
	}
	return nil
}
