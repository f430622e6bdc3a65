package spec

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

func (e *Experiment) parsePublished(n *yamltree.Node, constants []string) results.Published {
	f := n.Fields("source", "part", "metric", "of", "over", "by", "instances", "rounding", "tolerance", "fitted",
		"means", "constants")
	published := results.Published{
		Source:    f["source"].Text("published"),
		Measure:   e.parseMeasure(f, "latency"),
		Instances: f["instances"].Count(0, maxRuns),
		Rounding:  f["rounding"].Positive(0),
		Tolerance: f["tolerance"].Positive(0),
		Fitted:    f["fitted"].Bool(false),
	}
	for _, c := range f["constants"].Entries() {
		name := match(c, "constant", c.Key, constants)
		published.Values = append(published.Values, results.Value{Constant: name, Value: c.Number(0)})
	}
	p := &e.Parts[published.Part]
	setting := ""
	if by := f["by"]; by != nil {
		setting = p.setting(by, by.Text(""))
	}
	for _, means := range f["means"].Entries() {
		published.Values = append(published.Values, p.means(means, setting)...)
	}
	if published.Values == nil {
		n.Fail(errors.New("published needs means, as in means: {ia-maa: {21: 8.1, 41: 8.6}}, or constants"))
	}
	return published
}

// means reads a series' value at each value of the setting, or its one value over
// the whole part. A value that the generator's sweep lacks is kept, and will have no runs.
func (p *Part) means(n *yamltree.Node, setting string) (values []results.Value) {
	if !n.IsMapping() {
		return []results.Value{{Series: p.oneSeries(n, n.Key), Value: n.Number(0)}}
	}
	if setting == "" {
		n.Fail(errors.New("say which setting these values are at, as in by: nodes"))
	}
	for _, at := range n.Entries() {
		v := results.Value{Setting: setting, At: p.spelling(setting, at.Key), Value: at.Number(0)}
		if slices.Contains(p.parameters(), setting) {
			v.Series = p.variantAt(at, p.series(n, n.Key, []string{setting}), v)
		} else {
			v.Series = p.oneSeries(n, n.Key)
		}
		values = append(values, v)
	}
	return values
}

// variantAt picks the one of the variants whose parameter has the value's.
func (p *Part) variantAt(n *yamltree.Node, variants []results.Series, v results.Value) results.Series {
	variants = slices.DeleteFunc(variants, func(series results.Series) bool {
		return !slices.ContainsFunc(p.Entries, func(en Entry) bool {
			a := en.Listed
			return a.ID == series.ID && a.Problem == series.Problem && a.Params.Get(v.Setting) == v.At
		})
	})
	if len(variants) != 1 {
		const advice = "a published mean is of exactly one"
		n.Fail(fmt.Errorf("%d variants have %s = %s: %s", len(variants), v.Setting, suggest.Clip(v.At), advice))
		return results.Series{}
	}
	return variants[0]
}

// valuesOf lists those that a setting or a parameter takes.
func (p *Part) valuesOf(name string) (values []string) {
	seen := map[string]bool{"": true}
	add := func(value string) {
		if !seen[value] {
			seen[value] = true
			values = append(values, value)
		}
	}
	for _, pt := range p.Points {
		add(pt.Values[name])
	}
	for _, en := range p.Entries {
		add(en.Listed.Params.Get(name))
	}
	return values
}

// spelling is a value of a setting or a parameter as the plan has it: 2.0 may be 2 there.
func (p *Part) spelling(name, text string) string {
	values := p.valuesOf(name)
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || slices.Contains(values, text) {
		return text
	}
	for _, value := range values {
		other, err := strconv.ParseFloat(value, 64)
		if err == nil && other == number {
			return value
		}
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
