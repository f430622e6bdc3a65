package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/formula"
	"github.com/castbench/castbench/internal/length"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

// The most that a figure may hold, and its sizes in points.
const (
	maxPanels = 36
	maxTicks  = 100
	maxCurves = 20
	minLength = 72
	maxLength = 30 * 72
)

// panelKeys are the keys of a figure's look that each panel may set for itself.
func panelKeys() []string {
	return []string{
		"title", "x_label", "y_label", "x_limits", "y_limits", "x_ticks", "y_ticks", "log", "styles", "curves",
		"z_label", "z_limits", "z_ticks",
	}
}

func figureKeys() []string {
	return append(panelKeys(), "size", "width", "height", "legend", "panels", "columns")
}

// parseFigure reads a figure. Parse reads what it shows from the keys in shown. A
// panel has the figure's keys, unless it gives its own.
func (e *Experiment) parseFigure(f fields, shown []string, parse func(fields) results.View) results.View {
	var v results.View
	panels := f["panels"]
	if panels.IsList() || panels.IsMapping() {
		v = e.parsePanels(f, shown, parse)
	} else {
		v = parse(f)
		e.parsePanel(f, &v)
		v.Figure.Panelled = panels.Bool(false)
	}
	style := v.Figure
	style.Columns = f["columns"].Count(0, maxPanels)
	if style.Columns > 0 && !style.Panelled {
		f["columns"].Fail(errors.New("columns is the panels in a row: add panels: true, or list the panels"))
	}
	style.Legend = parseLegend(f["legend"])
	parseSize(f, &v)
	if reflect.ValueOf(*style).IsZero() {
		v.Figure = nil
	}
	return v
}

func (e *Experiment) parsePanels(f fields, shown []string, parse func(fields) results.View) results.View {
	items := f["panels"].List()
	if len(items) == 0 || len(items) > maxPanels {
		f["panels"].Fail(fmt.Errorf("there are %d panels: list from 1 to %d", len(items), maxPanels))
		return results.View{Figure: &results.FigureStyle{}}
	}
	if f["title"] != nil {
		f["title"].Fail(errors.New("a title stands above one panel: give it there, and the figure a caption"))
	}
	style := &results.FigureStyle{Panelled: true}
	for _, n := range items {
		own := maps.Clone(f)
		maps.Copy(own, n.Fields(slices.Concat(shown, panelKeys())...))
		panel := parse(own)
		e.parsePanel(own, &panel)
		if own["styles"] != f["styles"] {
			panel.Figure.Series = append(e.seriesStyles(f["styles"]), panel.Figure.Series...)
		}
		style.Panels = append(style.Panels, panel)
	}
	v := style.Panels[0]
	v.Figure = style
	return v
}

// parsePanel reads the panelKeys.
func (e *Experiment) parsePanel(f fields, v *results.View) {
	v.Figure = cmp.Or(v.Figure, &results.FigureStyle{})
	style := v.Figure
	style.X, style.Y, style.Z = parseAxisStyle(f, "x"), parseAxisStyle(f, "y"), parseAxisStyle(f, "z")
	style.Title = f["title"].Text("")
	style.Series = e.seriesStyles(f["styles"])
	style.Curves = e.Parts[v.Part].parseCurves(f["curves"], v)
	parseLog(f, v)
}

func parseLegend(n *yamltree.Node) string {
	if n == nil {
		return ""
	}
	synonyms := strings.NewReplacer("upper", "top", "lower", "bottom", "above", "top", "below", "bottom",
		"false", "none", " ", "-", "_", "-")
	place := synonyms.Replace(n.Word(""))
	n.Fail(suggest.OneOf("place for the legend", place,
		"top", "bottom", "right", "none", "top-left", "top-right", "bottom-left", "bottom-right"))
	return place
}

func parseSize(f fields, v *results.View) {
	width := cmp.Or(f["width"], f["size"])
	height := f["height"]
	if f["size"] != nil && (f["width"] != nil || f["size"].IsList() && height != nil) {
		f["size"].Fail(errors.New("size says it again: give either size, or width and height"))
	}
	if f["size"].IsList() {
		sides := f["size"].List()
		if len(sides) != 2 {
			f["size"].Fail(errors.New("size is single, double, or a width and a height, as in [8cm, 5cm]"))
			return
		}
		width, height = sides[0], sides[1]
	}
	switch width.Word("") {
	case "":
		v.Double = v.Figure.Panelled && v.Figure.Columns != 1
	case "single":
	case "double":
		v.Double = true
	default:
		v.Figure.Width = parseLength(width, "single, double or a length")
	}
	if height != nil {
		v.Figure.Height = parseLength(height, "a length")
	}
}

func parseLength(n *yamltree.Node, choices string) float64 {
	texPoints, ok := length.Points(strings.ReplaceAll(n.Word(""), " ", ""))
	if !ok || texPoints < minLength || texPoints > maxLength {
		n.Fail(fmt.Errorf("%s is %q: give %s from 1in to 30in, such as 8cm", n.Key, suggest.Clip(n.Text("")), choices))
	}
	return texPoints * 72 / 72.27
}

func (p *Part) parseCurves(list *yamltree.Node, v *results.View) (curves []results.Curve) {
	for _, n := range list.Entries() {
		curves = append(curves, p.parseCurve(n, v))
	}
	switch {
	case len(curves) > maxCurves:
		list.Fail(fmt.Errorf("there are over %d curves", maxCurves))
	case curves != nil && v.Kind != "lines" && v.Kind != "bars":
		list.Fail(errors.New("only lines and bars take curves"))
	}
	return curves
}

// parseCurve reads a formula, a mapping from x to y, or either of them with a look.
func (p *Part) parseCurve(n *yamltree.Node, v *results.View) results.Curve {
	f := fields{"formula": n}
	if n.IsMapping() {
		f = fields{"points": n}
		if slices.ContainsFunc(n.Entries(), hasWordForKey) {
			f = n.Fields(append(lookKeys(), "formula", "points", "from", "to")...)
		}
	}
	c := results.Curve{
		Label:   n.Key,
		Formula: f["formula"].Text(""),
		From:    parseLimit(f["from"]),
		To:      parseLimit(f["to"]),
		Look:    parseLook(f),
	}
	for _, point := range f["points"].Entries() {
		c.Points = append(c.Points, [2]float64{numericKey(point), point.Number(0)})
	}
	switch {
	case (c.Formula == "") == (c.Points == nil):
		n.Fail(errors.New("a curve is either a formula, as in 2 * x, or points, as in {1: 2, 5: 10}"))
	case c.From != nil && c.To != nil && *c.From >= *c.To:
		n.Fail(fmt.Errorf("the curve runs from %v to %v: give the lower end first", *c.From, *c.To))
	case c.Formula != "":
		f["formula"].Fail(p.checkFormula(c.Formula, v))
	}
	return c
}

func hasWordForKey(n *yamltree.Node) bool {
	_, err := strconv.ParseFloat(strings.TrimSpace(n.Key), 64)
	return err != nil
}

// checkFormula allows x, and the settings and parameters that have one number at each x.
func (p *Part) checkFormula(text string, v *results.View) error {
	parsed, err := formula.Parse(text)
	if err != nil {
		return err
	}
	values := map[string]float64{"x": 1}
	for _, name := range v.By {
		values[name] = 1
	}
	for name, value := range p.Points[0].Values {
		if _, err := strconv.ParseFloat(value, 64); err == nil {
			values[name] = 1
		}
	}
	_, err = parsed.At(values)
	return err
}
