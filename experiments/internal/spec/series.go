package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// seriesList reads the names of series, for rows that the settings and parameters in by tell apart.
func (p *Part) seriesList(list *yamltree.Node, by []string) (all []results.Series) {
	listed := map[results.Series]bool{}
	for _, n := range list.List() {
		for _, series := range p.series(n, n.Text(""), by) {
			if !listed[series] {
				listed[series] = true
				all = append(all, series)
			}
		}
	}
	return all
}

// oneSeries reads a name where only one series can stand.
func (p *Part) oneSeries(n *yamltree.Node, text string) results.Series {
	found := p.series(n, text, nil)
	if len(found) == 0 {
		return results.Series{}
	}
	if len(found) > 1 && found[0].ID != "" {
		n.Fail(fmt.Errorf("%s stands for %d series: name one, such as %s", suggest.Clip(text), len(found), found[0].ID))
	}
	return found[0]
}

// series reads one name. An entry that sweeps something stands for all its variants,
// and so does a swept parameter. An algorithm called depth comes after the depth.
func (p *Part) series(n *yamltree.Node, text string, by []string) []results.Series {
	text = strings.TrimSpace(text)
	found := slices.Concat(p.reference(text), seriesOf("algorithm", p.entries(text, by)))
	if found == nil && lower(text) == "arrival" { // an algorithm may have that name
		found = []results.Series{{Kind: "arrival"}}
	}
	if found == nil {
		found = p.counterpart(n, text)
	}
	if found != nil {
		return found
	}
	for i := range text {
		if text[i] != ':' {
			continue
		}
		if entries := p.entries(text[i+1:], by); entries != nil {
			return qualified(n, strings.TrimSpace(text[:i]), entries)
		}
	}
	found = seriesOf("algorithm", p.where(func(en Entry) bool { return p.sweeps(en, text) }))
	if found != nil {
		return found
	}
	if strings.HasPrefix(lower(text), "optimum") && p.reference("optimum") == nil {
		n.Fail(errors.New("an optimum needs an exact engine: add exact to the algorithms"))
	}
	if slices.Contains(p.settings(), yamltree.Canonical(text)) {
		n.Fail(fmt.Errorf("%s is a setting of the generator: give it as x or in by", text))
	}
	n.Fail(suggest.Unknown("series", text, p.seriesNames(text)))
	return nil
}

// qualified is what a word before a colon makes of algorithms.
func qualified(n *yamltree.Node, word string, entries []Entry) []results.Series {
	a := entries[0].Algorithm
	switch kind := lower(word); kind {
	case "guarantee":
		if a.Guarantee == nil && a.TransmissionGuarantee == nil {
			n.Fail(fmt.Errorf("%s has no guarantee", a.Name))
		}
		return seriesOf(kind, entries)
	case "algorithm", "mean":
		return seriesOf("algorithm", entries)
	case "best", "worst":
		return seriesOf(kind, entries)
	}
	metric := matchMetric(n, word, entries)
	if m := results.MetricNamed(metric); m.Relative() {
		n.Fail(fmt.Errorf("%s is for a whole table or figure: write metric: %s", metric, metric))
	}
	found := seriesOf("metric", entries)
	for i := range found {
		found[i].Metric = metric
	}
	return found
}

func seriesOf(kind string, entries []Entry) (series []results.Series) {
	for _, en := range entries {
		series = append(series, results.Series{Kind: kind, ID: en.Listed.ID, Problem: en.Listed.Problem})
	}
	return series
}

// reference reads "depth", "optimum" or "bound", or returns nil.
func (p *Part) reference(text string) []results.Series {
	kind, problem := cutProblem(lower(text))
	var entries []Entry
	switch {
	case kind == "depth" && problem == "":
		return []results.Series{{Kind: kind}}
	case kind == "optimum" && p.FromLibrary() && (problem == "" || problem == p.Problem):
		return []results.Series{{Kind: kind, Problem: p.Problem}}
	case kind == "optimum" || kind == "bound":
		entries = p.ofProblem(problem, p.where(func(en Entry) bool { return en.Listed.Exact || kind == "bound" }))
	}
	if entries == nil {
		return nil
	}
	return []results.Series{{Kind: kind, Problem: entries[0].Listed.Problem}}
}

// entries finds the algorithm of that name, or the variants of a family. Where the
// name is of both, as beam is with effort swept, it is the family's if by has such a parameter.
func (p *Part) entries(text string, by []string) []Entry {
	text = strings.TrimSpace(text)
	name, problem := cutProblem(text)
	same := func(a, b string) bool { return a == b }
	for _, equal := range []func(a, b string) bool{same, strings.EqualFold} {
		found := p.named(func(id string) bool { return equal(id, text) }, "", by)
		if found == nil && problem != "" {
			found = p.named(func(id string) bool { return equal(id, name) }, problem, by)
		}
		if found != nil {
			return found
		}
	}
	return nil
}

func (p *Part) named(is func(string) bool, problem network.Problem, by []string) []Entry {
	single := p.ofProblem(problem, p.where(func(en Entry) bool { return is(en.Listed.ID) }))
	variants := p.ofProblem(problem, p.where(func(en Entry) bool { return is(en.Listed.Family) }))
	split := variants != nil && slices.ContainsFunc(by, func(name string) bool { return p.sweeps(variants[0], name) })
	if single == nil || split {
		return variants
	}
	return single
}

// sweeps reports whether another variant of the entry has another value of the parameter.
func (p *Part) sweeps(en Entry, parameter string) bool {
	value := en.Listed.Params.Get(parameter)
	return slices.ContainsFunc(p.Entries, func(other Entry) bool {
		related := other.Listed.Family == en.Listed.Family && other.Listed.Problem == en.Listed.Problem
		return related && other.Listed.Params.Get(parameter) != value
	})
}

func (p *Part) where(test func(Entry) bool) (entries []Entry) {
	for _, en := range p.Entries {
		if test(en) {
			entries = append(entries, en)
		}
	}
	return entries
}

// ofProblem keeps the entries of a problem. By default that is the part's, or else the first one's.
func (p *Part) ofProblem(problem network.Problem, entries []Entry) (kept []Entry) {
	if problem == "" && entries != nil {
		problem = entries[0].Listed.Problem
		if slices.ContainsFunc(entries, func(en Entry) bool { return en.Listed.Problem == p.Problem }) {
			problem = p.Problem
		}
	}
	for _, en := range entries {
		if en.Listed.Problem == problem {
			kept = append(kept, en)
		}
	}
	return kept
}

// cutProblem splits "sat:ifbs". The problem is empty if the text ends with none.
func cutProblem(text string) (name string, problem network.Problem) {
	for _, problem := range network.Problems() {
		at := len(text) - len(problem) - 1
		if at >= 0 && strings.EqualFold(text[at:], ":"+string(problem)) {
			return text[:at], problem
		}
	}
	return text, ""
}

// seriesNames is those that a misspelt one may have meant.
func (p *Part) seriesNames(misspelt string) []string {
	names := []string{"depth", "arrival", "bound"}
	if p.reference("optimum") != nil {
		names = append(names, "optimum")
	}
	_, problem := cutProblem(misspelt)
	word, _, qualified := strings.Cut(misspelt, ":")
	for _, en := range p.Entries {
		for _, name := range []string{en.Listed.ID, en.Listed.Family} {
			names = append(names, name)
			if problem != "" {
				names = append(names, name+":"+string(en.Listed.Problem))
			} else if qualified {
				names = append(names, word+":"+name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// matchMetric returns the metric that the text spells. A user's algorithm may report
// one of any name, so a misspelt one shows only once it has run.
func matchMetric(n *yamltree.Node, text string, entries []Entry) string {
	known := results.Metrics()
	open := false
	for _, en := range entries {
		known = append(known, en.Algorithm.Metrics...)
		open = open || en.Algorithm.TakesParams
	}
	text = strings.TrimSpace(text)
	if open && text != "" && !slices.Contains(known, lower(text)) {
		return text
	}
	return match(n, "metric", text, known)
}

// settingsOf reads the names of settings and parameters.
func (p *Part) settingsOf(items []*yamltree.Node) (names []string) {
	for _, n := range items {
		name := p.setting(n, n.Text(""))
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// setting reads the name of a setting, a parameter or a measurement. "instance" tells all instances apart.
func (p *Part) setting(n *yamltree.Node, text string) string {
	known := slices.Concat(p.settings(), p.parameters(), results.Measurements(), []string{"instance"})
	if !slices.Contains(known, text) && slices.Contains(known, yamltree.Canonical(text)) {
		return yamltree.Canonical(text)
	}
	return match(n, "setting or parameter", text, known)
}

// parameters names the options and parameters of the part's algorithms.
func (p *Part) parameters() (names []string) {
	for _, en := range p.Entries {
		for name, value := range en.Listed.Params.All() {
			if value != "" && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
