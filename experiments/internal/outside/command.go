// Package outside runs a user's program as an algorithm. The program reads
// network JSON and prints schedule JSON.
package outside

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// Command is a user's program with its arguments.
type Command struct {
	Name string
	Args []string
	Dir  string // the experiment file's folder, where it runs
}

// Algorithm makes the command one that can be run like any other.
func (c Command) Algorithm() catalogue.Algorithm {
	return catalogue.Algorithm{Name: c.Name, Run: c.run, Version: c.version}
}

func (c Command) run(ctx context.Context, net *network.Network, call catalogue.Call) (catalogue.Answer, error) {
	w, err := proc.NewWorkspace()
	if err != nil {
		return catalogue.Answer{}, err
	}
	defer w.Remove()
	err = w.Write("network.json", func(f io.Writer) error { return netfile.Write(f, net.Layout()) })
	if err != nil {
		return catalogue.Answer{}, err
	}
	result, err := w.Run(ctx, proc.Command{
		Args:      append([]string{c.program()}, c.Args[1:]...),
		Dir:       c.Dir,
		Stdin:     w.Path("network.json"),
		Memory:    call.MemoryLimit,
		MaxOutput: 16<<20 + 128*net.Len(),
		Env: []string{
			"CASTBENCH_PROBLEM=" + string(call.Problem),
			fmt.Sprint("CASTBENCH_TIME_LIMIT=", call.TimeLimit.Seconds()),
		},
	})
	if err != nil {
		return catalogue.Answer{}, err
	}
	if result.Code != 0 {
		return catalogue.Answer{}, result.Failure(c.Name)
	}
	named, err := netfile.ParseSchedule(result.Stdout)
	if err != nil {
		result.Status = "printed no schedule (other output belongs on stderr): " + strings.TrimPrefix(err.Error(), ":")
		return catalogue.Answer{}, result.Failure(c.Name)
	}
	schedule, err := named.Resolve(net)
	if err != nil {
		err = catalogue.WrongSchedule{Fault: err}
	}
	return catalogue.Answer{Schedule: schedule}, err
}

// program is a name to find on PATH, or a path from the experiment's folder.
func (c Command) program() string { return Program(c.Dir, c.Args[0]) }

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

// version checks that the program exists, and hashes it with the files among its
// arguments, so that the runs of an edited script show as stale.
func (c Command) version(context.Context, catalogue.Call) (string, error) {
	path, err := exec.LookPath(c.program())
	if err != nil {
		const advice = "give a program on PATH, or an executable's path from the experiment file, as in ./mine"
		return "", fmt.Errorf("cannot run %q: %s", c.Args[0], advice)
	}
	files := []string{path}
	for _, arg := range c.Args[1:] {
		files = append(files, Within(c.Dir, arg))
	}
	return strings.Join(c.Args, " ") + " " + build.Hash(files...), nil
}
