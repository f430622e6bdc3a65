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
	notGiven    = "does not apply"
	notReported = "not reported"
	notMeasured = "not measured"
)

// Value is the series' value of a metric on the case, or else why there is none.
// For a metric that is relative to a reference, it is the latency.
func (c *Case) Value(series results.Series, metric string) (value float64, lack string) {
	if metric == "" || relative(metric) {
		metric = "latency"
	}
	metric = cmp.Or(series.Metric, metric)
	if c.Undrawn {
		return 0, NotRun
	}
	switch series.Kind {
	case "optimum":
		return c.optimumValue(series.Problem, metric)
	case "depth", "bound":
		return c.boundValue(series, metric)
	}
	runs, lack := c.answers(series)
	if lack != "" {
		return 0, lack
	}
	highest := (series.Kind == "best") == higher(c.roster.plan, metric)
	for i, run := range runs {
		one, lack := read(run, metric)
		if series.Kind == "guarantee" {
			one = float64(Guarantee(run, metric))
			if one == 0 {
				lack = notGiven
			}
		}
		switch {
		case lack != "":
			return 0, lack
		case i == 0:
			value = one
		case series.Kind != "best" && series.Kind != "worst":
			value += (one - value) / float64(i+1)
		case highest:
			value = max(value, one)
		default:
			value = min(value, one)
		}
	}
	return value, ""
}

// Planned is the repetitions of the series' algorithm, or nil if it is not to run on the case.
func (c *Case) Planned(series results.Series) []*results.Run {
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
		return nil, "disputed"
	}
	return runs, ""
}

// boundValue is the depth or the best lower bound. Both bound the transmissions too.
func (c *Case) boundValue(series results.Series, metric string) (value float64, lack string) {
	if !counted(metric) {
		return 0, notGiven
	}
	if series.Kind == "depth" {
		return float64(c.Depth), ""
	}
	if low, _, ok := c.Bounds(series.Problem); ok {
		return float64(low), ""
	}
	return 0, "unknown"
}

// optimumValue is of the run that proved the optimum, or else the library's best known latency.
func (c *Case) optimumValue(p network.Problem, metric string) (value float64, lack string) {
	o := c.optima[number(p)]
	switch {
	case c.disputed && (c.Attempted(p) || c.inLibrary(p)):
		return 0, "disputed"
	case o.proven:
		return read(c.Runs[o.prover], metric)
	case c.inLibrary(p) && metric == "latency":
		return float64(c.Best.Latency), ""
	case c.Attempted(p):
		return 0, "unproven"
	}
	return 0, NotPlanned
}

// Reference is what the measure holds the series against, if anything.
func Reference(series results.Series, m results.Measure) (results.Series, bool) {
	switch {
	case !relative(m.Metric):
		return results.Series{}, false
	case m.Over != nil:
		return *m.Over, true
	case m.Metric == "ratio":
		return results.Series{Kind: "depth"}, true
	}
	return results.Series{Kind: "optimum", Problem: series.Problem}, true
}

// Observe is the case's share of the measure's numerator and denominator.
func (c *Case) Observe(series results.Series, m results.Measure) (num, den float64, ok bool) {
	value, lack := c.Value(series, m.Metric)
	reference, isRelative := Reference(series, m)
	if !isRelative || lack != "" {
		return value, 1, lack == ""
	}
	base, lack := c.Value(reference, m.Metric)
	switch {
	case lack != "":
		return 0, 1, false
	case m.Metric == "gap":
		return 100 * (value - base), base, true
	case m.Metric == "ratio":
		return value, base, true
	case series.Kind == "algorithm":
		return percentWithin(c.Planned(series), base), 1, true
	case value == base || value < base && series.ID != "": // a run may beat a best known latency
		return 100, 1, true
	}
	return 0, 1, true
}

// percentWithin is the share of the runs whose latency is at most the limit.
func percentWithin(runs []*results.Run, limit float64) float64 {
	within := 0
	for _, run := range runs {
		if float64(run.Latency) <= limit {
			within++
		}
	}
	return 100 * float64(within) / float64(len(runs))
}
