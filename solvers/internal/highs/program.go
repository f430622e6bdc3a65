package highs

import (
	"bufio"
	"fmt"
	"io"

	"github.com/castbench/castbench/solvers/internal/model"
)

// Program is an integer program over 0-1 variables.
type Program struct {
	Variables []model.Variable // of literal i+1
	objective []term           // their sum is maximised; without any, feasibility is the question
	rows      []row
}

// Maximise asks for as many of the variables as possible to be 1.
func (p *Program) Maximise(variables ...model.Literal) {
	p.objective = append(p.objective, row{}.plus(1, variables...).terms...)
}

// Minimise asks for as few of the variables as possible to be 1.
func (p *Program) Minimise(variables ...model.Literal) {
	p.objective = append(p.objective, row{}.plus(-1, variables...).terms...)
}

// AtLeast requires that so many of the literals hold, or more.
func (p *Program) AtLeast(count int, literals ...model.Literal) {
	p.rows = append(p.rows, row{bound: float64(-count)}.plus(-1, literals...))
}

// AtMost requires that so many of the literals hold, or fewer.
func (p *Program) AtMost(count int, literals ...model.Literal) {
	p.rows = append(p.rows, row{bound: float64(count)}.plus(1, literals...))
}

// Objective is the value of a solution: the maximised variables that are 1, less the minimised ones.
func (p *Program) Objective(truth []bool) int {
	sum := 0
	for _, t := range p.objective {
		if truth[t.variable-1] {
			sum += int(t.factor)
		}
	}
	return sum
}

// row says that the sum of its terms is at most the bound.
type row struct {
	terms []term
	bound float64
}

type term struct {
	factor   float64
	variable model.Literal
}

// plus adds each literal times the factor. A complement counts as 1 less its variable.
func (r row) plus(factor float64, literals ...model.Literal) row {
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
			_, _ = fmt.Fprintf(out, " %+.12g %v", t.factor, p.Variables[t.variable-1])
		}
	}
	_, _ = out.WriteString("Maximize\n obj:")
	sum(p.objective)
	if len(p.objective) == 0 {
		sum([]term{{0, 1}})
	}
	_, _ = out.WriteString("\nSubject To\n")
	for i, r := range p.rows {
		_, _ = fmt.Fprintf(out, " c%d:", i+1)
		sum(r.terms)
		_, _ = fmt.Fprintf(out, " <= %.12g\n", r.bound)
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
	type entry struct {
		row    int
		factor float64
	}
	columns := make([][]entry, len(p.Variables))
	cost := make([]int, len(p.Variables))
	for _, t := range p.objective {
		cost[t.variable-1] -= int(t.factor)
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
			_, _ = fmt.Fprintf(out, " %v c%d %.12g\n", v, e.row, e.factor)
		}
	}
	_, _ = out.WriteString(" MARKER 'MARKER' 'INTEND'\nRHS\n")
	for i, r := range p.rows {
		_, _ = fmt.Fprintf(out, " rhs c%d %.12g\n", i+1, r.bound)
	}
	_, _ = out.WriteString("BOUNDS\n")
	for _, v := range p.Variables {
		_, _ = fmt.Fprintf(out, " BV bounds %v\n", v)
	}
	_, _ = out.WriteString("ENDATA\n")
	return out.Flush()
}
