package tables

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// Build makes the table that a view describes.
func Build(s *study.Study, v results.View) *Table {
	t := &Table{Name: v.Name, Keys: len(v.By)}
	if v.Table != nil {
		t.style = *v.Table
	}
	for _, setting := range v.By {
		t.addColumn(setting, s.Setting(setting))
	}
	groups := study.Groups(s.Cases(v), v.By)
	switch v.Kind {
	case "summary":
		t.summary(s, v, groups)
	case "pairs":
		t.pairs(s, v, groups)
	case "bounds":
		t.bounds(s, v, groups)
	default:
		t.means(s, v, groups)
	}
	if v.Caption != "" {
		t.Caption = escape.TeX(v.Caption)
	} else if scope := s.Scope(v.Part); scope != "" {
		t.Caption += " (" + scope + ")"
	}
	return t.arranged()
}

// decimalsIn is the digits that the style gives the column, or else the usual number.
func (t *Table) decimalsIn(column, usual int) int {
	for _, digits := range t.style.Digits {
		if digits.Column == (results.Column{}) || t.is(column, digits.Column) {
			return digits.Decimals
		}
	}
	return usual
}

// value is an estimate without its interval.
func (t *Table) value(column int, e stats.Estimate, metric string) string {
	return Fixed(e.Value, t.decimalsIn(column, study.Decimals(metric, e.Value)))
}

// estimate is a cell such as "7.35 ± 0.41", "12.5 [2.2, 47.1]" or "7.35 (1 layout)".
func (t *Table) estimate(column int, e stats.Estimate, metric string) string {
	decimals := t.decimalsIn(column, study.Decimals(metric, e.Value))
	value := Fixed(e.Value, decimals)
	switch {
	case math.IsNaN(e.Value):
		return value
	case e.Lack != "":
		return value + " (" + e.Lack + ")"
	case e.Symmetric:
		return value + " ± " + Fixed(e.HalfWidth(), decimals)
	}
	return value + " [" + Fixed(e.Low, decimals) + ", " + Fixed(e.High, decimals) + "]"
}

// intervalNote says how to read the intervals among the table's cells, if there are any.
func (t *Table) intervalNote() string {
	var signs []string
	for _, sign := range []string{"±", "[ ]"} {
		mark, _, _ := strings.Cut(sign, " ")
		has := func(cell string) bool { return strings.Contains(cell, mark) }
		if slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.ContainsFunc(row[t.Keys:], has) }) {
			signs = append(signs, sign)
		}
	}
	if signs == nil {
		return ""
	}
	return strings.Join(signs, " or ") + " is the 95% interval."
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// sample is the instances behind a row.
type sample struct{ instances, layouts int }

func sampleOf(cases []*study.Case) sample { return sample{len(cases), study.Layouts(cases)} }

// String is "40", or "40 (4)" where the instances share 4 layouts.
func (s sample) String() string {
	if s.layouts == s.instances {
		return strconv.Itoa(s.instances)
	}
	return strconv.Itoa(s.instances) + " (" + strconv.Itoa(s.layouts) + ")"
}

// sampleNote explains the column of counts.
func sampleNote(samples []sample) string {
	if slices.ContainsFunc(samples, func(s sample) bool { return s.layouts != s.instances }) {
		return "n counts instances (and their independent layouts)."
	}
	return "n counts instances."
}

// entrant is a value that may be the best of several.
type entrant struct {
	place
	series results.Series
	value  float64
	shown  string // as rounded
}

// markBestOf marks the best of the heuristics' values for each problem, and all that look the same.
// Optima, bounds and depths do not compete, and exact engines only in what they cost.
func (t *Table) markBestOf(s *study.Study, m results.Measure, entrants []entrant) {
	higher := s.Metric(m).Higher
	ofLatency := slices.Contains([]string{"latency", "gap", "ratio", "optimal"}, m.Metric)
	entrants = slices.DeleteFunc(entrants, func(e entrant) bool {
		exact := slices.ContainsFunc(s.Plan.Parts[m.Part].Algorithms, func(a results.Algorithm) bool {
			return a.Exact && a.ID == e.series.ID
		})
		return e.series.Kind != "algorithm" || math.IsNaN(e.value) || exact && ofLatency
	})
	best := map[string]entrant{}
	rivals := map[string]int{}
	for _, e := range entrants {
		problem := string(e.series.Problem)
		rivals[problem]++
		if rivals[problem] == 1 || (e.value > best[problem].value) == higher {
			best[problem] = e
		}
	}
	for _, e := range entrants {
		problem := string(e.series.Problem)
		if rivals[problem] > 1 && (e.shown == best[problem].shown || e.value == best[problem].value) {
			t.MarkBest(e.row, e.column)
		}
	}
}

// boldNote keeps bold type from being read as a test.
func (t *Table) boldNote() string {
	if !t.style.Bold || len(t.best) == 0 {
		return ""
	}
	return "Bold marks the best mean, not a significant lead."
}
