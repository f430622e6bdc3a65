package transmissions

import (
	"math"
	"slices"
)

// margin is by how much a bound must pass a whole number to count. It is far above the
// rounding error of dualBound's sums.
const margin = 1e-5

// bound is dualBound for the current multipliers. It is infinite if a row has only barred columns.
func (lp *covering) bound() (bound float64, reduced []float64) {
	for _, r := range lp.rows {
		if !slices.ContainsFunc(r.columns, func(j int32) bool { return !lp.barred[j] }) {
			return math.Inf(1), nil
		}
	}
	return dualBound(lp.tight, lp.barred)
}

// dualBound returns a lower bound on the links of a tree that has no barred link, and how much
// more each link would bring. By weak duality it holds for any multipliers, so an error in
// finding them can weaken it but cannot make it false (Neumaier and Shcherbina's safe bound).
func dualBound(rows []*row, barred []bool) (bound float64, reduced []float64) {
	reduced = slices.Repeat([]float64{1}, len(barred))
	for _, r := range rows {
		if r.multiplier > 0 {
			multiplier := min(r.multiplier, float64(len(barred))) // a huge one would magnify rounding
			bound += multiplier
			for _, j := range r.columns {
				reduced[j] -= multiplier
			}
		}
	}
	for j, cost := range reduced {
		if !barred[j] {
			bound += min(0, cost)
		}
	}
	return bound, reduced
}

// transmissionsFor turns a bound on the links of a tree into one on its senders.
func transmissionsFor(links float64) int { return int(math.Ceil(links-margin)) + 1 }
