package transmissions

import (
	"github.com/castbench/castbench/solvers/internal/race"
)

const (
	// outsideDelay is the work, about a second, that the other methods get first. Networks
	// that they prove in that time have the same answer whatever is installed.
	outsideDelay = 300_000_000
	// workPerEntry is about what HiGHS's interior point method takes for each entry of the cuts.
	workPerEntry = 3000
)

// LinearSolver minimises the sum of so many columns, where the columns of each row must sum
// to at least 1. It returns the value of each column and the multiplier of each row.
type LinearSolver func(columns int, rows [][]int32) (values, multipliers []float64, err error)

// CuttingPlanes bounds the transmissions by the relaxation that BranchAndCut starts from, but
// with a solver whose sparse algebra suits thousands of nodes. The solver is not trusted:
// the bound is worked out again from its multipliers.
func CuttingPlanes(solve LinearSolver) race.Method {
	return func(t *race.Thread) error {
		if err := t.Spend(outsideDelay); err != nil {
			return err
		}
		s, err := newSteiner(t)
		if err != nil {
			return err
		}
		separation := newSeparation(s)
		var rows []*row
		var rounds cutRounds
		cuts, err := s.groupCuts(t)
		for len(cuts) > 0 && !t.Met() {
			rows = append(rows, cuts...)
			values, err := solveOutside(t, solve, len(s.links), rows)
			if err != nil {
				return err
			}
			bound, _ := dualBound(rows, make([]bool, len(s.links)))
			t.Raise(transmissionsFor(bound), "highs", nil)
			if rounds.haveStalled(bound) {
				return nil
			}
			rows = withoutIdle(rows, func(r *row) bool { return sumOf(values, r.columns) < 1+leastViolation })
			if cuts, err = separation.violated(values, t.Spend); err != nil {
				return err
			}
		}
		return err
	}
}

// solveOutside sets the rows' multipliers, and returns the columns' values. It pays for the
// solver's time in advance, so that the other methods have had as much before they must wait.
func solveOutside(t *race.Thread, solve LinearSolver, columns int, rows []*row) ([]float64, error) {
	cuts := make([][]int32, len(rows))
	entries := 0
	for i, r := range rows {
		cuts[i] = r.columns
		entries += len(r.columns)
	}
	if err := t.Spend(int64(entries) * workPerEntry); err != nil {
		return nil, err
	}
	values, multipliers, err := solve(columns, cuts)
	for i, multiplier := range multipliers {
		rows[i].multiplier = multiplier
	}
	return values, err
}
