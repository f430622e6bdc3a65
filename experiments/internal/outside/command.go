// Package outside runs a user's program as an algorithm. The program reads
// network JSON and prints schedule JSON.
package outside

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Command is a user's program with its arguments.
type Command struct {
	Name    string
	Args    []string
	Fills   bool     // whether placeholders in Args are filled in
	Depends []string // further files that make up its version
	Dir     string   // the experiment file's folder, where it runs

	hashes catalogue.Memo
}

// Algorithm makes the command one that can be run like any other.
func (c *Command) Algorithm() catalogue.Algorithm {
	return catalogue.Algorithm{
		Name: c.Name, Channels: network.AllChannels, Outside: true, TakesParams: true, Run: c.run, Version: c.version,
	}
}

func (c *Command) run(ctx context.Context, net *network.Network, call catalogue.Call) (catalogue.Answer, error) {
	result, err := c.start(ctx, net, call)
	answer := catalogue.Answer{Stderr: result.Stderr}
	if err != nil {
		return answer, err
	}
	if result.Code != 0 {
		return answer, result.Failure(c.Name)
	}
	named, err := netfile.ParseSchedule(result.Stdout)
	if err != nil {
		result.Status = "printed no schedule (other output belongs on stderr): " + strings.TrimPrefix(err.Error(), ":")
		return answer, result.Failure(c.Name)
	}
	answer.Metrics = parseMetrics(result.Stdout)
	answer.Schedule, err = named.Resolve(net)
	if err != nil {
		answer.Named = named.Slots
		return answer, catalogue.WrongSchedule{Fault: err}
	}
	return answer, nil
}

// start runs the program to its end, with the network on its stdin.
func (c *Command) start(ctx context.Context, net *network.Network, call catalogue.Call) (proc.Result, error) {
	w, err := proc.NewWorkspace()
	if err != nil {
		return proc.Result{}, err
	}
	defer w.Remove()
	err = w.Write("network.json", func(f io.Writer) error { return netfile.Write(f, net.Layout()) })
	if err != nil {
		return proc.Result{}, err
	}
	in := cmdline.Invocation{
		Problem: string(call.Problem), TimeLimit: call.TimeLimit,
		Params: call.Params, Seed: call.Seed, Repetition: call.Repetition,
	}
	args := c.fill(in.Values())
	args[0] = Program(c.Dir, args[0])
	return w.Run(ctx, proc.Command{
		Args:      args,
		Env:       in.Env(),
		Dir:       c.Dir,
		Stdin:     w.Path("network.json"),
		Memory:    call.MemoryLimit,
		MaxOutput: 16<<20 + 128*net.Len(),
	})
}

func (c *Command) fill(values map[string]string) []string {
	if !c.Fills {
		return slices.Clone(c.Args)
	}
	return cmdline.Fill(c.Args, values)
}

// parseMetrics reads the "metrics" beside the slots. True and false are 1 and 0,
// null is no value, and anything else that is no number is NaN.
func parseMetrics(stdout []byte) map[string]float64 {
	text, _ := textfile.Decode(stdout, func(string) {}) // the schedule was read from it
	printed := gjson.Get(text, "metrics")
	if !printed.IsObject() {
		return nil
	}
	metrics := map[string]float64{}
	printed.ForEach(func(name, value gjson.Result) bool {
		switch value.Type {
		case gjson.Null:
		case gjson.Number, gjson.True, gjson.False:
			metrics[name.Str] = value.Float()
		default:
			metrics[name.Str] = math.NaN()
		}
		return true
	})
	return metrics
}

// Program leaves a bare name to be found on PATH, and resolves a path from the folder.
func Program(dir, program string) string {
	if program == "" || filepath.Base(program) == program {
		return program
	}
	return Within(dir, program)
}

// Within resolves a path that may be relative to a folder.
func Within(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// version checks that the program exists, and hashes it with the files among its arguments and
// those that it depends on, so that the runs of an edited script show as stale. Files that a
// parameter names get a second hash, after " +", so that all of an entry's values share the first.
func (c *Command) version(_ context.Context, call catalogue.Call) (string, error) {
	args := c.fill(call.Params)
	program, err := exec.LookPath(Program(c.Dir, args[0]))
	if err != nil {
		const advice = "give a program on PATH, or an executable's path from the experiment file, as in ./mine"
		return "", fmt.Errorf("cannot run %q: %s", args[0], advice)
	}
	var shared, chosen []string
	for i, name := range slices.Concat([]string{program}, args[1:], c.Depends) {
		file := Within(c.Dir, name)
		if info, err := os.Stat(file); i > 0 && (err != nil || !info.Mode().IsRegular()) {
			continue
		}
		if i < len(args) && args[i] != c.Args[i] {
			chosen = append(chosen, file)
		} else {
			shared = append(shared, file)
		}
	}
	version := strings.Join(c.Args, " ") + " " + c.hash(shared)
	if chosen != nil {
		version += " +" + c.hash(chosen)
	}
	return version, nil
}

func (c *Command) hash(files []string) string {
	hash, _ := c.hashes.Version(files, func() (string, error) { return build.Hash(files...), nil }) // that cannot fail
	return hash
}
