package transmissions

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/solvers/internal/race"
)

const (
	// tolerance is the size below which a violation or a value counts as 0.
	tolerance = 1e-6
	// leastPivot keeps the basis away from singular.
	leastPivot = 1e-6
	// dualTolerance is how far a multiplier may fall below 0 for the sake of a larger
	// pivot, in Harris's ratio test.
	dualTolerance = 1e-9
	// perturbation lowers each cost by a random amount up to this. With equal costs
	// nearly every pivot would be degenerate.
	perturbation = 1e-4
	// pivotsPerInversion is how long rounding errors may gather in the inverse.
	pivotsPerInversion = 3000
	// bytesPerEntry of the inverse allows for the room that its rows keep to grow in.
	bytesPerEntry = 16
)

// row says that the values of some columns, which are sorted, sum to at least 1.
type row struct {
	columns    []int32
	activity   float64 // the sum of the columns' values
	multiplier float64 // if it is tight
	weight     float64 // the Devex estimate of the squared length of its edge
	place      int32   // among the tight rows, or -1
	idle       int     // for how many solutions it has not been tight
}

func newRow(columns []int32) *row { return &row{columns: columns, weight: 1, place: -1} }

// covering is a linear program that minimises the sum of its columns, and is solved by
// the dual simplex method. No proof rests on its accuracy: see dualBound.
type covering struct {
	basis
	rows    []*row
	barred  []bool // by column: it must be 0
	cost    []float64
	value   []float64
	reduced []float64 // by column: the multiplier of its bound
	weight  []float64 // by column: as in a row
	pivots  int       // since the last inversion
}

func newCovering(columns int) *covering {
	lp := &covering{
		basis: newBasis(columns), barred: make([]bool, columns),
		value: make([]float64, columns), weight: slices.Repeat([]float64{1}, columns),
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range columns {
		lp.cost = append(lp.cost, 1-float64(perturbation*rng.Float64()))
	}
	lp.reduced = slices.Clone(lp.cost)
	return lp
}

// solve pivots until the solution is optimal or its cost is above the cutoff, and returns
// the cost. Rows may be added and columns barred between calls. It stops early if it has
// to invert twice without progress, or if it finds no pivot.
func (lp *covering) solve(cutoff float64, memory int64, spend spender) (cost float64, err error) {
	cost = lp.refresh()
	for atInversion := math.Inf(-1); cost <= cutoff && err == nil; {
		if lp.pivots >= pivotsPerInversion {
			err = lp.restore(lp.save(), spend)
			if cost = lp.refresh(); cost < atInversion+tolerance {
				break
			}
			atInversion = cost
			continue
		}
		if int64(len(lp.tight)*len(lp.tight))*bytesPerEntry > memory {
			return cost, race.ErrMemory
		}
		entering, violation := lp.mostViolated()
		if violation == 0 {
			break
		}
		lp.express(entering)
		leaving, found := lp.ratioTest(math.Copysign(1, violation))
		if !found {
			break
		}
		cost += lp.pivot(entering, leaving, violation)
		err = lp.report(spend)
	}
	return cost, err
}

// refresh works out the values and activities from the basis, and returns the cost.
func (lp *covering) refresh() (cost float64) {
	clear(lp.value)
	for i, j := range lp.columns {
		for _, entry := range lp.inverse[i] {
			lp.value[j] += entry
		}
		cost += float64(lp.cost[j] * lp.value[j])
		lp.weight[j] = 1
	}
	for _, r := range lp.rows {
		r.activity, r.weight = sumOf(lp.value, r.columns), 1
		lp.work += int64(len(r.columns)) / 3
	}
	lp.work += int64(len(lp.tight)*len(lp.tight)) / 3
	return cost
}

// snapshot is a state of the program to return to.
type snapshot struct {
	rows, tight []*row
	columns     []int32
	barred      []bool
}

func (lp *covering) save() snapshot {
	return snapshot{slices.Clone(lp.rows), slices.Clone(lp.tight), slices.Clone(lp.columns), slices.Clone(lp.barred)}
}

// restore returns to a snapshot, which it uses up, and computes the inverse and the multipliers afresh.
func (lp *covering) restore(s snapshot, spend spender) error {
	lp.rows, lp.barred, lp.pivots = s.rows, s.barred, 0
	if err := lp.invert(s.tight, s.columns, spend); err != nil {
		return err
	}
	multipliers := make([]float64, len(lp.tight))
	for i, j := range lp.columns {
		lp.addMultiple(multipliers, lp.cost[j], lp.inverse[i])
	}
	copy(lp.reduced, lp.cost)
	for i, r := range lp.tight {
		r.multiplier = multipliers[i]
		for _, j := range r.columns {
			lp.reduced[j] -= r.multiplier
		}
	}
	return nil
}

// mostViolated returns the constraint to make tight, and by how much its activity must
// rise. That is 0 if the solution is feasible.
func (lp *covering) mostViolated() (worst constraint, violation float64) {
	score := 0.0
	for _, r := range lp.rows {
		if v := 1 - r.activity; r.place < 0 && v > tolerance && v*v > score*r.weight {
			worst, violation, score = constraint{row: r}, v, v*v/r.weight
		}
	}
	for _, j := range lp.columns {
		if v := -lp.value[j]; (v > tolerance || lp.barred[j] && v < -tolerance) && v*v > score*lp.weight[j] {
			worst, violation, score = constraint{column: j}, v, v*v/lp.weight[j]
		}
	}
	return worst, violation
}

// ratioTest returns the tight constraint whose multiplier is the first to fall to 0 as
// that of the expressed constraint moves in the direction.
func (lp *covering) ratioTest(direction float64) (leaving constraint, found bool) {
	step := math.Inf(1)
	lp.eachBlocking(direction, func(_ constraint, rate, multiplier float64) {
		if multiplier+dualTolerance < step*rate {
			step = (multiplier + dualTolerance) / rate
		}
	})
	largest := 0.0
	lp.eachBlocking(direction, func(c constraint, rate, multiplier float64) {
		if rate > largest && multiplier <= step*rate {
			leaving, largest = c, rate
		}
	})
	return leaving, largest > 0
}

// eachBlocking visits the tight constraints whose multipliers fall, with the rate of that.
func (lp *covering) eachBlocking(direction float64, visit func(c constraint, rate, multiplier float64)) {
	for i, r := range lp.tight {
		if rate := direction * lp.inRows[i]; rate > leastPivot {
			visit(constraint{row: r}, rate, max(0, r.multiplier))
		}
	}
	for j, factor := range lp.inColumns {
		if rate := direction * factor; rate > leastPivot && !lp.barred[j] {
			visit(constraint{column: int32(j)}, rate, max(0, lp.reduced[j]))
		}
	}
	lp.work += int64(2 * (len(lp.tight) + len(lp.inColumns)))
}

// pivot exchanges two constraints, and returns the rise in cost.
func (lp *covering) pivot(entering, leaving constraint, violation float64) float64 {
	factor := lp.factorOf(leaving)
	leavingMultiplier, leavingWeight := lp.dualsOf(leaving)
	step := max(0, *leavingMultiplier) / factor
	for i, r := range lp.tight {
		r.multiplier -= float64(step * lp.inRows[i])
	}
	lp.addMultiple(lp.reduced, -step, lp.inColumns)
	multiplier, weight := lp.dualsOf(entering)
	*multiplier = step
	lp.exchange(entering, leaving)
	for _, j := range lp.columns {
		lp.value[j] += float64(violation * lp.edge[j])
		lp.weight[j] = max(lp.weight[j], lp.edge[j]*lp.edge[j]*(*weight))
	}
	for _, r := range lp.rows {
		if r.place < 0 {
			change := sumOf(lp.edge, r.columns)
			r.activity += float64(violation * change)
			r.weight = max(r.weight, change*change*(*weight))
			lp.work += int64(len(r.columns))/3 + 3
		}
	}
	if entering.row != nil {
		entering.row.activity = 1
	} else {
		lp.value[entering.column] = 0
	}
	*leavingWeight = max(1, *weight/(factor*factor))
	lp.pivots++
	return float64(step * violation)
}

func (lp *covering) dualsOf(c constraint) (multiplier, weight *float64) {
	if c.row != nil {
		return &c.row.multiplier, &c.row.weight
	}
	return &lp.reduced[c.column], &lp.weight[c.column]
}
