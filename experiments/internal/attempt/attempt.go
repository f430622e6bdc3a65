// Package attempt makes one run: it calls an algorithm under its limits, verifies
// the schedule and says how that went. Every run of every algorithm passes here.
package attempt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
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

// Subject is an algorithm that is ready to run.
type Subject struct {
	catalogue.Entry
	// Pool is set for a worker, and WorkerParams is then the JSON object of the call's parameters.
	Pool         *outside.Pool
	WorkerParams string
	// Taken lists the names that its own metrics must leave to scores and settings.
	Taken []string

	timesCPU bool
}

// Try makes one run. Its error is the context's or the machine's: neither says
// anything of the algorithm, so such a run is not to be recorded.
func Try(ctx context.Context, a catalogue.Entry, net *network.Network, c catalogue.Call) (Solution, error) {
	return Subject{Entry: a}.Try(ctx, net, c)
}

// Try is the function Try for any subject.
func (a Subject) Try(ctx context.Context, net *network.Network, c catalogue.Call) (Solution, error) {
	s, _, err := a.try(ctx, net, c)
	return s, err
}

// try also returns the answer as the algorithm gave it.
func (a Subject) try(ctx context.Context, net *network.Network, c catalogue.Call) (Solution, catalogue.Result, error) {
	s := Solution{Run: results.Run{Algorithm: a.ID(c.Options), Problem: c.Problem, Started: time.Now().UTC()}}
	o := a.observe(ctx, net, c)
	if ctx.Err() != nil {
		return s, o.answer, ctx.Err()
	}
	if errors.Is(o.err, proc.ErrWorkspace) {
		return s, o.answer, o.err
	}
	s.Seconds = o.elapsed.Seconds()
	s.CPUSeconds = o.usage.CPU.Seconds()
	s.PeakMemory = o.usage.PeakMemory
	s.Status, s.Message = classify(s.take(net, o.answer, o.err), o.late)
	if s.Status == results.Timeout && a.Exact && s.proven(c) {
		s.Status = results.OK
	}
	switch s.Status {
	case results.OK:
		taken := slices.AppendSeq(slices.Clone(a.Taken), maps.Keys(c.Params))
		s.Metrics, s.Message = soundMetrics(o.answer.Metrics, taken)
		s.addGuarantees(ctx, a.Entry, net, c, c.TimeLimit-o.elapsed)
	case results.Timeout:
		s.Message = cmp.Or(s.Message, o.answer.Stderr)
	}
	return s, o.answer, nil
}

// take verifies an answer and keeps what is sound in it. It returns the
// algorithm's error, or else the answer's fault.
func (s *Solution) take(net *network.Network, answer catalogue.Result, err error) error {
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

// addGuarantees uses the time that the run has left, since one guarantee needs a search.
func (s *Solution) addGuarantees(
	ctx context.Context, a catalogue.Entry, net *network.Network, c catalogue.Call, left time.Duration,
) {
	if net.Channels() != 0 {
		return // The theorems are about the protocol model, with nodes that are always awake.
	}
	if c.TimeLimit > 0 && (a.Guarantee != nil || a.TransmissionGuarantee != nil) {
		var cancel context.CancelFunc
		ctx, cancel = clock.WithTimeout(ctx, left)
		defer cancel()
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
