package highs

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/proc"
)

// The interior point method is much the quickest on a covering program. Its solutions
// also lie in the middle of the optimal ones, which gives better cuts than a vertex does.
const coveringOptions = "threads = 1\nsolver = ipm\nrun_crossover = off\n"

// RelaxCovering minimises the sum of so many columns that are not negative, where the columns
// of each row must sum to at least 1. It returns the value of each column and the multiplier
// of each row. They need not be exactly feasible, so the caller must check what it derives.
func (h Executable) RelaxCovering(
	ctx context.Context, columns int, rows [][]int32, memory int64,
) (values, multipliers []float64, err error) {
	w, err := proc.NewWorkspace()
	if err != nil {
		return nil, nil, err
	}
	defer w.Remove()
	err = errors.Join(
		w.Write("model.lp", func(f io.Writer) error { return writeCovering(f, columns, rows) }),
		os.WriteFile(w.Path("options.txt"), []byte(coveringOptions), 0o666),
	)
	if err != nil {
		return nil, nil, err
	}
	args := []string{"--model_file", "model.lp", "--options_file", "options.txt", "--solution_file", "solution.txt"}
	if _, err := h.run(ctx, w, memory, args...); err != nil {
		return nil, nil, err
	}
	solution, err := os.ReadFile(w.Path("solution.txt"))
	if err != nil {
		return nil, nil, errors.New("HiGHS wrote no solution file")
	}
	primal, dual, _ := strings.Cut(string(solution), "# Dual solution values")
	if values, err = readNumbered(primal, "x", columns); err != nil {
		return nil, nil, err
	}
	multipliers, err = readNumbered(dual, "c", len(rows))
	return values, multipliers, err
}

// writeCovering prints the CPLEX LP format. The writer keeps its first error for Flush.
func writeCovering(w io.Writer, columns int, rows [][]int32) error {
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("Minimize\n obj:\n")
	for j := range columns {
		_, _ = fmt.Fprintf(out, " + x%d\n", j)
	}
	_, _ = out.WriteString("Subject To\n")
	for i, row := range rows {
		_, _ = fmt.Fprintf(out, " c%d:\n", i)
		for _, j := range row {
			_, _ = fmt.Fprintf(out, " + x%d\n", j)
		}
		_, _ = out.WriteString(" >= 1\n")
	}
	_, _ = out.WriteString("End\n")
	return out.Flush()
}

// readNumbered reads the lines "name value" whose names are the prefix and then 0, 1 and so on.
func readNumbered(text, prefix string, count int) (values []float64, err error) {
	for line := range strings.Lines(text) {
		name, number, _ := strings.Cut(strings.TrimSpace(line), " ")
		if name != prefix+strconv.Itoa(len(values)) {
			continue
		}
		value, err := strconv.ParseFloat(number, 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, fmt.Errorf("HiGHS gave %s the value %q", name, number)
		}
		values = append(values, value)
	}
	if len(values) != count {
		return nil, fmt.Errorf("the solution from HiGHS has %d values where %d are needed", len(values), count)
	}
	return values, nil
}
