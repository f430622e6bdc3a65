package tables

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

// BuildAll makes the tables of complete views. No two of them get the same default caption.
func BuildAll(s *study.Study, views []results.View) []*Table {
	all := make([]*Table, len(views))
	for i, v := range views {
		all[i] = Build(s, v)
	}
	byRows := func(v results.View) string {
		var names []string
		for _, name := range v.By {
			names = append(names, s.Setting(name))
		}
		return strings.TrimSuffix(", by "+study.List(names), ", by ")
	}
	byName := func(v results.View) string { return " (" + v.Name + ")" }
	for _, more := range []func(results.View) string{byRows, byName} {
		alike := map[string][]int{}
		for i, t := range all {
			if views[i].Caption == "" {
				alike[t.Caption] = append(alike[t.Caption], i)
			}
		}
		for _, same := range alike {
			if !slices.ContainsFunc(same, func(i int) bool { return more(views[i]) != more(views[same[0]]) }) {
				continue
			}
			for _, i := range same {
				all[i].Caption += more(views[i])
			}
		}
	}
	return all
}

// Build makes the table that a complete view describes.
func Build(s *study.Study, v results.View) *Table {
	t := &Table{Name: v.Name, Keys: len(v.By)}
	if v.Table != nil {
		t.style = *v.Table
	}
	for _, setting := range v.By {
		t.addColumn(setting, s.Setting(setting))
	}
	cases := s.Cases(v)
	groups := study.Groups(cases, v.By)
	var legend []string // the sentences that explain the columns
	switch v.Kind {
	case "summary":
		legend = t.summary(s, v, groups)
	case "pairs":
		legend = t.pairs(s, v, groups)
	case "bounds":
		legend = t.bounds(s, v, groups)
	default:
		legend = t.means(s, v, groups)
	}
	for _, row := range t.Rows {
		for i := range v.By {
			row[i] = cmp.Or(row[i], none) // as where a variant lacks the parameter
		}
	}
	t.Caption = caption(s, v, t.chooseUnits(s, v))
	t.setNumbers()
	t.markBest()
	legend = slices.Concat(legend, t.intervalNotes(v), t.boldNote(v))
	t.notes = slices.Concat([]study.Note{{Text: sentences(legend...)}}, t.notes, s.Annotations(v, cases))
	return t.arranged()
}

// caption is the view's own, or else says what the table shows, and of which instances.
func caption(s *study.Study, v results.View, unit string) string {
	if v.Caption != "" {
		return texmath.Mark(v.Caption)
	}
	statistic, quantity := study.StatisticName(v.Measure), s.MetricIn(v.Measure, unit).Quantity
	text := capitalised(statistic) + " " + quantity
	switch v.Kind {
	case "summary":
		text = capitalised(statistic) + " results of each algorithm"
	case "pairs":
		text = "Paired comparisons of " + quantity
	case "bounds":
		text = "Proven optima of the " + s.Metric(v.Measure).Heading + ", and bounds on the rest"
	default:
		if s.Metric(v.Measure).Kind == results.ShareMetric {
			text = capitalised(quantity)
		}
		if slices.ContainsFunc(v.Series, func(one results.Series) bool { return one.Kind == "worst" }) &&
			slices.ContainsFunc(v.Series, func(one results.Series) bool { return one.Kind == "best" }) {
			text += ", with the best and worst repetitions"
		}
	}
	if scope := s.ViewScope(v); scope != "" {
		text += ", " + scope
	}
	return text
}

// capitalised leaves a first letter as it is unless it is ASCII, since α is not Α.
func capitalised(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// digitsIn is the decimals that the style gives the column, or nil.
func (t *Table) digitsIn(column int) *int {
	for i, digits := range t.style.Digits {
		if digits.Column == (results.Column{}) || t.is(column, digits.Column) {
			return &t.style.Digits[i].Decimals
		}
	}
	return nil
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// symbol is a letter such as n or p, which is set in italics.
func symbol(letter string) string { return texmath.Mark("$" + letter + "$") }

// sampleSize is of the instances behind a row.
type sampleSize struct{ instances, layouts int }

func sizeOf(cases []*study.Case) sampleSize { return sampleSize{len(cases), study.Layouts(cases)} }

// String is "40", or "40 (4)" where the instances share 4 layouts.
func (s sampleSize) String() string {
	if s.layouts == s.instances {
		return strconv.Itoa(s.instances)
	}
	return strconv.Itoa(s.instances) + " (" + strconv.Itoa(s.layouts) + ")"
}
