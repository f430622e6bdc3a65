package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// Judgement is how the results stand against the published values and the claims.
type Judgement struct {
	Verdict, Claims *Table // nil where the experiment has none
	Summary         string // counts the published values
	// Lines is the headline: the Summary, what agreement is worth, and the claims.
	Lines []string
}

// Judge makes the judgement. Constants has what the analyses computed.
func Judge(s *study.Study, constants map[string]float64) Judgement {
	var j Judgement
	if comparisons := judge.Published(s, constants); comparisons != nil {
		j.Verdict = verdictTable(s, comparisons)
		j.Lines = countPublished(comparisons)
		j.Summary = strings.Join(j.Lines, " ")
		j.Lines = append(j.Lines, worth(comparisons)...)
	}
	if findings := judge.Claims(s); findings != nil {
		j.Claims = claimsTable(s, findings)
		j.Lines = append(j.Lines, countClaims(s, findings)...)
	}
	return j
}

// counted is a count with the singular or the plural after it.
func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// countPublished keeps fitted values out of the total.
func countPublished(comparisons []judge.Comparison) (lines []string) {
	tested, fitted := map[string]int{}, map[string]int{}
	fittedCount := 0
	for _, c := range comparisons {
		if c.Published.Fitted {
			fitted[c.Verdict]++
			fittedCount++
		} else {
			tested[c.Verdict]++
		}
	}
	if total := len(comparisons) - fittedCount; total > 0 {
		line := fmt.Sprintf("Of %d published values, %d agree and %d differ.",
			total, tested[judge.Agrees], tested[judge.Differs])
		if tested[judge.NoData] > 0 {
			line += " " + counted(tested[judge.NoData], "has", "have") + " too few runs to tell."
		}
		if tested[judge.Undecided] > 0 {
			line += " " + counted(tested[judge.Undecided], "is", "are") + " undecided, since results are missing."
		}
		lines = append(lines, line)
	}
	if fittedCount > 0 {
		values := counted(fittedCount, "published value", "published values")
		line := "Not counted: " + values + " that the settings were fitted to."
		if fitted[judge.Differs] > 0 {
			line += " Even so, " + counted(fitted[judge.Differs], "differs.", "differ.")
		}
		lines = append(lines, line)
	}
	return lines
}

// worth says, for each metric, how large a difference could hide in a mean that agrees.
func worth(comparisons []judge.Comparison) []string {
	var metrics []string
	reaches := map[string][]float64{}
	for _, c := range comparisons {
		if c.Verdict != judge.Agrees || c.Published.Fitted || c.Theirs.Constant != "" {
			continue
		}
		metric, reach := c.Published.Metric, c.Reach
		if !inPoints(metric) {
			if c.Theirs.Value == 0 {
				continue
			}
			reach *= 100 / math.Abs(c.Theirs.Value)
		}
		if reaches[metric] == nil {
			metrics = append(metrics, metric)
		}
		reaches[metric] = append(reaches[metric], reach)
	}
	var limits []string
	for _, metric := range metrics {
		unit := "%"
		if inPoints(metric) {
			unit = " points"
		}
		typical, worst := rough(stats.NewBox(reaches[metric]).Median), rough(slices.Max(reaches[metric]))
		limit := typical + unit + " in " + metric
		if worst != typical {
			limit += " (at worst " + worst + unit + ")"
		}
		limits = append(limits, limit)
	}
	if limits == nil {
		return nil
	}
	return []string{"“Agrees” means only that no difference was found. The tests typically miss one below " +
		strings.Join(limits, " or ") + "."}
}

// inPoints reports whether the metric is a percentage already.
func inPoints(metric string) bool { return results.MetricNamed(metric).Unit == "%" }

func rough(v float64) string {
	if v < 1 {
		return Fixed(v, 1)
	}
	return Fixed(v, 0)
}

// countClaims names each claim that fails.
func countClaims(s *study.Study, findings []judge.Finding) []string {
	count := map[string]int{}
	var failed []string
	for _, f := range findings {
		count[f.Verdict]++
		if f.Verdict == judge.Fails {
			failed = append(failed, "Fails: "+strings.TrimSuffix(statement(s, f.Claim), ".")+".")
		}
	}
	line := fmt.Sprintf("Of %s, %s, %s and %s undecided.", counted(len(findings), "claim", "claims"),
		counted(count[judge.Holds], "holds", "hold"), counted(count[judge.Fails], "fails", "fail"),
		counted(count[judge.Undecided], "is", "are"))
	return append([]string{line}, failed...)
}
