package figures

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
)

// usual lists the algorithms that have the same style in every experiment.
var usual = []string{
	"ia-maa", "ia-mam", "ia-faa", "ia-fam", "if-ma", "if-fa", "iaebs", "iabbs", "beam", "cabs", "bsa", "blocks",
}

// wardrobe gives the series of one figure their styles.
type wardrobe struct {
	plan     *results.Plan
	numbers  map[identity]int // for Nth
	families map[identity]string
	worn     map[color.NRGBA]int // the number of the series that has each colour
}

type identity struct {
	id      string
	problem network.Problem
}

// newWardrobe numbers the algorithms, so that each looks the same throughout its experiment.
func newWardrobe(plan *results.Plan) *wardrobe {
	w := &wardrobe{plan, map[identity]int{}, map[identity]string{}, map[color.NRGBA]int{}}
	taken := map[int]bool{}
	var heuristics, engines []identity
	for _, part := range plan.Parts {
		for _, a := range part.Algorithms {
			id := identity{a.ID, a.Problem}
			if _, seen := w.families[id]; seen {
				continue
			}
			w.families[id] = cmp.Or(a.Family, a.ID)
			switch n := slices.Index(usual, a.ID); {
			case n >= 0 && !taken[n]:
				w.numbers[id] = n
				taken[n] = true
			case a.Exact:
				engines = append(engines, id)
			default:
				heuristics = append(heuristics, id)
			}
		}
	}
	next := 0
	for _, id := range append(heuristics, engines...) {
		for taken[next] {
			next++
		}
		w.numbers[id] = next
		next++
	}
	return w
}

// reserve keeps for each algorithm shown the colour that is its own, so that only
// those beyond the palette ever change theirs.
func (w *wardrobe) reserve(shown []results.Series) {
	for _, series := range shown {
		if n, ok := w.numbers[identity{series.ID, series.Problem}]; ok && n < len(colours) {
			w.worn[Nth(n).colour] = n
		}
	}
}

// style is a series' style under the user's, in which later ones prevail. Optima
// are black and bounds grey. What derives from an algorithm has its colour.
func (w *wardrobe) style(series results.Series, own []results.SeriesStyle) Style {
	var st Style
	algorithm := results.Series{Kind: "algorithm", ID: series.ID, Problem: series.Problem}
	switch series.Kind {
	case "optimum":
		st = newStyle(0, "circle", "solid")
		if series.Problem == network.IFBS {
			st = newStyle(0, "diamond", "dashed")
		}
	case "depth":
		st = newStyle(0x888888, "circle", "dotted")
	case "bound":
		st = newStyle(0x888888, "triangle", "short-dash")
	case "algorithm":
		st = w.distinct(w.numbers[identity{series.ID, series.Problem}])
	case "best":
		st = w.style(algorithm, own).with(results.Look{Marker: "plus", Dash: "long-dash"})
	case "worst":
		st = w.style(algorithm, own).with(results.Look{Marker: "cross", Dash: "dotted"})
	case "metric":
		st = w.style(algorithm, own).with(results.Look{Marker: "star", Dash: "dash-dot"})
	default: // a guarantee
		st = w.style(algorithm, own).with(results.Look{Dash: "long-dash"})
		st.colour = scene.Tint(st.colour, 0.55)
	}
	for _, one := range slices.Concat(w.plan.Styles, own) {
		meant := one.Series
		named := meant.ID == series.ID || meant.ID == w.families[identity{series.ID, series.Problem}]
		sameKind := meant.Kind == series.Kind && meant.Metric == series.Metric
		if named && sameKind && cmp.Or(meant.Problem, series.Problem) == series.Problem {
			st = st.with(one.Look)
		}
	}
	return st
}

// distinct is Nth, in another colour if the figure has used that one and some are left. Black is the last.
func (w *wardrobe) distinct(n int) Style {
	st := Nth(n)
	var choices []color.NRGBA
	for i := range colours {
		choices = append(choices, Nth(n+i).colour)
	}
	for _, colour := range append(choices, scene.RGB(0)) {
		if wearer, worn := w.worn[colour]; !worn || wearer == n {
			w.worn[colour] = n
			st.colour = colour
			break
		}
	}
	return st
}
