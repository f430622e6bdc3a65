package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// workerCall is a user's worker, which solve runs in place of a built-in algorithm if it has Args.
type workerCall struct {
	experiments.Worker
	cmd *cobra.Command
}

// workerTimeLimit is an experiment's default. A worker's request always has a limit.
const workerTimeLimit = time.Minute

func workerFlags(cmd *cobra.Command) *workerCall {
	w := &workerCall{cmd: cmd}
	f := cmd.Flags()
	const usage = "run your own worker, as in 'python3 mine.py', with its stderr shown; " +
		"this `command` has a minute unless you give --time-limit"
	f.Func("worker", usage, func(line string) (err error) {
		if w.Args, err = cmdline.Split(line); err == nil && w.Args == nil {
			err = errors.New("give a program with its arguments, as in --worker 'python3 mine.py'")
		}
		return err
	})
	f.Func("param", "a parameter of the worker, as `NAME=VALUE`; repeat the flag for several", func(text string) error {
		name, value, found := strings.Cut(text, "=")
		if !found || name == "" {
			return errors.New("write NAME=VALUE, as in noise=0.1")
		}
		params := maps.Collect(w.Params.All())
		params[name] = value
		w.Params = results.NewParams(params)
		return nil
	})
	f.Uint64Var(&w.Seed, "seed", 1, "the `seed` in the worker's request")
	return w
}

// check is call.Check for a command line that may name a worker.
func (w *workerCall) check(call *experiments.Call) error {
	switch changed := w.cmd.Flags().Changed; {
	case w.Args == nil && (changed("param") || changed("seed")):
		return errors.New("--param and --seed are for your own algorithm: give it with --worker")
	case w.Args == nil:
		return call.Check()
	case call.Algorithm != "" || call.Options != results.Params{}:
		return errors.New("--worker takes the place of --algorithm and its options: give parameters with --param")
	}
	return nil
}

// scheduleBy is schedule for a worker. The worker's stderr is shown as it is written.
func (a *app) scheduleBy(
	ctx context.Context, w *workerCall, net *network.Network, call experiments.Call,
) (experiments.Solution, error) {
	call.TimeLimit = cmp.Or(call.TimeLimit, workerTimeLimit)
	w.Stderr = a.stderr
	s, err := w.Solve(ctx, net, call)
	switch {
	case err != nil:
		return s, err
	case s.Status == results.Unsupported:
		return s, errors.New(s.Message)
	case s.Status == results.Timeout:
		return s, failure{fmt.Errorf("the worker gave no answer within the time limit of %v", call.TimeLimit)}
	case s.Status.Failed():
		return s, failure{fmt.Errorf("%s: %s", s.Status, s.Message)}
	case s.Message != "":
		a.notice(s.Message)
	}
	return s, nil
}
