package judge

import (
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// Duel is a paired comparison of two series.
type Duel struct {
	At                 []string // the row's settings
	A, B               results.Series
	Wins, Ties, Losses int // of A, over the instances
	// Difference is A's estimate less B's, as a table of the same series has them.
	Difference stats.Estimate
	P, Holm    float64 // NaN with a single layout
	AIsBetter  bool    // by the ranks that P is from
}

// contender is a series on the cases of a row.
type contender struct {
	series results.Series
	sample stats.Sample
	values []float64 // on each instance
}

// Duels compares the pairs of a view in each group, and corrects for all the tests made.
func Duels(s *study.Study, v results.View, groups []study.Group) (duels []Duel) {
	higher := s.Metric(v.Measure).Higher
	pairs := pairings(v)
	for _, g := range groups {
		common := study.Common(g.Cases, v.Series, v.Measure)
		contenders := make([]contender, len(v.Series))
		for i, series := range v.Series {
			contenders[i] = newContender(common, series, v.Measure)
		}
		for _, pair := range pairs {
			d := duel(contenders[pair.a], contenders[pair.b], higher)
			if d.Difference.Units > 0 {
				d.At = g.Values
				duels = append(duels, d)
			}
		}
	}
	var tested []*Duel
	var ps []float64
	for i, d := range duels {
		if !math.IsNaN(d.P) {
			tested = append(tested, &duels[i])
			ps = append(ps, d.P)
		}
	}
	for i, p := range stats.Holm(ps) {
		tested[i].Holm = p
	}
	return duels
}

// pairing is two places in a view's series.
type pairing struct{ a, b int }

// pairings is each two series of one problem or, with Against, each of those with each other one.
func pairings(v results.View) (pairs []pairing) {
	for i, a := range v.Series {
		for j, b := range v.Series {
			wanted := i < j && a.Problem == b.Problem
			if len(v.Against) > 0 {
				wanted = slices.Contains(v.Against, a) && (i < j || !slices.Contains(v.Against, b))
			}
			if wanted {
				pairs = append(pairs, pairing{i, j})
			}
		}
	}
	return pairs
}

func newContender(cases []*study.Case, series results.Series, m results.Measure) contender {
	c := contender{series: series, sample: study.Sample(cases, series, m), values: make([]float64, len(cases))}
	for i, one := range cases {
		if num, den, _ := one.Observe(series, m); den != 0 {
			c.values[i] = num / den
		}
	}
	return c
}

func duel(a, b contender, higher bool) Duel {
	d := Duel{A: a.series, B: b.series, P: math.NaN(), Holm: math.NaN()}
	d.Difference = stats.Difference(a.sample, b.sample, study.Level)
	for i, x := range a.values {
		switch y := b.values[i]; {
		case math.Abs(x-y) <= 1e-12*math.Abs(x): // means of repetitions round differently
			d.Ties++
		case (x > y) == higher:
			d.Wins++
		default:
			d.Losses++
		}
	}
	if d.Difference.Units > 1 {
		var positive bool
		d.P, positive = stats.SignedRank(stats.Paired(a.sample, b.sample))
		d.AIsBetter = positive == higher
	}
	return d
}
