package sat

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	args := []string{w.Path("model.cnf")}
	if p.isMiniSat() {
		args = append(args, w.Path("answer.txt"))
	}
	output, err := p.run(ctx, w, f.Variables, args)
	if err != nil {
		return nil, err
	}
	if answer, err := os.ReadFile(w.Path("answer.txt")); err == nil {
		output += "\n" + fromAnswerFile(string(answer))
	}
	truth, err := readAssignment(output, f.Variables)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.name(), err)
	}
	return truth, nil
}

// Refute has an outside solver write a proof, as DRAT in text, that the formula
// in a file has no solution. It returns false if there is one.
func (p Process) Refute(ctx context.Context, formula string, variables int, proof string) (bool, error) {
	if err := p.CanRefute(); err != nil {
		return false, err
	}
	w, err := proc.NewWorkspace()
	if err != nil {
		return false, err
	}
	defer w.Remove()
	args := []string{"--no-binary", formula, proof}
	if p.is("kissat") && Version(ctx, p.Program) >= "4" {
		// Factoring brings in variables, which not every outside checker takes.
		args = append([]string{"--no-factor"}, args...)
	}
	output, err := p.run(ctx, w, variables, args)
	if err != nil {
		return false, err
	}
	truth, err := readAssignment(output, variables)
	if err != nil {
		return false, fmt.Errorf("%s: %w", p.name(), err)
	}
	return truth == nil, nil
}

// CanRefute returns an error for a solver that is known to write no proofs.
func (p Process) CanRefute() error {
	if p.isMiniSat() {
		return fmt.Errorf("%s writes no proofs: use cadical, kissat or the embedded solver", p.Program)
	}
	return nil
}

func (p Process) name() string { return cmp.Or(p.Program, "the embedded SAT solver") }

// is reports whether the program's name starts so, whether as given or behind a link.
func (p Process) is(solver string) bool {
	path, _ := exec.LookPath(p.Program)
	target, _ := filepath.EvalSymlinks(path)
	for _, name := range []string{p.Program, target} {
		if strings.HasPrefix(strings.ToLower(filepath.Base(name)), solver) {
			return true
		}
	}
	return false
}

// isMiniSat reports whether the solver takes a second file, for its answer. To
// most others that would be the file for a proof.
func (p Process) isMiniSat() bool { return p.is("minisat") }

// run returns what the solver prints.
func (p Process) run(ctx context.Context, w proc.Workspace, variables int, args []string) (string, error) {
	program := []string{p.Program}
	if p.Program == "" {
		program = []string{proc.Self(), satRole}
	}
	result, err := w.Run(ctx, proc.Command{
		Args:      append(program, args...),
		Env:       []string{"GOMAXPROCS=1", "GOGC=400"},
		Memory:    p.Memory,
		MaxOutput: 64<<20 + 16*variables,
	})
	if err != nil {
		return "", err
	}
	// By the SAT competition's convention, 10 and 20 are answers.
	if result.Code != 0 && result.Code != 10 && result.Code != 20 {
		return "", result.Failure(p.name())
	}
	return string(result.Stdout), nil
}

// fromAnswerFile restates MiniSat's answer, "UNSAT" or else "SAT" and a line of
// literals, as "s" and "v" lines.
func fromAnswerFile(answer string) string {
	status, literals, _ := strings.Cut(answer, "\n")
	return "s " + strings.TrimSpace(status) + "ISFIABLE\nv " + literals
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
