package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/tables"
)

// headline is the verdict as a short list. Where nothing is published, it names
// the heuristic of lowest mean latency for each part and problem.
func (r *report) headline() []string {
	lines := slices.Concat(r.Records, r.judgement.Lines)
	if r.judgement.Verdict != nil {
		return lines
	}
	for part, cases := range r.Parts {
		for _, problem := range r.Problems(part, false) {
			var heuristics []results.Series
			for _, a := range r.Plan.Parts[part].Algorithms {
				if !a.Exact && a.Problem == problem {
					heuristics = append(heuristics, study.Of(a))
				}
			}
			where := r.Scope(part)
			if len(r.Problems(part, false)) > 1 {
				where = strings.TrimPrefix(where+", "+strings.ToUpper(string(problem)), ", ")
			}
			if sentence := r.best(part, cases, heuristics); sentence != "" {
				lines = append(lines, strings.TrimPrefix(where+": "+sentence, ": "))
			}
		}
	}
	return append(lines, "There are no published values to compare with.")
}

func (r *report) best(part int, cases []*study.Case, heuristics []results.Series) string {
	latency := results.Measure{Part: part, Metric: "latency"}
	gap := results.Measure{Part: part, Metric: "gap"}
	common := study.Common(cases, heuristics, latency)
	var best results.Series
	lowest := math.Inf(1)
	for _, series := range heuristics {
		if mean := study.Estimate(common, series, latency).Value; mean < lowest {
			best, lowest = series, mean
		}
	}
	if best.ID == "" {
		return ""
	}
	sentence := fmt.Sprintf("%s has the lowest mean latency of the heuristics: %s slots on %d instances",
		r.Label(part, best), tables.Fixed(lowest, 2), len(common))
	if above := study.Estimate(common, best, gap).Value; !math.IsNaN(above) {
		optimum := r.Label(part, results.Series{Kind: "optimum", Problem: best.Problem})
		sentence += ", " + tables.Fixed(above, 1) + "% above the " + optimum
	}
	if missing := study.Missing(cases, heuristics, latency); missing > 0 {
		const caveat = ". Results are missing on %d of the %d instances, and could change that"
		sentence += fmt.Sprintf(caveat, missing, len(cases))
	}
	return sentence + "."
}
