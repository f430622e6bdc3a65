package experiments

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Worker is a program of your own that answers requests for schedules, as an experiment's worker does.
type Worker struct {
	Args   []string // the program and its arguments
	Params results.Params
	Seed   uint64
	Stderr io.Writer // if it is not nil, it gets the program's stderr as that is written
}

// Solve is the function [Solve] for a worker, which it starts for this one network. Of the
// call it uses the problem and the limits. The default time limit is an experiment's.
func (w Worker) Solve(ctx context.Context, net *network.Network, c Call) (Solution, error) {
	if len(w.Args) == 0 || w.Args[0] == "" {
		return Solution{}, errors.New("the worker has no program: give one with its arguments, as in python3 mine.py")
	}
	rules, err := cmp.Or(c.Problem, network.Problems()[0]).Rules()
	if err == nil && rules.Broadcast {
		err = net.Covered()
	}
	program := &outside.Program{Name: "worker", Args: w.Args, Dir: "."}
	if err == nil {
		_, err = program.Version(nil)
	}
	if err != nil {
		return Solution{}, err
	}
	call := catalogue.Call{
		Problem: rules.Problem, Params: maps.Collect(w.Params.All()), Seed: w.Seed,
		TimeLimit: cmp.Or(c.TimeLimit, spec.DefaultTimeLimit), MemoryLimit: c.MemoryLimit,
	}
	// No key can allow it longer to start here, so it has as long as it has to answer.
	worker := &outside.Worker{
		Program: program, Memory: c.MemoryLimit, StartLimit: max(call.TimeLimit, outside.DefaultStartLimit),
	}
	pool := &outside.Pool{Worker: worker, Echo: w.Stderr}
	defer pool.Close()
	unquoted := func(_, _ string) bool { return false }
	subject := attempt.Subject{
		Entry: program.Algorithm(), Pool: pool, WorkerParams: outside.EncodeParams(call.Params, unquoted),
	}
	s, err := subject.Try(ctx, net, call)
	return Solution(s), err
}
