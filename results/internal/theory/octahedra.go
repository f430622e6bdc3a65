package theory

import (
	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/tables"
)

func octahedronColours(d float64) float64 { return float64(geometry.NewOctahedra(d).Colours()) }

func octahedra() Analysis {
	t := &tables.Table{
		Name:    "octahedron-colours",
		Caption: "The m²n colouring of truncated octahedra",
		Header:  []string{"d", "m", "n", "colours", "gap", "Lemma 2", "ratio", "Theorem 3"},
		Keys:    1,
		Notes: []string{
			"The gap is measured on the true lattice. " +
				"Lemma 2's lower bound rests on the paper's measures of the solid, which contradict each other.",
			"The ratio is of the colours to that bound. Theorem 3 says that it is at most 8√2/π = " +
				tables.Fixed(geometry.Theorem3Ratio, 2) + ", but its proof drops the ceilings in m and n.",
		},
	}
	for _, d := range []float64{1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 10, 100} {
		o := geometry.NewOctahedra(d)
		m, n := o.Period()
		ratio := geometry.OctahedronRatio(d)
		addRow(t, fixed(d, 1), word(count(m)), word(count(n)), word(count(o.Colours())), fixed(o.Gap(), 2),
			fixed(geometry.OctahedronBound(d), 1), fixed(ratio, 2), word(holds(ratio <= geometry.Theorem3Ratio)))
	}
	constants := map[string]float64{
		"octahedron colours at d = 1": octahedronColours(1),
		"octahedron colours at d = 2": octahedronColours(2),
	}
	return Analysis{Tables: []*tables.Table{t}, Constants: constants, Figures: octahedronFigures}
}

func octahedronFigures() []*figures.Figure {
	chart, data := graph("d", "colours", 5,
		function{label: "m²n colouring", of: octahedronColours, steps: true},
		function{label: "Lemma 2's lower bound", of: geometry.OctahedronBound})
	chart.Y.Log = true
	return []*figures.Figure{
		chart.Figure("octahedron-colours", "Truncated-octahedron colours against the distance d.", data),
		octahedronPattern(geometry.NewOctahedra(1)),
	}
}
