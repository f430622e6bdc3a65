// Package judge makes a report's decisions: which of two series is better, whether
// a published value agrees with ours, and whether a claim holds.
package judge

import (
	"math"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// PublishedLevel is the confidence of the interval that decides on a published value.
const PublishedLevel = 0.99

// The verdicts on a published value.
const (
	Agrees  = "agrees"
	Differs = "differs"
	NoData  = "too few runs"
)

// Comparison is a published value beside ours.
type Comparison struct {
	Published *results.Published
	Theirs    results.Value
	// Ours has the interval in which theirs should lie, if both measure the same.
	Ours      stats.Estimate
	Instances int
	Missing   int // instances that are left out because a result is missing
	// Reach is the smallest difference, towards theirs, that is taken for one.
	Reach   float64
	Verdict string
}

// Published compares each published value with ours. Constants has what the analyses computed.
func Published(s *study.Study, constants map[string]float64) (comparisons []Comparison) {
	for i, p := range s.Plan.Published {
		for _, v := range p.Values {
			c := Comparison{Published: &s.Plan.Published[i], Theirs: v}
			if v.Constant != "" {
				const slack = 2e-9 // for the last bits of a computed value
				c.Ours = stats.Estimate{Value: constants[v.Constant]}.Exact().Widened(0, p.Rounding+slack)
				c.Reach, c.Verdict = c.decide(c.Ours)
			} else {
				c.compareMean(s.Behind(p, v))
			}
			comparisons = append(comparisons, c)
		}
	}
	return comparisons
}

// compareMean gives a verdict only if it would be the same whatever the missing results are.
func (c *Comparison) compareMean(intended []*study.Case) {
	p, series := c.Published, []results.Series{c.Theirs.Series}
	mean := means(intended, p.Measure, series...)[0]
	c.Ours = decisive(mean.sample.Estimate(PublishedLevel), PublishedLevel, mean.fixed).Widened(p.Instances, p.Rounding)
	c.Instances = c.Ours.Observations
	c.Missing = study.Missing(intended, series, p.Measure)
	c.Reach, c.Verdict = c.decide(c.Ours)
	if c.Missing == 0 || c.Verdict == NoData {
		return
	}
	for _, raised := range []bool{false, true} {
		extreme := mean.extreme(raised, PublishedLevel)
		verdict := Differs
		if !math.IsInf(extreme.Value, 0) {
			_, verdict = c.decide(extreme.Widened(p.Instances, p.Rounding))
		}
		// Between one end that is too low and one that is too high lies one that agrees.
		sameSide := (extreme.Value > c.Theirs.Value) == (c.Ours.Value > c.Theirs.Value)
		if verdict != c.Verdict || verdict == Differs && !sameSide {
			c.Verdict = Undecided
			return
		}
	}
}

func (c *Comparison) decide(ours stats.Estimate) (reach float64, verdict string) {
	difference := ours.Value - c.Theirs.Value
	reach = ours.High - ours.Value
	if difference > 0 {
		reach = ours.Value - ours.Low
	}
	if c.Published.Tolerance > 0 {
		reach = c.Published.Tolerance * math.Abs(c.Theirs.Value)
	}
	switch {
	case math.IsNaN(difference + reach):
		return reach, NoData
	case math.Abs(difference) <= reach:
		return reach, Agrees
	}
	return reach, Differs
}
