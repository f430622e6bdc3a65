package figures

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

const (
	// logFactor is the ratio of the largest x to the smallest from which the axis is logarithmic.
	logFactor = 50
	// A group of bars takes groupWidth of its place, and a bar takes barShare of its own.
	groupWidth = 0.8
	barShare   = 0.85
	// Lines are set apart by apartStep of the axis, which is about a marker's radius in one column. Together
	// they take at most mostApart of the axis, and apartShare of the distance to the next place.
	apartStep  = 0.013
	mostApart  = 0.12
	apartShare = 0.6
)

// sweep is the cases at each place along the x axis.
type sweep struct {
	by      []string // the setting, if there is one
	groups  []study.Group
	xs      []float64
	samples []sample
}

// pair is a series, and the values that were published for it.
type pair struct{ ours, theirs Curve }

// lines draws each series' estimate against a setting, as a line or as bars.
func (b *builder) lines() (method string) {
	v := b.view
	sw := b.newSweep()
	b.chart.Y = Axis{Label: b.quantities(), Log: v.Log, grounded: v.Kind == "bars"}
	b.chooseAxes()
	columns := []string{"instances", v.Metric, "ci95", "published", "layouts", "low", "high", "planned"}
	b.data = [][]string{slices.Concat([]string{"series"}, sw.by, columns)}
	var pairs []pair
	for _, series := range v.Series {
		if p := b.measure(series, sw); p.ours.Points != nil || p.theirs.Points != nil {
			pairs = append(pairs, p)
		}
	}
	method = b.estimates() + "."
	width := 0.0 // of the series at one place together, as a share of the axis
	if v.Kind == "bars" {
		asBars(pairs, len(sw.groups))
	} else if width = b.setApart(pairs, sw.xs); width > 0 {
		method += " Series are set slightly apart sideways, so that their intervals show."
	}
	if b.chart.X.Names != nil {
		width = (1 + groupWidth) / 2 / float64(len(sw.groups))
	}
	for _, p := range pairs {
		if p.ours.Points != nil {
			b.chart.Curves = append(b.chart.Curves, p.ours)
		}
	}
	b.addCurves(sw)
	method += b.addPublished(pairs, sw)
	return method + b.markMissing(sw, width)
}

func (b *builder) point(x float64, e stats.Estimate) Point {
	if b.view.Bare {
		return Point{X: x, Y: e.Value}
	}
	return Point{X: x, Y: e.Value, Low: e.Low, High: e.High}
}

// newSweep also makes the x axis.
func (b *builder) newSweep() sweep {
	sw := sweep{by: b.view.By[:min(1, len(b.view.By))]}
	sw.groups = study.Groups(b.cases, sw.by)
	var names []string
	for _, g := range sw.groups {
		sw.samples = append(sw.samples, b.sample(g.Cases, b.view.Measure))
		name := append(g.Values, "all")[0]
		names = append(names, name)
		if x, err := strconv.ParseFloat(name, 64); err == nil && x-x == 0 {
			sw.xs = append(sw.xs, x)
		}
	}
	if len(sw.by) > 0 {
		b.chart.X.Label = b.Setting(sw.by[0])
	}
	if len(sw.xs) == len(names) && b.view.Kind == "lines" {
		b.chart.X.At = sw.xs
		b.chart.X.Log = slices.Min(sw.xs) > 0 && slices.Max(sw.xs) >= logFactor*slices.Min(sw.xs)
		return sw
	}
	b.chart.X.Names = names
	sw.xs = nil
	for i := range names {
		sw.xs = append(sw.xs, float64(i))
	}
	return sw
}

// measure estimates a series along the sweep, and adds its rows to the data.
func (b *builder) measure(series results.Series, sw sweep) pair {
	ours := b.curve(series)
	ours.NoLine = b.chart.X.Names != nil
	theirs := Curve{Style: ours.Style, NoLine: true, Hollow: true}
	if theirs.Style.marker.radius == 0 || theirs.Style.marker.spokes {
		theirs.Style.marker = markers["circle"]
	}
	var gaps []float64
	for i, g := range sw.groups {
		s := sw.samples[i]
		e := study.Estimate(s.used, series, b.view.Measure)
		if !math.IsNaN(e.Value) {
			ours.Points = append(ours.Points, b.point(sw.xs[i], e))
		} else if s.lost[series] || s.reduced() {
			gaps = append(gaps, sw.xs[i])
		}
		value, quoted := b.PublishedIn(b.view, series, sw.by, g.Values)
		if quoted != "" {
			theirs.Points = append(theirs.Points, Point{X: sw.xs[i], Y: value})
		}
		b.data = append(b.data, slices.Concat(
			[]string{ours.Label}, g.Values, []string{strconv.Itoa(len(s.used))}, numbers(e.Value, e.HalfWidth()),
			[]string{quoted, strconv.Itoa(study.Layouts(s.used))}, numbers(e.Low, e.High),
			[]string{strconv.Itoa(s.planned)}))
	}
	slices.SortFunc(ours.Points, func(p, q Point) int { return cmp.Compare(p.X, q.X) })
	for _, x := range gaps {
		next, _ := slices.BinarySearchFunc(ours.Points, x, func(p Point, x float64) int { return cmp.Compare(p.X, x) })
		if next < len(ours.Points) {
			ours.Points[next].afterGap = true
		}
	}
	return pair{ours, theirs}
}

func numbers(values ...float64) (texts []string) {
	for _, v := range values {
		texts = append(texts, csvfile.Number(v))
	}
	return texts
}

// spread moves the pairs a step apart, as a share of the x axis.
func spread(pairs []pair, step float64) {
	for i := range pairs {
		pairs[i].ours.shift = (float64(i) - float64(len(pairs)-1)/2) * step
		pairs[i].theirs.shift = pairs[i].ours.shift
	}
}

// asBars stands the series side by side in each group.
func asBars(pairs []pair, groups int) {
	step := groupWidth / float64(groups*len(pairs))
	spread(pairs, step)
	for i := range pairs {
		bars := &pairs[i].ours
		bars.bar = barShare * step
		// The hatching tells bars apart, for as long as there is one for each.
		bars.NoMarks = len(pairs) <= len(hatchOrder) && !bars.Style.markerChosen
	}
}

// hidden reports whether one of the series' intervals overlaps another.
func hidden(pairs []pair) bool {
	var points []Point
	for _, one := range pairs {
		points = append(points, one.ours.Points...)
	}
	points = slices.DeleteFunc(points, func(p Point) bool { return !p.hasInterval() })
	slices.SortFunc(points, func(p, q Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Low, q.Low)) })
	for i := 1; i < len(points); i++ {
		if points[i].X == points[i-1].X && points[i].Low < points[i-1].High {
			return true
		}
	}
	return false
}

// setApart spreads the series if any of their intervals would hide another. It
// returns the share of the axis that they then take at each place.
func (b *builder) setApart(pairs []pair, xs []float64) (room float64) {
	if len(pairs) < 2 || !hidden(pairs) {
		return 0
	}
	axis := b.chart.X
	axis.span(xs)
	room = min(apartStep*float64(len(pairs)-1), mostApart)
	xs = slices.Compact(slices.Sorted(slices.Values(xs)))
	for i := 1; i < len(xs); i++ {
		room = min(room, apartShare*(axis.share(xs[i])-axis.share(xs[i-1])))
	}
	spread(pairs, room/float64(len(pairs)-1))
	if axis.Names == nil {
		first := axis.value(axis.share(xs[0]) - room/2)
		last := axis.value(axis.share(xs[len(xs)-1]) + room/2)
		b.chart.X.covers = []float64{first, last}
	}
	return room
}

// addRow adds to the data a row that has only some of the columns.
func (b *builder) addRow(label string, cells map[string]string) {
	row := []string{label}
	for _, column := range b.data[0][1:] {
		row = append(row, cells[column])
	}
	b.data = append(b.data, row)
}
