package spec

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/results"
)

// parseFigureView reads an item of the list of figures, all but its name and caption.
func (e *Experiment) parseFigureView(n *yamltree.Node) (results.View, fields) {
	shown := shownKeys("x", "y", "along")
	f := n.Fields(slices.Concat(shown, []string{"name", "caption"}, figureKeys())...)
	return e.parseFigure(f, shown, e.parseChart), f
}

// parseChart reads what a figure or one of its panels shows.
func (e *Experiment) parseChart(f fields) results.View {
	kinds := []string{"lines", "bars", "box", "profile", "tradeoff", "scatter", "heatmap"}
	kind := f["kind"].Word(kinds[0], kinds...)
	checkChartKeys(f, kind)
	shown := maps.Clone(f)
	if kind == "tradeoff" { // Its x is a metric, and the parameter that splits it is along.
		shown["x"] = f["along"]
	}
	v := e.parseShown(shown, kinds...)
	p := &e.Parts[v.Part]
	switch kind {
	case "profile":
		if metric := results.MetricNamed(v.Metric); metric.Relative() {
			f["metric"].Fail(fmt.Errorf("a profile is of ratios to the best already: give latency in place of %s",
				v.Metric))
		}
	case "tradeoff":
		p.parseTradeoff(f, &v)
	case "scatter":
		p.needSeries(f, v, 2, "a scatter plot puts two series against each other, as in series: [ia-maa, beam]")
	case "heatmap":
		p.parseHeatMap(f, &v)
	}
	return v
}

// checkChartKeys refuses the keys that mean nothing to a kind of figure.
func checkChartKeys(f fields, kind string) {
	for _, rule := range []struct {
		keys, kinds []string
		advice      string
	}{
		{
			[]string{"x"}, []string{"lines", "bars", "tradeoff", "heatmap"},
			"only lines, bars, tradeoff and heatmap take an %s: remove it, or use by: for a figure at each value",
		},
		{[]string{"y"}, []string{"heatmap"}, "only a heatmap takes a %s: the other kinds show their metric there"},
		{
			[]string{"z_label", "z_limits", "z_ticks"}, []string{"heatmap"},
			"%s is for the shades of a heatmap: remove it",
		},
		{[]string{"along"}, []string{"tradeoff"}, "%s goes with kind: tradeoff: give lines and bars an x instead"},
		{
			[]string{"statistic"}, []string{"lines", "bars", "tradeoff", "heatmap"},
			"kind: " + kind + " shows the instances themselves, and takes no %s: remove it",
		},
	} {
		for _, key := range rule.keys {
			if f[key] != nil && !slices.Contains(rule.kinds, kind) {
				f[key].Fail(fmt.Errorf(rule.advice, key))
			}
		}
	}
}

// parseTradeoff reads the metric along x, and checks the parameter whose values are joined.
func (p *Part) parseTradeoff(f fields, v *results.View) {
	v.Figure = &results.FigureStyle{}
	if n := f["x"]; n != nil {
		name := n.Text("")
		if slices.Contains(slices.Concat(p.settings(), p.parameters()), name) {
			n.Fail(fmt.Errorf("the x of a tradeoff is a metric, such as transmissions: "+
				"to join the values of a parameter write along: %s, and to plot against it use kind: lines", name))
		}
		v.Figure.XMetric = matchMetric(n, name, p.Entries)
		if v.Figure.XMetric == v.Metric {
			n.Fail(fmt.Errorf("both axes would show %s: give another metric for x", v.Metric))
		}
	}
	n := f["along"]
	if n == nil || n.Err() != nil {
		return
	}
	v.Figure.Along = p.setting(n, n.Text(""))
	if !slices.ContainsFunc(p.Entries, func(en Entry) bool { return p.sweeps(en, v.Figure.Along) }) {
		n.Fail(fmt.Errorf("no algorithm sweeps %s: along takes a parameter with several values, "+
			"and by makes a figure at each value of a setting", v.Figure.Along))
	}
}

// parseHeatMap puts x and y first in the view's By.
func (p *Part) parseHeatMap(f fields, v *results.View) {
	if f["x"] == nil || f["y"] == nil {
		f["kind"].Fail(errors.New("a heatmap needs a setting or parameter for each axis, as in x: nodes and y: alpha"))
		return
	}
	if p.setting(f["x"], f["x"].Text("")) == p.setting(f["y"], f["y"].Text("")) {
		f["y"].Fail(errors.New("x and y are the same: give two settings or parameters"))
	}
	for _, key := range []string{"x_limits", "y_limits"} {
		if f[key] != nil {
			f[key].Fail(errors.New("a heatmap has a cell for each value: " +
				"choose values with at, and shades with z_limits"))
		}
	}
	v.By = p.settingsOf(slices.Concat(f["x"].List(), f["y"].List(), f["by"].List()))
	v.Series = p.seriesList(f["series"], v.By)
	v.Bare = true
	p.needSeries(f, *v, 1, "a heatmap shows one series, as in series: [beam]")
}

// needSeries fails unless the view has so many series. Variants that differ only in
// parameters of its By count as one, since each place of the figure shows one of them.
func (p *Part) needSeries(f fields, v results.View, count int, need string) {
	if f["series"] == nil {
		f["kind"].Fail(errors.New(need))
		return
	}
	distinct := map[results.Series]bool{}
	for _, series := range v.Series {
		i := slices.IndexFunc(p.Entries, func(en Entry) bool {
			return en.Listed.ID == series.ID && en.Listed.Problem == series.Problem
		})
		if i >= 0 {
			rest := maps.Collect(p.Entries[i].Listed.Params.All())
			if excluded(rest, v.At) {
				continue
			}
			maps.DeleteFunc(rest, func(name, _ string) bool { return slices.Contains(v.By, name) })
			series.ID, series.Across = p.Entries[i].Listed.Family, results.NewParams(rest)
		}
		distinct[series] = true
	}
	if len(distinct) != count {
		f["series"].Fail(fmt.Errorf("%s: this list stands for %d; name single variants of a swept algorithm, "+
			"or put its parameter in by", need, len(distinct)))
	}
}

// excluded reports whether a variant has a value of some parameter that at leaves out.
func excluded(params map[string]string, at map[string][]string) bool {
	for name, only := range at {
		if value := params[name]; value != "" && !slices.Contains(only, value) {
			return true
		}
	}
	return false
}
