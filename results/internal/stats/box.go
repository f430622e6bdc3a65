package stats

import (
	"math"
	"slices"
)

// Box is Tukey's summary. Its whiskers end at the furthest values within 1.5
// times the box's height of it.
type Box struct {
	Low, Q1, Median, Q3, High float64
	Outliers                  []float64 // without repeats
}

// NewBox summarises one value or more. Quartiles interpolate as R and NumPy do by default.
func NewBox(values []float64) Box {
	sorted := slices.Sorted(slices.Values(values))
	quantile := func(p float64) float64 {
		i, part := math.Modf(p * float64(len(sorted)-1))
		return sorted[int(i)] + part*(sorted[min(int(i)+1, len(sorted)-1)]-sorted[int(i)])
	}
	b := Box{Q1: quantile(0.25), Median: quantile(0.5), Q3: quantile(0.75)}
	b.Low, b.High = b.Q1, b.Q3
	reach := 1.5 * (b.Q3 - b.Q1)
	for _, v := range slices.Compact(sorted) {
		if v < b.Q1-reach || v > b.Q3+reach {
			b.Outliers = append(b.Outliers, v)
		} else {
			b.Low = min(b.Low, v)
			b.High = max(b.High, v)
		}
	}
	return b
}
