// Package outside runs a user's programs: as a command, which is started for each network,
// or as a worker, which stays and answers one request after another.
package outside

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/internal/proc"
)

// Program is a user's program with its arguments.
type Program struct {
	Name    string
	Args    []string
	Fills   bool     // whether placeholders in Args are filled in
	Depends []string // further files that make up its version
	Dir     string   // the experiment file's folder, where it runs

	hashes catalogue.Memo
}

// Start is what one start of a command is given.
type Start struct {
	Values    map[string]string     // of the placeholders
	Env       []string              // as NAME=value
	Input     func(io.Writer) error // writes its standard input; nil for none
	Memory    int64                 // the limit in bytes, or 0
	MaxOutput int
}

// Run runs the program to its end, or to the context's. An exit status other than 0 is an error.
func (p *Program) Run(ctx context.Context, s Start) (proc.Result, error) {
	w, err := proc.NewWorkspace()
	if err != nil {
		return proc.Result{}, err
	}
	defer w.Remove()
	c := proc.Command{Args: p.located(s.Values), Env: s.Env, Dir: p.Dir, Memory: s.Memory, MaxOutput: s.MaxOutput}
	if s.Input != nil {
		const inputFile = "input.json"
		if err := w.Write(inputFile, s.Input); err != nil {
			return proc.Result{}, err
		}
		c.Stdin = w.Path(inputFile)
	}
	result, err := w.Run(ctx, c)
	if err == nil && result.Code != 0 {
		err = result.Failure(p.Name)
	}
	return result, err
}

func (p *Program) fill(values map[string]string) []string {
	if !p.Fills {
		return slices.Clone(p.Args)
	}
	return cmdline.Fill(p.Args, values)
}

func (p *Program) located(values map[string]string) []string {
	args := p.fill(values)
	args[0] = Locate(p.Dir, args[0])
	return args
}

// Locate leaves a bare name to be found on PATH, and resolves a path from the folder.
func Locate(dir, program string) string {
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

// Version identifies a program and the files that it uses.
type Version struct {
	Text  string
	Files int // how many files went into it
}

// Version checks that the program exists, and hashes it with the files among its arguments and
// those that it depends on, so that the runs of an edited script show as stale. Files that a
// parameter names get a second hash, after " +", so that all of an entry's values share the first.
func (p *Program) Version(params map[string]string) (Version, error) {
	args := p.fill(params)
	program, err := exec.LookPath(Locate(p.Dir, args[0]))
	if err != nil {
		const advice = "give a program on PATH, or an executable's path from the experiment file, as in ./mine"
		return Version{}, fmt.Errorf("cannot run %q: %s", args[0], advice)
	}
	var shared, chosen []string
	for i, name := range slices.Concat([]string{program}, args[1:], p.Depends) {
		file := Within(p.Dir, name)
		if info, err := os.Stat(file); i > 0 && (err != nil || !info.Mode().IsRegular()) {
			continue
		}
		if i < len(args) && args[i] != p.Args[i] {
			chosen = append(chosen, file)
		} else {
			shared = append(shared, file)
		}
	}
	text := strings.Join(p.Args, " ") + " " + p.hash(shared)
	if chosen != nil {
		text += " +" + p.hash(chosen)
	}
	return Version{text, len(shared) + len(chosen)}, nil
}

func (p *Program) hash(files []string) string {
	hash, _ := p.hashes.Version(files, func() (string, error) { return build.Hash(files...), nil }) // that cannot fail
	return hash
}
