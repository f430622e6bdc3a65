package study

import "github.com/castbench/castbench/results"

// Reference is what the measure holds the series against, if anything. An optimum
// or a bound is of the metric that the series shows.
func Reference(series results.Series, m results.Measure) (results.Series, bool) {
	reference := results.Series{Kind: results.MetricNamed(m.Metric).Reference, Part: series.Part}
	switch {
	case reference.Kind == "":
		return results.Series{}, false
	case m.Over != nil:
		reference = *m.Over
	case reference.Kind == "optimum" || Compared(m) != latency: // only the latency has an earliest arrival
		reference = results.Series{Kind: "optimum", Problem: series.Problem, Part: series.Part}
	}
	if unbeatable(reference) {
		reference.Metric = series.Metric
	}
	return reference, true
}

// unbeatable reports whether no schedule on the same network can be below the series.
func unbeatable(series results.Series) bool {
	return series.Kind == "optimum" || series.Kind == "bound"
}

// observer measures one series on many cases.
type observer struct {
	series, reference results.Series
	compared          string
	kind              results.MetricKind
	relative          bool
	values, bases     reader // of the series and of its reference
}

func newObserver(series results.Series, m results.Measure) observer {
	o := observer{series: series, compared: Compared(m), kind: results.MetricNamed(m.Metric).Kind}
	o.reference, o.relative = Reference(series, m)
	o.values, o.bases = newReader(series, o.compared), newReader(o.reference, o.compared)
	return o
}

// hasFloor reports whether the series is held against what it cannot beat.
func (o *observer) hasFloor() bool {
	return unbeatable(o.reference) && o.reference.Part == o.series.Part
}

// Observe is the case's share of the measure's numerator and denominator.
func (c *Case) Observe(series results.Series, m results.Measure) (num, den float64, ok bool) {
	o := newObserver(series, m)
	return o.observe(c)
}

// Values is the measure on each case, or 0 where it has no value.
func Values(cases []*Case, series results.Series, m results.Measure) []float64 {
	o := newObserver(series, m)
	values := make([]float64, len(cases))
	for i, c := range cases {
		if num, den, ok := o.observe(c); ok && den != 0 {
			values[i] = num / den
		}
	}
	return values
}

func (o *observer) observe(c *Case) (num, den float64, ok bool) {
	value, lack := o.values.value(c)
	if !o.relative || lack != "" {
		return value, 1, lack == ""
	}
	base, lack := o.bases.value(c)
	if lack != "" {
		return 0, 1, false
	}
	num, den = o.relate(c, value, base)
	return num, den, true
}

// relate holds the series' value on the case against that of its reference.
func (o *observer) relate(c *Case, value, base float64) (num, den float64) {
	switch {
	case o.kind == results.GapMetric:
		return 100 * (value - base), base
	case o.kind == results.RatioMetric:
		return value, base
	case o.series.Kind == "algorithm":
		if o.series.Part == "" && !isAcross(o.series) {
			return percentWithin(o.values.metric, c.planned(o.values.place), base), 1
		}
		return percentWithin(o.values.metric, c.Planned(o.series), base), 1
	case value == base || value < base && o.series.ID != "": // a run may beat a best known latency
		return 100, 1
	}
	return 0, 1
}

// percentWithin is the share of the runs whose value is at most the limit.
func percentWithin(m *results.Metric, runs []*results.Run, limit float64) float64 {
	within := 0
	for _, run := range runs {
		if value, ok := m.Value(run); ok && value <= limit {
			within++
		}
	}
	return 100 * float64(within) / float64(len(runs))
}
