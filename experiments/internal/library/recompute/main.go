// Recompute solves the library's instances again, and improves the stored bounds.
// It never worsens one, and fails if a result contradicts one. "make library" runs it.
//
// To add an instance, give it a line in instances.json with its name, problem,
// generator and seed. Recompute fills in the rest.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/experiments/internal/library"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/safefile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

// task is what the flags ask for.
type task struct {
	file      string
	filter    library.Filter
	algorithm string
	limit     time.Duration
}

func main() {
	t := task{filter: library.Filter{Channel: library.AnyChannel}}
	flag.StringVar(&t.file, "file", "experiments/internal/library/instances.json", "the library")
	names := flag.String("names", "", "only these instances: names apart by spaces, where * stands for any text")
	flag.StringVar(&t.filter.Status, "status", "", "only the solved or the open instances")
	flag.StringVar(&t.algorithm, "algorithm", "exact", "what to solve with")
	flag.DurationVar(&t.limit, "time-limit", time.Minute, "for each instance, and again for its certificate")
	flag.Parse()
	t.filter.Names = strings.Fields(*names)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := t.run(ctx, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// run saves the library after each instance, so an interruption loses little.
func (t task) run(ctx context.Context, log io.Writer) error {
	text, err := os.ReadFile(t.file)
	if err != nil {
		return err
	}
	var all []library.Instance
	if err := json.Unmarshal(text, &all); err != nil {
		return fmt.Errorf("%s: %w", t.file, err)
	}
	picked, err := t.filter.Apply(all)
	if err != nil {
		return err
	}
	for _, before := range picked {
		after, outcome, err := t.recompute(ctx, before)
		if err != nil {
			return fmt.Errorf("%s: %w", before.Name, err)
		}
		if after != before {
			outcome += ", improved"
			all[slices.Index(all, before)] = after
			if err := save(t.file, all); err != nil {
				return err
			}
		}
		_, _ = fmt.Fprintf(log, "%-29s %3d to %3d  %s\n", after.Name, after.Lower, after.Upper, outcome)
	}
	return nil
}

func (t task) recompute(ctx context.Context, in library.Instance) (library.Instance, string, error) {
	net, err := draw(ctx, &in)
	if err != nil {
		return in, "", err
	}
	call := experiments.Call{Algorithm: t.algorithm, Problem: in.Problem, TimeLimit: t.limit, Cores: runtime.NumCPU()}
	s, err := experiments.Solve(ctx, net, call)
	if err != nil {
		return in, "", err
	}
	if !s.Scheduled || s.Status.Failed() {
		return in, "", fmt.Errorf("%s ended with the status %s: %s", s.Algorithm, s.Status, s.Message)
	}
	outcome := fmt.Sprintf("this run: %d to %d in %.1f s", s.LowerBound, s.Latency, s.Seconds)
	if err := improve(&in, s); err != nil {
		return in, "", err
	}
	if s.Latency == in.Lower && !in.Certified {
		in.Certified, err = t.certify(ctx, net, in.Problem, s.Schedule)
	}
	return in, outcome, err
}

// certify reports whether a certificate could be written and checked within the limit. It keeps no files.
func (t task) certify(ctx context.Context, net *network.Network, p network.Problem, s network.Schedule) (bool, error) {
	dir, err := os.MkdirTemp("", "castbench-library")
	if err != nil {
		return false, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	limited, cancel := context.WithTimeout(ctx, t.limit)
	defer cancel()
	err = solvers.Certify(limited, dir, net, p, s, solvers.Options{})
	if errors.Is(err, solvers.ErrRejected) {
		return false, err
	}
	return err == nil, ctx.Err()
}

// draw returns the instance's network. A new instance gets its digest.
func draw(ctx context.Context, in *library.Instance) (*network.Network, error) {
	if in.Digest != "" {
		return in.Network(ctx)
	}
	net, err := generators.Generate(ctx, in.Generator, in.Seed)
	if err == nil {
		in.Digest = net.Layout().Digest()
		in.Nodes = net.Len()
	}
	return net, err
}

// improve takes whichever of the solution's bounds are better than the stored ones.
func improve(in *library.Instance, s experiments.Solution) error {
	isNew := in.UpperBy == ""
	if s.Latency < in.Lower || !isNew && s.LowerBound > in.Upper {
		const reason = "%s puts the optimum from %d to %d, but the library from %d to %d: one of them is wrong"
		return fmt.Errorf(reason, s.Algorithm, s.LowerBound, s.Latency, in.Lower, in.Upper)
	}
	if isNew || s.Latency < in.Upper {
		in.Upper = s.Latency
		in.UpperBy = s.Algorithm
	}
	if isNew || s.LowerBound > in.Lower {
		in.Lower = s.LowerBound
		in.LowerBy = s.Algorithm
		if s.Method != "" && s.Method != s.Algorithm {
			in.LowerBy += ": " + s.Method
		}
	}
	return nil
}

// save writes an instance to a line, so that a diff shows which have changed.
func save(path string, all []library.Instance) error {
	var lines []string
	for _, in := range all {
		line, err := json.Marshal(in)
		if err != nil {
			return err
		}
		lines = append(lines, string(line))
	}
	return safefile.Replace(path, []byte("[\n"+strings.Join(lines, ",\n")+"\n]\n"))
}
