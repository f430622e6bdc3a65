package figures

import (
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
)

// panelled makes one figure of several charts.
func panelled(page sheet, v results.View, builders []*builder) *Figure {
	var advice [][]string
	for _, b := range builders {
		words := append([]string{b.chart.title}, b.where...)
		otherScope := func(other *builder) bool { return other.ViewScope(other.view) != b.ViewScope(b.view) }
		if b.chart.title == "" && slices.ContainsFunc(builders, otherScope) {
			words[0] = b.ViewScope(b.view)
		}
		b.chart.title = strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", ")
		page.charts = append(page.charts, &b.chart)
		advice = append(advice, b.advice())
	}
	page.lettered = true
	shareAxes(builders)
	f := page.figure(v.Name, jointCaption(v, builders), jointData(builders))
	f.Advice = byPanel(advice)
	return f
}

// letter names a panel: a to z, and then aa, bb and so on.
func letter(panel int) string { return strings.Repeat(string(rune('a'+panel%26)), 1+panel/26) }

// shareAxes gives the charts of one view the same ranges, so that they can be compared by eye.
func shareAxes(builders []*builder) {
	type ranges struct{ x, y, z []float64 }
	shared := map[*results.FigureStyle]ranges{}
	for _, b := range builders {
		r := shared[b.view.Figure]
		xs, ys := b.chart.values()
		r.x, r.y = append(r.x, b.chart.X.extremes(xs)...), append(r.y, b.chart.Y.extremes(ys)...)
		if heat := b.chart.heat; heat != nil {
			r.z = append(r.z, heat.z.extremes(heat.values())...)
		}
		shared[b.view.Figure] = r
	}
	for _, b := range builders {
		r := shared[b.view.Figure]
		b.chart.X.covers, b.chart.Y.covers = r.x, r.y
		if b.chart.heat != nil {
			b.chart.heat.z.covers = r.z
		}
	}
}

// jointData has each panel's rows, under the columns of them all.
func jointData(builders []*builder) [][]string {
	header := []string{"panel"}
	for _, b := range builders {
		header = appendNew(header, slices.Concat(b.data[0], b.facets())...)
	}
	data := [][]string{header}
	for panel, b := range builders {
		for _, own := range b.data[1:] {
			row := make([]string, len(header))
			row[0] = letter(panel)
			for _, setting := range b.facets() {
				row[slices.Index(header, setting)] = b.cases[0].Setting(setting)
			}
			for i, column := range b.data[0] {
				row[slices.Index(header, column)] = own[i]
			}
			data = append(data, row)
		}
	}
	return data
}
