package figures

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/castbench/castbench/internal/formula"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/texmath"
)

// samples is how many straight pieces a formula is drawn in.
const samples = 100

// addCurves draws the user's formulas and points.
func (b *builder) addCurves(sw sweep) {
	for i, given := range b.style.Curves {
		dash := []string{"dash-dot", "long-dash", "dotted", "short-dash"}[i%4]
		c := Curve{Label: texmath.Mark(given.Label), Style: newStyle(darkGrey, "none", dash)}
		if given.Formula == "" {
			c.Style = c.Style.with(results.Look{Marker: "cross"})
			for _, p := range given.Points {
				c.Points = append(c.Points, Point{X: p[0], Y: p[1]})
			}
			slices.SortFunc(c.Points, func(p, q Point) int { return cmp.Compare(p.X, q.X) })
		} else {
			c.Points = b.evaluate(given, sw)
		}
		for _, p := range c.Points {
			cells := map[string]string{b.view.Metric: csvfile.Number(p.Y)}
			for _, setting := range sw.by {
				cells[setting] = csvfile.Number(p.X)
			}
			b.addRow(c.Label, cells)
		}
		c.Points = b.atNames(c.Points)
		c.Style = c.Style.with(given.Look)
		b.chart.Curves = append(b.chart.Curves, c)
	}
}

// evaluate samples a formula. It was checked when the experiment was read.
func (b *builder) evaluate(given results.Curve, sw sweep) (points []Point) {
	parsed, err := formula.Parse(given.Formula)
	if err != nil {
		return nil
	}
	values := map[string]float64{}
	first := b.cases[0]
	for _, name := range slices.AppendSeq(slices.Clone(b.view.By), maps.Keys(first.Point.Values)) {
		if value, err := strconv.ParseFloat(first.Setting(name), 64); err == nil {
			values[name] = value
		}
	}
	for _, x := range b.places(given, sw) {
		for _, name := range append([]string{"x"}, sw.by...) {
			values[name] = x
		}
		if y, err := parsed.At(values); err == nil && y-y == 0 {
			points = append(points, Point{X: x, Y: y})
		}
	}
	return points
}

// places is the values of x at which a formula is drawn.
func (b *builder) places(given results.Curve, sw sweep) (xs []float64) {
	axis := b.chart.X
	if axis.Names != nil {
		for _, name := range axis.Names {
			x, err := strconv.ParseFloat(name, 64)
			if err == nil && x >= *cmp.Or(given.From, &x) && x <= *cmp.Or(given.To, &x) {
				xs = append(xs, x)
			}
		}
		return xs
	}
	axis.low = axis.scale(*cmp.Or(given.From, axis.chosen.Low, new(slices.Min(sw.xs))))
	axis.high = axis.scale(*cmp.Or(given.To, axis.chosen.High, new(slices.Max(sw.xs))))
	for i := range samples + 1 {
		xs = append(xs, axis.value(float64(i)/samples))
	}
	return xs
}

// atNames moves points to the places of their x's names, if the axis has names.
func (b *builder) atNames(points []Point) (placed []Point) {
	if b.chart.X.Names == nil {
		return points
	}
	for i, name := range b.chart.X.Names {
		x, err := strconv.ParseFloat(name, 64)
		if k := slices.IndexFunc(points, func(p Point) bool { return p.X == x }); err == nil && k >= 0 {
			placed = append(placed, Point{X: float64(i), Y: points[k].Y})
		}
	}
	return placed
}
