package sat

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/suggest"
)

// The exit statuses of the SAT competition's convention. Status 0 says nothing of the verdict.
const (
	exitSatisfiable   = 10
	exitUnsatisfiable = 20
)

// answerFile is where MiniSat writes its answer.
const answerFile = "answer.txt"

// Process is a DIMACS solver that runs in a child process.
type Process struct {
	Program string
	Memory  int64 // in bytes; 0 for no limit
}

// Solve returns the value of each variable, or nil if the formula has no solution.
func (p Process) Solve(ctx context.Context, f *Formula) ([]bool, error) {
	if f.Clauses == 0 {
		return make([]bool, f.Variables), nil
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
		args = append(args, w.Path(answerFile))
	}
	truth, err := p.run(ctx, w, f.Variables, args)
	if truth != nil && !f.satisfiedBy(truth) {
		return nil, fmt.Errorf(`%s: the values in its "v" lines do not satisfy the formula`, p.Program)
	}
	return truth, err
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
	truth, err := p.run(ctx, w, variables, args)
	return truth == nil && err == nil, err
}

// CanRefute returns an error for a solver that is known to write no proofs.
func (p Process) CanRefute() error {
	if p.isMiniSat() {
		return fmt.Errorf("%s writes no proofs: use cadical, kissat or the embedded solver", p.Program)
	}
	return nil
}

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

// run returns the solver's value of each variable, or nil if it finds that there is no solution.
func (p Process) run(ctx context.Context, w proc.Workspace, variables int, args []string) ([]bool, error) {
	result, err := w.Run(ctx, proc.Command{
		Args:      append([]string{p.Program}, args...),
		Memory:    p.Memory,
		MaxOutput: 64<<20 + 16*variables,
	})
	if err != nil {
		return nil, err
	}
	if result.Code != 0 && result.Code != exitSatisfiable && result.Code != exitUnsatisfiable {
		return nil, result.Failure(p.Program)
	}
	output := string(result.Stdout)
	if answer, err := os.ReadFile(w.Path(answerFile)); err == nil {
		output += "\n" + fromAnswerFile(string(answer))
	}
	truth, err := readAssignment(output, result.Code, variables)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Program, err)
	}
	return truth, nil
}

// fromAnswerFile restates MiniSat's answer, "UNSAT" or else "SAT" and a line of
// literals, as "s" and "v" lines.
func fromAnswerFile(answer string) string {
	status, literals, _ := strings.Cut(answer, "\n")
	return "s " + strings.TrimSpace(status) + "ISFIABLE\nv " + literals
}

// readAssignment reads a solver's "s" and "v" lines, and holds them against its exit status.
func readAssignment(output string, exit, variables int) ([]bool, error) {
	truth := make([]bool, variables)
	status := ""
	for line := range strings.Lines(output) {
		kind, rest, _ := strings.Cut(line, " ")
		switch kind {
		case "s":
			rest = strings.TrimSpace(rest)
			if status != "" && status != rest {
				return nil, fmt.Errorf(`it printed both "s %.20s" and "s %.20s"`, status, rest)
			}
			status = rest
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
	const contradiction = `it printed "s %s", but its exit status of %d means the opposite, so neither is believed`
	switch {
	case status == "SATISFIABLE" && exit == exitUnsatisfiable, status == "UNSATISFIABLE" && exit == exitSatisfiable:
		return nil, fmt.Errorf(contradiction, status, exit)
	case status == "SATISFIABLE":
		return truth, nil
	case status == "UNSATISFIABLE":
		return nil, nil
	}
	return nil, errors.New(`it printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
}

// Version is what a DIMACS solver says to --version, if anything.
func Version(ctx context.Context, solver string) string {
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
