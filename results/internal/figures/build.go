package figures

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

const (
	// maxFacets is the most figures or panels that one view is split into.
	maxFacets = 36
	// maxNameLength leaves room in a file's name for its extension, on every file system.
	maxNameLength = 120
)

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9-]+`)

// builder makes one chart of a view.
type builder struct {
	*study.Study
	view   results.View
	style  results.FigureStyle
	styles *styleAssigner
	cases  []*study.Case
	where  []string // the settings that tell it from the view's other charts, as "nodes = 50"
	suffix string   // the same for a file's name

	chart  Chart
	data   [][]string
	method string
}

// Build makes a view's figures: a chart for each combination of its settings, other
// than those that the chart itself shows. It also returns how many are over the limit.
func Build(s *study.Study, v results.View) (figures []*Figure, skipped int) {
	style := *cmp.Or(v.Figure, &results.FigureStyle{})
	views := style.Panels
	if views == nil {
		views = []results.View{v}
	}
	var builders []*builder
	for _, one := range views {
		builders = append(builders, newBuilders(s, one)...)
	}
	skipped = max(0, len(builders)-maxFacets)
	builders = builders[:len(builders)-skipped]
	page := sheet{
		columns: style.Columns,
		double:  v.Double,
		width:   style.Width,
		height:  style.Height,
		place:   style.Legend,
	}
	styles := newStyleAssigner(s.Plan)
	for _, b := range builders {
		styles.reserve(b.view.Series, b.style.Series)
	}
	for _, b := range builders {
		b.build(styles)
	}
	if style.Panelled && len(builders) > 1 {
		return []*Figure{panelled(page, v, builders)}, skipped
	}
	taken := map[string]bool{}
	for i, b := range builders {
		name := v.Name + b.suffix
		if len(name) > maxNameLength || taken[strings.ToLower(name)] {
			name = v.Name + "-" + strconv.Itoa(i+1)
		}
		taken[strings.ToLower(name)] = true
		page.charts = []*Chart{&b.chart}
		f := page.figure(name, strings.Join(append([]string{b.title(v), b.method}, b.notes()...), " "), b.data)
		f.Advice = b.advice()
		figures = append(figures, f)
	}
	return figures, skipped
}

// newBuilders has a builder for each chart of a view.
func newBuilders(s *study.Study, v results.View) (builders []*builder) {
	if len(v.Series) == 0 && (v.Kind == "scatter" || v.Kind == "heatmap") {
		return nil
	}
	first := builder{Study: s, view: v, style: *cmp.Or(v.Figure, &results.FigureStyle{})}
	for _, g := range study.Groups(s.Cases(v), first.facets()) {
		b := first
		b.cases = g.Cases
		for i, setting := range b.facets() {
			b.suffix += "-" + unsafeInName.ReplaceAllString(setting+"-"+g.Values[i], "_")
			b.where = append(b.where, s.Setting(setting)+" = "+g.Values[i])
		}
		builders = append(builders, &b)
	}
	return builders
}

// ownSettings counts the settings and parameters, at the start of the view's By, that one chart shows.
func (b *builder) ownSettings() int {
	switch {
	case b.view.Kind == "heatmap":
		return 2
	case b.view.Kind == "lines" || b.view.Kind == "bars" || b.style.Along != "":
		return min(1, len(b.view.By))
	}
	return 0
}

// facets is the other settings and parameters. Each combination of their values has a chart.
func (b *builder) facets() []string { return b.view.By[b.ownSettings():] }

func (b *builder) build(styles *styleAssigner) {
	b.styles = styles
	b.chart.title = texmath.Mark(b.style.Title)
	switch b.view.Kind {
	case "box":
		b.method = b.box()
	case "profile":
		b.method = b.profile()
	case "tradeoff":
		b.method = b.tradeoff()
	case "scatter":
		b.method = b.scatter()
	case "heatmap":
		b.method = b.heatmap()
	default:
		b.method = b.lines()
	}
	if slices.ContainsFunc(b.chart.Curves, func(c Curve) bool { return len(b.chart.shown(c)) < len(c.Points) }) {
		b.method += " A log scale has no place for values of 0 or less."
	}
}

func (b *builder) chooseAxes() {
	b.chart.X.choose(b.style.X)
	b.chart.Y.choose(b.style.Y)
}

func (b *builder) curve(series results.Series) Curve {
	return Curve{Label: b.Label(b.view.Part, series), Style: b.styles.style(series, b.style.Series)}
}

// logByDefault reports whether the values get a log scale, unless the user chooses for each axis.
func (b *builder) logByDefault(m results.Measure) bool { return b.view.Log || b.Metric(m).Log }

// notes is what a reader of the paper must know about the chart's numbers.
func (b *builder) notes() []string { return b.remarks(b.Notes) }

// advice is what only the experiment's author needs to know.
func (b *builder) advice() []string { return b.remarks(b.Advice) }
