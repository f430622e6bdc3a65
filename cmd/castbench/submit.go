package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/slurm"
)

// submission is an experiment on its way to Slurm.
type submission struct {
	*app
	experiment *experiments.Experiment
	options    *experiments.Options
	client     slurm.Client
	throttle   int
	arraySize  int

	self, file, dir string // as the nodes see them
}

func (a *app) submit() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "submit FILE.yaml --shards N [-- SBATCH-OPTION...]",
		Short: "Send an experiment to Slurm: a job array, then a report",
		Long: `Send a Slurm job array with a task for each shard that has runs missing, and a report job that
waits for it. A task asks for --jobs CPUs and, if the file has a memory_limit, for the memory of
that many runs. Options after -- go to sbatch for every job, and replace those requests. With
--wait there, submit returns when the report is written. The nodes must see this executable, the
experiment file and the output folder at the same paths.`,
		Example: `  castbench submit density.yaml --shards 32 --jobs 4 -- --time=4:00:00
  castbench submit density.yaml --shards 2000 --throttle 50 --dry-run`,
	}
	s := &submission{app: a, options: campaignFlags(cmd)}
	f := cmd.Flags()
	f.Lookup("jobs").Usage = "runs at a time in a task (default: its --cpus-per-task, or 1)"
	f.Var(count(&s.options.Shards), "shards", "how many shares to divide the runs into")
	f.Var(count(&s.throttle), "throttle", "the most tasks to run at a time (default: no limit)")
	f.Var(count(&s.arraySize), "max-array-size", "the most tasks in one array (default: as scontrol says, or 1001)")
	dryRun := f.Bool("dry-run", false, "print the sbatch commands, and neither send nor write anything")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		own := cmd.ArgsLenAtDash()
		if own < 0 {
			own = len(args)
		}
		if own != 1 || s.options.Shards == 0 {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		if err := s.load(args[0]); err != nil {
			return err
		}
		s.client = slurm.Client{Options: args[1:], Logs: filepath.Join(s.dir, "slurm"), Stderr: a.stderr}
		if err := s.client.Options.Check(); err != nil {
			return err
		}
		if *dryRun {
			s.client.DryRun = a.print
		} else if _, err := exec.LookPath("sbatch"); err != nil {
			return errors.New("sbatch is not on PATH: submit from a Slurm login node, " +
				"or see the commands with --dry-run")
		}
		for _, notice := range s.client.Options.Notices() {
			a.notice(notice)
		}
		s.options.Notice = a.notice
		return failed(s.send(cmd.Context(), *dryRun))
	}
	return cmd
}

func (s *submission) load(file string) (err error) {
	s.experiment, err = experiments.Load(file)
	if err != nil {
		return err
	}
	var selfErr, fileErr, dirErr error
	s.self, selfErr = os.Executable()
	s.file, fileErr = filepath.Abs(file)
	s.dir, dirErr = filepath.Abs(s.experiment.Dir(*s.options))
	return failed(errors.Join(selfErr, fileErr, dirErr))
}

func (s *submission) send(ctx context.Context, dryRun bool) error {
	shards, err := s.experiment.Missing(ctx, *s.options, !dryRun)
	if err != nil {
		return err
	}
	rebuild := cmdline.Quote("castbench", "report", s.experiment.Dir(*s.options))
	if len(shards) == 0 {
		s.notice("no run is missing, so nothing is sent; to rebuild the report: " + rebuild)
		return nil
	}
	if !dryRun {
		if err := os.MkdirAll(s.client.Logs, 0o777); err != nil {
			return err
		}
	}
	arrays, err := s.sendArrays(ctx, shards)
	if err != nil && arrays != nil {
		return fmt.Errorf("%w, after %s: when that has ended, submit again for the rest", err, nameArrays(arrays))
	}
	if err != nil {
		return err
	}
	if s.client.Options.Waits() && !dryRun {
		s.notice("sent " + nameArrays(arrays) + "; waiting for the report job")
	}
	// The report follows a failed or cancelled task too, to say what that left undone.
	last, err := s.client.Send(ctx, slurm.Job{
		Name:    s.experiment.Name() + "-report",
		Command: cmdline.Quote(s.self, "report", s.dir),
		After:   arrays,
		Last:    true,
		Memory:  s.reportMemory(),
	})
	if errors.Is(err, slurm.ErrJobFailed) {
		return fmt.Errorf("report job %s: %w; its log is in %s", last, err, s.client.Logs)
	}
	if err != nil {
		return fmt.Errorf("sent %s, but not the report job (%w): in its place, run %s",
			nameArrays(arrays), err, rebuild)
	}
	if !dryRun {
		s.print(fmt.Sprintf("submitted %s (%d of %d shards) and report job %s; logs go to %s",
			nameArrays(arrays), len(shards), s.options.Shards, last, s.client.Logs))
	}
	return nil
}

func nameArrays(ids []string) string {
	if len(ids) == 1 {
		return "job array " + ids[0]
	}
	return "job arrays " + strings.Join(ids, ",")
}

// sendArrays returns the ids of those that it has sent, even with an error.
func (s *submission) sendArrays(ctx context.Context, shards []int) (ids []string, err error) {
	size := s.arraySize
	if size == 0 {
		size = s.client.ArraySize(ctx)
	}
	if size == 0 {
		return nil, errors.New("this Slurm allows no job arrays (MaxArraySize is 0): " +
			"send a job of your own for each shard, with castbench run --shard I/N")
	}
	for _, array := range slurm.Arrays(shards, size) {
		job := slurm.Job{
			Name:    s.experiment.Name(),
			Command: s.task(array),
			Array:   array.Spec(s.throttle),
			CPUs:    s.jobs(),
			Memory:  s.taskMemory(),
		}
		if s.throttle > 0 && ids != nil { // Slurm throttles each array by itself
			job.After = ids[len(ids)-1:]
		}
		id, err := s.client.Send(ctx, job)
		if err != nil {
			return ids, err
		}
		ids = append(ids, id)
	}
	return ids, nil
}

// task is the shell command of one task of the array.
func (s *submission) task(array slurm.Array) string {
	o := s.options
	args := []string{s.self, "run", s.file, "--out", filepath.Dir(s.dir)}
	if o.Instances > 0 {
		args = append(args, "--instances", strconv.Itoa(o.Instances))
	}
	if o.Rerun != nil {
		args = append(args, "--rerun", strings.Join(o.Rerun, ","))
	}
	jobs := "${SLURM_CPUS_PER_TASK:-1}"
	if o.Jobs > 0 {
		jobs = strconv.Itoa(o.Jobs)
	}
	return fmt.Sprintf(`%s --jobs "%s" --shard "%s/%d"`, cmdline.Quote(args...), jobs, array.Number(), o.Shards)
}

// jobs is how many runs a task makes at a time.
func (s *submission) jobs() int {
	cpus, _ := strconv.Atoi(s.client.Options.CPUs()) // sbatch refuses what is no number
	return cmp.Or(s.options.Jobs, max(1, cpus))
}

// What castbench itself needs, in bytes: at any size, and for each run that it reports.
const (
	ownMemory    = 512 << 20
	memoryPerRun = 1500 // with room for metrics and messages
)

// taskMemory is 0, for the site's default, if the runs have no limit.
func (s *submission) taskMemory() int64 {
	_, limit := s.experiment.Size(*s.options)
	if limit == 0 {
		return 0
	}
	return int64(s.jobs())*limit + ownMemory
}

// reportMemory is 0, for the site's default, if the report is small.
func (s *submission) reportMemory() int64 {
	runs, _ := s.experiment.Size(*s.options)
	needed := int64(runs) * memoryPerRun
	if needed < ownMemory/2 {
		return 0
	}
	return needed + ownMemory
}
