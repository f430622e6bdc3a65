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
	Undecided = "undecided" // also of a published value, if missing results could change its verdict
)

// Finding is the verdict on a claim, with its evidence.
type Finding struct {
	Claim   results.Claim
	Verdict string
	// Check is the one of so many Checks that decided, or came closest to
	// failing. It is nil if there were none, and for a guarantee.
	Check   *Check
	Checks  int
	LeftOut int // instances on which some series was not to run, or does not apply
	Missing int // instances on which some series timed out, failed or has not run
	Runs    Runs
}

// Check is one comparison that a claim implies: that a mean, or the difference
// of two, lies in a range.
type Check struct {
	A, B      Mean // it is of A − B, or of A alone if B has no series
	Low, High float64
	Estimate  stats.Estimate // over the instances with results
	// Least and Most are the estimates if the missing results all go one way, and if they all go the other.
	Least, Most stats.Estimate

	strict        bool // the ends are outside the range
	refuting      bool // it can fail the claim, but need not be shown to hold
	sameReference bool // both means are held against the same values
}

// Incomplete reports whether the check lacks some results.
func (c *Check) Incomplete() bool { return c.A.filled != nil || c.B.filled != nil }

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
// Either verdict must stand whatever the missing results are.
func (f *Finding) decide(checks []Check) {
	f.Checks = len(checks)
	f.Verdict = Undecided
	corrected := 1 - (1-study.Level)/float64(len(checks))
	furthest := math.Inf(-1)
	var couldRefute *Check
	for _, c := range checks {
		c.estimate(corrected)
		if outside := c.outside(c.Least.Low, c.Most.High); c.isRefutedBy(outside) && outside > furthest {
			furthest = outside
			f.Verdict = Fails
			f.Check = &c
		}
		if c.refuting && (math.IsNaN(c.Least.Value+c.Most.Value) && !c.isUnlimited() ||
			c.isRefutedBy(c.outside(c.Most.Low, c.Least.High))) {
			couldRefute = &c
		}
	}
	if f.Verdict == Fails {
		return
	}
	closest := math.Inf(1)
	for _, c := range checks {
		if c.refuting {
			continue
		}
		c.estimate(study.Level)
		if inside := c.inside(); inside < closest || f.Check == nil {
			closest = inside
			f.Check = &c
		}
	}
	switch {
	case f.Check == nil || closest < 0 || closest == 0 && f.Check.strict:
	case couldRefute != nil:
		f.Check = couldRefute
	default:
		f.Verdict = Holds
	}
}

func (c *Check) isUnlimited() bool {
	return math.IsInf(c.Least.Value, 0) || math.IsInf(c.Most.Value, 0)
}

// outside is how far an interval lies beyond the check's range. It is negative if they overlap.
func (c *Check) outside(low, high float64) float64 {
	return max(above(c.Low, high), above(low, c.High))
}

func (c *Check) isRefutedBy(outside float64) bool { return outside > 0 || outside == 0 && c.strict }

// above is how far a is above b. Nothing is above no limit, or below it.
func above(a, b float64) float64 {
	if math.IsInf(a, -1) || math.IsInf(b, 1) {
		return math.Inf(-1)
	}
	return a - b
}

// inside is how far the interval lies within the check's range, whatever the missing results are.
func (c *Check) inside() float64 {
	inside := math.Inf(1)
	if !math.IsInf(c.Low, -1) {
		inside = c.Least.Low - c.Low
	}
	if !math.IsInf(c.High, 1) {
		inside = min(inside, c.High-c.Most.High)
	}
	if math.IsNaN(inside) {
		return math.Inf(-1)
	}
	return inside
}

func (c *Check) estimate(level float64) {
	if c.B.Series.Kind == "" {
		c.Estimate = decisive(c.A.sample.Estimate(level), level, c.A.fixed)
	} else {
		c.Estimate = c.difference(c.A.sample, c.B.sample, level)
	}
	c.Least, c.Most = c.Estimate, c.Estimate
	if c.Incomplete() {
		c.Least, c.Most = c.extreme(false, level), c.extreme(true, level)
	}
}

func (c *Check) difference(a, b stats.Sample, level float64) stats.Estimate {
	return decisive(stats.Difference(a, b, level), level, c.A.fixed && c.B.fixed)
}

// extreme is the estimate if all the missing results raise what is checked, or if they all lower it.
func (c *Check) extreme(raised bool, level float64) stats.Estimate {
	if c.B.Series.Kind == "" {
		return c.A.extreme(raised, level)
	}
	with := func(referenceA, referenceB bool) stats.Estimate {
		a := c.A.with(study.Fill{ByValue: raised, ByReference: referenceA})
		b := c.B.with(study.Fill{ByValue: !raised, ByReference: referenceB})
		if !a.finite || !b.finite {
			return infinite(raised)
		}
		return c.difference(a.Sample, b.Sample, level)
	}
	if !c.sameReference {
		return with(raised, !raised)
	}
	// A shared reference moves both means one way, and either way may be the extreme.
	one, other := with(true, true), with(false, false)
	if raised && other.High > one.High || !raised && other.Low < one.Low {
		return other
	}
	return one
}
