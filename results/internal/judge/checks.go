package judge

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// Views is the table that a claim speaks of. One of a guarantee may speak of a table in each part.
func Views(s *study.Study, claim results.Claim) (views []results.View) {
	v := results.View{Kind: "claim", Measure: claim.Measure, Series: claim.Series, By: claim.By}
	if claim.Along != "" {
		v.By = append(slices.Clone(v.By), claim.Along)
	}
	if !claim.EveryPart {
		return []results.View{s.Complete(v)}
	}
	for i, part := range s.Plan.Parts {
		v.Part = i
		v.Series = nil
		for _, a := range part.Algorithms {
			if slices.Contains(claim.Series, study.Of(a)) {
				v.Series = append(v.Series, study.Of(a))
			}
		}
		views = append(views, v)
	}
	return views
}

// checks spells a claim out, at each value of its settings.
func (f *Finding) checks(s *study.Study) (checks []Check) {
	claim := f.Claim
	v := Views(s, claim)[0]
	cases := slices.DeleteFunc(slices.Clone(s.Cases(v)), func(c *study.Case) bool { return !concerns(claim, c) })
	for _, g := range study.Groups(cases, claim.By) {
		if claim.Along != "" {
			checks = append(checks, f.trends(v, g)...)
			continue
		}
		intended := f.intended(v, g.Cases)
		for i, series := range v.Series {
			if claim.Kind == "within" {
				checks = append(checks, within(claim, means(intended, v.Measure, series)[0], g.Values))
			} else if i > 0 {
				checks = append(checks, ordered(means(intended, v.Measure, v.Series[i-1], series), v.Measure, g.Values))
			}
		}
	}
	return checks
}

// concerns reports whether the claim is made at the case's settings.
func concerns(claim results.Claim, c *study.Case) bool {
	for name, only := range claim.At {
		if !slices.Contains(only, c.Setting(name)) {
			return false
		}
	}
	return true
}

// intended is the cases on which the claim's series were to be compared. It counts those that lack results.
func (f *Finding) intended(v results.View, cases []*study.Case) []*study.Case {
	intended := study.Intended(cases, v.Series, v.Measure)
	f.LeftOut += len(cases) - len(intended)
	f.Missing += study.Missing(intended, v.Series, v.Measure)
	return intended
}

// ordered checks that the first of two means is the lower.
func ordered(pair []Mean, m results.Measure, at []string) Check {
	c := Check{A: pair[0], B: pair[1], Low: math.Inf(-1), strict: true}
	c.A.At, c.B.At = at, at
	ofA, _ := study.Reference(c.A.Series, m)
	ofB, _ := study.Reference(c.B.Series, m)
	c.sameReference = ofA == ofB
	return c
}

func within(claim results.Claim, mean Mean, at []string) Check {
	mean.At = at
	c := Check{A: mean, Low: math.Inf(-1), High: math.Inf(1)}
	if claim.Low != nil {
		c.Low = *claim.Low
	}
	if claim.High != nil {
		c.High = *claim.High
	}
	return c
}

// trends checks each series along the claim's setting.
func (f *Finding) trends(v results.View, g study.Group) (checks []Check) {
	along := []string{f.Claim.Along}
	curves := make([][]Mean, len(v.Series))
	for _, step := range ascending(study.Groups(g.Cases, along)) {
		if step.Values[0] == "" {
			continue
		}
		intended := f.intended(v, step.Cases)
		for i, series := range v.Series {
			mean := means(intended, v.Measure, series)[0]
			mean.At, mean.Along = g.Values, step.Values[0]
			curves[i] = append(curves[i], mean)
		}
	}
	for _, curve := range curves {
		checks = append(checks, trend(f.Claim, curve)...)
	}
	return checks
}

// ascending sorts groups by their one value, if all are numbers.
func ascending(groups []study.Group) []study.Group {
	numbers := map[string]float64{}
	for _, g := range groups {
		x, err := strconv.ParseFloat(g.Values[0], 64)
		if err != nil && g.Values[0] != "" {
			return groups
		}
		numbers[g.Values[0]] = x
	}
	slices.SortFunc(groups, func(a, b study.Group) int {
		return cmp.Compare(numbers[a.Values[0]], numbers[b.Values[0]])
	})
	return groups
}

// trend has a check for the change between each two points of a curve. A flat
// curve keeps them all small. One that falls ends lower than it starts, and
// never rises on the way.
func trend(claim results.Claim, curve []Mean) (checks []Check) {
	total, known := 0.0, 0.0
	for _, mean := range curve {
		if !math.IsNaN(mean.Value) {
			total += mean.Value
			known++
		}
	}
	allowed := claim.Tolerance * math.Abs(total) / max(known, 1)
	for i, from := range curve {
		for j := i + 1; j < len(curve); j++ {
			ends := i == 0 && j == len(curve)-1
			c := Check{A: curve[j], B: from, strict: ends, refuting: !ends}
			switch claim.Kind {
			case "falls":
				c.Low = math.Inf(-1)
			case "rises":
				c.High = math.Inf(1)
			default:
				c = Check{A: curve[j], B: from, Low: -allowed, High: allowed}
			}
			checks = append(checks, c)
		}
	}
	return checks
}
