package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

const (
	// profileOverhang is how far the curves run on past the largest factor, so that their last step shows.
	profileOverhang = 1.05
	// leastValue stands for 0 in a ratio, so that 0 ties with 0.
	leastValue = 1e-9
)

// profile is Dolan and Moré's performance profile: the share of instances on
// which a series is within a factor of the best. A failure never is.
func (b *builder) profile() (method string) {
	unmeasured := b.dropUnmeasured()
	ratios, instances := b.ratios()
	metric := b.MetricIn(b.view.Measure, "") // A factor has no unit.
	b.chart.X = Axis{Label: "factor over the best " + metric.Heading, Log: b.logByDefault(b.view.Measure)}
	b.chart.Y = Axis{Label: "instances within it (%)"}
	b.chooseAxes()
	b.data = [][]string{{"series", "factor", "percent"}}
	end := profileOverhang * slices.Max(append(slices.Concat(ratios...), 1))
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
			b.data = append(b.data, append([]string{c.Label}, numbers(p.X, p.Y)...))
		}
		c.Points = append(c.Points, Point{X: end, Y: c.Points[len(c.Points)-1].Y})
		b.chart.Curves = append(b.chart.Curves, c)
	}
	over := sample{used: b.cases[:instances], planned: len(b.cases)}.over()
	if instances < len(b.cases) {
		over += ", which are those that every series has run on"
	}
	method = fmt.Sprintf("Performance profile %s. A run without an answer is never within the factor.", over)
	if unmeasured != nil {
		method += " There is no such value for " + study.List(unmeasured) + "."
	}
	return method
}

// dropUnmeasured takes out the series that the metric does not apply to, such as an optimum that no
// engine sought, and returns their labels. A curve at 0% would say that they had failed.
func (b *builder) dropUnmeasured() (labels []string) {
	b.view.Series = slices.DeleteFunc(slices.Clone(b.view.Series), func(series results.Series) bool {
		measured := slices.ContainsFunc(b.cases, func(c *study.Case) bool {
			_, lack := c.Value(series, b.view.Metric)
			return lack == "" || results.Status(lack) == results.Unsupported
		})
		if measured || study.Missing(b.cases, []results.Series{series}, b.view.Measure) > 0 {
			return false
		}
		labels = append(labels, b.Label(b.view.Part, series))
		return true
	})
	return labels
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
		values := make([]float64, len(ratios)) // 0 where there is no answer
		lowest, highest := math.Inf(1), 0.0
		for i, series := range b.view.Series {
			if value, lack := c.Value(series, b.view.Metric); lack == "" {
				values[i] = max(value, leastValue)
				lowest, highest = min(lowest, values[i]), max(highest, values[i])
			}
		}
		for i, value := range values {
			switch {
			case value == 0:
			case higher:
				ratios[i] = append(ratios[i], highest/value)
			default:
				ratios[i] = append(ratios[i], value/lowest)
			}
		}
	}
	return ratios, instances
}
