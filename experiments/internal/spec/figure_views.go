package spec

import (
	"errors"
	"fmt"
	"slices"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/results"
)

// parseFigureView reads an item of the list of figures, all but its name and caption.
func (e *Experiment) parseFigureView(n *yamltree.Node) (results.View, fields) {
	f := n.Fields(append(shownKeys("x", "name", "caption"), figureKeys()...)...)
	return e.parseFigure(f, shownKeys("x"), e.parseChart), f
}

// parseChart reads what a figure or one of its panels shows.
func (e *Experiment) parseChart(f fields) results.View {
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
