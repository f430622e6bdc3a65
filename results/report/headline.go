package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/tables"
)

// headline is the verdict where nothing is published: the heuristic of lowest
// mean latency for each part and problem.
func (r *report) headline() string {
	var sentences []string
	for part, cases := range r.Parts {
		for _, problem := range r.Problems(part, false) {
			var heuristics []results.Series
			for _, a := range r.Plan.Parts[part].Algorithms {
				if !a.Exact && a.Problem == problem {
					heuristics = append(heuristics, study.Of(a))
				}
			}
			if sentence := r.best(part, cases, heuristics); sentence != "" {
				sentences = append(sentences, strings.TrimPrefix(r.Plan.Parts[part].Name+": "+sentence, ": "))
			}
		}
	}
	return strings.Join(append(sentences, "There are no published values to compare with."), " ")
}

func (r *report) best(part int, cases []*study.Case, heuristics []results.Series) string {
	latency, gap := results.Measure{Part: part, Metric: "latency"}, results.Measure{Part: part, Metric: "gap"}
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
	sentence := fmt.Sprintf("No %s heuristic has a lower mean latency than %s, with %s slots on %d instances", best.Problem, r.Label(part, best), tables.Fixed(lowest, 2), len(common))
	if above := study.Estimate(common, best, gap).Value; !math.IsNaN(above) {
		sentence += ", " + tables.Fixed(above, 1) + "% above the proven optimum"
	}
	return sentence + "."
}
