package figures

import (
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/stats"
)

// box draws how each series is spread over the instances.
func (b *builder) box() (method string) {
	v, common := b.view, b.sample(b.cases, b.view.Measure)
	b.chart.X = Axis{Label: b.quantities(), Log: v.Log}
	b.chart.X.choose(b.style.X)
	b.data = [][]string{{"series", "instances", "low", "q1", "median", "q3", "high", "outliers"}}
	for _, series := range slices.Backward(v.Series) {
		var values []float64
		for _, c := range common.used {
			if num, den, ok := c.Observe(series, v.Measure); ok && den != 0 {
				values = append(values, num/den)
			}
		}
		if values == nil {
			continue
		}
		box, y, label := stats.NewBox(values), float64(len(b.chart.Y.Names)), b.Label(v.Part, series)
		b.chart.X.Log = b.chart.X.Log && slices.Min(values) > 0
		c := Curve{Style: b.curve(series).Style, NoLine: true, Outlines: outline(box, y)}
		c.Points = []Point{{X: box.Median, Y: y}}
		outliers := Curve{Style: c.Style, NoLine: true, Hollow: true}
		outliers.Style.marker = markers["dot"]
		for _, x := range box.Outliers {
			outliers.Points = append(outliers.Points, Point{X: x, Y: y})
		}
		b.chart.Y.Names = append(b.chart.Y.Names, label)
		b.chart.Curves = append(b.chart.Curves, c, outliers)
		row := []string{label, strconv.Itoa(len(values))}
		row = append(row, numbers(box.Low, box.Q1, box.Median, box.Q3, box.High)...)
		b.data = append(b.data, append(row, strings.Join(numbers(box.Outliers...), " ")))
	}
	slices.Reverse(b.data[1:])
	b.chart.Y.choose(b.style.Y)
	return "Median and quartiles " + common.over() + "; whiskers reach at most 1.5 times the box's length."
}

func outline(b stats.Box, y float64) [][]scene.Point {
	const half = 0.3
	upright := func(x, height float64) []scene.Point {
		return []scene.Point{{X: x, Y: y - height}, {X: x, Y: y + height}}
	}
	box := scene.Box{Low: scene.Point{X: b.Q1, Y: y - half}, High: scene.Point{X: b.Q3, Y: y + half}}.Corners()
	return [][]scene.Point{
		append(box, box[0]),
		upright(b.Median, half), upright(b.Low, half/2), upright(b.High, half/2),
		{{X: b.Low, Y: y}, {X: b.Q1, Y: y}}, {{X: b.Q3, Y: y}, {X: b.High, Y: y}},
	}
}
