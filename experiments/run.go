package experiments

import (
	"context"

	"github.com/castbench/castbench/experiments/internal/runner"
)

// MaxShards is the most shards that an experiment can be divided into.
const MaxShards = runner.MaxShards

// Options say where and how to run an experiment. The zero value runs all of it, on all
// cores, into the folder "out". The fields are:
//
//   - Out, the folder that gets the experiment's folder, and Jobs, the runs at a time.
//   - Shard and Shards. If Shards is not 0, only the share numbered Shard, from 0, is run.
//   - Instances, which replaces the file's number of instances.
//   - Rerun, which makes records again: those of an algorithm or a score, by its name,
//     or "failures" (invalid and error), "timeouts", "stale" or "all".
//   - Notice and Progress. If set, they are called from any goroutine, one call at a time.
type Options runner.Options

// Outcome counts the runs of a shard, or of the whole experiment: those that this call Made,
// those Kept from before, and those of both that Failed. Scored and FailedScores count scores.
// Dir is the experiment's folder, for report.Write.
type Outcome runner.Outcome

// Dir is the experiment's folder under the options.
func (e *Experiment) Dir(o Options) string { return runner.Dir(&e.spec, runner.Options(o)) }

// Size is the most runs that the whole experiment has under the options, and the
// highest memory limit of any, in bytes, or 0 if none has one. It draws no network.
func (e *Experiment) Size(o Options) (runs int, memoryLimit int64) {
	return runner.Size(&e.spec, runner.Options(o))
}

// Run makes the runs that the experiment's folder lacks, and saves each as it
// ends. A failed run is a record, not an error. Any mistake in the experiment,
// or in the networks that are to be run, is an error before the first run.
func (e *Experiment) Run(ctx context.Context, o Options) (Outcome, error) {
	out, err := runner.Run(ctx, &e.spec, runner.Options(o))
	return Outcome(out), err
}

// Missing lists the shards, of o.Shards, that have runs to make. With save set,
// it also stores the plan, so that a report can tell what never ran.
func (e *Experiment) Missing(ctx context.Context, o Options, save bool) (shards []int, err error) {
	return runner.Missing(ctx, &e.spec, runner.Options(o), save)
}
