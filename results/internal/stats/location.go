package stats

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// Observation is one value, and the independent unit that it belongs to.
type Observation struct {
	Unit  int
	Value float64
}

// mean is the sample whose estimate is the mean of a function of the observations.
func mean(observations []Observation, of func(float64) float64) Sample {
	units := make([]Unit, len(observations))
	for i, o := range observations {
		units[i] = Unit{ID: o.Unit, Num: of(o.Value), Den: 1, Count: 1}
	}
	return Sample{Units: Merge(units)}
}

// GeometricMean has Student's interval on the logarithms. It has no value unless
// every observation is positive.
func GeometricMean(observations []Observation, level float64) Estimate {
	if slices.ContainsFunc(observations, func(o Observation) bool { return o.Value <= 0 }) {
		e := None()
		e.Lack = NotPositive
		return e
	}
	e := mean(observations, math.Log).Estimate(level)
	e.Value, e.Low, e.High = math.Exp(e.Value), math.Exp(e.Low), math.Exp(e.High)
	e.Symmetric = false
	return e
}

// Median has the sign test's interval, which runs between two of the observations.
// Where units have several observations, the ranks are those for the effective
// number of independent trials, as in Woodruff's method for cluster samples.
func Median(observations []Observation, level float64) Estimate {
	e := None()
	if len(observations) == 0 {
		return e
	}
	sorted := make([]float64, len(observations))
	for i, o := range observations {
		sorted[i] = o.Value
	}
	slices.Sort(sorted)
	count := len(sorted)
	e.Value = (sorted[(count-1)/2] + sorted[count/2]) / 2
	below := mean(observations, func(v float64) float64 {
		if v <= e.Value {
			return 100
		}
		return 0
	})
	e.Units = len(below.Units)
	e.Observations = count
	switch {
	case e.Units == 1:
		e.Lack = OneUnit
	case sorted[0] == sorted[count-1]:
		e.Lack = NoSpread
	case e.Units < FewestUnits(level):
		e.Lack = TooFewUnits
	default:
		trials := int(math.Round(below.trials(below.moments(), level)))
		beyond := signTestTail(trials, level) * count / trials
		e.Low, e.High = sorted[beyond], sorted[count-1-beyond]
	}
	return e
}

// signTestTail is how many of so many sorted values lie beyond each end of the median's interval.
func signTestTail(trials int, level float64) int {
	coin := distuv.Binomial{N: float64(trials), P: 0.5}
	return max(0, sort.Search(trials, func(k int) bool { return coin.CDF(float64(k)) > (1-level)/2 })-1)
}
