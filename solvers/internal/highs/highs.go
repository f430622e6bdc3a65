// Package highs states models as integer programs, and solves those with the
// HiGHS executable, which it can install.
package highs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/solvers/internal/model"
)

// Executable is the path of the HiGHS executable.
type Executable string

// A gap of 0 makes "optimal" a proof. One thread makes runs repeatable.
const highsOptions = "threads = 1\nmip_rel_gap = 0\n"

// Solve returns an optimal value of each variable, or nil if the program is infeasible.
func (h Executable) Solve(ctx context.Context, p *Program, memory int64) ([]bool, error) {
	values, err := h.optimise(ctx, p, highsOptions, memory)
	if values == nil {
		return nil, err
	}
	truth := make([]bool, len(values))
	for i, value := range values {
		truth[i] = value > 0.5
	}
	return truth, nil
}

// Relax returns the maximum of the program when its variables may take any value from 0 to 1.
func (h Executable) Relax(ctx context.Context, p *Program, memory int64) (float64, error) {
	values, err := h.optimise(ctx, p, highsOptions+"solve_relaxation = true\n", memory)
	if values == nil {
		return 0, cmp.Or(err, errors.New("HiGHS found the relaxation infeasible"))
	}
	sum := 0.0
	for _, t := range p.objective {
		sum += t.factor * values[t.variable-1]
	}
	return sum, nil
}

func (h Executable) optimise(ctx context.Context, p *Program, options string, memory int64) ([]float64, error) {
	w, err := proc.NewWorkspace()
	if err != nil {
		return nil, err
	}
	defer w.Remove()
	writeOptions := func(f io.Writer) error {
		_, err := io.WriteString(f, options)
		return err
	}
	if err := errors.Join(w.Write("model.lp", p.WriteLP), w.Write("options.txt", writeOptions)); err != nil {
		return nil, err
	}
	args := []string{"--model_file", "model.lp", "--options_file", "options.txt", "--solution_file", "solution.txt"}
	if _, err := h.run(ctx, w, memory, args...); err != nil {
		return nil, err
	}
	solution, err := os.ReadFile(w.Path("solution.txt"))
	if err != nil {
		return nil, errors.New("HiGHS wrote no solution file")
	}
	return readSolution(string(solution), p.Variables)
}

// run returns what HiGHS prints. It runs in the workspace, where it leaves its log.
func (h Executable) run(ctx context.Context, w proc.Workspace, memory int64, args ...string) (string, error) {
	result, err := w.Run(ctx, proc.Command{
		Args:      append([]string{string(h)}, args...),
		Env:       h.libraryPath(),
		Dir:       string(w),
		Memory:    memory,
		MaxOutput: 256 << 20,
	})
	if err == nil && result.Code != 0 {
		err = result.Failure("HiGHS")
	}
	return string(result.Stdout), err
}

// readSolution reads HiGHS's solution file: the model's status, then a line
// "name value" for each column.
func readSolution(text string, variables []model.Variable) ([]float64, error) {
	_, rest, _ := strings.Cut(strings.ReplaceAll(text, "\r", ""), "Model status\n")
	status, _, _ := strings.Cut(rest, "\n")
	switch status {
	case "Infeasible":
		return nil, nil
	case "Optimal":
	default:
		return nil, fmt.Errorf("HiGHS ended with status %q", status)
	}
	index := make(map[string]int, len(variables))
	for i, v := range variables {
		index[v.String()] = i
	}
	values := make([]float64, len(variables))
	for line := range strings.Lines(rest) {
		name, number, _ := strings.Cut(strings.TrimSpace(line), " ")
		if i, ok := index[name]; ok {
			value, err := strconv.ParseFloat(number, 64)
			if err != nil {
				return nil, fmt.Errorf("HiGHS gave %s the value %q", name, number)
			}
			values[i] = value
			delete(index, name)
		}
	}
	if len(index) > 0 {
		return nil, fmt.Errorf("the solution from HiGHS lacks %d variables", len(index))
	}
	return values, nil
}
