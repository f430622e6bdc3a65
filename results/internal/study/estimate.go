package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
)

// Level is the confidence of the intervals in tables and figures.
const Level = 0.95

// Estimate gives the measure's statistic of the series on cases. Its value is NaN unless all have one.
func Estimate(cases []*Case, series results.Series, m results.Measure) stats.Estimate {
	o := newObserver(series, m)
	if m.Statistic == "" || o.kind == results.ShareMetric {
		return Sample(cases, series, m).Estimate(Level)
	}
	// The geometric mean of gaps is taken of the ratios behind them, since a gap may be 0.
	ofRatios := m.Statistic == "geomean" && o.kind == results.GapMetric
	if ofRatios {
		o.kind = results.RatioMetric
	}
	observations := make([]stats.Observation, len(cases))
	for i, c := range cases {
		num, den, ok := o.observe(c)
		if !ok || den == 0 {
			return stats.None()
		}
		observations[i] = stats.Observation{Unit: int(c.layout), Value: num / den}
	}
	if m.Statistic == "median" {
		return stats.Median(observations, Level)
	}
	e := stats.GeometricMean(observations, Level)
	if o.hasFloor() && e.Value >= 1 {
		e.Low = max(e.Low, 1)
	}
	if ofRatios {
		e.Value, e.Low, e.High = 100*(e.Value-1), 100*(e.Low-1), 100*(e.High-1)
	}
	return e
}

// Sample totals the series over each layout, for its mean. It has no units unless every case has a value.
func Sample(cases []*Case, series results.Series, m results.Measure) stats.Sample {
	o := newObserver(series, m)
	return collect(cases, &o, m, o.observe)
}

func collect(cases []*Case, o *observer, m results.Measure, observe func(*Case) (float64, float64, bool)) stats.Sample {
	if len(cases) == 0 {
		return stats.Sample{}
	}
	units := make([]stats.Unit, 0, len(cases))
	whole := true
	for _, c := range cases {
		num, den, ok := observe(c)
		if !ok {
			return stats.Sample{}
		}
		whole = whole && num == math.Trunc(num)
		units = append(units, stats.Unit{ID: int(c.layout), Num: num, Den: den, Count: 1})
	}
	shown := cases[0].index.metric(cmp.Or(MetricOf(o.series, m), latency))
	sample := stats.Sample{Units: stats.Merge(units), Shape: o.shape(shown), Floor: shown.Floor, Ceiling: shown.Ceiling}
	sinks := slices.ContainsFunc(sample.Units, func(u stats.Unit) bool { return u.Num < sample.Floor*u.Den })
	if sample.Shape == stats.Floored && sinks { // as below a best known latency
		sample.Shape = stats.Free
	}
	// One more of whatever is counted adds a step to a numerator. Any metric is a count if its values are whole.
	if whole || cases[0].index.metric(cmp.Or(o.series.Metric, o.compared)).Kind == results.ObjectiveMetric {
		sample.Step = 1
		if o.kind == results.GapMetric {
			sample.Step = 100
		}
	}
	return sample
}

// shape says which interval suits a metric. Costs, and values held against what none can beat, crowd
// against a floor and have a long tail above it. A coverage crowds against its ceiling.
func (o *observer) shape(shown *results.Metric) stats.Shape {
	switch {
	case shown.Kind == results.ShareMetric:
		return stats.Percent
	case shown.Kind == results.CostMetric || o.hasFloor():
		return stats.Floored
	case !math.IsInf(shown.Ceiling, 1):
		return stats.Capped
	}
	return stats.Free
}

// Fixed reports whether chance has no part in the series' values on the cases: their generator
// draws nothing, no source is drawn, the algorithm is built in, and the metric is no cost or score.
func Fixed(cases []*Case, series results.Series, m results.Measure) bool {
	all, compared := needed([]results.Series{series}, m), cmp.Or(series.Metric, Compared(m))
	for _, c := range cases {
		if !fixed(c.Point) || c.Rank > 0 {
			return false
		}
		if metric := c.index.metric(compared); metric.Kind == results.CostMetric || c.index.isScore(metric.Name) {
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
