package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
)

// Level is the confidence of the intervals in tables and figures.
const Level = 0.95

// Estimate measures the series on cases. Its value is NaN unless all have one.
func Estimate(cases []*Case, series results.Series, m results.Measure) stats.Estimate {
	return Sample(cases, series, m).Estimate(Level)
}

// Sample totals the series over each layout. It has no units unless every case has a value.
func Sample(cases []*Case, series results.Series, m results.Measure) stats.Sample {
	units := make([]stats.Unit, 0, len(cases))
	whole := true
	for _, c := range cases {
		num, den, ok := c.Observe(series, m)
		if !ok {
			return stats.Sample{}
		}
		whole = whole && num == math.Trunc(num)
		units = append(units, stats.Unit{ID: int(c.layout), Num: num, Den: den, Count: 1})
	}
	byID := func(a, b stats.Unit) int { return cmp.Compare(a.ID, b.ID) }
	if !slices.IsSortedFunc(units, byID) {
		slices.SortStableFunc(units, byID)
	}
	sample := stats.Sample{Units: units[:0]}
	for _, u := range units {
		last := len(sample.Units) - 1
		if last < 0 || sample.Units[last].ID != u.ID {
			sample.Units = append(sample.Units, u)
			continue
		}
		sample.Units[last].Num += u.Num
		sample.Units[last].Den += u.Den
		sample.Units[last].Count++
	}
	sample.Shape, sample.Floor = shape(series, m)
	sample.Step = step(cmp.Or(series.Metric, m.Metric), m, whole)
	sinks := slices.ContainsFunc(sample.Units, func(u stats.Unit) bool { return u.Num < sample.Floor*u.Den })
	if sample.Shape == stats.Floored && sinks { // as below a best known latency
		sample.Shape = stats.Free
	}
	return sample
}

// step is what one slot, or one more of whatever is counted, adds to a case's
// numerator. A metric of the algorithms' own is a count if its values are whole.
func step(metric string, m results.Measure, whole bool) float64 {
	switch {
	case !whole && !counted(metric) && !relative(metric):
		return 0
	case m.Metric == "gap":
		return 100
	}
	return 1
}

// shape says which interval suits a measure. Costs, and latencies held against
// what none can beat, crowd against a floor and have a long tail above it.
func shape(series results.Series, m results.Measure) (kind stats.Shape, floor float64) {
	reference, _ := Reference(series, m)
	unbeatable := reference.Kind == "optimum" || reference.Kind == "bound"
	switch {
	case m.Metric == "optimal":
		return stats.Percent, 0
	case m.Metric == "ratio" && unbeatable:
		return stats.Floored, 1
	case unbeatable || cost(cmp.Or(series.Metric, m.Metric)):
		return stats.Floored, 0
	}
	return stats.Free, 0
}

// Fixed reports whether chance has no part in the series' values on the cases: their
// generator draws nothing, no source is drawn, and the algorithm is built in and not timed.
func Fixed(cases []*Case, series results.Series, m results.Measure) bool {
	if cost(cmp.Or(series.Metric, m.Metric)) {
		return false
	}
	all := needed([]results.Series{series}, m)
	for _, c := range cases {
		if !fixed(c.Point) || c.Rank > 0 {
			return false
		}
		for _, one := range all {
			if i := c.place(one); i >= 0 && UsersOwn(&c.Part.Algorithms[i]) {
				return false
			}
		}
	}
	return true
}

// UsersOwn reports whether the algorithm is a command or a Go function, which may draw at random.
func UsersOwn(a *results.Algorithm) bool {
	return cmdline.Marked(a.Call) != nil || strings.Contains(a.Call, " in Go")
}

// Common returns the cases on which every series, and what it is held against,
// has a value. A series with none at all drops out instead, so that the rest can
// still be compared, and so does a guarantee that is not always given.
func Common(cases []*Case, series []results.Series, m results.Measure) []*Case {
	return common(cases, series, m, func(results.Series, string) {})
}

// common is Common, and tells lacks of each value that is missing.
func common(cases []*Case, series []results.Series, m results.Measure, lacks func(results.Series, string)) []*Case {
	out := make([]bool, len(cases))
	var lacking []int
	for _, one := range needed(series, m) {
		lacking = lacking[:0]
		for i, c := range cases {
			_, lack := c.Value(one, m.Metric)
			if lack == "" {
				continue
			}
			lacks(one, lack)
			if lack != notGiven {
				lacking = append(lacking, i)
			}
		}
		if len(lacking) == len(cases) {
			continue
		}
		for _, i := range lacking {
			out[i] = true
		}
	}
	if !slices.Contains(out, true) {
		return slices.Clip(cases)
	}
	var kept []*Case
	for i, c := range cases {
		if !out[i] {
			kept = append(kept, c)
		}
	}
	return kept
}

// needed is the series and their references.
func needed(series []results.Series, m results.Measure) []results.Series {
	all := slices.Clone(series)
	for _, one := range series {
		if reference, ok := Reference(one, m); ok && !slices.Contains(all, reference) {
			all = append(all, reference)
		}
	}
	return all
}
