package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

// parseLog reads which axes are logarithmic. True and false speak of those that show the view's metric.
func parseLog(f fields, v *results.View) {
	style := v.Figure
	all := map[string]*results.AxisStyle{"x": &style.X, "y": &style.Y, "z": &style.Z}
	ofMetric := metricAxes(v.Kind)
	axes := logAxes(f["log"])
	switch axes {
	case "true", "yes":
		v.Log = true
	case "false", "no":
		for _, name := range ofMetric {
			all[name].Log = new(false)
		}
	case "x", "y", "z", "both", "none":
		style.X.Log = new(axes == "x" || axes == "both")
		style.Y.Log = new(axes == "y" || axes == "both")
		if v.Kind == "heatmap" {
			style.Z.Log = new(axes == "z")
		}
	}
	for _, name := range []string{"x", "y", "z"} {
		checkLimits(f[name+"_limits"], *all[name], v.Log && slices.Contains(ofMetric, name))
	}
	x, y := axes == "x" || axes == "both", axes == "y" || axes == "both"
	switch {
	case v.Kind == "box" && y:
		f["log"].Fail(errors.New("a box plot has its values along x: write log: x"))
	case v.Kind == "bars" && x:
		f["log"].Fail(errors.New("bars have their values along y: write log: y"))
	case v.Kind == "heatmap" && (x || y):
		f["log"].Fail(errors.New("a heatmap has its values in its shades: write log: z"))
	case v.Kind != "heatmap" && axes == "z":
		f["log"].Fail(errors.New("z is for the shades of a heatmap: write log: x, y or both"))
	}
}

// metricAxes names the axes along which a kind of figure shows its metric.
func metricAxes(kind string) []string {
	switch kind {
	case "box", "profile":
		return []string{"x"}
	case "scatter":
		return []string{"x", "y"}
	case "heatmap":
		return []string{"z"}
	}
	return []string{"y"}
}

func logAxes(n *yamltree.Node) string {
	if !n.IsList() {
		return n.Word("", "x", "y", "z", "both", "none", "true", "false", "yes", "no")
	}
	axes := "none"
	for _, item := range n.List() {
		axis := item.Word("", "x", "y")
		if axes != "none" && axes != axis {
			return "both"
		}
		axes = axis
	}
	return axes
}

func checkLimits(n *yamltree.Node, a results.AxisStyle, log bool) {
	log = log || a.Log != nil && *a.Log
	for _, limit := range []*float64{a.Low, a.High} {
		if log && limit != nil && *limit <= 0 {
			n.Fail(fmt.Errorf("a log scale cannot reach %v: give a positive limit, or auto", *limit))
		}
	}
}

func parseAxisStyle(f fields, axis string) results.AxisStyle {
	var a results.AxisStyle
	if n := f[axis+"_label"]; n != nil {
		a.Label = new(n.Text(""))
	}
	if n := f[axis+"_ticks"]; n != nil {
		a.Ticks = parseTicks(n)
	}
	n := f[axis+"_limits"]
	if n == nil {
		return a
	}
	ends := n.List()
	if len(ends) != 2 {
		n.Fail(fmt.Errorf("%s_limits takes two ends, as in [0, 50] or [0, auto]", axis))
		return a
	}
	a.Low = parseLimit(ends[0])
	a.High = parseLimit(ends[1])
	if a.Low != nil && a.High != nil && *a.Low >= *a.High {
		n.Fail(fmt.Errorf("%s_limits runs from %v to %v: give the lower end first", axis, *a.Low, *a.High))
	}
	return a
}

func parseLimit(n *yamltree.Node) *float64 {
	if n.List() == nil || n.Word("") == "auto" {
		return nil
	}
	return new(n.Number(0))
}

func parseTicks(n *yamltree.Node) []results.Tick {
	ticks := []results.Tick{}
	if n.IsMapping() {
		for _, entry := range n.Entries() {
			ticks = append(ticks, results.Tick{Value: numericKey(entry), Label: cmp.Or(entry.Text(""), " ")})
		}
	} else if n.IsList() || n.Word("") != "none" {
		for _, item := range n.List() {
			ticks = append(ticks, results.Tick{Value: item.Number(0)})
		}
	}
	if len(ticks) > maxTicks {
		n.Fail(fmt.Errorf("there are over %d ticks", maxTicks))
	}
	return ticks
}

func numericKey(n *yamltree.Node) float64 {
	value, err := strconv.ParseFloat(strings.TrimSpace(n.Key), 64)
	if err != nil || value-value != 0 {
		n.Fail(fmt.Errorf("the key %q is not a finite number: give a place on the axis", suggest.Clip(n.Key)))
		return 0
	}
	return value
}
