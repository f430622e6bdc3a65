package figures

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
	"github.com/castbench/castbench/results/internal/study"
)

const (
	// maxDots is about the most markers that pgfplots sets within TeX's memory. Beyond it,
	// instances that lie in one cell of a grid of dotGrid by dotGrid share a marker.
	maxDots = 2500
	dotGrid = 50
	// maxGrowth is how many times as wide as one instance's marker the widest may be.
	maxGrowth = 2.5
)

// scatter puts the first series along x and the second along y, with a point for each instance.
// An instance on which a run gave no answer is drawn at the worse edge of that series' axis.
func (b *builder) scatter() (method string) {
	v := b.view
	first, second := v.Series[0], v.Series[len(v.Series)-1]
	labels := [2]string{b.Label(v.Part, first), b.Label(v.Part, second)}
	b.chart.X = Axis{Label: labels[0] + ": " + b.Quantity(v.Measure), Log: b.logByDefault(v.Measure)}
	b.chart.Y = Axis{Label: labels[1] + ": " + b.Quantity(v.Measure), Log: b.chart.X.Log}
	b.chart.diagonal = true
	b.chooseAxes()
	b.data = [][]string{{"instance", "x_series", "y_series", "x", "y"}}
	var answered, failed []scene.Point
	for _, c := range b.cases {
		x, xKnown := b.outcome(c, first)
		y, yKnown := b.outcome(c, second)
		if !xKnown || !yKnown {
			continue
		}
		b.data = append(b.data, append([]string{c.Name, labels[0], labels[1]}, numbers(x, y)...))
		if math.IsInf(x, 0) || math.IsInf(y, 0) {
			failed = append(failed, scene.Point{X: x, Y: y})
		} else {
			answered = append(answered, scene.Point{X: x, Y: y})
		}
	}
	method = b.tally(answered, labels)
	style := b.curve(second).Style
	most := b.addDots(Curve{Style: style}, answered)
	if failed != nil {
		key := Curve{Label: "no answer", Style: newStyle(black, "cross", ""), NoLine: true}
		most = max(most, b.addDots(Curve{Style: key.Style, atEdge: true}, failed))
		b.chart.Curves = append(b.chart.Curves, key)
		method += fmt.Sprintf(" Crosses at the edge show %s on which a run gave no answer.", instances(len(failed)))
	}
	if unknown := len(b.cases) - len(answered) - len(failed); unknown > 0 {
		method += fmt.Sprintf(" Left out: %d of %s, on which a value is not known.", unknown, instances(len(b.cases)))
	}
	if most > 1 {
		method += fmt.Sprintf(" Larger markers stand for several instances, up to %d.", most)
	}
	return method
}

// outcome is the series' value on an instance, which is infinitely bad if its run failed.
// It reports whether either is known.
func (b *builder) outcome(c *study.Case, series results.Series) (value float64, known bool) {
	if num, den, ok := c.Observe(series, b.view.Measure); ok {
		return num / den, den != 0
	}
	_, lack := c.Value(series, study.Compared(b.view.Measure))
	worst := math.Inf(1)
	if b.Metric(b.view.Measure).Higher {
		worst = math.Inf(-1)
	}
	return worst, results.Status(lack) == results.Timeout || results.Status(lack).Failed()
}

// tally says on how many instances each series is the better.
func (b *builder) tally(points []scene.Point, labels [2]string) string {
	var above, below int
	for _, p := range points {
		if p.Y > p.X {
			above++
		} else if p.Y < p.X {
			below++
		}
	}
	if b.Metric(b.view.Measure).Higher {
		labels[0], labels[1] = labels[1], labels[0]
	}
	const caption = "Each point is an instance. %s is better on the %d above the diagonal, " +
		"%s on the %d below it, and they tie on %d."
	return fmt.Sprintf(caption, labels[0], above, labels[1], below, len(points)-above-below)
}

// spanOf is an axis like x that just holds the points' coordinates.
func (b *builder) spanOf(points []scene.Point) Axis {
	axis := Axis{Log: b.chart.X.Log}
	var values []float64
	for _, p := range points {
		values = append(values, p.X, p.Y)
	}
	axis.span(values)
	return axis
}

// addDots draws the points as markers of the curve. Points that coincide share one, whose
// area grows with their number. It returns the most that share one.
func (b *builder) addDots(c Curve, points []scene.Point) (most int) {
	places, counts := merged(points, func(p scene.Point) scene.Point { return p })
	if len(places) > maxDots {
		axis := b.spanOf(points)
		places, counts = merged(points, func(p scene.Point) scene.Point {
			return scene.Point{X: math.Floor(dotGrid * axis.share(p.X)), Y: math.Floor(dotGrid * axis.share(p.Y))}
		})
	}
	byCount := map[int][]Point{}
	for i, p := range places {
		byCount[counts[i]] = append(byCount[counts[i]], Point{X: p.X, Y: p.Y})
		most = max(most, counts[i])
	}
	c.NoLine = true
	radius := 0.75 * c.Style.marker.radius
	perInstance := min(1, (maxGrowth*maxGrowth-1)/float64(most-1))
	for _, count := range slices.Sorted(maps.Keys(byCount)) {
		c.Points = byCount[count]
		c.Style.marker.radius = radius * math.Sqrt(1+perInstance*float64(count-1))
		b.chart.Curves = append(b.chart.Curves, c)
	}
	return most
}

// merged keeps the first point of each cell, and counts the points in it.
func merged(points []scene.Point, cell func(scene.Point) scene.Point) (firsts []scene.Point, counts []int) {
	index := map[scene.Point]int{}
	for _, p := range points {
		i, known := index[cell(p)]
		if !known {
			i = len(firsts)
			index[cell(p)] = i
			firsts, counts = append(firsts, p), append(counts, 0)
		}
		counts[i]++
	}
	return firsts, counts
}
