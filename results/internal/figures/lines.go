package figures

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// sweep is the cases at each place along the x axis.
type sweep struct {
	by     []string // the setting, if there is one
	groups []study.Group
	xs     []float64
}

// pair is a series, and the values that were published for it.
type pair struct{ ours, theirs Curve }

// lines draws each series' mean against a setting, as a line or as bars.
func (b *builder) lines() (method string) {
	v := b.view
	sw := b.newSweep()
	b.chart.Y = Axis{Label: b.Quantity(v.Measure), Log: v.Log, grounded: v.Kind == "bars"}
	b.chooseAxes()
	columns := []string{"instances", v.Metric, "ci95", "published", "layouts", "low", "high"}
	b.data = [][]string{slices.Concat([]string{"series"}, sw.by, columns)}
	var pairs []pair
	for _, series := range v.Series {
		if p := b.measure(series, sw); p.ours.Points != nil || p.theirs.Points != nil {
			pairs = append(pairs, p)
		}
	}
	method = b.means() + "."
	if v.Kind == "bars" {
		asBars(pairs, len(sw.groups))
	} else if b.setApart(pairs, sw.xs) {
		method += " Series are set slightly apart along x, so that their intervals show."
	}
	for _, p := range pairs {
		if p.ours.Points != nil {
			b.chart.Curves = append(b.chart.Curves, p.ours)
		}
	}
	b.addCurves(sw)
	return method + b.addPublished(pairs, sw)
}

func (b *builder) means() string {
	if b.view.Bare {
		return "Means"
	}
	return "Means with 95% intervals"
}

func (b *builder) point(x float64, e stats.Estimate) Point {
	if b.view.Bare {
		return Point{X: x, Y: e.Value}
	}
	return Point{X: x, Y: e.Value, Low: e.Low, High: e.High}
}

// newSweep also makes the x axis. Values that span a factor of 50 get a log scale.
func (b *builder) newSweep() sweep {
	sw := sweep{by: b.view.By[:min(1, len(b.view.By))]}
	sw.groups = study.Groups(b.cases, sw.by)
	var names []string
	for i, g := range sw.groups {
		sw.groups[i].Cases = b.common(g.Cases)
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
		b.chart.X.Log = slices.Min(sw.xs) > 0 && slices.Max(sw.xs) >= 50*slices.Min(sw.xs)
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
	for i, g := range sw.groups {
		e := study.Estimate(g.Cases, series, b.view.Measure)
		if !math.IsNaN(e.Value) {
			ours.Points = append(ours.Points, b.point(sw.xs[i], e))
		}
		value, quoted := b.PublishedAt(series, b.view.Measure, sw.by, g.Values)
		if quoted != "" {
			theirs.Points = append(theirs.Points, Point{X: sw.xs[i], Y: value})
		}
		b.data = append(b.data, slices.Concat(
			[]string{ours.Label}, g.Values, []string{strconv.Itoa(len(g.Cases))}, numbers(e.Value, e.HalfWidth()),
			[]string{quoted, strconv.Itoa(study.Layouts(g.Cases))}, numbers(e.Low, e.High)))
	}
	slices.SortFunc(ours.Points, func(p, q Point) int { return cmp.Compare(p.X, q.X) })
	return pair{ours, theirs}
}

func numbers(values ...float64) (texts []string) {
	for _, v := range values {
		texts = append(texts, escape.Number(v))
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
	step := 0.8 / float64(groups*len(pairs))
	spread(pairs, step)
	for i := range pairs {
		pairs[i].ours.bar = 0.85 * step
	}
}

// setApart spreads the series if any of their intervals would hide another.
func (b *builder) setApart(pairs []pair, xs []float64) bool {
	intervals := map[float64][]Point{}
	hidden := false
	for _, one := range pairs {
		for _, p := range one.ours.Points {
			overlaps := func(q Point) bool { return p.Low < q.High && q.Low < p.High }
			if p.hasInterval() {
				hidden = hidden || slices.ContainsFunc(intervals[p.X], overlaps)
				intervals[p.X] = append(intervals[p.X], p)
			}
		}
	}
	if !hidden {
		return false
	}
	axis := b.chart.X
	axis.span(xs)
	room := min(0.013*float64(len(pairs)-1), 0.12)
	xs = slices.Compact(slices.Sorted(slices.Values(xs)))
	for i := 1; i < len(xs); i++ {
		room = min(room, 0.6*(axis.share(xs[i])-axis.share(xs[i-1])))
	}
	spread(pairs, room/float64(len(pairs)-1))
	if axis.Names == nil {
		first := axis.value(axis.share(xs[0]) - room/2)
		last := axis.value(axis.share(xs[len(xs)-1]) + room/2)
		b.chart.X.covers = []float64{first, last}
	}
	return true
}

// addPublished draws values that were published for one place as hollow markers,
// and those for the whole sweep as lines. It returns what the caption says of them.
func (b *builder) addPublished(pairs []pair, sw sweep) (method string) {
	marked := false
	for _, p := range pairs {
		marked = marked || p.theirs.Points != nil
		b.chart.Curves = append(b.chart.Curves, p.theirs)
	}
	if marked {
		key := Curve{Label: "published", Style: newStyle(0, "circle", ""), NoLine: true, Hollow: true}
		b.chart.Curves = append(b.chart.Curves, key)
		method = " Hollow markers are the published values."
	}
	level := results.Look{Marker: "none", Dash: "long-dash"}
	key := Curve{Style: newStyle(0x555555, "", "").with(level)}
	for _, series := range b.view.Series {
		value, fitted, ok := b.PublishedLine(series, b.view.Measure)
		if _, quoted := b.PublishedAt(series, b.view.Measure, sw.by, sw.groups[0].Values); !ok || quoted != "" {
			continue
		}
		ours := b.curve(series)
		line := Curve{Style: ours.Style.with(level), level: true, Points: []Point{{Y: value}}}
		b.chart.Curves = append(b.chart.Curves, line)
		b.addRow(ours.Label, map[string]string{"published": escape.Number(value)})
		key.Label = cmp.Or(key.Label, "published")
		if fitted {
			key.Label = "published (fitted)"
		}
	}
	if key.Label == "" {
		return method
	}
	b.chart.Curves = append(b.chart.Curves, key)
	method += " Each level line is one value, published for the whole sweep."
	if key.Label != "published" {
		method += " The settings were fitted to meet them."
	}
	return method
}

// addRow adds to the data a row that has only some of the columns.
func (b *builder) addRow(label string, cells map[string]string) {
	row := []string{label}
	for _, column := range b.data[0][1:] {
		row = append(row, cells[column])
	}
	b.data = append(b.data, row)
}
