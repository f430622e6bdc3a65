// Package attempt makes one run: it calls an algorithm under its limits, verifies
// the schedule and says how that went. Every run of every algorithm passes here.
package attempt

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Solution is a run with its schedule, which is verified if Scheduled is set.
type Solution struct {
	results.Run
	Schedule network.Schedule
}

// Make makes one run. Its error is the context's or the machine's: neither says
// anything of the algorithm, so such a run is not to be recorded.
func Make(ctx context.Context, a catalogue.Algorithm, net *network.Network, c catalogue.Call) (Solution, error) {
	limited := ctx
	if c.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, c.TimeLimit)
		defer cancel()
	}
	started := time.Now()
	answer, err := guard(limited, a, net, c)
	s := Solution{Run: results.Run{
		Algorithm: a.ID(c.Options),
		Problem:   c.Problem,
		Status:    results.OK,
		Started:   started.UTC(),
		Seconds:   time.Since(started).Seconds(),
	}}
	if ctx.Err() != nil {
		return s, ctx.Err()
	}
	if errors.Is(err, proc.ErrWorkspace) {
		return s, err
	}
	err = s.take(net, answer, err)
	s.Status, s.Message = classify(err, limited.Err() != nil)
	if s.Status == results.Timeout && a.Exact && s.Optimal() {
		s.Status = results.OK
	}
	if a.Guarantee != nil && s.Status == results.OK {
		s.Guarantee = a.Guarantee(net, c)
	}
	return s, nil
}

// take verifies an answer and keeps what is sound in it. It returns the
// algorithm's error, or else the answer's fault.
func (s *Solution) take(net *network.Network, answer catalogue.Answer, err error) error {
	s.LowerBound = max(answer.LowerBound, net.LowerBound(s.Problem))
	fault := network.Verify(net, s.Problem, answer.Schedule)
	if fault != nil && err == nil {
		return catalogue.WrongSchedule{Fault: fault}
	}
	// What comes with an error may be the best so far, or merely unfinished.
	if fault != nil || err != nil && len(answer.Schedule) == 0 {
		return err
	}
	s.Schedule = answer.Schedule
	s.Scheduled = true
	s.Latency = len(s.Schedule)
	s.Transmissions = s.Schedule.Transmissions()
	if s.Latency < s.LowerBound {
		return fmt.Errorf("it claims a lower bound of %d, above its own schedule of %d slots", s.LowerBound, s.Latency)
	}
	return err
}

func classify(err error, late bool) (results.Status, string) {
	_, unsupported := errors.AsType[network.Unsupported](err)
	_, wrong := errors.AsType[catalogue.WrongSchedule](err)
	switch {
	case err == nil:
		return results.OK, ""
	case unsupported:
		return results.Unsupported, err.Error()
	case wrong:
		return results.Invalid, err.Error()
	case late && (errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)):
		return results.Timeout, ""
	}
	return results.Error, err.Error()
}
