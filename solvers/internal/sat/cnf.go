// Package sat turns models into clauses, and solves those.
package sat

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
)

// Formula is a formula in conjunctive normal form. Its first variables are its model's.
type Formula struct {
	Variables int
	Clauses   int
	literals  []model.Literal // each clause ends with a 0
}

func (f *Formula) fresh() model.Literal {
	f.Variables++
	return model.Literal(f.Variables)
}

// Add requires one of the literals to hold. They may include the constants.
func (f *Formula) Add(clause ...model.Literal) {
	if slices.Contains(clause, model.Yes) {
		return
	}
	for _, l := range clause {
		if l != model.No {
			f.literals = append(f.literals, l)
		}
	}
	f.literals = append(f.literals, 0)
	f.Clauses++
}

// Write prints DIMACS. The writer keeps its first error for Flush.
func (f *Formula) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", f.Variables, f.Clauses)
	for _, l := range f.literals {
		end := byte(' ')
		if l == 0 {
			end = '\n'
		}
		_, _ = out.Write(append(strconv.AppendInt(out.AvailableBuffer(), int64(l), 10), end))
	}
	return out.Flush()
}

// Solver loads the formula into castbench's own solver.
func (f *Formula) Solver() *cdcl.Solver {
	solver := cdcl.New(f.Variables)
	for clause := range f.all() {
		solver.Add(clause...)
	}
	return solver
}

// all yields the clauses. Each is valid until the next.
func (f *Formula) all() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		var clause []int32
		for _, l := range f.literals {
			if l != 0 {
				clause = append(clause, int32(l))
				continue
			}
			if !yield(clause) {
				return
			}
			clause = clause[:0]
		}
	}
}

// satisfiedBy reports whether the values of the variables make every clause true.
func (f *Formula) satisfiedBy(truth []bool) bool {
	holds := func(l int32) bool { return truth[max(l, -l)-1] == (l > 0) }
	for clause := range f.all() {
		if !slices.ContainsFunc(clause, holds) {
			return false
		}
	}
	return true
}
