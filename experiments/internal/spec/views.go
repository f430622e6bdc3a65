package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

const maxViews = 200

// presentationKeys are the keys at the top of the file that parsePresentation reads.
func presentationKeys() []string {
	return []string{"notes", "labels", "styles", "better", "tables", "figures", "published", "claims", "analyses"}
}

func (e *Experiment) parsePresentation(top fields) {
	p := &e.Plan.Presentation
	for i := range e.Parts {
		e.Parts[i].siblings = e.Parts
	}
	for _, n := range top["notes"].List() {
		p.Notes = append(p.Notes, strings.TrimSpace(n.Text("")))
	}
	constants := e.parseAnalyses(top["analyses"])
	for _, n := range top["published"].List() {
		p.Published = append(p.Published, e.parsePublished(n, constants))
	}
	e.parseClaims(top["claims"])
	p.Tables = e.parseViews(top["tables"], "table", e.parseTable)
	p.Figures = e.parseViews(top["figures"], "figure", e.parseFigureView)
	e.parseStyles(top["styles"])
	e.parseBetter(top["better"])
	e.parseLabels(top["labels"])
}

// parseAnalyses returns the names of the constants that the analyses compute.
func (e *Experiment) parseAnalyses(list *yamltree.Node) (constants []string) {
	for _, n := range list.List() {
		analysis := n.Word("")
		if slices.Contains(e.Plan.Analyses, analysis) {
			continue
		}
		names, err := report.Constants(analysis)
		n.Fail(err)
		e.Plan.Analyses = append(e.Plan.Analyses, analysis)
		constants = append(constants, names...)
	}
	return constants
}

// match returns the known name that the text spells, in any letter case.
func match(n *yamltree.Node, what, text string, known []string) string {
	i := slices.Index(known, text)
	if i < 0 {
		i = slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(text)) })
	}
	if i < 0 {
		n.Fail(suggest.Unknown(what, text, slices.Compact(slices.Sorted(slices.Values(known)))))
		return ""
	}
	return known[i]
}

func (p *Part) settings() []string { return slices.Sorted(maps.Keys(p.Points[0].Values)) }

func (e *Experiment) partIndex(name string) int {
	return slices.IndexFunc(e.Parts, func(p Part) bool { return p.Name == name })
}

var notInFileName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// parseViews reads a list of tables or figures. Parse reads all of one but its name and caption.
func (e *Experiment) parseViews(
	list *yamltree.Node, what string, parse func(*yamltree.Node) (results.View, fields),
) []results.View {
	if list == nil {
		return nil
	}
	views := []results.View{}
	taken := []string{"verdict"}
	if e.Plan.Claims != nil && what == "table" {
		taken = append(taken, "claims")
	}
	for _, n := range list.List() {
		v, f := parse(n)
		v.Caption = f["caption"].Text("")
		metric := strings.Trim(notInFileName.ReplaceAllString(v.Metric, "_"), "_-")
		v.Name = cmp.Or(metric[:min(len(metric), 60)], v.Kind)
		if f["name"] != nil {
			v.Name = fileName(f["name"], n, what)
		}
		if slices.Contains(taken, lower(v.Name)) {
			n.Fail(fmt.Errorf("the %s name %q is taken: give it another name", what, v.Name))
		}
		if len(views) == maxViews {
			n.Fail(fmt.Errorf("there are over %d %ss", maxViews, what))
		}
		if n.Err() != nil {
			break
		}
		taken = append(taken, lower(v.Name))
		views = append(views, v)
	}
	return views
}

// shownKeys say what a table, a figure or a panel shows.
func shownKeys(more ...string) []string {
	return append([]string{
		"kind", "part", "metric", "of", "over", "statistic", "series", "by", "at", "intervals",
	}, more...)
}

func (e *Experiment) parseTable(n *yamltree.Node) (results.View, fields) {
	f := n.Fields(append(shownKeys("name", "caption", "against"), tableStyleKeys()...)...)
	v := e.parseShown(f, "means", "summary", "pairs", "bounds")
	p := &e.Parts[v.Part]
	v.Against = p.seriesList(f["against"], v.By)
	if f["against"] != nil && v.Kind != "pairs" {
		f["against"].Fail(errors.New("against goes with kind: pairs"))
	}
	if f["statistic"] != nil && v.Statistic != "" && (v.Kind == "pairs" || v.Kind == "bounds") {
		f["statistic"].Fail(fmt.Errorf("kind: %s is always of means: remove statistic", v.Kind))
	}
	p.parseTableStyle(f, &v)
	return v, f
}

// parseShown reads the shownKeys and x. The first kind is the default.
func (e *Experiment) parseShown(f fields, kinds ...string) results.View {
	v := results.View{
		Kind:    f["kind"].Word(kinds[0], kinds...),
		Measure: e.parseMeasure(f, ""),
		Bare:    !f["intervals"].Bool(true),
	}
	p := &e.Parts[v.Part]
	v.By = p.settingsOf(slices.Concat(f["x"].List(), f["by"].List()))
	if f["by"] != nil && v.By == nil {
		v.By = []string{} // one row for all
	}
	v.Series = p.seriesList(f["series"], v.By)
	v.At = p.parseAt(f["at"])
	v.Statistic = strings.TrimPrefix(f["statistic"].Word("mean", "mean", "median", "geomean"), "mean")
	if v.Statistic != "" && results.MetricNamed(v.Metric).Kind == results.ShareMetric {
		f["statistic"].Fail(fmt.Errorf("%s is a share of the instances, and has no %s: remove statistic",
			v.Metric, v.Statistic))
	}
	return v
}

// parseAt reads the values to which a view or a claim is kept.
func (p *Part) parseAt(at *yamltree.Node) (only map[string][]string) {
	for _, n := range at.Entries() {
		name := p.setting(n, n.Key)
		if only == nil {
			only = map[string][]string{}
		}
		for _, item := range n.List() {
			value, known := p.spelling(name, item.Text("")), p.valuesOf(name)
			if known != nil { // the measurements and the names of the instances are not known before they are drawn
				value = match(item, "value of "+name, value, known)
			}
			only[name] = append(only[name], value)
		}
		if only[name] == nil {
			n.Fail(fmt.Errorf("%s has no value: give one, or remove it", name))
		}
	}
	return only
}

func (e *Experiment) parseMeasure(f fields, metric string) results.Measure {
	m := results.Measure{Metric: metric}
	if n := f["part"]; n != nil {
		var names []string
		for _, p := range e.Parts {
			names = append(names, p.Name)
		}
		m.Part = max(0, e.partIndex(match(n, "part", n.Text(""), names)))
	}
	p := &e.Parts[m.Part]
	if n := f["metric"]; n != nil {
		m.Metric = matchMetric(n, n.Text(""), p.Entries)
	}
	if n := f["over"]; n != nil {
		m.Over = new(p.oneSeries(n, n.Text("")))
		if kind := results.MetricNamed(m.Metric).Kind; kind != results.GapMetric && kind != results.RatioMetric {
			n.Fail(errors.New("over goes with metric: gap or metric: ratio"))
		}
	}
	if n := f["of"]; n != nil {
		m.Of = matchMetric(n, n.Text(""), p.Entries)
		n.Fail(checkOf(m, f["kind"].Word("")))
		if m.Of == "latency" {
			m.Of = "" // the default
		}
	}
	return m
}

// checkOf says why the metric that a gap, a ratio or a share is of does not suit it.
func checkOf(m results.Measure, kind string) error {
	metric, of := results.MetricNamed(m.Metric), results.MetricNamed(m.Of)
	hasGaps := kind == "summary" || kind == "tradeoff" // whatever their metric is
	switch {
	case !metric.Relative() && !hasGaps:
		return fmt.Errorf("of goes with metric: gap, ratio or optimal: for the values themselves, write metric: %s",
			m.Of)
	case of.Relative():
		return fmt.Errorf("%s is already held against a reference: give latency or transmissions", m.Of)
	case of.Kind != results.ObjectiveMetric && m.Over == nil:
		return fmt.Errorf("%s has no optimum: name the series to compare with, as in over: ia-maa", m.Of)
	}
	return nil
}
