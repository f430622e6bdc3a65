package figures

import (
	"image/color"
	"testing"

	"github.com/castbench/castbench/results"
)

func TestAThirteenthAlgorithmTakesNobodysColour(t *testing.T) {
	var part results.Part
	var shown []results.Series
	for _, id := range append([]string{"exact"}, usual...) {
		part.Algorithms = append(part.Algorithms, results.Algorithm{ID: id, Exact: id == "exact"})
		shown = append(shown, results.Series{Kind: "algorithm", ID: id})
	}
	w := newWardrobe(&results.Plan{Parts: []results.Part{part}})
	w.reserve(shown)
	seen := map[color.NRGBA]bool{}
	for i, series := range shown {
		colour := w.style(series, nil).colour
		if seen[colour] || i > 0 && colour != Nth(i-1).colour {
			t.Errorf("%s has %v, which is taken or not its usual colour", series.ID, colour)
		}
		seen[colour] = true
	}
}
