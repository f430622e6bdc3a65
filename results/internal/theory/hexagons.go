package theory

import (
	"math"

	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/tables"
)

// figure3 is the distance for which Tiwari, Dinh and Thai's Figure 3 has i = 2 and j = 3.
var figure3 = math.Sqrt(31) / 2

func hexagonDistances() []float64 {
	return []float64{1, 1.5, 2, 2.5, figure3, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9}
}

func hexagonColours(d float64) float64 { return float64(geometry.NewHexagons(d).Colours()) }

func breaksTheorem2(d float64) bool { return hexagonColours(d) > geometry.HexagonBound(d)+1e-9 }

func hexagons() Analysis {
	t := &tables.Table{
		Name:    "hexagon-colours",
		Caption: "Fewest colours that keep hexagons of one colour d apart",
		Header:  []string{"d", "colours", "gap", "Theorem 2", "bound"},
		Keys:    1,
		Notes: []string{
			"Theorem 2's bound holds for the gap that a colouring achieves, and can fail for the d that is asked for.",
		},
	}
	for _, d := range hexagonDistances() {
		h := geometry.NewHexagons(d)
		addRow(t, fixed(d, 2), word(count(h.Colours())), fixed(h.Gap(), 2), fixed(geometry.HexagonBound(d), 1),
			word(holds(!breaksTheorem2(d))))
	}
	return Analysis{
		Tables:    []*tables.Table{t},
		Constants: map[string]float64{"hexagon colours at d = √31/2": hexagonColours(figure3)},
		Figures:   hexagonFigures,
	}
}

func hexagonFigures() []*figures.Figure {
	const caption = "Hexagon colours against the distance d. " +
		"Theorem 2 fails wherever the steps rise above it; markers show the table's cases."
	chart, data := graph("d", "colours", 9,
		function{label: "colours needed", of: hexagonColours, steps: true},
		function{label: "Theorem 2", of: geometry.HexagonBound})
	failures := figures.Curve{Label: "Theorem 2 fails", Style: figures.Nth(2), NoLine: true, Hollow: true}
	for _, d := range hexagonDistances() {
		if breaksTheorem2(d) {
			failures.Points = append(failures.Points, figures.Point{X: d, Y: hexagonColours(d)})
			data = append(data, []string{failures.Label, csvfile.Number(d), csvfile.Number(hexagonColours(d))})
		}
	}
	chart.Curves = append(chart.Curves, failures)
	chart.Y.Log = true
	pattern := hexagonPattern(geometry.NewHexagons(figure3))
	return []*figures.Figure{chart.Figure("hexagon-colours", caption, data), pattern}
}
