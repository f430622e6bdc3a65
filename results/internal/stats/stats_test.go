package stats

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// means is a sample with one observation in each unit.
func means(shape Shape, values ...float64) Sample {
	s := Sample{Shape: shape}
	for i, v := range values {
		s.Units = append(s.Units, Unit{ID: i, Num: v, Den: 1, Count: 1})
	}
	return s
}

func share(successes, trials int) Sample {
	values := make([]float64, trials)
	copy(values, slices.Repeat([]float64{100}, successes))
	return means(Percent, values...)
}

// Student's sleep data, from "The Probable Error of a Mean", with the interval that R's t.test prints.
func TestIntervalOnStudentsData(t *testing.T) {
	e := means(Free, 1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4).Estimate(0.95)
	near(t, "low", e.Low, 0.7001142, 1e-7)
	near(t, "high", e.High, 2.4598858, 1e-7)
	near(t, "against as many, rounded", e.Widened(10, 0.1).HalfWidth(), math.Sqrt2*0.8798858+0.05, 1e-6)

	first := means(Free, 0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2)
	second := means(Free, 1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4)
	paired := Difference(second, first, 0.95)
	near(t, "paired low", paired.Low, e.Low, 1e-12)
	near(t, "paired high", paired.High, e.High, 1e-12)
	for i := range second.Units {
		second.Units[i].ID += 10
	}
	near(t, "unpaired, with Welch's error", Difference(second, first, 0.95).HalfWidth(), 2.262157*0.849091, 1e-5)
}

func TestNoIntervalHasItsReason(t *testing.T) {
	for want, sample := range map[string]Sample{OneUnit: means(Free, 7), NoSpread: means(Floored, 0.1, 0.1, 0.1)} {
		if e := sample.Estimate(0.95); e.Lack != want || !math.IsNaN(e.Low) || !math.IsNaN(e.Decisive(0.95).Low) {
			t.Errorf("%s: got %+v", want, e)
		}
	}
	sevens := means(Free, slices.Repeat([]float64{7}, 20)...)
	near(t, "twenty equal measurements", sevens.Estimate(0.95).Decisive(0.95).HalfWidth(), 0, 0)
	sevens.Step = 1
	// Clopper and Pearson's interval for 0 of 20 ends at 16.84%.
	near(t, "twenty equal counts", sevens.Estimate(0.95).Decisive(0.95).High, 7.1684, 1e-4)
	near(t, "twenty ties", Difference(sevens, sevens, 0.95).Decisive(0.95).Low, -0.1684, 1e-4)
	if e := (Sample{}).Estimate(0.95); !math.IsNaN(e.Value) || e.Lack != "" {
		t.Errorf("no units: got %+v", e)
	}
}

func TestRatioIsOfSums(t *testing.T) {
	e := Sample{Units: []Unit{{0, 2, 1, 1}, {1, 9, 3, 1}, {2, 7, 2, 1}}}.Estimate(0.95) // residuals −1, 0 and 1
	near(t, "ratio", e.Value, 3, 0)
	near(t, "margin", e.HalfWidth(), 4.302653*math.Sqrt(3)/6, 1e-6)
}

// Each end p of Wilson's interval solves (k/n − p)² = z² p (1 − p)/n.
func TestSharesGetWilsonsInterval(t *testing.T) {
	for _, c := range []struct {
		successes, trials int
		low, high         float64
	}{{1, 8, 2.24, 47.09}, {0, 8, 0, 32.44}, {8, 8, 67.56, 100}, {81, 263, 25.53, 36.62}} {
		e := share(c.successes, c.trials).Estimate(0.95)
		near(t, "low", e.Low, c.low, 0.005)
		near(t, "high", e.High, c.high, 0.005)
	}
}

func TestCopiesWithinAUnitAddNothing(t *testing.T) {
	for _, sample := range []Sample{share(3, 8), means(Free, 7, 9, 8, 12), means(Floored, 0, 0, 14, 0, 25)} {
		want := sample.Estimate(0.95)
		for i, u := range sample.Units {
			sample.Units[i] = Unit{u.ID, 8 * u.Num, 8, 8}
		}
		got := sample.Estimate(0.95)
		near(t, "low", got.Low, want.Low, 1e-9)
		near(t, "high", got.High, want.High, 1e-9)
	}
}

func signedRank(differences []float64) float64 {
	p, _ := SignedRank(differences)
	return p
}

func TestSignedRank(t *testing.T) {
	// Darwin's maize, as worked in SciPy's manual.
	near(t, "maize", signedRank([]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}), 0.041259765625, 1e-15)
	// Hollander and Wolfe's depression scale, "Nonparametric Statistical Methods": 0.01953 one-sided.
	change := []float64{1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30}
	floats.Sub(change, []float64{0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29})
	near(t, "depression", signedRank(change)/2, 0.01953, 5e-6)
	// With all differences of one size it is the sign test.
	signs := func(plus, minus int) []float64 {
		return slices.Concat(slices.Repeat([]float64{1}, plus), slices.Repeat([]float64{-1}, minus), []float64{0, 0})
	}
	near(t, "8 to 2", signedRank(signs(8, 2)), 2*(1+10+45)/1024.0, 1e-15)
	near(t, "220 to 180, so z = 2", signedRank(signs(220, 180)), 0.0455, 1e-4)
	near(t, "all tied", signedRank(signs(0, 0)), 1, 0)
}

func TestHolm(t *testing.T) {
	if got := Holm([]float64{0.01, 0.04, 0.03, 0.005}); !floats.EqualApprox(got, []float64{0.03, 0.06, 0.06, 0.02}, 1e-15) {
		t.Errorf("got %v", got)
	}
}

func TestBox(t *testing.T) {
	if got := NewBox([]float64{4, 1, 2, 3, 5, 100}); !reflect.DeepEqual(got, Box{1, 2.25, 3.5, 4.75, 5, []float64{100}}) {
		t.Errorf("got %+v", got)
	}
}

// The quartiles are 2 and 4, so a whisker may reach 7.
func TestWhiskersReachOneAndAHalfBoxes(t *testing.T) {
	for last, want := range map[float64]float64{7: 7, 7.1: 4} {
		if got := NewBox([]float64{1, 2, 3, 4, last}).High; got != want {
			t.Errorf("with %v, the whisker ends at %v", last, got)
		}
	}
}
