package highs

import (
	"bufio"
	"fmt"
	"io"

	"github.com/castbench/castbench/solvers/internal/model"
)

// Program is an integer program over 0-1 variables.
type Program struct {
	Variables []model.Variable
	maximise  []model.Literal // the objective is their sum; without any, feasibility is the question
	rows      []row
}

// Objective is the value of a solution.
func (p *Program) Objective(truth []bool) int {
	sum := 0
	for _, l := range p.maximise {
		if truth[l-1] {
			sum++
		}
	}
	return sum
}

// row says that the sum of its terms is at most the bound.
type row struct {
	terms []term
	bound int
}

type term struct {
	factor   int
	variable model.Literal
}

// plus adds each literal times the factor. A complement counts as 1 less its variable.
func (r row) plus(factor int, literals ...model.Literal) row {
	for _, l := range literals {
		if l < 0 {
			r.terms = append(r.terms, term{-factor, -l})
			r.bound -= factor
		} else {
			r.terms = append(r.terms, term{factor, l})
		}
	}
	return r
}

// WriteLP prints the CPLEX LP format. The writer keeps its first error for Flush.
func (p *Program) WriteLP(w io.Writer) error {
	out := bufio.NewWriter(w)
	sum := func(terms []term) {
		for i, t := range terms {
			if i%8 == 7 { // some readers limit a line's length
				_, _ = out.WriteString("\n ")
			}
			_, _ = fmt.Fprintf(out, " %+d %v", t.factor, p.Variables[t.variable-1])
		}
	}
	_, _ = out.WriteString("Maximize\n obj:")
	sum(row{}.plus(1, p.maximise...).terms)
	if len(p.maximise) == 0 {
		sum([]term{{0, 1}})
	}
	_, _ = out.WriteString("\nSubject To\n")
	for i, r := range p.rows {
		_, _ = fmt.Fprintf(out, " c%d:", i+1)
		sum(r.terms)
		_, _ = fmt.Fprintf(out, " <= %d\n", r.bound)
	}
	_, _ = out.WriteString("Binaries\n")
	for _, v := range p.Variables {
		_, _ = fmt.Fprintf(out, " %v\n", v)
	}
	_, _ = out.WriteString("End\n")
	return out.Flush()
}

// WriteMPS prints free-format MPS. It minimises the negated objective, since
// readers disagree on how to ask for a maximum.
func (p *Program) WriteMPS(w io.Writer) error {
	type entry struct{ row, factor int }
	columns := make([][]entry, len(p.Variables))
	cost := make([]int, len(p.Variables))
	for _, l := range p.maximise {
		cost[l-1] = -1
	}
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("NAME castbench\nROWS\n N obj\n")
	for i, r := range p.rows {
		_, _ = fmt.Fprintf(out, " L c%d\n", i+1)
		for _, t := range r.terms {
			columns[t.variable-1] = append(columns[t.variable-1], entry{i + 1, t.factor})
		}
	}
	_, _ = out.WriteString("COLUMNS\n MARKER 'MARKER' 'INTORG'\n")
	for i, v := range p.Variables {
		_, _ = fmt.Fprintf(out, " %v obj %d\n", v, cost[i])
		for _, e := range columns[i] {
			_, _ = fmt.Fprintf(out, " %v c%d %d\n", v, e.row, e.factor)
		}
	}
	_, _ = out.WriteString(" MARKER 'MARKER' 'INTEND'\nRHS\n")
	for i, r := range p.rows {
		_, _ = fmt.Fprintf(out, " rhs c%d %d\n", i+1, r.bound)
	}
	_, _ = out.WriteString("BOUNDS\n")
	for _, v := range p.Variables {
		_, _ = fmt.Fprintf(out, " BV bounds %v\n", v)
	}
	_, _ = out.WriteString("ENDATA\n")
	return out.Flush()
}
