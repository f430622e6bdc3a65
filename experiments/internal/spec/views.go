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
	for _, n := range top["notes"].List() {
		p.Notes = append(p.Notes, strings.TrimSpace(n.Text("")))
	}
	constants := e.parseAnalyses(top["analyses"])
	for _, n := range top["published"].List() {
		p.Published = append(p.Published, e.parsePublished(n, constants))
	}
	e.parseClaims(top["claims"])
	p.Tables = e.parseViews(top["tables"], "table", e.parseTable)
	p.Figures = e.parseViews(top["figures"], "figure", e.parseFigureItem)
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
	return append([]string{"kind", "part", "metric", "over", "series", "by", "intervals"}, more...)
}

func (e *Experiment) parseTable(n *yamltree.Node) (results.View, fields) {
	f := n.Fields(append(shownKeys("name", "caption", "against"), tableStyleKeys()...)...)
	v := e.parseShown(f, "means", "summary", "pairs", "bounds")
	p := &e.Parts[v.Part]
	v.Against = p.seriesList(f["against"], v.By)
	if f["against"] != nil && v.Kind != "pairs" {
		f["against"].Fail(errors.New("against goes with kind: pairs"))
	}
	p.parseTableStyle(f, &v)
	return v, f
}

func (e *Experiment) parseFigureItem(n *yamltree.Node) (results.View, fields) {
	f := n.Fields(append(shownKeys("x", "name", "caption"), figureKeys()...)...)
	return e.parseFigure(f, shownKeys("x"), e.parseDrawn), f
}

// parseDrawn reads what a figure or one of its panels shows.
func (e *Experiment) parseDrawn(f fields) results.View {
	v := e.parseShown(f, "lines", "bars", "box", "profile", "tradeoff")
	switch {
	case f["x"] != nil && v.Kind != "lines" && v.Kind != "bars":
		f["x"].Fail(errors.New("only lines and bars take an x: remove it, or use by: for a figure at each value"))
	case v.Kind == "profile" && slices.Contains([]string{"gap", "ratio", "optimal"}, v.Metric):
		f["metric"].Fail(fmt.Errorf("a profile is of ratios to the best already: give latency in place of %s",
			v.Metric))
	}
	return v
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
	return v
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
		if m.Metric != "gap" && m.Metric != "ratio" {
			n.Fail(errors.New("over goes with metric: gap or metric: ratio"))
		}
	}
	return m
}
