package theory_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/theory"
)

func compute(t *testing.T, name string) theory.Analysis {
	t.Helper()
	a, err := theory.Compute(name)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// The expected values are those that Wan et al., and Tiwari, Dinh and Thai, print.
func TestConstantsAreThePublishedOnes(t *testing.T) {
	for analysis, constants := range map[string]map[string]float64{
		"strips": {
			"ρ1": 2.0632, "ρ2": 2.5689, "ρ3": 4.2462, "ratio for ρ = 1": 5, "ratio for 1 < ρ < ρ1": 6,
			"ratio for ρ1 ≤ ρ < ρ2": 5, "ratio for ρ2 ≤ ρ < ρ3": 4, "ratio for ρ3 ≤ ρ": 3,
		},
		"hexagons":  {"hexagon colours at d = √31/2": 19},
		"octahedra": {"octahedron colours at d = 1": 27},
	} {
		computed := compute(t, analysis).Constants
		for name, want := range constants {
			if got := computed[name]; math.Abs(got-want) > 0.0001 {
				t.Errorf("%s is %v, want %v", name, got, want)
			}
		}
	}
}

func figure(t *testing.T, analysis, name string) *figures.Figure {
	t.Helper()
	all := compute(t, analysis).Figures()
	return all[slices.IndexFunc(all, func(f *figures.Figure) bool { return f.Name == name })]
}

func TestPatternsUseEveryColourAndNoNeighboursShareOne(t *testing.T) {
	for analysis, c := range map[string]struct {
		figure  string
		colours int
	}{"hexagons": {"hexagon-pattern", 19}, "octahedra": {"octahedron-pattern", 27}} {
		rows := figure(t, analysis, c.figure).Data[1:]
		used := map[string]bool{}
		for i, row := range rows {
			used[row[3]] = true
			if i > 0 && slices.Equal(row[1:], rows[i-1][1:]) {
				t.Errorf("%s: the cells %q and %q are neighbours", analysis, rows[i-1], row)
			}
		}
		if len(used) != c.colours || !used["1"] || !used[strconv.Itoa(c.colours)] {
			t.Errorf("%s: the colours are %v", analysis, used)
		}
	}
}

func TestTheFigureMarksWhereTheTableSaysThatTheorem2Fails(t *testing.T) {
	var failing, marked []string
	for _, row := range compute(t, "hexagons").Tables[0].Rows {
		colours, _ := strconv.ParseFloat(row[1], 64)
		bound, _ := strconv.ParseFloat(row[3], 64)
		if (colours > bound) != (row[4] == "fails") {
			t.Errorf("the verdict of %q does not follow from its numbers", row)
		}
		if row[4] == "fails" {
			failing = append(failing, row[1])
		}
	}
	for _, row := range figure(t, "hexagons", "hexagon-colours").Data {
		if row[0] == "Theorem 2 fails" {
			marked = append(marked, row[2])
		}
	}
	if failing == nil || !slices.Equal(failing, marked) {
		t.Errorf("the table has %q, and the figure %q", failing, marked)
	}
}

func TestAnUnknownAnalysisGetsASuggestion(t *testing.T) {
	if _, err := theory.Compute("strip"); err == nil || !strings.Contains(err.Error(), `"strips"`) {
		t.Errorf("got %v", err)
	}
}
