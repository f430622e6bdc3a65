package tables

import (
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/study"
)

// means has a row for each setting, and a column for each series.
func (t *Table) means(s *study.Study, v results.View, groups []study.Group) (legend []string) {
	common := make([][]*study.Case, len(groups))
	sizes := make([]sampleSize, len(groups))
	for i, g := range groups {
		common[i] = study.Common(g.Cases, v.Series, v.Measure)
		sizes[i] = sizeOf(common[i])
	}
	// A bare table whose rows all have one count states it in its note.
	oneCount := len(slices.Compact(slices.Clone(sizes))) == 1
	counted := !v.Bare || !oneCount || slices.Contains(t.style.Columns, results.Column{Name: countColumn})
	if counted {
		t.addColumn(countColumn, symbol("n"))
		t.Keys++
	}
	labels := make([]string, len(v.Series))
	metrics := make([]*study.Metric, len(v.Series))
	t.series = map[int]results.Series{}
	for k, series := range v.Series {
		labels[k] = s.Label(v.Part, series)
		metrics[k] = shownMetric(s, series, v.Measure)
		t.series[len(t.Header)] = series
		t.addColumn(s.Name(v.Part, series), labels[k])
	}
	t.Data = [][]string{meansHeader(v.By, labels)}
	for i, g := range groups {
		t.Rows = append(t.Rows, slices.Clone(g.Values))
		if counted {
			t.Rows[i] = append(t.Rows[i], sizes[i].String())
		}
		var values, margins, ends []string
		for k, series := range v.Series {
			e := study.Estimate(common[i], series, v.Measure)
			_, theirs := s.PublishedIn(v, series, v.By, g.Values)
			at := t.addNumber(number{Estimate: e, metric: metrics[k], bare: v.Bare, published: theirs})
			t.compete(s, at, &groups[i], series, v.Measure)
			values = append(values, csvfile.Number(e.Value))
			margins = append(margins, csvfile.Number(e.HalfWidth()), theirs)
			ends = append(ends, csvfile.Number(e.Low), csvfile.Number(e.High))
		}
		instances := []string{strconv.Itoa(sizes[i].instances)}
		layouts := []string{strconv.Itoa(sizes[i].layouts)}
		t.Data = append(t.Data, slices.Concat(g.Values, values, instances, margins, layouts, ends))
	}
	return []string{t.sizeNote(sizes)}
}

// shownMetric is the one in whose units a series is shown.
func shownMetric(s *study.Study, series results.Series, m results.Measure) *study.Metric {
	m.Metric = study.MetricOf(series, m)
	return new(s.Metric(m))
}

func meansHeader(by, labels []string) []string {
	var margins, ends []string
	for _, label := range labels {
		margins = append(margins, label+" ci95", label+" published")
		ends = append(ends, label+" low", label+" high")
	}
	return slices.Concat(by, labels, []string{"instances"}, margins, []string{"layouts"}, ends)
}
