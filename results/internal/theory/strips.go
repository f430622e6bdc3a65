package theory

import (
	"fmt"

	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/tables"
)

// The thresholds as Wan et al. print them, and the unit of their last digit. The
// ratios are evaluated that far inside each, so a wrong k(ρ) cannot hide behind
// thresholds that are computed from it.
const (
	printedRho1 = 2.0632
	printedRho2 = 2.5689
	printedRho3 = 4.2462
	lastDigit   = 0.0001
)

// interval is the values of ρ for which Theorem 7 states one ratio.
type interval struct {
	name        string
	first, last float64 // at which the ratio is evaluated
}

func intervals() []interval {
	const farOut = 1000
	return []interval{
		{"ρ = 1", 1, 1},
		{"1 < ρ < ρ1", 1 + lastDigit, printedRho1 - lastDigit},
		{"ρ1 ≤ ρ < ρ2", printedRho1 + lastDigit, printedRho2 - lastDigit},
		{"ρ2 ≤ ρ < ρ3", printedRho2 + lastDigit, printedRho3 - lastDigit},
		{"ρ3 ≤ ρ", printedRho3 + lastDigit, farOut},
	}
}

func stripCount(rho float64) float64 { return float64(geometry.Strips(rho)) }

func stripQuotient(rho float64) float64 { return (rho + 1) / geometry.Height(rho) }

func strips() Analysis {
	constants := map[string]float64{
		"ρ1": geometry.Threshold(4),
		"ρ2": geometry.Threshold(3),
		"ρ3": geometry.Threshold(2),
	}
	ratios := &tables.Table{
		Name:    "strip-ratios",
		Caption: "The approximation ratio k(ρ) + 1 of strip colouring, just inside the published thresholds",
		Header:  []string{"ρ", "from", "to", "k(ρ)", "ratio"},
		Keys:    1,
	}
	for _, s := range intervals() {
		for _, rho := range []float64{s.first, s.last} {
			constants[fmt.Sprintf("ratio at ρ = %.5g", rho)] = stripCount(rho) + 1
		}
		k := max(geometry.Strips(s.first), geometry.Strips(s.last))
		constants["ratio for "+s.name] = float64(k + 1)
		addRow(ratios, word(s.name), fixed(s.first, 4), fixed(s.last, 4), fixed(float64(k), 0), fixed(float64(k+1), 0))
	}
	return Analysis{Tables: []*tables.Table{stripHeights(), ratios}, Constants: constants, Figures: stripFigures}
}

func stripHeights() *tables.Table {
	t := &tables.Table{
		Name:    "strip-heights",
		Caption: "The strip height h(ρ), k(ρ), and the height of Section IV's thin strip",
		Header:  []string{"ρ", "h(ρ)", "(ρ + 1)/h(ρ)", "k(ρ)", "thin strip"},
		Keys:    1,
	}
	for _, rho := range []float64{1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 4, 5, 6} {
		addRow(t, fixed(rho, 2), fixed(geometry.Height(rho), 4), fixed(stripQuotient(rho), 4),
			fixed(stripCount(rho), 0), fixed(geometry.ThinHeight(rho), 4))
	}
	return t
}

func stripFigures() []*figures.Figure {
	height, heightData := graph("ρ", "h(ρ)", 6, function{label: "h(ρ)", of: geometry.Height})
	count, countData := graph("ρ", "strips", 6,
		function{label: "k(ρ)", of: stripCount, steps: true},
		function{label: "(ρ + 1)/h(ρ)", of: stripQuotient})
	return []*figures.Figure{
		height.Figure("strip-height", "The height h(ρ) of a strip that can be coloured optimally.", heightData),
		count.Figure("strip-count", "k(ρ), which steps down at ρ1, ρ2 and ρ3.", countData),
	}
}
