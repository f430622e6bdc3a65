// Package theory computes the tables and figures of the papers that come from
// formulas and geometry rather than from runs.
package theory

import (
	"maps"
	"slices"
	"strconv"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/tables"
)

// Analysis is part of a report. Its figures are drawn only when asked for.
type Analysis struct {
	Tables    []*tables.Table
	Figures   func() []*figures.Figure
	Constants map[string]float64 // for published values to be compared with
}

// Compute returns the analysis of that name.
func Compute(name string) (Analysis, error) {
	all := map[string]func() Analysis{"hexagons": hexagons, "octahedra": octahedra, "strips": strips}
	if all[name] == nil {
		return Analysis{}, suggest.Unknown("analysis", name, slices.Sorted(maps.Keys(all)))
	}
	return all[name](), nil
}

// cell is a table's cell as it is shown, and as its CSV file has it.
type cell struct{ shown, exact string }

func fixed(value float64, decimals int) cell {
	return cell{tables.Fixed(value, decimals), csvfile.Number(value)}
}

func word(text string) cell { return cell{text, text} }

func addRow(t *tables.Table, cells ...cell) {
	var shown, exact []string
	for _, c := range cells {
		shown, exact = append(shown, c.shown), append(exact, c.exact)
	}
	if t.Data == nil {
		t.Data = [][]string{t.Header}
	}
	t.Rows, t.Data = append(t.Rows, shown), append(t.Data, exact)
}

func count(n int64) string { return strconv.FormatInt(n, 10) }

func holds(theorem bool) string {
	if theorem {
		return "holds"
	}
	return "fails"
}

// function is a curve of a figure.
type function struct {
	label string
	of    func(float64) float64
	steps bool
}

// graph samples the functions at equal steps, from 1 on.
func graph(x, y string, to float64, functions ...function) (figures.Chart, [][]string) {
	const from, samples = 1, 400
	chart := figures.Chart{X: figures.Axis{Label: x}, Y: figures.Axis{Label: y}}
	data := [][]string{{"series", x, y}}
	for i, f := range functions {
		c := figures.Curve{Label: f.label, Style: figures.Nth(i), NoMarks: true, Steps: f.steps}
		for k := range samples + 1 {
			at := from + (to-from)*float64(k)/samples
			c.Points = append(c.Points, figures.Point{X: at, Y: f.of(at)})
			data = append(data, []string{f.label, csvfile.Number(at), csvfile.Number(f.of(at))})
		}
		chart.Curves = append(chart.Curves, c)
	}
	return chart, data
}
