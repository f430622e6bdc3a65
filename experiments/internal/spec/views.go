package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

const maxViews = 200

// presentationKeys are the keys at the top of the file that parsePresentation reads.
func presentationKeys() []string {
	return []string{"notes", "labels", "tables", "figures", "published", "analyses"}
}

func (e *Experiment) parsePresentation(top fields) {
	p := &e.Plan.Presentation
	for _, n := range top["notes"].List() {
		p.Notes = append(p.Notes, strings.TrimSpace(n.Text("")))
	}
	var constants []string
	for _, n := range top["analyses"].List() {
		names, err := report.Constants(n.Word(""))
		if n.Fail(err); !slices.Contains(p.Analyses, n.Word("")) {
			p.Analyses, constants = append(p.Analyses, n.Word("")), append(constants, names...)
		}
	}
	e.parseLabels(top["labels"])
	p.Tables = e.parseViews(top["tables"], "table", "means", "summary", "pairs", "bounds")
	p.Figures = e.parseViews(top["figures"], "figure", "lines", "box", "profile", "tradeoff")
	for _, n := range top["published"].List() {
		p.Published = append(p.Published, e.parsePublished(n, constants))
	}
}

func (e *Experiment) parseLabels(labels *yamltree.Node) {
	known := []string{"depth", "optimum", "bound"}
	for _, p := range e.Parts {
		known = append(known, p.settings()...)
		for _, en := range p.Entries {
			known = append(known, en.Listed.ID, "optimum:"+string(en.Call.Problem), "bound:"+string(en.Call.Problem))
		}
	}
	e.Plan.Labels = map[string]string{}
	for _, n := range labels.Entries() {
		e.Plan.Labels[match(n, "setting or series", n.Key, known)] = n.Text("")
	}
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

func (e *Experiment) parseViews(list *yamltree.Node, what string, kinds ...string) []results.View {
	if list == nil {
		return nil
	}
	views := []results.View{}
	for _, n := range list.List() {
		keys := []string{"name", "caption", "kind", "part", "metric", "over", "series", "by", "intervals"}
		if what == "figure" {
			keys = append(keys, "x", "size", "log")
		} else {
			keys = append(keys, tableStyleKeys()...)
		}
		f := n.Fields(keys...)
		v := results.View{Kind: f["kind"].Word(kinds[0], kinds...), Caption: f["caption"].Text(""), Measure: e.parseMeasure(f, ""),
			Bare: !f["intervals"].Bool(true), Double: f["size"].Word("single", "single", "double") == "double", Log: f["log"].Bool(false)}
		if v.Name = cmp.Or(v.Metric, v.Kind); f["name"] != nil {
			v.Name = fileName(f["name"], n, what)
		}
		p := &e.Parts[v.Part]
		for _, item := range f["series"].List() {
			v.Series = append(v.Series, p.series(item, item.Text("")))
		}
		if f["by"] != nil {
			v.By = []string{}
		}
		for _, item := range slices.Concat(f["x"].List(), f["by"].List()) {
			v.By = append(v.By, match(item, "generator setting", yamltree.Canonical(item.Text("")), p.settings()))
		}
		p.parseTableStyle(f, &v)
		switch {
		case len(views) == maxViews:
			n.Fail(fmt.Errorf("there are over %d %ss", maxViews, what))
		case strings.EqualFold(v.Name, "verdict") || slices.ContainsFunc(views, func(other results.View) bool { return strings.EqualFold(other.Name, v.Name) }):
			n.Fail(fmt.Errorf("the %s name %q is taken: give it another name", what, v.Name))
		case f["x"] != nil && v.Kind != "lines":
			f["x"].Fail(errors.New("only lines take an x: remove it, or use by: for a figure at each value"))
		case v.Kind == "profile" && !slices.Contains([]string{"", "latency", "transmissions", "seconds"}, v.Metric):
			f["metric"].Fail(errors.New("a profile is of latency, transmissions or seconds"))
		}
		views = append(views, v)
	}
	return views
}

func (e *Experiment) parseMeasure(f fields, metric string) results.Measure {
	m := results.Measure{Metric: f["metric"].Word(metric, "latency", "gap", "ratio", "optimal", "transmissions", "seconds")}
	if n := f["part"]; n != nil {
		var names []string
		for _, p := range e.Parts {
			names = append(names, p.Name)
		}
		m.Part = max(0, e.partIndex(match(n, "part", n.Text(""), names)))
	}
	if n := f["over"]; n != nil {
		if m.Over = new(e.Parts[m.Part].series(n, n.Text(""))); m.Metric != "gap" && m.Metric != "ratio" {
			n.Fail(errors.New("over goes with metric: gap or metric: ratio"))
		}
	}
	return m
}

// series reads "depth", or an algorithm, "optimum" or "bound" with perhaps
// ":problem" after it, or "guarantee:" and an algorithm. Without its problem a
// name means the part's, or else the first that has it.
func (p *Part) series(n *yamltree.Node, text string) results.Series {
	known := map[string]results.Series{"depth": {Kind: "depth"}}
	add := func(name, kind, id string, problem network.Problem) {
		known[name+":"+string(problem)] = results.Series{Kind: kind, ID: id, Problem: problem}
		if _, taken := known[name]; !taken || problem == p.Problem {
			known[name] = known[name+":"+string(problem)]
		}
	}
	for _, en := range p.Entries {
		a := en.Listed
		add("bound", "bound", "", a.Problem)
		if add(a.ID, "algorithm", a.ID, a.Problem); a.Exact {
			add("optimum", "optimum", "", a.Problem)
		}
		if en.Algorithm.Guarantee != nil {
			add("guarantee:"+a.ID, "guarantee", a.ID, a.Problem)
		}
	}
	if _, ok := known[text]; !ok && strings.HasPrefix(lower(text), "optimum") && !slices.ContainsFunc(p.Entries, func(en Entry) bool { return en.Listed.Exact }) {
		n.Fail(errors.New("an optimum needs an exact engine: add sat or highs to the algorithms"))
	}
	return known[match(n, "series", text, slices.Sorted(maps.Keys(known)))]
}
