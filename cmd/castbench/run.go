package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/cmdline"
)

// campaignFlags adds the flags that run, reproduce and submit share.
func campaignFlags(cmd *cobra.Command) *experiments.Options {
	o := &experiments.Options{}
	f := cmd.Flags()
	f.StringVarP(&o.Out, "out", "o", "out", "`folder` that gets a folder for each experiment")
	f.VarP(count(&o.Jobs), "jobs", "j", "runs at a time (default: all cores)")
	f.Var(count(&o.Instances), "instances", "for each setting, in place of the file's number")
	f.StringSliceVar(&o.Rerun, "rerun", nil,
		"redo the records of an algorithm or a score, or `what` is: failures, timeouts, stale or all")
	return o
}

func shardFlag(cmd *cobra.Command, o *experiments.Options) {
	const usage = "run only share `I/N`, with I from 0, and leave the report to castbench report"
	cmd.Flags().Func("shard", usage, func(text string) error {
		i, n, _ := strings.Cut(text, "/")
		shard, badShard := strconv.Atoi(i)
		shards, badShards := strconv.Atoi(n)
		if badShard != nil || badShards != nil || shard < 0 || shard >= shards {
			return errors.New("write I/N with I from 0 to N-1, as in 0/4")
		}
		o.Shard = shard
		o.Shards = shards
		return nil
	})
}

func (a *app) reproduce() *cobra.Command {
	others := experiments.Builtins()[len(experiments.Papers()):]
	cmd := &cobra.Command{
		Use: "reproduce [NAME...]", Short: "Run the papers' experiments, and compare with what they published",
		Long: "Run embedded experiments: by default " + strings.Join(experiments.Papers(), ", ") + ".\n" +
			"These run only by name: " + strings.Join(others, ", ") + ".\n" +
			"Runs that the folder already has are kept.",
		Example: `  castbench reproduce
  castbench reproduce greedy --instances 100 --out more`,
		ValidArgs: experiments.Builtins(),
	}
	o := campaignFlags(cmd)
	shardFlag(cmd, o)
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		if len(names) == 0 {
			names = experiments.Papers()
		}
		var all []*experiments.Experiment
		for _, name := range names {
			e, err := experiments.Builtin(name)
			if err != nil {
				return err
			}
			all = append(all, e)
		}
		return a.conduct(cmd.Context(), *o, all...)
	}
	return cmd
}

func (a *app) run() *cobra.Command {
	cmd := &cobra.Command{
		Use: "run FILE.yaml", Short: "Run an experiment, or what is left of it", Args: arguments(1, 1),
		Example: `  castbench run density.yaml
  castbench run density.yaml --rerun failures
  castbench run density.yaml --shard 0/4`,
	}
	o := campaignFlags(cmd)
	shardFlag(cmd, o)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		e, err := experiments.Load(args[0])
		if err != nil {
			return err
		}
		return a.conduct(cmd.Context(), *o, e)
	}
	return cmd
}

// conduct runs and reports each experiment. Failed runs fail it only at the end.
func (a *app) conduct(ctx context.Context, o experiments.Options, all ...*experiments.Experiment) error {
	series := newRerunSeries(o, all)
	var faults []error
	for _, e := range all {
		own := o
		if series.done(e) {
			a.notice(e.Name() + ": redone already by the interrupted --rerun")
			own.Rerun = nil
		}
		out, err := a.runOne(ctx, e, own)
		if err == nil {
			err = series.finish(e)
		}
		if err != nil {
			return failed(err)
		}
		if o.Shards == 0 {
			summary, err := a.writeReport(ctx, out.Dir, out.Dir)
			if err != nil {
				return err
			}
			faults = append(faults, conflicts(summary))
		} else {
			a.notice("when all shards are done: " + cmdline.Quote("castbench", "report", out.Dir))
		}
		if out.Failed > 0 {
			const text = "%s: %d runs are invalid or errors (--rerun failures redoes them)"
			faults = append(faults, fmt.Errorf(text, e.Name(), out.Failed))
		}
		if out.FailedScores > 0 {
			const text = "%s: %d scores are errors (--rerun failures computes them again)"
			faults = append(faults, fmt.Errorf(text, e.Name(), out.FailedScores))
		}
	}
	return failed(errors.Join(append(faults, series.end())...))
}

func (a *app) runOne(
	ctx context.Context, e *experiments.Experiment, o experiments.Options,
) (experiments.Outcome, error) {
	name := e.Name()
	if o.Shards > 0 {
		name += fmt.Sprintf(", shard %d/%d", o.Shard, o.Shards)
	}
	p := a.newProgress(name)
	o.Notice = p.notice
	o.Progress = p.update
	out, err := e.Run(ctx, o)
	p.end()
	if err != nil {
		return out, err
	}
	summary := fmt.Sprintf("%s: %d runs made, %d kept from before", e.Name(), out.Made, out.Kept)
	if out.Scored > 0 {
		summary += fmt.Sprintf(", %d scores computed", out.Scored)
	}
	a.notice(summary)
	return out, nil
}
