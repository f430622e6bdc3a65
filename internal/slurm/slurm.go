// Package slurm sends jobs to Slurm, within what sbatch(1) and slurm.conf(5) allow.
package slurm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/internal/cmdline"
)

// Job is a shell command to be run in a batch job.
type Job struct {
	Name    string
	Command string
	Array   string   // as Array.Spec writes it; empty for a single job
	After   []string // the ids of jobs that must end first, in whatever way
	Last    bool     // it ends after all others, so it is the one to wait for
	// CPUs and Memory, in bytes, are asked for if they are not 0 and the user's options do not say.
	CPUs   int
	Memory int64
}

// Client sends jobs that belong together. Since a job can wait only for those of
// its own cluster, all go where the first one went.
type Client struct {
	Options Options
	Logs    string    // the folder for the jobs' output
	Stderr  io.Writer // for sbatch's
	// DryRun, if set, gets each command line in place of sbatch.
	DryRun func(line string)

	sent int
}

// ErrJobFailed is the error for a job that was sent and waited for, and then failed.
var ErrJobFailed = errors.New("the job has failed")

// Send sends a job and returns its id, also with ErrJobFailed.
func (c *Client) Send(ctx context.Context, j Job) (id string, err error) {
	send := c.sbatch
	if c.DryRun != nil {
		send = c.pretend
	}
	id, cluster, err := send(ctx, c.arguments(j))
	if err != nil {
		return id, err
	}
	c.sent++
	if cluster != "" {
		_, others := c.Options.cut(clusters)
		c.Options = append(others, "--clusters="+cluster)
	}
	return id, nil
}

// arguments puts the user's options after those that they may override.
func (c *Client) arguments(j Job) []string {
	log := "%A_%a.log"
	if j.Array == "" {
		log = "%j-report.log"
	}
	args := []string{
		"--parsable",
		"--job-name=" + j.Name,
		"--output=" + filepath.Join(strings.ReplaceAll(c.Logs, "%", "%%"), log),
	}
	// sbatch refuses two ways of asking for the same thing.
	if j.CPUs > 0 && !c.Options.hasAny(cpusPerTask, cpusPerGPU) {
		args = append(args, "--cpus-per-task="+strconv.Itoa(j.CPUs))
	}
	if j.Memory > 0 && !c.Options.hasAny(memPerNode, memPerCPU, memPerGPU) {
		args = append(args, fmt.Sprintf("--mem=%dM", (j.Memory-1)>>20+1))
	}
	_, given := c.Options.cut(array)
	_, given = given.cutSwitch(quiet)
	_, given = given.cutSwitch(wait)
	theirs, given := given.cut(dependency) // sbatch keeps only the last --dependency.
	args = append(args, given...)
	if j.Last && c.Options.Waits() {
		args = append(args, wait.long)
	}
	if j.Array != "" {
		args = append(args, "--array="+j.Array)
	}
	if list := joinDependencies(theirs, j.After); list != "" {
		args = append(args, "--dependency="+list)
	}
	return append(args, "--wrap=exec "+j.Command)
}

// joinDependencies adds to the user's list that the jobs must have ended. A list of
// alternatives, with ?, can take no further condition, so it is left to those jobs.
func joinDependencies(theirs string, after []string) string {
	if len(after) == 0 {
		return theirs
	}
	ours := "afterany:" + strings.Join(after, ":")
	if theirs == "" || strings.Contains(theirs, "?") {
		return ours
	}
	return theirs + "," + ours
}

// submitted matches what sbatch prints, also through a site's wrapper that drops --parsable.
var submitted = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S*))?\s*$`)

func (c *Client) sbatch(ctx context.Context, args []string) (id, cluster string, err error) {
	cmd := exec.CommandContext(ctx, "sbatch", args...)
	cmd.Stderr = c.Stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { // The arguments settle these.
		name, _, _ := strings.Cut(variable, "=")
		return name == wait.env || name == array.env
	})
	out, err := cmd.Output()
	match := submitted.FindStringSubmatch(string(out))
	switch {
	case err != nil && match != nil && slices.Contains(args, wait.long):
		return match[1], "", fmt.Errorf("%w: %w", ErrJobFailed, err)
	case err != nil:
		return "", "", fmt.Errorf("sbatch: %w", err)
	case match == nil:
		return "", "", fmt.Errorf("sbatch printed %q and no job id, so no other job can wait for this one: "+
			"see with squeue whether it was sent", out)
	}
	if c.clusters() == "" { // naming one needs a database, which a lone cluster may lack
		return match[1], "", nil
	}
	return match[1], match[2], nil
}

func (c *Client) pretend(_ context.Context, args []string) (id, cluster string, _ error) {
	c.DryRun("sbatch " + cmdline.Quote(args...))
	id = "ARRAY_JOB_ID"
	if c.sent > 0 {
		id += "_" + strconv.Itoa(c.sent+1)
	}
	if names := c.clusters(); names == "all" || strings.Contains(names, ",") {
		cluster = "CLUSTER_OF_THE_ARRAY"
	}
	return id, cluster, nil
}

// clusters lists those that the user names, with commas between.
func (c *Client) clusters() string {
	return cmp.Or(c.Options.value(clusters), os.Getenv("SLURM_CLUSTERS"))
}

// defaultArraySize is MaxArraySize at a site that does not set it.
const defaultArraySize = 1001

var arrayLimits = regexp.MustCompile(`(?m)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// ArraySize is the most tasks of an array, and the bound on their indexes, on
// every cluster that the job may go to. It is Slurm's default if scontrol does not tell.
func (c *Client) ArraySize(ctx context.Context) int {
	ctx, cancel := context.WithTimeout(ctx, 30*time.Second)
	defer cancel()
	var limits []int
	for cluster := range strings.SplitSeq(c.clusters(), ",") {
		args := []string{"show", "config"}
		if cluster != "" {
			args = append([]string{"--clusters=" + cluster}, args...)
		}
		config, _ := exec.CommandContext(ctx, "scontrol", args...).Output()
		matches := arrayLimits.FindAllSubmatch(config, -1)
		if matches == nil {
			limits = append(limits, defaultArraySize)
		}
		for _, match := range matches {
			limit, _ := strconv.Atoi(string(match[1])) // on overflow it is the largest
			limits = append(limits, limit)
		}
	}
	return slices.Min(limits)
}
