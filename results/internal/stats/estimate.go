// Package stats has the estimates and tests of the reports. It knows nothing of
// networks: its input is totals over independent units.
package stats

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/stat/distuv"
)

// Why an estimate has no interval.
const (
	OneUnit  = "1 layout"
	NoSpread = "no spread" // every unit gave the same value
	// TooFewUnits is said of a median of fewer than FewestUnits.
	TooFewUnits = "too few layouts"
	// NotPositive is said of a geometric mean, which then has no value either.
	NotPositive = "not positive"
)

// Estimate is a value with its confidence interval. With no units the value is NaN.
type Estimate struct {
	Value     float64
	Low, High float64 // NaN if there is no interval
	// It rests on so many Observations, in so many independent Units.
	Units, Observations int
	Symmetric           bool   // the interval is Value ± HalfWidth
	Lack                string // why a value has no interval

	least, most float64 // that the quantity can be, if it has no spread
	step        float64 // what a Step in every observation would add to the value
}

// None is the estimate where there is no value.
func None() Estimate { return Estimate{Value: math.NaN(), Low: math.NaN(), High: math.NaN()} }

// HalfWidth is half the interval's length.
func (e Estimate) HalfWidth() float64 { return (e.High - e.Low) / 2 }

// Exact is the estimate taken as free of sampling error.
func (e Estimate) Exact() Estimate {
	e.Low, e.High = e.Value, e.Value
	e.Lack = ""
	return e
}

// Decisive is the estimate as a decision needs it. Units that all gave one value
// do not prove that all would. If they are enough for a sign test, the interval
// lets as many others be one step away as could have been missed (Clopper and
// Pearson's bound for no event in so many trials).
func (e Estimate) Decisive(level float64) Estimate {
	if e.Lack != NoSpread || e.Units < FewestUnits(level) {
		return e
	}
	missed := 1 - math.Pow((1-level)/2, 1/float64(e.Units))
	e.Low = max(e.Value-missed*e.step, e.least)
	e.High = min(e.Value+missed*e.step, e.most)
	e.Lack = ""
	return e
}

// FewestUnits is how many units a two-sided test of signs or ranks needs before
// it can reject anything: 6 at a level of 0.95.
func FewestUnits(level float64) int { return int(math.Ceil(math.Log2(2 / (1 - level)))) }

// Unit is the totals of one independent unit.
type Unit struct {
	ID       int
	Num, Den float64
	Count    float64 // of observations
}

// Merge sorts the units by their IDs, and adds up those that share one. It reuses the slice.
func Merge(units []Unit) []Unit {
	byID := func(a, b Unit) int { return cmp.Compare(a.ID, b.ID) }
	if !slices.IsSortedFunc(units, byID) {
		slices.SortStableFunc(units, byID)
	}
	merged := units[:0]
	for _, u := range units {
		last := len(merged) - 1
		if last < 0 || merged[last].ID != u.ID {
			merged = append(merged, u)
			continue
		}
		merged[last].Num += u.Num
		merged[last].Den += u.Den
		merged[last].Count += u.Count
	}
	return merged
}

// Shape is what is known of a quantity before any data. It chooses the interval.
type Shape int

// The shapes.
const (
	Free    Shape = iota // Student's interval
	Floored              // never below a floor, and so skewed: a score interval
	Percent              // a share of the observations: Wilson's interval
	Capped               // never above a ceiling: the mirror image of Floored
)

// Sample estimates ΣNum/ΣDen. Where each Den is the Count, that is the mean.
type Sample struct {
	Units          []Unit // in the order of their IDs
	Shape          Shape
	Floor, Ceiling float64 // of a Floored or a Capped quantity
	Step           float64 // between the possible values of an observation's Num; 0 if any is possible
}

// moments is a sample's sums.
type moments struct {
	value, den, count float64
	// units is Kish's effective number of units: all of them if they are of one size.
	units float64
}

func (s Sample) moments() moments {
	var m moments
	var num, squares float64
	for _, u := range s.Units {
		num += u.Num
		m.den += u.Den
		m.count += u.Count
		squares += u.Count * u.Count
	}
	m.value = num / m.den
	m.units = m.count * m.count / squares
	return m
}

// residual is a unit's share of the linearised error (Cochran, "Sampling
// Techniques", chapter 6), corrected for its leverage as Bell and McCaffrey do.
// For units of one size, the correction is the usual n/(n − 1) on the variance.
func (m moments) residual(u Unit) float64 {
	return (u.Num - m.value*u.Den) / m.den / math.Sqrt(1-u.Count/m.count)
}

func (s Sample) standardError(m moments) float64 {
	squares := 0.0
	for _, u := range s.Units {
		r := m.residual(u)
		squares += r * r
	}
	return math.Sqrt(squares)
}

// quantile is a value of Student's distribution, with what it was found for.
type quantile struct{ level, freedom, value float64 }

// recentQuantiles saves finding one again for each cell of a table, which would take most of a report's time.
var recentQuantiles [256]atomic.Pointer[quantile]

// student is the two-sided quantile for so many units.
func student(level, units float64) float64 {
	freedom := max(1, units-1)
	recent := &recentQuantiles[uint64(7*freedom+1e4*level)%uint64(len(recentQuantiles))]
	if q := recent.Load(); q != nil && q.level == level && q.freedom == freedom {
		return q.value
	}
	value := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile((1 + level) / 2)
	recent.Store(&quantile{level, freedom, value})
	return value
}

func normal(level float64) float64 { return distuv.UnitNormal.Quantile((1 + level) / 2) }

// negligible reports whether an error is only the rounding of values of that size.
func negligible(err, size float64) bool { return err <= 1e-12*math.Abs(size) }

// Estimate gives the value with its interval at a level such as 0.95.
func (s Sample) Estimate(level float64) Estimate {
	m := s.moments()
	e := None()
	if m.den == 0 {
		return e
	}
	e.Value = m.value
	e.Units = len(s.Units)
	e.Observations = int(m.count)
	e.Symmetric = s.Shape == Free
	if e.Units == 1 {
		e.Lack = OneUnit
		return e
	}
	if s.Shape == Percent {
		e.Low, e.High = wilson(m.value, s.trials(m, level), level)
		return e
	}
	err := s.standardError(m)
	if negligible(err, m.value) {
		e.Lack = NoSpread
		e.step = s.Step * m.count / m.den
		e.least, e.most = s.limits()
		return e
	}
	margin := student(level, m.units) * err
	e.Low, e.High = m.value-margin, m.value+margin
	if s.Shape == Floored && m.value > s.Floor {
		e.Low, e.High = score(m.value, margin, s.Floor)
	}
	if s.Shape == Capped && m.value < s.Ceiling {
		low, high := score(-m.value, margin, -s.Ceiling)
		e.Low, e.High = max(-high, s.Floor), -low
	}
	return e
}

// limits is the least and the most that the quantity can be.
func (s Sample) limits() (least, most float64) {
	switch s.Shape {
	case Floored:
		return s.Floor, math.Inf(1)
	case Capped:
		return s.Floor, s.Ceiling
	}
	return math.Inf(-1), math.Inf(1)
}

// score is Wilson's idea for a quantity whose variance grows in proportion to its
// mean's height above a floor: the means μ for which
// (value − μ)² ≤ margin² (μ − floor)/(value − floor). It stays above the floor,
// and tends to value ± margin as the margin shrinks.
func score(value, margin, floor float64) (low, high float64) {
	shift := margin * margin / (value - floor) / 2
	reach := math.Hypot(margin, shift)
	return value + shift - reach, value + shift + reach
}

// trials is the number of independent trials that would give a share the same
// variance, reduced for its few degrees of freedom as Korn and Graubard do. It
// lies between the number of units and that of observations.
func (s Sample) trials(m moments, level float64) float64 {
	err := s.standardError(m)
	if negligible(err, 100) {
		return m.units
	}
	err *= student(level, m.units) / normal(level)
	return min(max(m.value*(100-m.value)/(err*err), m.units), m.count)
}

// wilson is the score interval of a percentage of n trials.
func wilson(percent, n, level float64) (low, high float64) {
	p := percent / 100
	z := normal(level)
	centre := (p*n + z*z/2) / (n + z*z)
	reach := z * math.Sqrt(max(0, n*p*(1-p))+z*z/4) / (n + z*z)
	low = min(max(100*(centre-reach), 0), percent)
	high = max(min(100*(centre+reach), 100), percent)
	return low, high
}

// Widened is the interval in which another study's estimate should lie, if that
// study drew so many units of the same spread and rounded to a multiple of
// rounding. With no units, its value is taken as exact but for the rounding.
func (e Estimate) Widened(units int, rounding float64) Estimate {
	factor := 1.0
	if units > 0 {
		factor = math.Sqrt(1 + float64(e.Units)/float64(units))
	}
	e.Low = e.Value - factor*(e.Value-e.Low) - rounding/2
	e.High = e.Value + factor*(e.High-e.Value) + rounding/2
	return e
}
