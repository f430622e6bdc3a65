package judge

import (
	"math"
	"strconv"

	"github.com/castbench/castbench/internal/formula"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// Runs counts the runs that were held against a guarantee.
type Runs struct {
	Guaranteed, Over int
	Open             int // of those guaranteed: whether they are over depends on an unproven optimum
	Missing          int // others, which timed out, failed or have not been made
	// The run that came closest to its guarantee, or furthest over it.
	Instance, Algorithm string
	Value, Guarantee    float64
	// HighestRatio is that of a run to the optimum, if the guarantee is in terms of it.
	// Unproven counts the runs for which a lower bound stands in for the optimum.
	HighestRatio float64
	Unproven     int
}

// allowance is the most that a guarantee allows a run. Where that depends on an
// unproven optimum, it lies between least and most.
type allowance struct{ least, most float64 }

// countRuns needs no statistics: one run over its guarantee refutes the claim.
func (f *Finding) countRuns(s *study.Study) {
	metric := results.MetricNamed(f.Claim.Metric)
	bound, _ := formula.Parse(f.Claim.Bound) // it was checked with the experiment file
	for _, v := range Views(s, f.Claim) {
		for _, series := range v.Series {
			for _, c := range s.Parts[v.Part] {
				if f.Claim.Bound == "" {
					f.Runs.addOwn(c, series, &metric)
				} else {
					f.Runs.addBounded(c, series, &metric, bound)
				}
			}
		}
	}
	switch r := f.Runs; {
	case r.Over > 0:
		f.Verdict = Fails
	case r.Guaranteed > 0 && r.Open+r.Missing == 0:
		f.Verdict = Holds
	default:
		f.Verdict = Undecided
	}
}

// answered is the series' runs on the case that gave an answer. It counts those that are missing.
func (r *Runs) answered(c *study.Case, series results.Series) (runs []*results.Run) {
	for _, run := range c.Planned(series) {
		switch {
		case run != nil && run.Status == results.OK:
			runs = append(runs, run)
		case run == nil || run.Status != results.Unsupported:
			r.Missing++
		}
	}
	return runs
}

// addOwn holds each run against the guarantee of its algorithm's own theorem.
func (r *Runs) addOwn(c *study.Case, series results.Series, metric *results.Metric) {
	for _, run := range r.answered(c, series) {
		if guarantee := float64(metric.Guarantee(run)); guarantee > 0 {
			value, _ := metric.Value(run)
			r.add(c.Name, series.ID, value, allowance{guarantee, guarantee})
		}
	}
}

// addBounded holds each run against a formula. One that needs the optimum applies only where that is sought.
func (r *Runs) addBounded(c *study.Case, series results.Series, metric *results.Metric, bound formula.Formula) {
	values := formulaValues(c)
	_, err := bound.At(values)
	needsOptimum := err != nil
	low, high := 0.0, 0.0
	if needsOptimum {
		var sought bool
		if low, high, sought = optimumRange(c, series, metric.Name); !sought {
			return
		}
	}
	runs := r.answered(c, series)
	if runs == nil {
		return
	}
	allowed := allowance{math.Inf(1), math.Inf(-1)}
	for optimum := low; optimum <= high; optimum++ {
		values["optimum"] = optimum
		at, _ := bound.At(values)
		allowed = allowance{min(allowed.least, at), max(allowed.most, at)}
	}
	if math.IsNaN(allowed.least) || low > high {
		r.Missing += len(runs)
		return
	}
	for _, run := range runs {
		value, _ := metric.Value(run)
		r.add(c.Name, series.ID, value, allowed)
		if low < high {
			r.Unproven++
		}
		if low > 0 {
			r.HighestRatio = max(r.HighestRatio, value/low)
		}
	}
}

// optimumRange is where the optimum lies. The range is empty if the optimum is sought, but nothing is known of it.
func optimumRange(c *study.Case, series results.Series, metric string) (low, high float64, sought bool) {
	_, _, sought = c.Possible(results.Series{Kind: "optimum", Problem: series.Problem}, metric)
	least, most, known := c.Bounds(series.Problem, metric)
	if !known {
		return 1, 0, sought
	}
	return float64(least), float64(most), sought
}

// formulaValues has all that the bound of a claim may name, but for the optimum.
func formulaValues(c *study.Case) map[string]float64 {
	values := map[string]float64{"arrival": float64(c.EarliestArrival())}
	for name, text := range study.Settings(c.Point) {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			values[name] = value
		}
	}
	for _, name := range results.Measurements() {
		values[name] = math.NaN()
		if count, known := c.Measurement(name); known {
			values[name] = float64(count)
		}
	}
	return values
}

func (r *Runs) add(instance, algorithm string, value float64, allowed allowance) {
	r.Guaranteed++
	guarantee := allowed.least
	switch {
	case value > allowed.most:
		r.Over++
		guarantee = allowed.most
	case value > allowed.least:
		r.Open++
		if r.Over > 0 {
			return // a run that is surely over is the better evidence
		}
	}
	if r.Guaranteed == 1 || r.Over == 1 && value > allowed.most || value/guarantee > r.Value/r.Guarantee {
		r.Instance, r.Algorithm = instance, algorithm
		r.Value, r.Guarantee = value, guarantee
	}
}
