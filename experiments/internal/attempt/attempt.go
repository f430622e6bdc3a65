// Package attempt makes one run: it calls an algorithm under its limits, verifies
// the schedule and says how that went. Every run of every algorithm passes here.
package attempt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// Solution is a run with its schedule, which is verified if Scheduled is set.
type Solution struct {
	results.Run
	Schedule network.Schedule
}

// Try makes one run. Its error is the context's or the machine's: neither says
// anything of the algorithm, so such a run is not to be recorded.
func Try(ctx context.Context, a catalogue.Algorithm, net *network.Network, c catalogue.Call) (Solution, error) {
	s, _, err := try(ctx, a, net, c)
	return s, err
}

// try also returns the answer as the algorithm gave it.
func try(
	ctx context.Context, a catalogue.Algorithm, net *network.Network, c catalogue.Call,
) (Solution, catalogue.Answer, error) {
	limited, meter := proc.WithMeter(ctx)
	if c.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = clock.WithTimeout(limited, c.TimeLimit)
		defer cancel()
	}
	s := Solution{Run: results.Run{Algorithm: a.ID(c.Options), Problem: c.Problem, Started: time.Now().UTC()}}
	watch := clock.Start()
	answer, err := guard(limited, a, net, c)
	s.Seconds = watch.Stop().Seconds()
	if ctx.Err() != nil {
		return s, answer, ctx.Err()
	}
	if errors.Is(err, proc.ErrWorkspace) {
		return s, answer, err
	}
	usage := meter.Usage()
	s.CPUSeconds = usage.CPU.Seconds()
	s.PeakMemory = usage.PeakMemory
	err = s.take(net, answer, err)
	s.Status, s.Message = classify(err, limited.Err() != nil)
	if s.Status == results.Timeout && a.Exact && s.proven(c) {
		s.Status = results.OK
	}
	switch s.Status {
	case results.OK:
		s.Metrics, s.Message = soundMetrics(answer.Metrics, c.Params)
		s.addGuarantees(limited, a, net, c)
	case results.Timeout:
		s.Message = cmp.Or(s.Message, answer.Stderr)
	}
	return s, answer, nil
}

// take verifies an answer and keeps what is sound in it. It returns the
// algorithm's error, or else the answer's fault.
func (s *Solution) take(net *network.Network, answer catalogue.Answer, err error) error {
	s.LowerBound = max(answer.LowerBound, net.LowerBound(s.Problem))
	s.TransmissionBound = answer.TransmissionBound
	s.Method = answer.Method
	s.Advice = answer.Advice
	// A broadcast's latency ends with its last reception.
	schedule, fault := network.Trim(net, s.Problem, answer.Schedule)
	if fault != nil && err == nil {
		return catalogue.WrongSchedule{Fault: fault}
	}
	// What comes with an error may be the best so far, or merely unfinished.
	if fault != nil || err != nil && len(answer.Schedule) == 0 {
		return err
	}
	s.Schedule = schedule
	s.Scheduled = true
	s.Trimmed = true
	s.Latency = len(schedule)
	s.Transmissions = schedule.Transmissions()
	if s.Latency < s.LowerBound {
		return fmt.Errorf("it claims a lower bound of %d, above its own schedule of %d slots", s.LowerBound, s.Latency)
	}
	if s.Transmissions < s.TransmissionBound && err == nil {
		return fmt.Errorf("it claims a lower bound of %d transmissions, above the %d of its own schedule",
			s.TransmissionBound, s.Transmissions)
	}
	return err
}

// proven reports whether the bounds alone show that the schedule is optimal for the call's objective.
// With a slack, they must also show that the schedule is within that slack of the optimal latency.
func (s *Solution) proven(c catalogue.Call) bool {
	if c.Objective() != catalogue.Transmissions {
		return s.Optimal()
	}
	slack, limited := c.Slack()
	return s.FewestTransmissions() && (!limited || s.Latency <= s.LowerBound+slack)
}

func (s *Solution) addGuarantees(ctx context.Context, a catalogue.Algorithm, net *network.Network, c catalogue.Call) {
	if net.Channels() != 0 {
		return // The theorems are about the protocol model, with nodes that are always awake.
	}
	if a.Guarantee != nil {
		s.Guarantee = a.Guarantee(ctx, net, c)
	}
	if a.TransmissionGuarantee != nil {
		s.TransmissionGuarantee = a.TransmissionGuarantee(ctx, net, c)
	}
}

func classify(err error, late bool) (results.Status, string) {
	_, unsupported := errors.AsType[network.Unsupported](err)
	_, wrong := errors.AsType[catalogue.WrongSchedule](err)
	switch {
	case errors.Is(err, solvers.ErrMemory): // stopped by a limit, with its best so far
		return results.Timeout, err.Error()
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
