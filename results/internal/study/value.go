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
	r := newReader(series, metric)
	return r.value(c)
}

// reader finds a series' values on many cases. It looks up the algorithm and the metric once for each part.
type reader struct {
	series results.Series
	name   string // of the metric

	index  *partIndex
	metric *results.Metric
	place  int
}

func newReader(series results.Series, metric string) reader {
	return reader{series: series, name: cmp.Or(series.Metric, metric)}
}

func (r *reader) value(c *Case) (value float64, lack string) {
	if r.index != c.index {
		r.index, r.metric, r.place = c.index, c.index.metric(r.name), c.index.place(r.series)
	}
	if c.Undrawn {
		return 0, NotRun
	}
	if r.series.Part != "" {
		if other, there := c.counterpart(r.series); other != nil {
			return other.Value(there, r.name)
		}
		return 0, NotPlanned
	}
	switch r.series.Kind {
	case "optimum":
		return c.optimumValue(r.series.Problem, r.metric)
	case "bound":
		return c.boundValue(r.series.Problem, r.name)
	case "depth", "arrival":
		return c.distanceValue(r.series.Kind, r.metric)
	}
	place := r.place
	if isAcross(r.series) {
		place = c.place(r.series)
	}
	runs, lack := c.answers(place)
	for i, run := range runs {
		one, lack := c.read(r.series.Kind, r.metric, run)
		if lack != "" {
			return 0, lack
		}
		value = combine(r.series.Kind, r.metric, value, one, i)
	}
	return value, lack
}

// read is a successful run's value for a kind of series, or else why it has none.
func (c *Case) read(kind string, m *results.Metric, run *results.Run) (value float64, lack string) {
	if kind == "guarantee" {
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
func combine(kind string, m *results.Metric, sofar, one float64, earlier int) float64 {
	switch {
	case earlier == 0:
		return one
	case kind != "best" && kind != "worst":
		return sofar + (one-sofar)/float64(earlier+1)
	case (kind == "best") == m.Higher:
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
	return c.planned(c.place(series))
}

func (c *Case) planned(i int) []*results.Run {
	if i < 0 || !c.Part.Algorithms[i].Takes(c.Instance) {
		return nil
	}
	return c.Repetitions(i)
}

// answers is an algorithm's repetitions, if every one gave an answer. The mean of
// only those that did would flatter the algorithm.
func (c *Case) answers(algorithm int) (runs []*results.Run, lack string) {
	runs = c.planned(algorithm)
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
	if c.disputed && c.Part.Algorithms[algorithm].Exact {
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
func (c *Case) optimumValue(p network.Problem, m *results.Metric) (value float64, lack string) {
	metric := m.Name
	o := c.optimum(p, metric)
	switch {
	case c.disputed && (c.Attempted(p, metric) || c.inLibrary(p, metric)):
		return 0, disputed
	case o.proven:
		value, _ = m.Value(c.Runs[o.prover])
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
