package sat

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/suggest"
)

// Process is a DIMACS solver that runs in a child process.
type Process struct {
	Program string // "" for the embedded solver
	Memory  int64  // in bytes; 0 for no limit
}

// Solve returns the value of each variable, or nil if the formula has no solution.
func (p Process) Solve(ctx context.Context, f *Formula) ([]bool, error) {
	if f.Clauses == 0 {
		return make([]bool, f.Variables+1), nil
	}
	w, err := proc.NewWorkspace()
	if err != nil {
		return nil, err
	}
	defer w.Remove()
	if err := w.Write("model.cnf", f.Write); err != nil {
		return nil, err
	}
	name := "the embedded SAT solver"
	args := []string{proc.Self(), satRole, w.Path("model.cnf")}
	if p.Program != "" {
		name = p.Program
		args = []string{p.Program, w.Path("model.cnf")}
	}
	result, err := w.Run(ctx, proc.Command{
		Args:      args,
		Env:       []string{"GOMAXPROCS=1", "GOGC=400"},
		Memory:    p.Memory,
		MaxOutput: 64<<20 + 16*f.Variables,
	})
	if err != nil {
		return nil, err
	}
	// By the SAT competition's convention, 10 and 20 are answers.
	if result.Code != 0 && result.Code != 10 && result.Code != 20 {
		return nil, result.Failure(name)
	}
	truth, err := readAssignment(string(result.Stdout), f.Variables)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return truth, nil
}

// readAssignment reads a solver's "s" and "v" lines.
func readAssignment(output string, variables int) ([]bool, error) {
	truth := make([]bool, variables)
	status := ""
	for line := range strings.Lines(output) {
		kind, rest, _ := strings.Cut(line, " ")
		switch kind {
		case "s":
			status = strings.TrimSpace(rest)
		case "v":
			for field := range strings.FieldsSeq(rest) {
				v, err := strconv.Atoi(field)
				if err != nil || v > variables {
					return nil, fmt.Errorf("%q in its answer is no variable of the model", field)
				}
				if v > 0 {
					truth[v-1] = true
				}
			}
		}
	}
	switch status {
	case "SATISFIABLE":
		return truth, nil
	case "UNSATISFIABLE":
		return nil, nil
	}
	return nil, fmt.Errorf(`it printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
}

// Version is what a DIMACS solver says to --version, if anything, or for ""
// the embedded solver's version.
func Version(ctx context.Context, solver string) string {
	if solver == "" {
		return build.Module("github.com/crillab/gophersat")
	}
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	w, err := proc.NewWorkspace()
	if err != nil {
		return ""
	}
	defer w.Remove()
	result, err := w.Run(ctx, proc.Command{Args: []string{solver, "--version"}, MaxOutput: 1 << 16})
	if err != nil || result.Code != 0 {
		return ""
	}
	first, _, _ := strings.Cut(strings.TrimSpace(string(result.Stdout)), "\n")
	return suggest.Clip(first)
}
