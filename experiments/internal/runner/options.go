package runner

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

// MaxShards is the most shards that an experiment can be divided into.
const MaxShards = 100_000

// Options are experiments.Options, where each field is described.
type Options struct {
	Out           string
	Jobs          int
	Shard, Shards int
	Instances     int
	Rerun         []string
	Notice        func(message string)
	Progress      func(done, total int)
}

func (o Options) jobs() int {
	if o.Jobs == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Jobs
}

func (o Options) notice(message string) {
	if o.Notice != nil {
		o.Notice(message)
	}
}

// usageError is a mistake in the options.
type usageError struct{ error }

// Usage marks the error as the caller's mistake.
func (usageError) Usage() {}

func (o Options) check(e *spec.Experiment) error {
	switch {
	case o.Jobs < 0 || o.Instances < 0:
		return usageError{fmt.Errorf("jobs and instances cannot be negative")}
	case o.Shards < 0 || o.Shards > MaxShards || o.Shard < 0 || o.Shard >= max(1, o.Shards):
		return usageError{fmt.Errorf("there is no shard %d of %d: shards count from 0, and there may be up to %d", o.Shard, o.Shards, MaxShards)}
	}
	known := append([]string{"failures", "timeouts", "stale", "all"}, algorithms(e)...)
	for _, what := range o.Rerun {
		// A built-in algorithm may be in another of the experiments run together.
		if _, err := catalogue.LookUp(what, nil); !slices.Contains(known, what) && (err != nil || !e.Builtin) {
			return usageError{suggest.Unknown("thing to rerun", what, slices.Compact(slices.Sorted(slices.Values(known))))}
		}
	}
	return nil
}

func algorithms(e *spec.Experiment) (names []string) {
	for _, p := range e.Parts {
		for _, en := range p.Entries {
			names = append(names, en.Listed.ID, en.Algorithm.Name)
		}
	}
	return names
}

// stale reports whether a record is from another build, solver or script than the runner's.
func (r runner) stale(run *results.Run) bool {
	return run.Build != r.origin.Build || run.Solver != r.origin.Solver
}

func (o Options) redoes(r runner, run *results.Run) bool {
	return slices.ContainsFunc(o.Rerun, func(what string) bool {
		return what == "all" || what == r.Listed.ID || what == r.Algorithm.Name || what == "stale" && r.stale(run) ||
			what == "failures" && run.Status.Failed() || what == "timeouts" && run.Status == results.Timeout
	})
}
