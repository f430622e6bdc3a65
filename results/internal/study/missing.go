package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
)

// isMissing reports whether a lack is that of a result which was wanted and could exist.
func isMissing(lack string) bool {
	switch lack {
	case "", NotPlanned, notGiven, notSought, string(results.Unsupported):
		return false
	}
	return true
}

// Intended returns the cases on which the series were to be compared: those of
// Common, and those where a run timed out, failed or has not been made.
func Intended(cases []*Case, series []results.Series, m results.Measure) []*Case {
	return withoutLacks(cases, series, m, func(_ results.Series, lack string) bool {
		return !isMissing(lack) && lack != notGiven
	})
}

// Missing counts the intended cases on which some series, or what it is held against, is missing a result.
func Missing(cases []*Case, series []results.Series, m results.Measure) (count int) {
	missing := map[*Case]bool{}
	lacking := false
	for _, one := range needed(series, m) {
		r := newReader(one, Compared(m))
		for _, c := range cases {
			if _, lack := r.value(c); isMissing(lack) {
				missing[c] = true
			} else if lack != "" {
				lacking = true
			}
		}
	}
	if !lacking {
		return len(missing)
	}
	for _, c := range Intended(cases, series, m) {
		if missing[c] {
			count++
		}
	}
	return count
}

// Possible is the least and the most that the series' value of a metric can be on the case,
// whatever its missing results are. It reports false if there is to be no value.
func (c *Case) Possible(series results.Series, metric string) (low, high float64, ok bool) {
	value, lack := c.Value(series, metric)
	if !isMissing(lack) {
		return value, value, lack == ""
	}
	m := c.index.metric(cmp.Or(series.Metric, metric))
	low, high = m.Floor, m.Ceiling
	if c.Undrawn || c.disputed {
		return low, high, true
	}
	if series.Part != "" {
		other, there := c.counterpart(series)
		return other.Possible(there, metric)
	}
	o := c.optimum(series.Problem, m.Name)
	if m.Kind == results.ObjectiveMetric {
		low = float64(o.low)
	}
	i := c.place(series)
	seeks := i >= 0 && seeksOptimum(&c.Part.Algorithms[i]) && Minimised(&c.Part.Algorithms[i]) == m.Name
	if (unbeatable(series) || seeks) && o.scheduled {
		high = float64(o.high)
	}
	if i < 0 {
		return low, high, true
	}
	least, most := c.possibleRepetitions(series, m, low, high)
	return least, most, true
}

// possibleRepetitions combines the repetitions, of which each missing one lies between low and high.
func (c *Case) possibleRepetitions(series results.Series, m *results.Metric, low, high float64) (least, most float64) {
	for i, run := range c.Planned(series) {
		from, to := low, high
		if run != nil {
			value, lack := c.read(series.Kind, m, run)
			switch {
			case lack == "" && run.Status == results.OK:
				from, to = value, value
			case lack == "" && run.Status == results.Timeout && m.Kind == results.CostMetric:
				from = value // it would have gone on
			}
		}
		least = combine(series.Kind, m, least, max(from, -unlimited), i)
		most = combine(series.Kind, m, most, min(to, unlimited), i)
	}
	return least, most
}

// unlimited stands for a missing value that could be of any size. It is finite, so that sums and ranks work.
const unlimited = 1e100

// isUnlimited reports whether a value was computed from one that is unlimited.
func isUnlimited(v float64) bool { return !(math.Abs(v) < math.Sqrt(unlimited)) }

// Fill says which way the missing results are taken to move a measure.
type Fill struct {
	ByValue     bool // the series' own missing values raise it as far as they can, and do not lower it
	ByReference bool // the same for those of its reference
}

// Filled is Sample, with each missing result taken at an end of what is Possible. The
// cases are those that were Intended. It reports whether all those ends are finite.
func Filled(cases []*Case, series results.Series, m results.Measure, fill Fill) (sample stats.Sample, finite bool) {
	o := newObserver(series, m)
	finite = true
	sample = collect(cases, &o, m, func(c *Case) (num, den float64, ok bool) {
		num, den, ok = o.filled(c, fill)
		finite = finite && !isUnlimited(num) && !isUnlimited(den)
		return max(min(num, unlimited), -unlimited), min(den, unlimited), ok
	})
	return sample, finite
}

func (o *observer) filled(c *Case, fill Fill) (num, den float64, ok bool) {
	end := func(series results.Series, high bool) (float64, bool) {
		least, most, ok := c.Possible(series, o.compared)
		if high {
			return min(most, unlimited), ok
		}
		return max(least, -unlimited), ok
	}
	_, lack := o.values.value(c)
	value, ok := end(o.series, fill.ByValue)
	if !ok || !o.relative {
		return value, 1, ok
	}
	isShare := o.kind == results.ShareMetric // which, unlike a gap, rises with its reference
	base, ok := end(o.reference, fill.ByReference == isShare)
	if !ok {
		return 0, 1, false
	}
	if lack != "" && isShare {
		if fill.ByValue {
			return 100, 1, true
		}
		return 0, 1, true
	}
	num, den = o.relate(c, value, base)
	return num, den, true
}

// Common returns the cases on which every series, and what it is held against,
// has a value. A series with none at all drops out instead, so that the rest can
// still be compared, and so does a guarantee that is not always given.
func Common(cases []*Case, series []results.Series, m results.Measure) []*Case {
	return withoutLacks(cases, series, m, func(_ results.Series, lack string) bool { return lack != notGiven })
}

// withoutLacks leaves out the cases with a lack that excludes them. It is asked about every lack.
// A series that would exclude all the cases excludes none.
func withoutLacks(
	cases []*Case, series []results.Series, m results.Measure, excludes func(results.Series, string) bool,
) []*Case {
	out := make([]bool, len(cases))
	compared := Compared(m)
	var lacking []int
	for _, one := range needed(series, m) {
		lacking = lacking[:0]
		r := newReader(one, compared)
		for i, c := range cases {
			if _, lack := r.value(c); lack != "" && excludes(one, lack) {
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
	var references []results.Series
	for _, one := range series {
		if reference, ok := Reference(one, m); ok && !slices.Contains(references, reference) {
			references = append(references, reference)
		}
	}
	references = slices.DeleteFunc(references, func(one results.Series) bool { return slices.Contains(series, one) })
	return slices.Concat(series, references)
}
