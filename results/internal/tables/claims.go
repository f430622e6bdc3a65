package tables

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/study"
)

// claimsTable has a row for each claim. Its brief form leaves out the evidence.
func claimsTable(s *study.Study, findings []judge.Finding) *Table {
	t := &Table{
		Name:    "claims",
		Caption: "Claims against our results",
		Keys:    2,
		Header:  []string{"source", "claim", "verdict", "evidence"},
		Data:    [][]string{{"source", "claim", "verdict", "evidence", "estimate", "low", "high", "checks"}},
		Notes: []string{"A claim holds if the 95% interval of each comparison that it implies lies on its side. " +
			"It fails if one lies on the other side, even when widened for their number. " +
			"The evidence is the comparison that decided, or came closest."},
	}
	t.Brief = &Table{Name: t.Name, Caption: t.Caption, Keys: 1, Header: []string{"claim", "verdict"}}
	if slices.ContainsFunc(findings, isSlope) {
		t.Notes = append(t.Notes,
			"A rise or a fall must be shown between the two ends, and not refuted between any two points.")
	}
	for i, f := range findings {
		row := []string{escape.TeX(f.Claim.Source), statement(s, f.Claim), f.Verdict, evidence(s, f)}
		numbers := []string{"", "", "", strconv.Itoa(f.Checks + f.Runs.Guaranteed)}
		if f.Check != nil {
			e := f.Check.Estimate
			copy(numbers, []string{escape.Number(e.Value), escape.Number(e.Low), escape.Number(e.High)})
		}
		t.Data = append(t.Data, slices.Concat(row, numbers))
		row[0] = cmp.Or(row[0], none)
		t.NameRow(strconv.Itoa(i + 1))
		t.Rows = append(t.Rows, row)
		t.Brief.Rows = append(t.Brief.Rows, []string{row[1], f.Verdict})
	}
	var views []results.View
	for _, f := range findings {
		views = append(views, judge.Views(s, f.Claim)...)
	}
	t.Notes = append(t.Notes, s.Provenance(views)...)
	return t
}

func isSlope(f judge.Finding) bool { return f.Claim.Kind == "rises" || f.Claim.Kind == "falls" }

// statement is the claim in its author's words, or else in ours.
func statement(s *study.Study, claim results.Claim) string {
	if claim.Says != "" {
		return escape.TeX(claim.Says)
	}
	var labels []string
	for _, v := range judge.Views(s, claim) {
		for _, series := range v.Series {
			labels = append(labels, s.Label(v.Part, series))
		}
	}
	quantity := s.Quantity(claim.Measure)
	text := quantity + " of " + strings.Join(labels, ", ")
	switch claim.Kind {
	case "guarantee":
		slices.Sort(labels)
		return "no run of " + strings.Join(slices.Compact(labels), ", ") + " exceeds its guarantee on " + claim.Metric
	case "order":
		text = quantity + ": " + strings.Join(labels, " < ")
	case "within":
		text += " is " + claimedRange(claim)
	case "flat":
		percent := escape.Number(100 * claim.Tolerance)
		text += fmt.Sprintf(" varies by at most %s%% with %s", percent, s.Setting(claim.Along))
	default:
		text += " " + claim.Kind + " with " + s.Setting(claim.Along)
	}
	for _, name := range claim.By {
		if claim.At[name] == nil {
			text += ", at each " + s.Setting(name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(claim.At)) {
		word := ", over "
		if slices.Contains(claim.By, name) || len(claim.At[name]) == 1 {
			word = ", at "
		}
		text += word + s.Setting(name) + " " + strings.Join(claim.At[name], " and ")
	}
	return text
}

func claimedRange(claim results.Claim) string {
	switch {
	case claim.Low == nil:
		return "at most " + escape.Number(*claim.High)
	case claim.High == nil:
		return "at least " + escape.Number(*claim.Low)
	}
	return "between " + escape.Number(*claim.Low) + " and " + escape.Number(*claim.High)
}

// evidence gives the numbers that decided a claim.
func evidence(s *study.Study, f judge.Finding) string {
	if f.Claim.Kind == "guarantee" {
		return runEvidence(f.Runs)
	}
	if f.Check == nil {
		return "there is nothing to compare"
	}
	text := checkEvidence(s, f.Claim, f.Check)
	if f.Checks > 1 {
		text += fmt.Sprintf("; one of %d comparisons", f.Checks)
	}
	if f.LeftOut > 0 {
		text += "; " + counted(f.LeftOut, "instance", "instances") + " left out"
	}
	return text
}

func checkEvidence(s *study.Study, claim results.Claim, c *judge.Check) string {
	size := c.A.Value
	if math.IsNaN(size) {
		size = c.B.Value
	}
	digits := study.Decimals(study.MetricOf(c.A.Series, claim.Measure), size)
	interval := " " + brackets(c.Estimate.Low, c.Estimate.High, digits)
	switch {
	case math.IsNaN(c.Estimate.Value):
		interval = " (no value)"
	case c.Estimate.Lack != "":
		interval = " (" + c.Estimate.Lack + ")"
	case c.Estimate.Low == c.Estimate.High:
		interval = " (exactly)"
	}
	estimate := Fixed(c.Estimate.Value, digits) + interval
	text := ""
	for i, name := range claim.By {
		text += s.Setting(name) + " " + c.A.At[i] + ": "
	}
	text += s.Label(claim.Part, c.A.Series)
	switch claim.Kind {
	case "within":
		return text + " is " + estimate
	case "order":
		return text + " − " + s.Label(claim.Part, c.B.Series) + " = " + estimate
	}
	text += fmt.Sprintf(" goes from %s at %s %s to %s at %s, by %s",
		Fixed(c.B.Value, digits), s.Setting(claim.Along), c.B.Along, Fixed(c.A.Value, digits), c.A.Along, estimate)
	if claim.Kind == "flat" {
		text += ", with ± " + Fixed(c.High, digits) + " allowed"
	}
	return text
}

func runEvidence(r judge.Runs) string {
	if r.Guaranteed == 0 {
		return "no run has a guarantee"
	}
	which := "closest"
	if r.Over > 0 {
		which = "worst"
	}
	return fmt.Sprintf("%d of %d runs exceed it; the %s is %s on %s, with %d against %d",
		r.Over, r.Guaranteed, which, r.Algorithm, r.Instance, r.Value, r.Guarantee)
}
