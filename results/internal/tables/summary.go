package tables

import (
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
)

// summary has a row for each algorithm, and a column for each metric.
func (t *Table) summary(s *study.Study, v results.View, groups []study.Group) {
	t.Caption = "Each algorithm on the instances common to all"
	t.addColumn("algorithm", "algorithm")
	t.Keys++
	t.addColumn("ok", "ok")
	t.addColumn(countColumn, "n")
	metrics := t.summaryMetrics(s, v.Part)
	v.Metric = "latency"
	if slices.Contains(metrics, "gap") {
		v.Metric = "gap"
	}
	var valueNames, endNames []string
	for _, metric := range metrics {
		t.addColumn(metric, s.Metric(results.Measure{Part: v.Part, Metric: metric}).Heading)
		valueNames = append(valueNames, metric, metric+" ci95")
		endNames = append(endNames, metric+" low", metric+" high")
	}
	counts := []string{"algorithm", "ok", "planned", "instances"}
	t.Data = [][]string{slices.Concat(v.By, counts, valueNames, []string{"layouts"}, endNames)}
	var samples []sample
	for _, g := range groups {
		samples = append(samples, t.summarise(s, v, g, metrics)...)
	}
	note := sentences("ok counts the instances with an answer, of those planned. The rest are means.",
		sampleNote(samples), t.intervalNote(), t.boldNote())
	t.Notes = append([]string{note}, s.Notes(v, s.Cases(v))...)
}

// summaryMetrics lists the usual metrics, the runs' own, and any other that the style chooses.
func (t *Table) summaryMetrics(s *study.Study, part int) []string {
	metrics := []string{"latency", "transmissions", "seconds"}
	if s.HasOptima(part) {
		metrics = slices.Insert(metrics, 1, "gap", "optimal")
	}
	metrics = append(metrics, s.OwnMetrics(part)...)
	for _, column := range t.style.Columns {
		same := func(other string) bool { return strings.EqualFold(column.Name, other) }
		if !slices.ContainsFunc(slices.Concat(t.Columns, metrics), same) {
			metrics = append(metrics, column.Name)
		}
	}
	return metrics
}

// summarise adds a group's rows.
func (t *Table) summarise(s *study.Study, v results.View, g study.Group, metrics []string) (samples []sample) {
	common := study.Common(g.Cases, v.Series, v.Measure)
	entrants := make([][]entrant, len(metrics))
	for _, series := range v.Series {
		label := s.Label(v.Part, series)
		ok, planned := tally(g.Cases, series)
		n := sampleOf(study.Common(common, []results.Series{series}, v.Measure))
		if answered, _ := tally(common, series); answered == "0" {
			n = sample{}
		}
		row := slices.Concat(g.Values, []string{label, ok + "/" + planned, n.String()})
		var values, ends []string
		for i, metric := range metrics {
			e := study.Estimate(common, series, results.Measure{Part: v.Part, Metric: metric})
			cell := t.value(len(row), e, metric)
			entrants[i] = append(entrants[i], entrant{place{len(t.Rows), len(row)}, series, e.Value, cell})
			chosen := t.style.Columns != nil
			if !v.Bare && (chosen || metric == "latency" || metric == "gap") {
				cell = t.estimate(len(row), e, metric)
			}
			row = append(row, cell)
			values = append(values, escape.Number(e.Value), escape.Number(e.HalfWidth()))
			ends = append(ends, escape.Number(e.Low), escape.Number(e.High))
		}
		t.NameRow(append(slices.Clone(g.Values), s.Name(v.Part, series))...)
		t.Rows = append(t.Rows, row)
		counts := []string{label, ok, planned, strconv.Itoa(n.instances)}
		t.Data = append(t.Data, slices.Concat(g.Values, counts, values, []string{strconv.Itoa(n.layouts)}, ends))
		samples = append(samples, n)
	}
	for i, metric := range metrics {
		t.markBestOf(s, results.Measure{Part: v.Part, Metric: metric}, entrants[i])
	}
	return samples
}

// tally counts the instances on which the series has an answer, and those on which it is to run.
func tally(cases []*study.Case, series results.Series) (ok, planned string) {
	lacks := map[string]int{}
	for _, c := range cases {
		_, lack := c.Value(series, "latency")
		lacks[lack]++
	}
	return strconv.Itoa(lacks[""]), strconv.Itoa(len(cases) - lacks[study.NotPlanned])
}
