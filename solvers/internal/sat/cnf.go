// Package sat turns models into clauses, and solves those.
package sat

import (
	"bufio"
	"fmt"
	"io"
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

func (f *Formula) add(clause ...model.Literal) {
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
	var clause []int32
	for _, l := range f.literals {
		if l != 0 {
			clause = append(clause, int32(l))
			continue
		}
		solver.Add(clause...)
		clause = clause[:0]
	}
	return solver
}
