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
			} else {
				cases := s.Behind(p, v)
				c.Instances = len(cases)
				c.Ours = study.Sample(cases, v.Series, p.Measure).Estimate(PublishedLevel)
				c.Ours = decisive(c.Ours, PublishedLevel, study.Fixed(cases, v.Series, p.Measure))
				c.Ours = c.Ours.Widened(p.Instances, p.Rounding)
			}
			c.decide()
			comparisons = append(comparisons, c)
		}
	}
	return comparisons
}

// decisive is the estimate that a verdict rests on. Fixed says that chance had no part in it.
func decisive(e stats.Estimate, level float64, fixed bool) stats.Estimate {
	if fixed {
		return e.Exact()
	}
	return e.Decisive(level)
}

func (c *Comparison) decide() {
	difference := c.Ours.Value - c.Theirs.Value
	c.Reach = c.Ours.High - c.Ours.Value
	if difference > 0 {
		c.Reach = c.Ours.Value - c.Ours.Low
	}
	if c.Published.Tolerance > 0 {
		c.Reach = c.Published.Tolerance * math.Abs(c.Theirs.Value)
	}
	if math.IsNaN(difference + c.Reach) {
		c.Verdict = NoData
		return
	}
	c.Verdict = Differs
	if math.Abs(difference) <= c.Reach {
		c.Verdict = Agrees
	}
}
