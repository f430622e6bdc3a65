package judge

import (
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// PairedComparison is of two series, on the instances where both have a value.
type PairedComparison struct {
	At                 []string // the row's settings
	A, B               results.Series
	Wins, Ties, Losses int // of A, over the instances
	Missing            int // instances that are left out because a result is missing
	// Difference is A's estimate less B's, as a table of just these two series has them.
	Difference stats.Estimate
	P, Holm    float64 // NaN with a single layout
	AIsBetter  bool    // by the ranks that P is from
	// Significant says that the corrected p is below 0.05, and that it still would
	// be if every missing result went against the better series.
	Significant bool

	adverseP float64 // P if they all did
}

// observed is a series on the cases of a row.
type observed struct {
	series results.Series
	sample stats.Sample
	values []float64 // on each instance
}

// Pairs compares the pairs of a view in each group, and corrects for all the tests made.
func Pairs(s *study.Study, v results.View, groups []study.Group) (comparisons []PairedComparison) {
	higher := s.Metric(v.Measure).Higher
	pairs := pairings(v)
	for _, g := range groups {
		whole := make([]observed, len(v.Series))
		for i, series := range v.Series {
			whole[i] = observe(g.Cases, series, v.Measure)
		}
		for _, pair := range pairs {
			a, b := whole[pair.a], whole[pair.b]
			var c PairedComparison
			if a.sample.Units != nil && b.sample.Units != nil {
				c = compare(a, b, higher)
			} else {
				c = compareShared(g.Cases, a.series, b.series, v.Measure, higher)
			}
			if c.Difference.Units > 0 {
				c.At = g.Values
				comparisons = append(comparisons, c)
			}
		}
	}
	correct(comparisons)
	return comparisons
}

// correct applies Holm's method to the comparisons that have a test.
func correct(comparisons []PairedComparison) {
	var tested []*PairedComparison
	var ps, adverse []float64
	for i, c := range comparisons {
		if !math.IsNaN(c.P) {
			tested = append(tested, &comparisons[i])
			ps = append(ps, c.P)
			adverse = append(adverse, c.adverseP)
		}
	}
	adverse = stats.Holm(adverse)
	for i, p := range stats.Holm(ps) {
		tested[i].Holm = p
		tested[i].Significant = max(p, adverse[i]) < 1-study.Level
	}
}

// pairing is two places in a view's series.
type pairing struct{ a, b int }

// pairings is each two series of one problem or, with Against, each of those with each other one.
func pairings(v results.View) (pairs []pairing) {
	against := make([]bool, len(v.Series))
	for i, series := range v.Series {
		against[i] = slices.Contains(v.Against, series)
	}
	for i, a := range v.Series {
		if len(v.Against) > 0 && !against[i] {
			continue
		}
		for j, b := range v.Series {
			wanted := i < j && a.Problem == b.Problem
			if against[i] {
				wanted = i < j || !against[j]
			}
			if wanted {
				pairs = append(pairs, pairing{i, j})
			}
		}
	}
	return pairs
}

// observe has no units unless the series has a value on every case.
func observe(cases []*study.Case, series results.Series, m results.Measure) observed {
	o := observed{series: series, sample: study.Sample(cases, series, m)}
	if o.sample.Units != nil {
		o.values = study.Values(cases, series, m)
	}
	return o
}

// compareShared compares two series that do not both have a value on every case.
func compareShared(cases []*study.Case, a, b results.Series, m results.Measure, higher bool) PairedComparison {
	both := []results.Series{a, b}
	shared := study.Common(cases, both, m)
	ofA, ofB := observe(shared, a, m), observe(shared, b, m)
	if ofA.values == nil || ofB.values == nil {
		return PairedComparison{}
	}
	c := compare(ofA, ofB, higher)
	intended := study.Intended(cases, both, m)
	c.Missing = len(intended) - len(shared)
	if c.Missing == 0 || math.IsNaN(c.P) {
		return c
	}
	raiseA := c.AIsBetter != higher
	lowReference := results.MetricNamed(m.Metric).Kind != results.ShareMetric // and so a finite one
	adverseA, _ := study.Filled(intended, a, m, study.Fill{ByValue: raiseA, ByReference: lowReference})
	adverseB, _ := study.Filled(intended, b, m, study.Fill{ByValue: !raiseA, ByReference: lowReference})
	c.adverseP = 1
	if len(adverseA.Units) != len(adverseB.Units) {
		return c
	}
	if p, positive := stats.SignedRank(stats.Paired(adverseA, adverseB)); (positive == higher) == c.AIsBetter {
		c.adverseP = p
	}
	return c
}

func compare(a, b observed, higher bool) PairedComparison {
	c := PairedComparison{A: a.series, B: b.series, P: math.NaN(), Holm: math.NaN()}
	c.Difference = stats.Difference(a.sample, b.sample, study.Level)
	for i, x := range a.values {
		switch y := b.values[i]; {
		case math.Abs(x-y) <= 1e-12*math.Abs(x): // means of repetitions round differently
			c.Ties++
		case (x > y) == higher:
			c.Wins++
		default:
			c.Losses++
		}
	}
	if c.Difference.Units > 1 {
		var positive bool
		c.P, positive = stats.SignedRank(stats.Paired(a.sample, b.sample))
		c.AIsBetter = positive == higher
		c.adverseP = c.P
	}
	return c
}
