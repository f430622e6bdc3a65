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
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

// claimsTable has a row for each claim. Its brief form leaves out the evidence.
func claimsTable(s *study.Study, findings []judge.Finding) *Table {
	t := &Table{
		Name:    "claims",
		Caption: "Claims against our results",
		Keys:    2,
		Header:  []string{"source", "claim", "verdict", "evidence"},
		Data:    [][]string{{"source", "claim", "verdict", "evidence", "estimate", "low", "high", "checks"}},
		prose:   map[int]float64{0: 0.12, 1: 0.28, 3: 0.36},
	}
	t.Brief = &Table{Name: t.Name, Caption: t.Caption, Keys: 1, Header: []string{"claim", "verdict"}}
	if slices.ContainsFunc(findings, func(f judge.Finding) bool { return f.Claim.Kind != "guarantee" }) {
		t.Notes = append(t.Notes, "A claim holds if the 95% interval of each comparison that it implies lies on its "+
			"side. It fails if one lies on the other side, even when widened for their number. "+
			"The evidence is the comparison that decided, or came closest.")
	}
	if slices.ContainsFunc(findings, isSlope) {
		t.Notes = append(t.Notes,
			"A rise or a fall must be shown between the two ends, and not refuted between any two points.")
	}
	if slices.ContainsFunc(findings, func(f judge.Finding) bool { return f.Missing+f.Runs.Missing > 0 }) {
		t.Notes = append(t.Notes, "A claim is undecided if the missing results could change its verdict.")
	}
	for i, f := range findings {
		row := []string{texmath.Mark(f.Claim.Source), statement(s, f.Claim), f.Verdict, evidence(s, f)}
		numbers := []string{"", "", "", strconv.Itoa(f.Checks + f.Runs.Guaranteed)}
		if f.Check != nil {
			e := f.Check.Estimate
			copy(numbers, []string{csvfile.Number(e.Value), csvfile.Number(e.Low), csvfile.Number(e.High)})
		}
		t.Data = append(t.Data, slices.Concat(row, numbers))
		row[0] = cmp.Or(row[0], none)
		t.NameRow(strconv.Itoa(i + 1))
		t.Rows = append(t.Rows, row)
		t.Brief.Rows = append(t.Brief.Rows, []string{row[1], f.Verdict})
	}
	if !slices.ContainsFunc(findings, func(f judge.Finding) bool { return f.Claim.Source != "" }) {
		t.dropSources()
	}
	var views []results.View
	for _, f := range findings {
		views = append(views, judge.Views(s, f.Claim)...)
	}
	t.notes = s.Provenance(views)
	return t
}

// dropSources removes the first column of the table of claims.
func (t *Table) dropSources() {
	t.Header, t.Keys = t.Header[1:], 1
	t.prose = map[int]float64{0: 0.32, 2: 0.44}
	for r, row := range t.Rows {
		t.Rows[r] = row[1:]
	}
}

func isSlope(f judge.Finding) bool { return f.Claim.Kind == "rises" || f.Claim.Kind == "falls" }

// statement is the claim in its author's words, or else in ours.
func statement(s *study.Study, claim results.Claim) string {
	if claim.Says != "" {
		return texmath.Mark(claim.Says)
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
		text = "no run of " + strings.Join(slices.Compact(labels), ", ") + " exceeds "
		if claim.Bound != "" {
			return text + claim.Bound + " in " + claim.Metric
		}
		return text + "its guarantee on " + claim.Metric
	case "order":
		text = quantity + ": " + strings.Join(labels, " < ")
	case "within":
		text += " is " + claimedRange(claim)
	case "flat":
		percent := plain(100 * claim.Tolerance)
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
		return "at most " + plain(*claim.High)
	case claim.High == nil:
		return "at least " + plain(*claim.Low)
	}
	return "between " + plain(*claim.Low) + " and " + plain(*claim.High)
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
	if f.Missing > 0 {
		text += "; results are missing on " + counted(f.Missing, "instance", "instances") + missingEvidence(s, f)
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
	digits := shownMetric(s, c.A.Series, claim.Measure).Decimals(size)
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
		text += s.Setting(name) + " = " + c.A.At[i] + ": "
	}
	text += s.Label(claim.Part, c.A.Series)
	switch claim.Kind {
	case "within":
		return text + " is " + estimate
	case "order":
		return text + " − " + s.Label(claim.Part, c.B.Series) + " = " + estimate
	}
	text += fmt.Sprintf(" goes from %s at %s = %s to %s at %s, by %s",
		Fixed(c.B.Value, digits), s.Setting(claim.Along), c.B.Along, Fixed(c.A.Value, digits), c.A.Along, estimate)
	if claim.Kind == "flat" {
		text += ", with ± " + Fixed(c.High, digits) + " allowed"
	}
	return text
}

// missingEvidence says where the value could lie once the missing results are known.
func missingEvidence(s *study.Study, f judge.Finding) string {
	c := f.Check
	if !c.Incomplete() {
		return ""
	}
	metric := shownMetric(s, c.A.Series, f.Claim.Measure)
	least := Fixed(c.Least.Value, metric.Decimals(c.Least.Value))
	most := Fixed(c.Most.Value, metric.Decimals(c.Most.Value))
	switch {
	case least == none && most == none:
		return ", and with them it could be anything"
	case most == none:
		return ", and with them it could be " + least + " or more"
	case least == none:
		return ", and with them it could be " + most + " or less"
	}
	return ", and with them it could be " + least + " to " + most
}

func runEvidence(r judge.Runs) string {
	text := "no run has a guarantee"
	if r.Guaranteed > 0 {
		which := "closest"
		if r.Over > 0 {
			which = "worst"
		}
		text = fmt.Sprintf("%d of %d runs exceed it; the %s is %s on %s, with %s against %s",
			r.Over, r.Guaranteed, which, r.Algorithm, r.Instance, plain(r.Value),
			plain(math.Round(100*r.Guarantee)/100))
	}
	if r.HighestRatio > 0 && r.Unproven == 0 {
		text += "; the highest ratio to the optimum is " + Fixed(r.HighestRatio, 2)
	} else if r.HighestRatio > 0 {
		text += "; the highest ratio to the optimum is at most " + Fixed(math.Ceil(100*r.HighestRatio)/100, 2) +
			", taking its lower bound for " + counted(r.Unproven, "run", "runs")
	}
	if r.Open > 0 {
		text += "; " + counted(r.Open, "run depends", "runs depend") + " on an unproven optimum"
	}
	if r.Missing > 0 {
		text += "; " + counted(r.Missing, "run is", "runs are") + " missing"
	}
	return text
}
