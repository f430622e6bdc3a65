package figures

import (
	"cmp"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
)

// addPublished draws values that were published for one place as hollow markers,
// and those for the whole sweep as lines. It returns what the caption says of them.
func (b *builder) addPublished(pairs []pair, sw sweep) (method string) {
	marked := false
	for _, p := range pairs {
		if p.theirs.Points != nil {
			marked = true
			b.chart.Curves = append(b.chart.Curves, p.theirs)
		}
	}
	if marked {
		key := Curve{Label: "published", Style: newStyle(black, "circle", ""), NoLine: true, Hollow: true}
		b.chart.Curves = append(b.chart.Curves, key)
		method = " Hollow markers are the published values."
	}
	level := results.Look{Marker: "none", Dash: "long-dash"}
	key := Curve{Style: newStyle(darkGrey, "", "").with(level)}
	for _, series := range b.view.Series {
		value, fitted, ok := b.PublishedLine(series, b.view.Measure)
		_, quoted := b.PublishedIn(b.view, series, sw.by, sw.groups[0].Values)
		if !ok || quoted != "" || b.view.At != nil { // A view of some instances does not show the whole sweep.
			continue
		}
		ours := b.curve(series)
		line := Curve{Style: ours.Style.with(level), level: true, Points: []Point{{Y: value}}}
		b.chart.Curves = append(b.chart.Curves, line)
		b.addRow(ours.Label, map[string]string{"published": csvfile.Number(value)})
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
