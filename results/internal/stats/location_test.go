package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

// apart puts each value in a unit of its own, so many times.
func apart(copies int, values ...float64) (observations []Observation) {
	for range copies {
		for unit, v := range values {
			observations = append(observations, Observation{unit, v})
		}
	}
	return observations
}

// The ranks are those of scipy.stats.quantile_test(range(1, n + 1)).confidence_interval(0.95).
func TestMediansInterval(t *testing.T) {
	for _, c := range []struct{ n, low, high float64 }{{6, 1, 6}, {8, 1, 8}, {9, 2, 8}, {20, 6, 15}, {100, 40, 61}} {
		var values []float64
		for v := c.n; v > 0; v-- {
			values = append(values, v)
		}
		for _, copies := range []int{1, 3} { // copies within a unit add nothing
			if e := Median(apart(copies, values...), 0.95); e.Value != (c.n+1)/2 || e.Low != c.low || e.High != c.high {
				t.Errorf("%v values, %d times: got %+v", c.n, copies, e)
			}
		}
	}
	if e := Median(apart(4, 1, 2, 3, 4, 9), 0.95); e.Value != 3 || e.Lack != TooFewUnits || !math.IsNaN(e.Low) {
		t.Errorf("five units: got %+v", e)
	}
}

func TestMediansIntervalCoversClusters(t *testing.T) {
	const trials = 1000
	rng := rand.New(rand.NewPCG(1, 2))
	held := 0
	for range trials {
		var observations []Observation
		for unit := range 12 {
			shared := rng.NormFloat64()
			for range 5 {
				observations = append(observations, Observation{unit, math.Exp(shared + rng.NormFloat64())})
			}
		}
		if e := Median(observations, 0.95); e.Low <= 1 && 1 <= e.High {
			held++
		}
	}
	if held < 925 || held > 995 {
		t.Errorf("%d of %d intervals hold the true median", held, trials)
	}
}

func TestGeometricMean(t *testing.T) {
	// The logarithms to base 10 are 0, 1 and 2, and Student's quantile for 2 degrees of freedom is 4.302653.
	e := GeometricMean(apart(1, 1, 10, 100), 0.95)
	near(t, "value", e.Value, 10, 1e-12)
	near(t, "low", math.Log10(e.Low), 1-4.302653/math.Sqrt(3), 1e-6)
	near(t, "high", math.Log10(e.High), 1+4.302653/math.Sqrt(3), 1e-6)
	if e := GeometricMean(apart(1, 0, 1), 0.95); !math.IsNaN(e.Value) || e.Lack != NotPositive {
		t.Errorf("with a zero: got %+v", e)
	}
}

// Each end m of the interval solves (97 − m)² = margin² (100 − m)/3, where the margin is 3 × 4.302653.
func TestACappedIntervalStaysBelowItsCeiling(t *testing.T) {
	sample := means(Capped, 100, 100, 91)
	sample.Ceiling = 100
	e := sample.Estimate(0.95)
	near(t, "low", e.Low, 38.60809, 1e-4)
	near(t, "high", e.High, 99.85340, 1e-4)
}

func TestSignedRankNamesTheSideWithTheLargerRanks(t *testing.T) {
	// The three negative differences have the ranks 1 to 3, and the two positive ones 4 and 5.
	if _, positive := SignedRank([]float64{-1, -2, -3, 4, 5}); !positive {
		t.Error("9 is taken for less than 6")
	}
	if _, positive := SignedRank([]float64{1, 2, 3, -4, -5}); positive {
		t.Error("6 is taken for more than 9")
	}
}
