package study

import (
	"cmp"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Why a case has no value, besides the status of its run.
const (
	NotPlanned  = "not planned"
	NotRun      = "not run yet"
	notGiven    = "does not apply" // said of a guarantee, or of the depth
	notReported = "not reported"
	notMeasured = "not measured"
	notScored   = "not scored"
	notSought   = "not minimised" // said of the optimum or bound of a metric that no engine minimises
	unproven    = "unproven"
	unknown     = "unknown"
	disputed    = "disputed"
)

// Value is the series' value of a metric on the case, or else why there is none.
// The metric is one that is read from the runs: see Compared.
func (c *Case) Value(series results.Series, metric string) (value float64, lack string) {
	m := c.index.metric(cmp.Or(series.Metric, metric))
	if c.Undrawn {
		return 0, NotRun
	}
	if series.Part != "" {
		if other, there := c.counterpart(series); other != nil {
			return other.Value(there, metric)
		}
		return 0, NotPlanned
	}
	switch series.Kind {
	case "optimum":
		return c.optimumValue(series.Problem, m.Name)
	case "bound":
		return c.boundValue(series.Problem, m.Name)
	case "depth", "arrival":
		return c.distanceValue(series.Kind, m)
	}
	runs, lack := c.answers(series)
	if lack != "" {
		return 0, lack
	}
	for i, run := range runs {
		one, lack := c.read(series, m, run)
		if lack != "" {
			return 0, lack
		}
		value = combine(series, m, value, one, i)
	}
	return value, ""
}

// read is a successful run's value for the series, or else why it has none.
func (c *Case) read(series results.Series, m *results.Metric, run *results.Run) (value float64, lack string) {
	if series.Kind == "guarantee" {
		if m.Guarantee(run) == 0 {
			return 0, notGiven
		}
		return float64(m.Guarantee(run)), ""
	}
	value, ok := m.Value(run)
	switch {
	case ok:
		return value, ""
	case m.Kind != results.OwnMetric:
		return 0, notMeasured
	case c.index.isScore(m.Name):
		return 0, notScored
	}
	return 0, notReported
}

// combine adds one repetition to the mean, the best or the worst of so many earlier ones.
func combine(series results.Series, m *results.Metric, sofar, one float64, earlier int) float64 {
	switch {
	case earlier == 0:
		return one
	case series.Kind != "best" && series.Kind != "worst":
		return sofar + (one-sofar)/float64(earlier+1)
	case (series.Kind == "best") == m.Higher:
		return max(sofar, one)
	}
	return min(sofar, one)
}

// Planned is the repetitions of the series' algorithm, or nil if it is not to run on the case.
func (c *Case) Planned(series results.Series) []*results.Run {
	if series.Part != "" {
		if other, there := c.counterpart(series); other != nil {
			return other.Planned(there)
		}
	}
	i := c.place(series)
	if i < 0 || !c.Part.Algorithms[i].Takes(c.Instance) {
		return nil
	}
	return c.Repetitions(i)
}

// answers is the series' repetitions, if every one gave an answer. The mean of
// only those that did would flatter the algorithm.
func (c *Case) answers(series results.Series) (runs []*results.Run, lack string) {
	runs = c.Planned(series)
	if runs == nil {
		return nil, NotPlanned
	}
	for _, run := range runs {
		if run == nil {
			return nil, NotRun
		}
		if run.Status != results.OK {
			return nil, string(run.Status)
		}
	}
	if c.disputed && c.Part.Algorithms[c.place(series)].Exact {
		return nil, disputed
	}
	return runs, ""
}

// distanceValue is the depth or the earliest arrival. Both count slots, and the depth also counts the
// transmissions on the way to the furthest node.
func (c *Case) distanceValue(kind string, m *results.Metric) (value float64, lack string) {
	switch {
	case kind == "depth" && m.Kind == results.ObjectiveMetric:
		return float64(c.Depth), ""
	case m.Name == latency:
		return float64(c.EarliestArrival()), ""
	}
	return 0, notGiven
}

// boundValue is the best proven lower bound. Every run proves one on the latency.
func (c *Case) boundValue(p network.Problem, metric string) (value float64, lack string) {
	low, _, ok := c.Bounds(p, metric)
	_, proven := c.OptimumOf(p, metric)
	switch {
	case ok && (low > 0 || proven || metric == latency):
		return float64(low), ""
	case metric == latency || c.Attempted(p, metric):
		return 0, unknown
	case c.index.engines(p, metric) == nil:
		return 0, notSought
	}
	return 0, NotPlanned
}

// optimumValue is the proven optimum of that very metric, or else the library's best known latency.
func (c *Case) optimumValue(p network.Problem, metric string) (value float64, lack string) {
	o := c.optimum(p, metric)
	switch {
	case c.disputed && (c.Attempted(p, metric) || c.inLibrary(p, metric)):
		return 0, disputed
	case o.proven:
		value, _ = c.index.metric(metric).Value(c.Runs[o.prover])
		return value, ""
	case c.inLibrary(p, metric):
		return float64(c.Best.Latency), ""
	case c.Attempted(p, metric):
		return 0, unproven
	case c.index.engines(p, metric) == nil:
		return 0, notSought
	}
	return 0, NotPlanned
}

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
}

func newObserver(series results.Series, m results.Measure) *observer {
	o := &observer{series: series, compared: Compared(m), kind: results.MetricNamed(m.Metric).Kind}
	o.reference, o.relative = Reference(series, m)
	return o
}

// hasFloor reports whether the series is held against what it cannot beat.
func (o *observer) hasFloor() bool {
	return unbeatable(o.reference) && o.reference.Part == o.series.Part
}

// Observe is the case's share of the measure's numerator and denominator.
func (c *Case) Observe(series results.Series, m results.Measure) (num, den float64, ok bool) {
	return newObserver(series, m).observe(c)
}

func (o *observer) observe(c *Case) (num, den float64, ok bool) {
	value, lack := c.Value(o.series, o.compared)
	if !o.relative || lack != "" {
		return value, 1, lack == ""
	}
	base, lack := c.Value(o.reference, o.compared)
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
		return percentWithin(c.index.metric(o.compared), c.Planned(o.series), base), 1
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
