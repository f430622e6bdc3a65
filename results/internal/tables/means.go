package tables

import (
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
)

// means has a row for each setting, and a column for each series.
func (t *Table) means(s *study.Study, v results.View, groups []study.Group) {
	t.Caption = "Mean " + s.Metric(v.Measure).Quantity
	common := make([][]*study.Case, len(groups))
	samples := make([]sample, len(groups))
	for i, g := range groups {
		common[i] = study.Common(g.Cases, v.Series, v.Measure)
		samples[i] = sampleOf(common[i])
	}
	// A bare table whose rows all have one count states it in its note.
	oneCount := len(slices.Compact(slices.Clone(samples))) == 1
	counted := !v.Bare || !oneCount || slices.Contains(t.style.Columns, results.Column{Name: countColumn})
	if counted {
		t.addColumn(countColumn, "n")
		t.Keys++
	}
	var labels []string
	t.series = map[int]results.Series{}
	for _, series := range v.Series {
		labels = append(labels, s.Label(v.Part, series))
		t.series[len(t.Header)] = series
		t.addColumn(s.Name(v.Part, series), s.Label(v.Part, series))
	}
	t.Data = [][]string{meansHeader(v.By, labels)}
	published := false
	for i, g := range groups {
		row := slices.Clone(g.Values)
		if counted {
			row = append(row, samples[i].String())
		}
		var values, margins, ends []string
		var entrants []entrant
		for _, series := range v.Series {
			column := len(row)
			e := study.Estimate(common[i], series, v.Measure)
			cell := t.value(column, e, v.Metric)
			entrants = append(entrants, entrant{place{i, column}, series, e.Value, cell})
			if !v.Bare {
				cell = t.estimate(column, e, v.Metric)
			}
			_, theirs := s.PublishedAt(series, v.Measure, v.By, g.Values)
			if theirs != "" {
				cell += " (" + theirs + ")"
				published = true
			}
			row = append(row, cell)
			values = append(values, escape.Number(e.Value))
			margins = append(margins, escape.Number(e.HalfWidth()), theirs)
			ends = append(ends, escape.Number(e.Low), escape.Number(e.High))
		}
		t.markBestOf(s, v.Measure, entrants)
		t.Rows = append(t.Rows, row)
		instances := []string{strconv.Itoa(samples[i].instances)}
		layouts := []string{strconv.Itoa(samples[i].layouts)}
		t.Data = append(t.Data, slices.Concat(g.Values, values, instances, margins, layouts, ends))
	}
	t.Notes = append(t.meansNotes(v, samples, counted, published), s.Notes(v, s.Cases(v))...)
}

func meansHeader(by, labels []string) []string {
	var margins, ends []string
	for _, label := range labels {
		margins = append(margins, label+" ci95", label+" published")
		ends = append(ends, label+" low", label+" high")
	}
	return slices.Concat(by, labels, []string{"instances"}, margins, []string{"layouts"}, ends)
}

func (t *Table) meansNotes(v results.View, samples []sample, counted, published bool) []string {
	var count, ratio, brackets string
	switch {
	case counted:
		count = sampleNote(samples)
	case samples[0].layouts == samples[0].instances:
		count = "Instances in each row: " + samples[0].String() + "."
	default:
		count = "Instances (and layouts) in each row: " + samples[0].String() + "."
	}
	if v.Metric == "gap" || v.Metric == "ratio" {
		ratio = "Each is a ratio of means."
	}
	if published {
		brackets = "Published values are in brackets."
	}
	return []string{sentences(count, t.intervalNote(), ratio, brackets, t.boldNote())}
}
