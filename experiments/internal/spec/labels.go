package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/results"
)

// parseLabels comes after all else that names a metric.
func (e *Experiment) parseLabels(labels *yamltree.Node) {
	known := append(results.Measurements(), "arrival", "optimum", "bound")
	for _, p := range e.Parts {
		known = slices.Concat(known, p.settings(), p.parameters(), []string{"part:" + p.Name})
		for _, en := range p.Entries {
			problem := string(en.Call.Problem)
			known = append(known, en.Listed.ID, en.Listed.Family, "optimum:"+problem, "bound:"+problem)
		}
	}
	e.Plan.Labels = map[string]string{}
	for _, n := range labels.Entries() {
		e.Plan.Labels[e.labelled(n, known)] = n.Text("")
	}
}

// labelled is the key of Plan.Labels for what the node's key names.
func (e *Experiment) labelled(n *yamltree.Node, known []string) string {
	spells := func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(n.Key)) }
	if slices.ContainsFunc(known, spells) {
		return match(n, "setting or series", n.Key, known)
	}
	if metric, ok := strings.CutPrefix(n.Key, "metric:"); ok {
		return "metric:" + matchMetric(n, metric, e.entries())
	}
	if slices.ContainsFunc(e.Parts, func(other Part) bool {
		return strings.HasSuffix(n.Key, "@"+other.Name)
	}) {
		return n.Key
	}
	metrics := e.namedMetrics()
	if slices.ContainsFunc(metrics, spells) {
		return "metric:" + match(n, "metric", n.Key, metrics)
	}
	word, name, _ := strings.Cut(n.Key, ":")
	for _, p := range e.Parts {
		if entries := p.entries(name, nil); entries != nil {
			series := qualified(n, word, entries)[0]
			if series.Kind == "metric" {
				return series.Metric + ":" + series.ID
			}
			return series.Kind + ":" + series.ID
		}
	}
	return match(n, "setting or series", n.Key, slices.Concat(known, metrics))
}

// entries is those of all the parts.
func (e *Experiment) entries() (all []Entry) {
	for _, p := range e.Parts {
		all = append(all, p.Entries...)
	}
	return all
}

// namedMetrics is those that are built in, and those that the file uses.
func (e *Experiment) namedMetrics() []string {
	metrics := results.Metrics()
	for _, en := range e.entries() {
		metrics = append(metrics, en.Algorithm.Metrics...)
	}
	for _, v := range e.Plan.Views() {
		metrics = append(metrics, v.Metric, v.Of)
		for _, series := range v.Series {
			metrics = append(metrics, series.Metric)
		}
		if v.Kind == "summary" && v.Table != nil {
			for _, column := range v.Table.Columns {
				metrics = append(metrics, column.Name)
			}
		}
	}
	for metric := range e.Plan.Better {
		metrics = append(metrics, metric)
	}
	slices.Sort(metrics)
	return slices.DeleteFunc(metrics, func(metric string) bool { return metric == "" })
}

// parseBetter reads which way is better for the algorithms' own metrics.
func (e *Experiment) parseBetter(better *yamltree.Node) {
	for _, n := range better.Entries() {
		metric := matchMetric(n, n.Key, e.entries())
		if slices.Contains(results.Metrics(), metric) {
			n.Fail(fmt.Errorf("%s is built in, and knows which way is better: remove it", metric))
		}
		if e.Plan.Better == nil {
			e.Plan.Better = map[string]string{}
		}
		e.Plan.Better[metric] = n.Word("", "lower", "higher")
	}
}
