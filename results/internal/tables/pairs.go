package tables

import (
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// pairs compares each two series of one problem, or some series with all the others.
func (t *Table) pairs(s *study.Study, v results.View, groups []study.Group) {
	t.Caption = "Paired comparisons of " + s.Quantity(v.Measure)
	t.Keys += 2
	t.addColumn("a", "A")
	t.addColumn("b", "B")
	t.addColumn(countColumn, "n")
	t.addColumn("record", "win/tie/loss")
	t.addColumn("difference", "A − B")
	t.addColumn("p", "p")
	t.addColumn("holm", "p (Holm)")
	t.Data = [][]string{slices.Concat(v.By, []string{
		"a", "b", "instances", "wins", "ties", "losses", "difference", "difference ci95", "p", "p_holm",
		"difference low", "difference high", "layouts",
	})}
	duels := judge.Duels(s, v, groups)
	for _, d := range duels {
		t.addDuel(s, v, d)
	}
	t.Notes = slices.Concat(pairsNotes(s, v, duels), s.Notes(v, s.Cases(v)))
}

func (t *Table) addDuel(s *study.Study, v results.View, d judge.Duel) {
	names := slices.Concat(d.At, []string{s.Label(v.Part, d.A), s.Label(v.Part, d.B)})
	wins, ties, losses := strconv.Itoa(d.Wins), strconv.Itoa(d.Ties), strconv.Itoa(d.Losses)
	instances, e := d.Wins+d.Ties+d.Losses, d.Difference
	if d.Holm < 1-study.Level {
		winner := len(d.At)
		if !d.AIsBetter {
			winner++
		}
		t.MarkBest(len(t.Rows), winner)
	}
	t.NameRow(slices.Concat(d.At, []string{s.Name(v.Part, d.A), s.Name(v.Part, d.B)})...)
	row := slices.Concat(names, []string{sample{instances, e.Units}.String(), wins + "/" + ties + "/" + losses})
	row = append(row, t.estimate(len(row), e, study.MetricOf(d.A, v.Measure)), pValue(d.P), pValue(d.Holm))
	t.Rows = append(t.Rows, row)
	t.Data = append(t.Data, slices.Concat(names, []string{
		strconv.Itoa(instances), wins, ties, losses, escape.Number(e.Value), escape.Number(e.HalfWidth()),
		pNumber(d.P), pNumber(d.Holm), escape.Number(e.Low), escape.Number(e.High), strconv.Itoa(e.Units),
	}))
}

func pairsNotes(s *study.Study, v results.View, duels []judge.Duel) []string {
	better := "lower"
	if s.Metric(v.Measure).Higher {
		better = "higher"
	}
	tests, weak := 0, false
	for _, d := range duels {
		if !math.IsNaN(d.P) {
			tests++
			weak = weak || d.Difference.Units < stats.FewestUnits(study.Level)
		}
	}
	note := "A wins an instance where it is " + better + "."
	if tests > 0 {
		note += " p is from the two-sided Wilcoxon signed-rank test, and Holm's correction is for " +
			counted(tests, "test.", "tests.")
	}
	if weak {
		note += " With fewer than 6 layouts, no p can be below 0.05."
	}
	return []string{note}
}

func pValue(p float64) string {
	switch {
	case math.IsNaN(p):
		return "too few"
	case p < 0.001:
		return "<0.001"
	}
	return Fixed(p, 3)
}

func pNumber(p float64) string {
	if math.IsNaN(p) {
		return ""
	}
	return strconv.FormatFloat(p, 'g', 6, 64)
}
