// Package score judges a verified schedule: by a user's program, or by its coverage
// under harsher rules than those for which it was made.
package score

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"time"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Trials is how many replays a score of loss is the mean of. Its standard error
// is then at most 1.6 percentage points for one schedule.
const Trials = 1000

// lossStream keeps the trials apart from other uses of the same seed.
const lossStream = 0x6c6f7373

// Scorer is a score that is ready to be computed.
type Scorer struct {
	results.Score
	Program *outside.Program // of a command or a worker
	Pool    *outside.Pool    // of a worker
}

// Task is a verified schedule to be judged. The call has its problem, its seed and the score's limits.
type Task struct {
	Network  *network.Network
	Call     catalogue.Call
	Schedule network.Schedule
	// Delivery is called for a score of measured loss. It returns each link's delivery ratio.
	Delivery func() (func(network.Link) float64, error)
}

// Version checks that the score's program exists, and identifies it. It is empty for a built-in score.
func (s Scorer) Version() (string, error) {
	if s.Program == nil {
		return "", nil
	}
	version, err := s.Program.Version(nil)
	return version.Text, err
}

// Compute makes a score's record. A score that fails is a record too. The error is the
// context's or the machine's, and then there is nothing to record.
func (s Scorer) Compute(ctx context.Context, t Task) (results.Scored, error) {
	scored := results.Scored{Call: s.Call, Started: time.Now().UTC(), Status: results.OK}
	scored.Solver, _ = s.Version() // A program that has gone fails the score itself.
	value, err := s.value(ctx, t)
	if after, err := s.Version(); err == nil && after != scored.Solver {
		scored.Solver += attempt.ChangedDuringRun
	}
	_, unsupported := errors.AsType[network.Unsupported](err)
	switch {
	case ctx.Err() != nil:
		return scored, ctx.Err()
	case errors.Is(err, proc.ErrWorkspace):
		return scored, err
	case err == nil:
		scored.Value = value
	case errors.Is(err, context.DeadlineExceeded):
		scored.Status = results.Timeout
		const text = "not done within %v: a time_limit among the score's keys allows it longer"
		scored.Message = fmt.Sprintf(text, t.Call.TimeLimit)
	case unsupported:
		scored.Status, scored.Message = results.Unsupported, err.Error()
	default:
		scored.Status, scored.Message = results.Error, err.Error()
	}
	return scored, nil
}

func (s Scorer) value(ctx context.Context, t Task) (float64, error) {
	request := outside.Request{Network: t.Network, Call: t.Call, Slots: t.Schedule}
	if request.Slots == nil {
		request.Slots = network.Schedule{} // A network of one node needs no slot.
	}
	if s.Kind == results.WorkerScore {
		return s.Pool.Score(ctx, request) // Its time starts once the worker is ready.
	}
	ctx, cancel := clock.WithTimeout(ctx, t.Call.TimeLimit)
	defer cancel()
	switch s.Kind {
	case results.CommandScore:
		return s.Program.Score(ctx, request)
	case results.SINRScore:
		if t.Network.ByLinks() {
			return 0, network.Unsupported("summed interference needs positions and ranges, " +
				"and this network is given by links")
		}
		return network.Coverage(t.Network, t.Call.Problem, t.Schedule, network.Conditions{SINR: &s.SINR})
	case results.LossScore:
		return meanCoverage(ctx, t, func(network.Link) float64 { return 1 - s.Loss })
	}
	delivery, err := t.Delivery()
	if err != nil {
		return 0, network.Unsupported(err.Error())
	}
	return meanCoverage(ctx, t, delivery)
}

// meanCoverage replays the schedule in each trial, while each reception succeeds independently with its
// link's probability. The random numbers follow from the network alone, so the score is the same on
// every machine, and for any two algorithms that give the same schedule.
func meanCoverage(ctx context.Context, t Task, delivery func(network.Link) float64) (float64, error) {
	digest := fnv.New64a()
	_, _ = digest.Write([]byte(t.Network.Layout().Digest())) // A hash takes every write.
	random := rand.New(rand.NewPCG(digest.Sum64(), lossStream))
	delivers := func(link network.Link) bool { return random.Float64() < delivery(link) }
	total := 0.0
	for range Trials {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		coverage, err := network.Coverage(t.Network, t.Call.Problem, t.Schedule, network.Conditions{Delivers: delivers})
		if err != nil {
			return 0, err
		}
		total += coverage
	}
	return total / Trials, nil
}
