package figures

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// box draws how each series is spread over the instances.
func (b *builder) box() (method string) {
	v, common := b.view, b.common(b.cases)
	b.chart.X = Axis{Label: b.Quantity(v.Measure), Log: v.Log}
	b.chart.X.choose(b.style.X)
	b.data = [][]string{{"series", "instances", "low", "q1", "median", "q3", "high", "outliers"}}
	for _, series := range slices.Backward(v.Series) {
		var values []float64
		for _, c := range common {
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
		outliers.Style.marker = marker{radius: 1.1, pgf: "o"}
		var listed []string
		for _, x := range box.Outliers {
			outliers.Points = append(outliers.Points, Point{X: x, Y: y})
			listed = append(listed, escape.Number(x))
		}
		b.chart.Y.Names = append(b.chart.Y.Names, label)
		b.chart.Curves = append(b.chart.Curves, c, outliers)
		row := []string{label, strconv.Itoa(len(values))}
		row = append(row, numbers(box.Low, box.Q1, box.Median, box.Q3, box.High)...)
		b.data = slices.Insert(b.data, 1, append(row, strings.Join(listed, " ")))
	}
	b.chart.Y.choose(b.style.Y)
	const caption = "Median and quartiles over %d instances; whiskers reach at most 1.5 times the box's length."
	return fmt.Sprintf(caption, len(common))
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

// profile is Dolan and Moré's performance profile: the share of instances on
// which a series is within a factor of the best. A failure never is.
func (b *builder) profile() (method string) {
	ratios, instances := b.ratios()
	b.chart.X = Axis{Label: "factor over the best " + b.Metric(b.view.Measure).Heading, Log: b.view.Log}
	b.chart.Y = Axis{Label: "instances within it (%)"}
	b.chooseAxes()
	b.data = [][]string{{"series", "factor", "percent"}}
	end := 1.05 * slices.Max(append(slices.Concat(ratios...), 1))
	for i, series := range b.view.Series {
		c := b.curve(series)
		c.Steps, c.Points = true, []Point{{X: 1}}
		slices.Sort(ratios[i])
		for k, ratio := range ratios[i] {
			if ratio > c.Points[len(c.Points)-1].X {
				c.Points = append(c.Points, Point{X: ratio})
			}
			c.Points[len(c.Points)-1].Y = 100 * float64(k+1) / float64(instances)
		}
		for _, p := range c.Points {
			b.data = append(b.data, []string{c.Label, escape.Number(p.X), escape.Number(p.Y)})
		}
		c.Points = append(c.Points, Point{X: end, Y: c.Points[len(c.Points)-1].Y})
		b.chart.Curves = append(b.chart.Curves, c)
	}
	const caption = "Performance profile over the %d of %d instances that all have run on. " +
		"A run without an answer is never within the factor."
	return fmt.Sprintf(caption, instances, len(b.cases))
}

// ratios returns each series' value over the best, on the instances where all have run.
func (b *builder) ratios() (ratios [][]float64, instances int) {
	ratios = make([][]float64, len(b.view.Series))
	higher := b.Metric(b.view.Measure).Higher
	for _, c := range b.cases {
		if slices.ContainsFunc(b.view.Series, func(series results.Series) bool {
			_, lack := c.Value(series, b.view.Metric)
			return lack == study.NotPlanned || lack == study.NotRun
		}) {
			continue
		}
		instances++
		values := slices.Repeat([]float64{math.Inf(1)}, len(ratios))
		for i, series := range b.view.Series {
			if value, lack := c.Value(series, b.view.Metric); lack == "" {
				values[i] = max(value, 1e-9) // so that 0 ties with 0
			}
		}
		for i, value := range values {
			switch {
			case math.IsInf(value, 1):
			case higher:
				ratios[i] = append(ratios[i], slices.Max(finite(values))/value)
			default:
				ratios[i] = append(ratios[i], value/slices.Min(values))
			}
		}
	}
	return ratios, instances
}

func finite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsInf(v, 0) })
}

// tradeoff puts each algorithm's mean quality against its mean time.
func (b *builder) tradeoff() (method string) {
	v, common := b.view, b.common(b.cases)
	b.chart.X = Axis{Label: "time (s)", Log: true}
	b.chart.Y = Axis{Label: b.Quantity(v.Measure), Log: v.Log}
	b.chooseAxes()
	b.data = [][]string{{"series", "instances", "seconds", v.Metric, "ci95", "low", "high"}}
	for _, series := range v.Series {
		e := study.Estimate(common, series, v.Measure)
		if math.IsNaN(e.Value) {
			continue
		}
		seconds := study.Estimate(common, series, results.Measure{Part: v.Part, Metric: "seconds"}).Value
		c := b.curve(series)
		c.NoLine = true
		c.Points = []Point{b.point(seconds, e)}
		b.chart.Curves = append(b.chart.Curves, c)
		row := []string{c.Label, strconv.Itoa(len(common))}
		b.data = append(b.data, append(row, numbers(seconds, e.Value, e.HalfWidth(), e.Low, e.High)...))
	}
	better := "down"
	if b.Metric(v.Measure).Higher {
		better = "up"
	}
	return fmt.Sprintf("%s over %d instances; %s and left is better.", b.means(), len(common), better)
}
