package figures

import (
	"cmp"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/scene"
)

// usual lists the algorithms that have the same style in every experiment.
var usual = []string{
	"ia-maa", "ia-mam", "ia-faa", "ia-fam", "if-ma", "if-fa", "iaebs", "iabbs", "beam", "cabs", "bsa", "blocks",
}

// spareMarkers is what a series chooses from when another has its own marker.
// Those that are no algorithm's come first. A plus is last, since a line and an interval hide it.
var spareMarkers = slices.Concat([]string{"star", "cross", "thin-diamond", "bar"}, markerOrder,
	[]string{"circle", "dot", "plus"})

// guaranteeShade is the share of an algorithm's colour that its guarantee has.
const guaranteeShade = 0.55

// styleAssigner gives the series of one figure their styles. Each series has a preferred
// colour, marker and hatching, which are the same throughout its experiment. It takes
// others only if another series of the figure has them, and some are left.
type styleAssigner struct {
	plan       *results.Plan
	algorithms map[results.Series]numbering
	problems   []network.Problem // that the plan has, in their usual order

	colourOwner owners[uint32]
	markerOwner owners[string]
	hatchOwner  owners[string]
}

// numbering places an algorithm in the orders of looks.
type numbering struct {
	style  int // for Nth
	listed int // in the plan
	family string
}

// owners says which series has each colour, marker or hatching.
type owners[T comparable] map[T]results.Series

// take gives the series what it prefers, or else the first spare that no other series has.
func (o owners[T]) take(series results.Series, preferred T, spares []T) T {
	available := func(choice T) bool {
		owner, taken := o[choice]
		return !taken || owner == series
	}
	if !available(preferred) {
		i := slices.IndexFunc(spares, available)
		if i < 0 {
			return preferred
		}
		preferred = spares[i]
	}
	o[preferred] = series
	return preferred
}

func algorithmOf(series results.Series) results.Series {
	return results.Series{Kind: "algorithm", ID: series.ID, Problem: series.Problem}
}

// newStyleAssigner numbers the algorithms, so that each looks the same throughout its experiment.
func newStyleAssigner(plan *results.Plan) *styleAssigner {
	s := &styleAssigner{
		plan: plan, algorithms: map[results.Series]numbering{},
		colourOwner: owners[uint32]{}, markerOwner: owners[string]{}, hatchOwner: owners[string]{},
	}
	taken := map[int]bool{}
	planned := map[network.Problem]bool{}
	var heuristics, engines []results.Series
	for _, part := range plan.Parts {
		for _, a := range part.Algorithms {
			id := algorithmOf(results.Series{ID: a.ID, Problem: a.Problem})
			if _, seen := s.algorithms[id]; seen {
				continue
			}
			planned[a.Problem] = true
			n := slices.Index(usual, a.ID)
			if taken[n] {
				n = -1
			}
			taken[n] = true
			s.algorithms[id] = numbering{style: n, family: cmp.Or(a.Family, a.ID)}
			if a.Exact {
				engines = append(engines, id)
			} else {
				heuristics = append(heuristics, id)
			}
		}
	}
	next := 0
	for i, id := range append(heuristics, engines...) {
		n := s.algorithms[id]
		n.listed = i
		for ; n.style < 0; next++ {
			if !taken[next] {
				n.style = next
			}
		}
		s.algorithms[id] = n
	}
	s.problems = slices.DeleteFunc(network.Problems(), func(p network.Problem) bool { return !planned[p] })
	return s
}

// reserve sets aside the looks that the user has chosen for the series, and then those that
// are an algorithm's or a reference's own. So only the other series ever have to give way.
func (s *styleAssigner) reserve(shown []results.Series, own []results.SeriesStyle) {
	for _, series := range shown {
		series.Across = results.Params{}
		chosen := s.chosen(series, own)
		if colour, ok := parseColour(chosen.Colour); ok {
			s.colourOwner.take(series, colour, nil)
		}
		if chosen.Marker != "" {
			s.markerOwner.take(series, chosen.Marker, nil)
		}
	}
	for _, series := range shown {
		hasOwnLook := series.Kind == "algorithm" && s.algorithms[algorithmOf(series)].style < len(colourOrder)
		if series.Part == "" && (series.ID == "" || hasOwnLook) {
			s.style(series, own)
		}
	}
}

// chosen is the look that the user gives a series, in the experiment and then in the figure's own styles.
func (s *styleAssigner) chosen(series results.Series, own []results.SeriesStyle) (look results.Look) {
	family := s.algorithms[algorithmOf(series)].family
	for _, one := range slices.Concat(s.plan.Styles, own) {
		meant := one.Series
		named := meant.ID == series.ID || meant.ID == family
		sameKind := meant.Kind == series.Kind && meant.Metric == series.Metric && meant.Part == series.Part
		if named && sameKind && cmp.Or(meant.Problem, series.Problem) == series.Problem {
			look.Colour = cmp.Or(one.Colour, look.Colour)
			look.Marker = cmp.Or(one.Marker, look.Marker)
			look.Dash = cmp.Or(one.Dash, look.Dash)
		}
	}
	return look
}

// style is the series' style in the figure. What the user has chosen prevails.
func (s *styleAssigner) style(series results.Series, own []results.SeriesStyle) Style {
	series.Across = results.Params{}
	chosen := s.chosen(series, own)
	marker, dash, hatching := s.preferred(series)
	if chosen.Marker == "" {
		marker = s.markerOwner.take(series, marker, spareMarkers)
	}
	if series.Part != "" { // It has the colour of the same series in the figure's own part.
		dash = "long-dash"
	}
	st := newStyle(s.colour(series, own), marker, dash)
	if series.Kind == "guarantee" {
		st.colour = scene.Tint(st.colour, guaranteeShade)
	}
	st.hatch = hatches[s.hatchOwner.take(series, hatching, hatchOrder)]
	st.markerChosen = chosen.Marker != ""
	return st.with(chosen)
}

// preferred is the marker, dashes and hatching that a series has unless another has them.
func (s *styleAssigner) preferred(series results.Series) (marker, dash, hatching string) {
	n := s.algorithms[algorithmOf(series)]
	hatching = nth(hatchOrder, n.listed)
	switch series.Kind {
	case "algorithm":
		return nth(markerOrder, n.style), nth(dashOrder, n.style), hatching
	case "best":
		return "cross", "long-dash", hatching
	case "worst":
		return "star", "dotted", hatching
	case "metric":
		return "star", "dash-dot", hatching
	case "guarantee":
		return nth(markerOrder, n.style), "long-dash", hatching
	case "optimum":
		place := max(0, slices.Index(s.problems, series.Problem))
		return nth([]string{"circle", "thin-diamond"}, place), nth(dashOrder, place), "solid"
	case "bound":
		return "bar", "short-dash", "white"
	case "arrival":
		return "dot", "dash-dot", "white"
	}
	return "dot", "dotted", "white"
}

// colour is black for an optimum, and grey for a bound. The best, the worst and the guarantee
// of an algorithm have its colour. So has a metric of it, unless the figure has that colour already.
func (s *styleAssigner) colour(series results.Series, own []results.SeriesStyle) uint32 {
	algorithm := algorithmOf(series)
	switch {
	case series.Kind == "optimum":
		return black
	case series.ID == "":
		return grey
	case series.Kind != "metric":
		series = algorithm
	}
	preferred, chosen := parseColour(s.chosen(algorithm, own).Colour)
	if chosen && series == algorithm {
		return preferred
	}
	n := s.algorithms[algorithm].style % len(colourOrder)
	if !chosen {
		preferred = colourOrder[n]
	}
	return s.colourOwner.take(series, preferred, slices.Concat(colourOrder[n:], colourOrder[:n], []uint32{black}))
}
