package attempt

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// How long after its context ends an algorithm is waited for. Child processes are
// killed well within that. Go code cannot be: it is left behind.
const (
	abandonAfter        = 6 * time.Second
	abandonUsersGoAfter = time.Second
)

// observation is what came of calling an algorithm, before anything is verified.
type observation struct {
	answer  catalogue.Result
	err     error
	late    bool // the time limit was reached
	elapsed time.Duration
	usage   proc.Usage
}

// observe calls the algorithm under its limits.
func (a Subject) observe(ctx context.Context, net *network.Network, c catalogue.Call) observation {
	if err := a.Supports(net, c.Problem); err != nil {
		return observation{err: err}
	}
	if a.Pool != nil {
		answer, reply, err := a.Pool.Schedule(ctx, outside.Request{Network: net, Call: c, Params: a.WorkerParams})
		return observation{answer, err, errors.Is(err, context.DeadlineExceeded), reply.Elapsed, reply.Usage}
	}
	limited, meter := proc.WithMeter(ctx)
	if c.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = clock.WithTimeout(limited, c.TimeLimit)
		defer cancel()
	}
	watch := clock.Start()
	o := a.guard(limited, net, c)
	o.elapsed = watch.Stop()
	o.late = limited.Err() != nil
	children := meter.Usage()
	o.usage = proc.Usage{CPU: o.usage.CPU + children.CPU, PeakMemory: children.PeakMemory}
	return o
}

// guard turns a panic into an error, and gives up on an algorithm that ignores its context.
func (a Subject) guard(ctx context.Context, net *network.Network, c catalogue.Call) observation {
	done := make(chan observation, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- observation{err: fmt.Errorf("panic: %v, in %s", cause, panicSite())}
			}
		}()
		var o observation
		run := func() { o.answer, o.err = a.Run(ctx, net, c) }
		if a.timesCPU {
			o.usage.CPU = clock.CPU(run)
		} else {
			run()
		}
		if a.Kind == results.GoFunction && ctx.Err() != nil { // an answer after the limit does not count
			o.err = ctx.Err()
		}
		done <- o
	}()
	select {
	case o := <-done:
		return o
	case <-ctx.Done():
	}
	wait := abandonAfter
	if a.Kind == results.GoFunction {
		wait = abandonUsersGoAfter
	}
	select {
	case o := <-done:
		return o
	case <-time.After(wait):
		return observation{err: ctx.Err()}
	}
}

// panicSite is the file and line that panicked, when called while recovering.
func panicSite() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	for line := range strings.Lines(below) {
		if strings.HasPrefix(line, "\t") && !strings.Contains(line, "runtime/") {
			site, _, _ := strings.Cut(strings.TrimSpace(line), " +0x")
			return site
		}
	}
	return "an unknown place"
}
