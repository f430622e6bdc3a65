package transmissions

import (
	"math"

	"github.com/castbench/castbench/solvers/internal/race"
)

// Packing raises each load to the power of 2, then 4, and so on up to 128. Each higher power
// comes nearer to the linear program, and needs twice as many sweeps. The last is within 1%.
const (
	mostSquarings  = 7
	sweepsPerPower = 2
)

// Packing gives a bound in time linear in the network, and so serves where the simplex
// method is too slow. It packs the cuts around the groups: each cut gets a multiplier,
// and the multipliers of the cuts that hold a link, its load, may sum to at most 1.
//
// The multipliers come from Darroch and Ratcliff's iterative scaling, on a program in
// which a high power of each load is a cost and takes the place of the limit.
func Packing(t *race.Thread) error {
	s, err := newSteiner(t)
	if err != nil {
		return err
	}
	rows, err := s.groupCuts(t)
	if err != nil {
		return err
	}
	for _, r := range rows {
		r.multiplier = 1
	}
	load := make([]float64, len(s.links))
	for squarings := 1; squarings <= mostSquarings; squarings++ {
		for range sweepsPerPower << squarings {
			if err := scale(rows, load, squarings, t.Spend); err != nil {
				return err
			}
		}
		bound, _ := dualBound(withinLimits(rows, load), make([]bool, len(load)))
		t.Raise(transmissionsFor(bound), "packing", nil)
	}
	return nil
}

func sumLoads(rows []*row, load []float64) {
	clear(load)
	for _, r := range rows {
		for _, j := range r.columns {
			load[j] += r.multiplier
		}
	}
}

// scale divides each multiplier by a norm of the loads of its links.
func scale(rows []*row, load []float64, squarings int, spend spender) error {
	sumLoads(rows, load)
	for j := range load {
		for range squarings {
			load[j] *= load[j]
		}
	}
	work := len(load) * squarings / 2
	for _, r := range rows {
		norm := max(sumOf(load, r.columns), negligible)
		for range squarings {
			norm = math.Sqrt(norm)
		}
		r.multiplier /= norm
		work += len(r.columns) + 2*squarings
	}
	return spend(int64(work))
}

// withinLimits returns the rows with multipliers that load no link above 1, and of which none could be higher.
func withinLimits(rows []*row, load []float64) []*row {
	heaviest := func(r *row) (most float64) {
		for _, j := range r.columns {
			most = max(most, load[j])
		}
		return most
	}
	sumLoads(rows, load)
	limited := make([]*row, len(rows))
	for i, r := range rows {
		limited[i] = &row{columns: r.columns, multiplier: r.multiplier / max(heaviest(r), negligible)}
	}
	sumLoads(limited, load)
	for _, r := range limited {
		room := max(0, 1-heaviest(r))
		r.multiplier += room
		for _, j := range r.columns {
			load[j] += room
		}
	}
	return limited
}
