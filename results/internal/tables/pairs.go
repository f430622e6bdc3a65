package tables

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// pairs compares each two series of one problem, or some series with all the others.
func (t *Table) pairs(s *study.Study, v results.View, groups []study.Group) (legend []string) {
	t.Keys += 2
	t.addColumn("a", "A")
	t.addColumn("b", "B")
	t.addColumn(countColumn, symbol("n"))
	t.addColumn("record", "win/tie/loss")
	t.addColumn("difference", "A − B")
	t.addColumn("p", symbol("p"))
	t.addColumn("holm", symbol("p")+" (Holm)")
	t.Data = [][]string{slices.Concat(v.By, []string{
		"a", "b", "instances", "wins", "ties", "losses", "difference", "difference ci95", "p", "p_holm",
		"difference low", "difference high", "layouts", "missing",
	})}
	comparisons := judge.Pairs(s, v, groups)
	var sizes []sampleSize
	for _, c := range comparisons {
		sizes = append(sizes, t.addPair(s, v, c))
	}
	if t.shows("record") {
		better := "lower"
		if s.Metric(v.Measure).Higher {
			better = "higher"
		}
		legend = append(legend, "A wins an instance where it is "+better+".")
	}
	return slices.Concat([]string{t.sizeNote(sizes)}, legend, t.testNotes(comparisons))
}

func (t *Table) addPair(s *study.Study, v results.View, c judge.PairedComparison) sampleSize {
	names := slices.Concat(c.At, []string{s.Label(v.Part, c.A), s.Label(v.Part, c.B)})
	wins, ties, losses := strconv.Itoa(c.Wins), strconv.Itoa(c.Ties), strconv.Itoa(c.Losses)
	e := c.Difference
	size := sampleSize{c.Wins + c.Ties + c.Losses, e.Units}
	if c.Significant {
		winner := len(c.At)
		if !c.AIsBetter {
			winner++
		}
		t.MarkBest(len(t.Rows), winner)
	}
	t.NameRow(slices.Concat(c.At, []string{s.Name(v.Part, c.A), s.Name(v.Part, c.B)})...)
	t.Rows = append(t.Rows, slices.Concat(names, []string{size.String(), wins + "/" + ties + "/" + losses}))
	at := t.addNumber(number{Estimate: e, metric: shownMetric(s, c.A, v.Measure), bare: v.Bare})
	t.Rows[at.row] = append(t.Rows[at.row], pValue(c.P), pValue(c.Holm))
	t.Data = append(t.Data, slices.Concat(names, []string{
		strconv.Itoa(size.instances), wins, ties, losses, csvfile.Number(e.Value), csvfile.Number(e.HalfWidth()),
		pNumber(c.P), pNumber(c.Holm), csvfile.Number(e.Low), csvfile.Number(e.High), strconv.Itoa(e.Units),
		strconv.Itoa(c.Missing),
	}))
	return size
}

// testNotes explains the columns of p-values that are shown.
func (t *Table) testNotes(comparisons []judge.PairedComparison) (notes []string) {
	if !t.shows("p") && !t.shows("holm") && !t.style.Bold {
		return nil
	}
	tests, untested, weak, fragile := 0, false, false, 0
	for _, c := range comparisons {
		if math.IsNaN(c.P) {
			untested = true
			continue
		}
		tests++
		weak = weak || c.Difference.Units < stats.FewestUnits(study.Level)
		if c.Holm < 1-study.Level && !c.Significant {
			fragile++
		}
	}
	if tests > 0 {
		note := "The test is Wilcoxon's two-sided signed-rank test"
		if tests > 1 && (t.shows("holm") || t.style.Bold) {
			note += ", and Holm's correction is for " + strconv.Itoa(tests) + " tests"
		}
		notes = append(notes, note+".")
	}
	if untested {
		notes = append(notes, "There is no test on a single layout.")
	}
	if weak {
		notes = append(notes, fmt.Sprintf("With fewer than %d layouts, no %s can be below 0.05.",
			stats.FewestUnits(study.Level), symbol("p")))
	}
	if fragile > 0 {
		notes = append(notes, "The missing results could overturn "+
			counted(fragile, "significant difference.", "significant differences."))
	}
	return notes
}

func pValue(p float64) string {
	if p < 0.001 {
		return "<0.001"
	}
	return Fixed(p, 3)
}

// pNumber has an exponent where p is tiny.
func pNumber(p float64) string {
	if math.IsNaN(p) {
		return ""
	}
	return strconv.FormatFloat(p, 'g', -1, 64)
}
