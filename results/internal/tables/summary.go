package tables

import (
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/study"
)

// summaryColumn is a metric of a summary.
type summaryColumn struct {
	measure results.Measure
	metric  *study.Metric
	bare    bool
}

// summary has a row for each algorithm, and a column for each metric.
func (t *Table) summary(s *study.Study, v results.View, groups []study.Group) (legend []string) {
	t.addColumn("algorithm", "algorithm")
	t.Keys++
	t.addColumn("ok", "ok")
	t.addColumn(countColumn, symbol("n"))
	var columns []summaryColumn
	var valueNames, endNames []string
	for _, name := range s.SummaryMetrics(v) {
		m := results.Measure{Part: v.Part, Metric: name, Of: v.Of, Statistic: v.Statistic}
		metric := s.Metric(m)
		// To keep the table narrow, only the main columns have intervals unless the columns are chosen.
		main := name == study.Compared(v.Measure) || metric.Kind == results.GapMetric
		columns = append(columns, summaryColumn{m, &metric, v.Bare || t.style.Columns == nil && !main})
		t.addColumn(name, metric.Heading)
		valueNames = append(valueNames, name, name+" ci95")
		endNames = append(endNames, name+" low", name+" high")
	}
	counts := []string{"algorithm", "ok", "planned", "instances"}
	t.Data = [][]string{slices.Concat(v.By, counts, valueNames, []string{"layouts"}, endNames)}
	var sizes []sampleSize
	for i, g := range groups {
		common := study.Common(g.Cases, v.Series, v.Measure)
		for _, series := range v.Series {
			size := sizeOf(study.Common(common, []results.Series{series}, v.Measure))
			if answered, _ := countAnswers(common, series); answered == 0 {
				size = sampleSize{}
			}
			sizes = append(sizes, size)
			t.addSummaryRow(s, v, g, series, size)
			t.addSummaryNumbers(s, &groups[i], common, series, columns, size)
		}
	}
	if t.shows("ok") {
		legend = append(legend, "The column ok counts the instances with an answer, of those planned.")
	}
	return append(legend, t.sizeNote(sizes))
}

// addSummaryRow starts a row with its keys and counts.
func (t *Table) addSummaryRow(s *study.Study, v results.View, g study.Group, series results.Series, size sampleSize) {
	label := s.Label(v.Part, series)
	answered, planned := countAnswers(g.Cases, series)
	ok, of := strconv.Itoa(answered), strconv.Itoa(planned)
	t.NameRow(append(slices.Clone(g.Values), s.Name(v.Part, series))...)
	t.Rows = append(t.Rows, slices.Concat(g.Values, []string{label, ok + "/" + of, size.String()}))
	t.Data = append(t.Data, slices.Concat(g.Values, []string{label, ok, of, strconv.Itoa(size.instances)}))
}

// addSummaryNumbers ends the last row with its metrics.
func (t *Table) addSummaryNumbers(
	s *study.Study, group *study.Group, cases []*study.Case, series results.Series,
	columns []summaryColumn, size sampleSize,
) {
	var values, ends []string
	for _, column := range columns {
		e := study.Estimate(cases, series, column.measure)
		at := t.addNumber(number{Estimate: e, metric: column.metric, bare: column.bare})
		t.compete(s, at, group, series, column.measure)
		values = append(values, csvfile.Number(e.Value), csvfile.Number(e.HalfWidth()))
		ends = append(ends, csvfile.Number(e.Low), csvfile.Number(e.High))
	}
	last := len(t.Data) - 1
	t.Data[last] = slices.Concat(t.Data[last], values, []string{strconv.Itoa(size.layouts)}, ends)
}

// countAnswers counts the instances on which the series has an answer, and those on which it is to run.
func countAnswers(cases []*study.Case, series results.Series) (answered, planned int) {
	for _, c := range cases {
		_, lack := c.Value(series, "latency")
		if lack == "" {
			answered++
		}
		if lack != study.NotPlanned {
			planned++
		}
	}
	return answered, planned
}
