package stats

import (
	"math"
	"slices"
)

// Difference estimates a − b, as the difference of their two estimates. Units
// with the same ID are paired, so the samples may share all, some or none.
func Difference(a, b Sample, level float64) Estimate {
	ma, mb := a.moments(), b.moments()
	e := None()
	if ma.den == 0 || mb.den == 0 {
		return e
	}
	e.Value = ma.value - mb.value
	e.Units = min(len(a.Units), len(b.Units))
	e.Observations = int(min(ma.count, mb.count))
	e.Symmetric = a.Shape != Percent
	if e.Units == 1 {
		e.Lack = OneUnit
		return e
	}
	if a.Shape == Percent {
		// Each added unit weighs as much as one independent trial.
		weight := (ma.count/a.trials(ma, level) + mb.count/b.trials(mb, level)) / 2
		a, b = a.with(100, 0, weight), b.with(0, 100, weight)
		ma, mb = a.moments(), b.moments()
	}
	err := differenceError(a, b, ma, mb)
	if negligible(err, math.Abs(ma.value)+math.Abs(mb.value)) {
		e.Lack = NoSpread
		e.step = max(a.Step*ma.count/ma.den, b.Step*mb.count/mb.den)
		e.least, e.most = math.Inf(-1), math.Inf(1)
		return e
	}
	centre := ma.value - mb.value
	margin := student(level, min(ma.units, mb.units)) * err
	e.Low, e.High = centre-margin, centre+margin
	if a.Shape == Percent {
		e.Low = min(max(e.Low, -100), e.Value)
		e.High = max(min(e.High, 100), e.Value)
	}
	return e
}

// with adds two units of those values. Adding a win and a loss makes the interval
// of a difference of shares hold its level when few units differ (Bonett and Price).
func (s Sample) with(first, second, weight float64) Sample {
	added := []Unit{
		{ID: -2, Num: first * weight, Den: weight, Count: weight},
		{ID: -1, Num: second * weight, Den: weight, Count: weight},
	}
	s.Units = slices.Concat(added, s.Units)
	return s
}

// differenceError is the standard error of a − b.
func differenceError(a, b Sample, ma, mb moments) float64 {
	squares := 0.0
	for x, y := a.Units, b.Units; len(x)+len(y) > 0; {
		inA := len(y) == 0 || len(x) > 0 && x[0].ID <= y[0].ID
		inB := len(x) == 0 || len(y) > 0 && y[0].ID <= x[0].ID
		r := 0.0
		if inA {
			r += ma.residual(x[0])
			x = x[1:]
		}
		if inB {
			r -= mb.residual(y[0])
			y = y[1:]
		}
		squares += r * r
	}
	return math.Sqrt(squares)
}

// Paired is each unit's mean share of a − b, up to a common factor, for samples
// with the same units. A difference that is only rounding is 0.
func Paired(a, b Sample) []float64 {
	scale := a.moments().den / b.moments().den
	differences := make([]float64, len(a.Units))
	for i, x := range a.Units {
		d := x.Num - scale*b.Units[i].Num
		if !negligible(math.Abs(d), x.Num) {
			differences[i] = d / x.Count
		}
	}
	return differences
}
