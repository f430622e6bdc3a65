package sat

import (
	"context"

	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
)

// checkEvery is the solver's work between two looks at the time and the memory: a few milliseconds.
const checkEvery = 1 << 20

// Embedded is a formula in castbench's own solver, which keeps what it has learnt when clauses are added.
type Embedded struct {
	solver    *cdcl.Solver
	variables int
	memory    int64
}

// Embed loads a formula. The solver may use so many bytes, or any number for 0.
// Beyond that the error, here and from Solve, is race.ErrMemory.
func Embed(ctx context.Context, f *Formula, memory int64) (*Embedded, error) {
	e := &Embedded{solver: cdcl.New(f.Variables), variables: f.Variables, memory: memory}
	var nextCheck int64
	for clause := range f.all() {
		if e.solver.Work() >= nextCheck {
			if err := e.checkLimits(ctx); err != nil {
				return nil, err
			}
			nextCheck += checkEvery
		}
		e.solver.Add(clause...)
	}
	return e, nil
}

func (e *Embedded) checkLimits(ctx context.Context) error {
	if e.memory > 0 && e.solver.Bytes() > e.memory {
		return race.ErrMemory
	}
	return ctx.Err()
}

// Solve adds some clauses without constants, and returns the value of each variable,
// or nil if the formula has no solution.
func (e *Embedded) Solve(ctx context.Context, added [][]model.Literal) ([]bool, error) {
	var numbers []int32
	for _, clause := range added {
		numbers = numbers[:0]
		for _, l := range clause {
			numbers = append(numbers, int32(l))
		}
		e.solver.Add(numbers...)
	}
	for {
		if err := e.checkLimits(ctx); err != nil {
			return nil, err
		}
		switch e.solver.Search(checkEvery) {
		case cdcl.Unsatisfiable:
			return nil, nil
		case cdcl.Satisfiable:
			truth := make([]bool, e.variables)
			for i := range truth {
				truth[i] = e.solver.Value(int32(i + 1))
			}
			return truth, nil
		}
	}
}
