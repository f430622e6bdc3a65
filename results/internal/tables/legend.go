package tables

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// shows reports whether the table has a column of that name, and its style does not leave it out.
func (t *Table) shows(name string) bool {
	column := slices.Index(t.Columns, name)
	return column >= 0 && t.showsColumn(column)
}

func (t *Table) showsColumn(column int) bool {
	isCount := t.columnName(column) == countColumn
	if t.style.Columns != nil {
		return t.isChosen(column) || column < t.Keys && !isCount
	}
	// A transposed table has no row for a count that is the same throughout. Its note gives that.
	differs := func(row []string) bool { return row[column] != t.Rows[0][column] }
	return !isCount || !t.style.Transpose || slices.ContainsFunc(t.Rows, differs)
}

// shownNumbers is those in the columns that are shown, in no order.
func (t *Table) shownNumbers() (shown []*number) {
	visible := make([]bool, len(t.Header))
	for column := range visible {
		visible[column] = t.showsColumn(column)
	}
	for at, n := range t.numbers {
		if visible[at.column] {
			shown = append(shown, n)
		}
	}
	return shown
}

// sizeNote explains the column of counts, or says in its place how many instances are behind each value.
func (t *Table) sizeNote(sizes []sampleSize) string {
	shared := slices.ContainsFunc(sizes, func(s sampleSize) bool { return s.layouts != s.instances })
	switch {
	case t.shows(countColumn) && shared:
		return symbol("n") + " is the number of instances (and of their independent layouts)."
	case t.shows(countColumn):
		return symbol("n") + " is the number of instances."
	}
	var instances, layouts []int
	for _, s := range sizes {
		if s.instances > 0 {
			instances, layouts = append(instances, s.instances), append(layouts, s.layouts)
		}
	}
	switch {
	case instances == nil:
		return ""
	case shared:
		return "Each value is from " + countRange(instances, "instance") + " on " + countRange(layouts, "layout") + "."
	}
	return "Each value is from " + countRange(instances, "instance") + "."
}

// countRange is words such as "8 instances" or "6 to 8 instances".
func countRange(counts []int, noun string) string {
	text := counted(slices.Max(counts), noun, noun+"s")
	if slices.Min(counts) < slices.Max(counts) {
		return strconv.Itoa(slices.Min(counts)) + " to " + text
	}
	return text
}

// intervalNotes says how to read the intervals that are shown, and why some values have none.
func (t *Table) intervalNotes(v results.View) (notes []string) {
	var symmetric, skewed, published, ratios bool
	lacks := map[string]bool{}
	for _, n := range t.shownNumbers() {
		symmetric = symmetric || n.hasInterval() && n.Symmetric
		skewed = skewed || n.hasInterval() && !n.Symmetric
		published = published || n.published != ""
		ratios = ratios || n.metric.Kind == results.GapMetric || n.metric.Kind == results.RatioMetric
		if n.Lack != "" && (!n.bare || n.Lack == stats.NotPositive) {
			lacks[n.Lack] = true
		}
	}
	interval := fmt.Sprintf("%.0f%% confidence interval.", 100*study.Level)
	switch {
	case symmetric && skewed:
		notes = append(notes, "After ± or in square brackets is the "+interval)
	case symmetric:
		notes = append(notes, "± gives the "+interval)
	case skewed:
		notes = append(notes, "Square brackets hold the "+interval)
	}
	for _, lack := range slices.Sorted(maps.Keys(lacks)) {
		notes = append(notes, study.IntervalNote(lack))
	}
	if ratios && v.Statistic == "" && v.Kind != "pairs" {
		what := "gap"
		if v.Metric == "ratio" && v.Kind != "summary" {
			what = "value"
		}
		notes = append(notes, "Each "+what+" is a ratio of means.")
	}
	if published {
		notes = append(notes, "Published values are in parentheses.")
	}
	return notes
}

// boldNote says what bold type means, so that it is not taken for a test where it is none.
func (t *Table) boldNote(v results.View) []string {
	shown := false
	for at := range t.best {
		shown = shown || t.showsColumn(at.column)
	}
	switch {
	case !t.style.Bold || !shown:
		return nil
	case v.Kind == "pairs":
		return []string{"Bold marks the significantly better of the two."}
	}
	statistic := study.StatisticName(v.Measure)
	notes := []string{"Bold marks the best " + statistic + ", which need not be significantly better."}
	if slices.ContainsFunc(t.shownNumbers(), func(n *number) bool { return n.incomplete }) {
		notes = append(notes, "An algorithm with missing results is not marked.")
	}
	return notes
}
