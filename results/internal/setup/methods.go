package setup

import (
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// usage is what the tables and figures of a study compute.
type usage struct {
	statistics set // in the plural
	intervals  set // the methods
	relative   set // "gap" and "ratio"
	pairs      bool
	pooled     bool // Some layout has several instances.
	oneLayout  bool // No part has more.
}

// methods names the statistics, intervals and tests that the report uses.
func methods(s *study.Study) (sentences []string) {
	u := usage{oneLayout: true}
	for _, cases := range s.Parts {
		layouts := study.Layouts(cases)
		u.pooled = u.pooled || layouts < len(cases)
		u.oneLayout = u.oneLayout && layouts <= 1
	}
	shown := results.Presentation{Tables: s.Tables(), Figures: s.Figures()}
	for _, v := range shown.Views() {
		u.add(s, v)
	}
	switch {
	case u.statistics.items == nil:
	case u.oneLayout:
		sentences = append(sentences, "We report "+u.statistics.all()+
			", without intervals since they rest on one layout.")
	case u.intervals.items == nil:
		sentences = append(sentences, "We report "+u.statistics.all()+".")
	default:
		sentences = append(sentences, "We report "+u.statistics.all()+" with 95% confidence intervals.",
			"These are "+u.intervalMethods()+".")
	}
	if u.relative.items != nil {
		sentences = append(sentences, "Each mean "+strings.Join(u.relative.items, " or ")+" is a ratio of means.")
	}
	if u.oneLayout {
		return sentences
	}
	if u.pairs {
		sentences = append(sentences, "Paired comparisons use Wilcoxon's two-sided signed-rank test, "+
			"with Holm's correction within each table.")
	}
	if u.pooled && (u.pairs || u.intervals.items != nil) {
		sentences = append(sentences, "The instances that share a layout count as one independent unit.")
	}
	return sentences
}

func (u *usage) add(s *study.Study, v results.View) {
	if slices.Contains([]string{"box", "profile", "scatter", "bounds"}, v.Kind) || len(v.Series) == 0 {
		return // These show the instances themselves, or nothing.
	}
	u.pairs = u.pairs || v.Kind == "pairs"
	u.statistics.add(study.StatisticName(v.Measure) + "s")
	for _, name := range s.ShownMetrics(v) {
		m := v.Measure
		m.Metric = name
		if kind := s.Metric(m).Kind; m.Statistic == "" && (kind == results.GapMetric || kind == results.RatioMetric) {
			u.relative.add(name)
		}
		if !v.Bare {
			u.intervals.add(interval(s, v, m))
		}
	}
}

const student = "Student's t intervals"

// intervalMethods gives Student's as the rule, and the others as exceptions.
func (u *usage) intervalMethods() string {
	if !u.intervals.known[student] || u.intervals.only(student) {
		return u.intervals.all()
	}
	others := slices.DeleteFunc(slices.Clone(u.intervals.items), func(method string) bool { return method == student })
	return student + ", except that we use " + study.List(others)
}

// interval names the method of docs/statistics.md that a view uses for a measure. It is empty if there are no values.
func interval(s *study.Study, v results.View, m results.Measure) string {
	switch {
	case m.Statistic == "median":
		return "sign-test intervals for medians"
	case m.Statistic == "geomean":
		return "t intervals on the logarithms for geometric means"
	case v.Kind == "pairs":
		return student
	}
	series := v.Series[len(v.Series)-1:]
	sample := study.Sample(study.Common(s.Cases(v), series, m), series[0], m)
	switch {
	case sample.Units == nil:
		return ""
	case sample.Shape == stats.Free:
		return student
	case sample.Shape == stats.Percent:
		return "Wilson's intervals for shares"
	}
	return "asymmetric score intervals for bounded quantities"
}
