package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

// parseStyles reads the looks that series have in every figure.
func (e *Experiment) parseStyles(n *yamltree.Node) { e.Plan.Styles = e.seriesStyles(n) }

func (e *Experiment) seriesStyles(list *yamltree.Node) (styles []results.SeriesStyle) {
	if list == nil {
		return nil
	}
	known := e.stylable()
	names := slices.Sorted(maps.Keys(known))
	for _, n := range list.Entries() {
		series := known[match(n, "series", n.Key, names)]
		styles = append(styles, results.SeriesStyle{Series: series, Look: parseLook(n.Fields(lookKeys()...))})
	}
	return styles
}

// stylable names the series of all parts. A name without a problem is for every problem.
func (e *Experiment) stylable() map[string]results.Series {
	known := map[string]results.Series{"depth": {Kind: "depth"}, "arrival": {Kind: "arrival"}}
	add := func(name string, series results.Series) {
		known[name+":"+string(series.Problem)] = series
		series.Problem = ""
		known[name] = series
	}
	for _, p := range e.Parts {
		for _, en := range p.Entries {
			a := en.Listed
			for _, id := range []string{a.ID, cmp.Or(a.Family, a.ID)} {
				add(id, results.Series{Kind: "algorithm", ID: id, Problem: a.Problem})
				for _, kind := range []string{"algorithm", "guarantee", "best", "worst"} {
					add(kind+":"+id, results.Series{Kind: kind, ID: id, Problem: a.Problem})
				}
				for _, metric := range en.Algorithm.Metrics {
					add(metric+":"+id, results.Series{Kind: "metric", Metric: metric, ID: id, Problem: a.Problem})
				}
			}
			add("optimum", results.Series{Kind: "optimum", Problem: a.Problem})
			add("bound", results.Series{Kind: "bound", Problem: a.Problem})
		}
	}
	for name, series := range maps.Clone(known) {
		for _, p := range e.Parts {
			if series.Part = p.Name; p.Name != "" {
				known[name+"@"+p.Name] = series
			}
		}
	}
	return known
}

func lookKeys() []string { return []string{"colour", "color", "marker", "dash"} }

func parseLook(f fields) results.Look {
	return results.Look{
		Colour: parseColour(cmp.Or(f["colour"], f["color"])),
		Marker: f["marker"].Word("", "circle", "square", "triangle", "diamond", "triangle-down", "pentagon",
			"triangle-left", "triangle-right", "cross", "plus", "star", "filled-cross", "filled-plus", "filled-star",
			"hourglass", "bowtie", "thin-diamond", "bar", "dot", "none"),
		Dash: f["dash"].Word("", "solid", "dashed", "dotted", "dash-dot", "short-dash", "long-dash", "none"),
	}
}

var hexColour = regexp.MustCompile(`^#?(?:([0-9a-f]{6})|([0-9a-f])([0-9a-f])([0-9a-f]))$`)

// parseColour reads a name of CSS, or hexadecimal digits, and returns #rrggbb.
func parseColour(n *yamltree.Node) string {
	if n == nil {
		return ""
	}
	if n.List() == nil {
		n.Fail(errors.New(`the colour has no value: quote it, as in "#0072b2", since # starts a comment`))
	}
	text := strings.ReplaceAll(n.Word(""), " ", "")
	if hexColour.MatchString(text) {
		return hexColour.ReplaceAllString(text, "#$1$2$2$3$3$4$4")
	}
	c, ok := colornames.Map[text]
	if !ok {
		err := suggest.Unknown("colour", text, colornames.Names)
		if !strings.Contains(err.Error(), "did you mean") {
			err = fmt.Errorf(`unknown colour %q: give a CSS name such as teal, or "#0072b2"`, suggest.Clip(text))
		}
		n.Fail(err)
	}
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}
