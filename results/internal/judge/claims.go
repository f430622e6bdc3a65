package judge

import (
	"math"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// The verdicts on a claim.
const (
	Holds     = "holds"
	Fails     = "fails"
	Undecided = "undecided"
)

// Finding is the verdict on a claim, with its evidence.
type Finding struct {
	Claim   results.Claim
	Verdict string
	// Check is the one of so many Checks that decided, or came closest to
	// failing. It is nil if there were none, and for a guarantee.
	Check   *Check
	Checks  int
	LeftOut int // instances on which some series had no value
	Runs    Runs
}

// Check is one comparison that a claim implies: that a mean, or the difference
// of two, lies in a range.
type Check struct {
	A, B      Mean // it is of A − B, or of A alone if B has no series
	Low, High float64
	Estimate  stats.Estimate

	strict   bool // the ends are outside the range
	refuting bool // it can fail the claim, but need not be shown to hold
}

// Mean is a series on the cases at some settings.
type Mean struct {
	Series results.Series
	At     []string // the values of the claim's By
	Along  string   // the value of its Along
	Value  float64

	sample stats.Sample
	fixed  bool
}

// Claims judges each claim of the plan.
func Claims(s *study.Study) (findings []Finding) {
	for _, claim := range s.Plan.Claims {
		f := Finding{Claim: claim}
		if claim.Kind == "guarantee" {
			f.countRuns(s)
		} else {
			f.decide(f.checks(s))
		}
		findings = append(findings, f)
	}
	return findings
}

// decide lets a claim hold if the 95% interval of every check lies in its range.
// That needs no correction, since all must pass (an intersection-union test). It
// fails if any interval lies outside, with Bonferroni's correction for trying each.
func (f *Finding) decide(checks []Check) {
	f.Checks = len(checks)
	f.Verdict = Undecided
	corrected := 1 - (1-study.Level)/float64(len(checks))
	furthest := math.Inf(-1)
	for _, c := range checks {
		c.estimate(corrected)
		outside := max(c.Low-c.Estimate.High, c.Estimate.Low-c.High)
		if (outside > 0 || outside == 0 && c.strict) && outside > furthest {
			furthest = outside
			f.Verdict = Fails
			f.Check = &c
		}
	}
	if f.Verdict == Fails {
		return
	}
	closest := math.Inf(1)
	for _, c := range checks {
		if c.refuting && !math.IsNaN(c.A.Value+c.B.Value) {
			continue
		}
		c.estimate(study.Level)
		inside := min(c.Estimate.Low-c.Low, c.High-c.Estimate.High)
		if math.IsNaN(inside) {
			inside = math.Inf(-1)
		}
		if inside < closest {
			closest = inside
			f.Check = &c
		}
	}
	if f.Check != nil && (closest > 0 || closest == 0 && !f.Check.strict) {
		f.Verdict = Holds
	}
}

func (c *Check) estimate(level float64) {
	if c.B.Series.Kind == "" {
		c.Estimate = decisive(c.A.sample.Estimate(level), level, c.A.fixed)
		return
	}
	c.Estimate = decisive(stats.Difference(c.A.sample, c.B.sample, level), level, c.A.fixed && c.B.fixed)
}

// Runs counts the runs that were held against a guarantee.
type Runs struct {
	Guaranteed, Over int
	// The run that came closest to its guarantee, or furthest over it.
	Instance, Algorithm string
	Value, Guarantee    int
}

// countRuns needs no statistics: one run over its guarantee refutes the claim.
func (f *Finding) countRuns(s *study.Study) {
	for _, v := range Views(s, f.Claim) {
		for _, series := range v.Series {
			for _, c := range s.Parts[v.Part] {
				for _, run := range c.Planned(series) {
					f.Runs.add(c.Name, series.ID, run, f.Claim.Metric)
				}
			}
		}
	}
	switch {
	case f.Runs.Over > 0:
		f.Verdict = Fails
	case f.Runs.Guaranteed > 0:
		f.Verdict = Holds
	default:
		f.Verdict = Undecided
	}
}

func (r *Runs) add(instance, algorithm string, run *results.Run, metric string) {
	if run == nil || run.Status != results.OK || study.Guarantee(run, metric) == 0 {
		return
	}
	value, guarantee := run.Latency, study.Guarantee(run, metric)
	if metric == "transmissions" {
		value = run.Transmissions
	}
	r.Guaranteed++
	if value > guarantee {
		r.Over++
	}
	if r.Guaranteed == 1 || float64(value)/float64(guarantee) > float64(r.Value)/float64(r.Guarantee) {
		r.Instance, r.Algorithm = instance, algorithm
		r.Value, r.Guarantee = value, guarantee
	}
}
