package figures

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
)

// maxFacets is the most figures or panels that one view is split into.
const maxFacets = 36

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9-]+`)

// builder makes one chart of a view.
type builder struct {
	*study.Study
	view     results.View
	style    results.FigureStyle
	wardrobe *wardrobe
	cases    []*study.Case
	where    []string // the settings that tell it from the view's other charts, as "nodes = 50"
	suffix   string   // the same for a file's name

	chart  Chart
	data   [][]string
	method string
}

// Build makes a view's figures: a chart for each combination of its settings, other
// than the one along the x axis. It also returns how many are over the limit.
func Build(s *study.Study, v results.View) (figures []*Figure, skipped int) {
	style := *cmp.Or(v.Figure, &results.FigureStyle{})
	views := style.Panels
	if views == nil {
		views = []results.View{v}
	}
	var builders []*builder
	for _, one := range views {
		builders = append(builders, facets(s, one)...)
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
	w := newWardrobe(s.Plan)
	for _, b := range builders {
		w.reserve(b.view.Series)
	}
	for _, b := range builders {
		b.build(w)
	}
	if style.Panelled && len(builders) > 1 {
		return []*Figure{panelled(page, v, builders)}, skipped
	}
	for i, b := range builders {
		name := v.Name + b.suffix
		taken := slices.ContainsFunc(figures, func(f *Figure) bool { return strings.EqualFold(f.Name, name) })
		if len(name) > 120 || taken {
			name = v.Name + "-" + strconv.Itoa(i+1)
		}
		title := strings.TrimSuffix(cmp.Or(escape.TeX(v.Caption), b.subject()), ".")
		title = strings.Join(append([]string{title}, b.where...), ", ") + "."
		caption := strings.Join(append([]string{title, b.method}, s.Notes(b.view, b.cases)...), " ")
		page.charts = []*Chart{&b.chart}
		figures = append(figures, page.figure(name, caption, b.data))
	}
	return figures, skipped
}

// facets has a builder for each chart of a view.
func facets(s *study.Study, v results.View) (builders []*builder) {
	by := v.By
	if (v.Kind == "lines" || v.Kind == "bars") && len(by) > 0 {
		by = by[1:]
	}
	for _, g := range study.Groups(s.Cases(v), by) {
		b := &builder{Study: s, view: v, style: *cmp.Or(v.Figure, &results.FigureStyle{}), cases: g.Cases}
		for i, setting := range by {
			b.suffix += "-" + unsafeInName.ReplaceAllString(setting+"-"+g.Values[i], "_")
			b.where = append(b.where, s.Setting(setting)+" = "+g.Values[i])
		}
		builders = append(builders, b)
	}
	return builders
}

func (b *builder) build(w *wardrobe) {
	b.wardrobe = w
	b.chart.title = escape.TeX(b.style.Title)
	switch b.view.Kind {
	case "box":
		b.method = b.box()
	case "profile":
		b.method = b.profile()
	case "tradeoff":
		b.method = b.tradeoff()
	default:
		b.method = b.lines()
	}
	if slices.ContainsFunc(b.chart.Curves, func(c Curve) bool { return len(b.chart.shown(c)) < len(c.Points) }) {
		b.method += " A log scale has no place for values of 0 or less."
	}
}

// subject is the default caption's first words.
func (b *builder) subject() string {
	subject := b.Quantity(b.view.Measure)
	if first, size := utf8.DecodeRuneInString(subject); first < utf8.RuneSelf {
		subject = string(unicode.ToUpper(first)) + subject[size:]
	}
	if scope := b.Scope(b.view.Part); scope != "" {
		subject += ", " + scope
	}
	return subject
}

func (b *builder) chooseAxes() {
	b.chart.X.choose(b.style.X)
	b.chart.Y.choose(b.style.Y)
}

func (b *builder) curve(series results.Series) Curve {
	return Curve{Label: b.Label(b.view.Part, series), Style: b.wardrobe.style(series, b.style.Series)}
}

func (b *builder) common(cases []*study.Case) []*study.Case {
	return study.Common(cases, b.view.Series, b.view.Measure)
}
