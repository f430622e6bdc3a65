package spec

import (
	"errors"
	"slices"
	"strconv"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/results"
)

func (e *Experiment) parsePublished(n *yamltree.Node, constants []string) results.Published {
	f := n.Fields("source", "part", "metric", "over", "by", "instances", "rounding", "tolerance", "means", "constants")
	published := results.Published{Source: f["source"].Text("published"), Measure: e.parseMeasure(f, "latency"),
		Instances: f["instances"].Count(0, maxRuns), Rounding: f["rounding"].Positive(0), Tolerance: f["tolerance"].Positive(0)}
	for _, c := range f["constants"].Entries() {
		published.Values = append(published.Values, results.Value{Constant: match(c, "constant", c.Key, constants), Value: c.Number(0)})
	}
	p, setting := &e.Parts[published.Part], ""
	if by := f["by"]; by != nil {
		setting = match(by, "generator setting", yamltree.Canonical(by.Text("")), p.settings())
	}
	for _, means := range f["means"].Entries() {
		published.Values = append(published.Values, p.means(means, setting)...)
	}
	if published.Values == nil {
		n.Fail(errors.New("published needs means, as in means: {ia-maa: {21: 8.1, 41: 8.6}}, or constants"))
	}
	return published
}

// means reads a series' value at each value of the setting, or one for all of
// them. A value that the sweep lacks is kept, and will have no runs.
func (p *Part) means(n *yamltree.Node, setting string) (values []results.Value) {
	v := results.Value{Series: p.series(n, n.Key), Setting: setting}
	if !n.IsMapping() {
		var seen []string
		for _, pt := range p.Points {
			if v.At, v.Value = pt.Values[setting], n.Number(0); !slices.Contains(seen, v.At) && len(seen) < maxViews {
				values, seen = append(values, v), append(seen, v.At)
			}
		}
		return values
	}
	if setting == "" {
		n.Fail(errors.New("say which setting these values are at, as in by: nodes"))
	}
	for _, at := range n.Entries() {
		v.At, v.Value = at.Key, at.Number(0)
		if x, err := strconv.ParseFloat(at.Key, 64); err == nil {
			v.At = strconv.FormatFloat(x, 'f', -1, 64)
		}
		values = append(values, v)
	}
	return values
}
