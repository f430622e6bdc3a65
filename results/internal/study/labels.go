package study

import (
	"cmp"
	"slices"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/texmath"
)

// reserved reports whether an algorithm of that name could be taken for another kind of series.
func reserved(name string) bool {
	return slices.Contains([]string{"optimum", "depth", "bound"}, strings.ToLower(name))
}

// Name is a series as an experiment file spells it.
func (s *Study) Name(part int, series results.Series) string {
	if name := series.Part; name != "" {
		series.Part = ""
		return s.Name(max(0, s.partNamed(name)), series) + "@" + name
	}
	return s.indexes[part].name(series)
}

func (x *partIndex) name(series results.Series) string {
	name := cmp.Or(series.ID, series.Kind)
	var rest results.Params
	if i := x.place(series); i >= 0 && isAcross(series) {
		class := x.class(i, series.Across)
		name = class.family.name
		rest = class.rest
	}
	if series.ID != "" && (series.Kind != "algorithm" || reserved(name)) {
		name = cmp.Or(series.Metric, series.Kind) + ":" + name
	}
	if x.ambiguous(series) {
		name += ":" + string(series.Problem)
	}
	for parameter, value := range rest.All() {
		name += " " + parameter + "=" + value
	}
	return name
}

// ambiguous reports whether the part has such a series for another problem too.
func (x *partIndex) ambiguous(series results.Series) bool {
	return series.Problem != "" && slices.ContainsFunc(x.problems, func(p network.Problem) bool {
		_, solves := x.places[identity{series.ID, p}]
		return p != series.Problem && (solves || series.ID == "")
	})
}

// Label is how a series of a part is shown. No other series of the part has the same.
func (s *Study) Label(part int, series results.Series) string {
	x := s.indexes[part]
	if unbeatable(series) {
		series.Metric = "" // a reference is of the metric of the series that it is for
	}
	if series.Part != "" {
		return s.counterpartLabel(series)
	}
	x.labelsMu.Lock()
	defer x.labelsMu.Unlock()
	if _, ok := x.labels[series]; !ok {
		x.labels[series] = x.label(series)
	}
	return x.labels[series]
}

// familyLabel is how an algorithm is shown together with all its variants.
func (s *Study) familyLabel(part int, a *results.Algorithm) string {
	whole := Of(*a)
	whole.Across = namesOf(a.Params)
	return s.Label(part, whole)
}

func (x *partIndex) label(series results.Series) string {
	switch series.Kind {
	case "guarantee", "best", "worst":
		if label := x.plan.Labels[series.Kind+":"+series.ID]; label != "" {
			return texmath.Mark(label)
		}
		kind := series.Kind
		series.Kind = "algorithm"
		return x.label(series) + " " + kind
	case "metric":
		if label := x.plan.Labels[series.Metric+":"+series.ID]; label != "" {
			return texmath.Mark(label)
		}
		metric := cmp.Or(texmath.Mark(x.plan.Labels["metric:"+series.Metric]), series.Metric)
		series.Kind = "algorithm"
		series.Metric = ""
		return x.label(series) + " " + metric
	}
	label := x.wanted(series)
	alike := x.alsoWanting(label, series)
	otherName := slices.ContainsFunc(alike, func(other results.Series) bool {
		return other.Kind != series.Kind || other.ID != series.ID
	})
	taken := series.Kind == "algorithm" && (reserved(label) || x.isHeading(label))
	name := strings.TrimPrefix(x.name(series), "algorithm:")
	switch {
	case (otherName || taken) && name == label && series.Kind == "algorithm":
		return label + " (algorithm)"
	case otherName || taken:
		return label + " (" + name + ")"
	case len(alike) > 0:
		return label + " (" + string(series.Problem) + ")"
	}
	return label
}

// isHeading reports whether a table could have another column of that name.
func (x *partIndex) isHeading(label string) bool {
	return slices.Contains([]string{"n", "instances", "layouts"}, label) ||
		slices.ContainsFunc(x.part.Swept, func(name string) bool {
			return label == name || label == settingLabel(x.plan, name)
		})
}

// alsoWanting is the other series that want the same label. An algorithm gives way
// to the depth, an optimum or a bound, and not they to it.
func (x *partIndex) alsoWanting(label string, series results.Series) []results.Series {
	label = escape.Line(label)
	others := []results.Series{{Kind: "depth"}}
	if x.sleeps {
		others = append(others, results.Series{Kind: "arrival"})
	}
	for _, p := range x.problems {
		others = append(others, results.Series{Kind: "optimum", Problem: p}, results.Series{Kind: "bound", Problem: p})
	}
	others = slices.DeleteFunc(others, func(other results.Series) bool {
		return other == series || escape.Line(x.wanted(other)) != label
	})
	own := x.place(series)
	if series.Kind != "algorithm" || own < 0 {
		return others
	}
	across, variants := namesOf(series.Across), x.variants(series).places
	for _, i := range x.wanting(across)[label] {
		if _, isVariant := slices.BinarySearch(variants, i); i != own && !isVariant {
			others = append(others, Of(x.part.Algorithms[i]))
		}
	}
	return others
}

// wanting lists the algorithms that want each label, when they are shown across those parameters.
func (x *partIndex) wanting(across results.Params) map[string][]int {
	if x.byLabel[across] == nil {
		x.byLabel[across] = map[string][]int{}
		for i, a := range x.part.Algorithms {
			series := Of(a)
			series.Across = across
			label := escape.Line(x.wanted(series))
			x.byLabel[across][label] = append(x.byLabel[across][label], i)
		}
	}
	return x.byLabel[across]
}

// wanted is a series' label before it is told apart from others.
func (x *partIndex) wanted(series results.Series) string {
	given := func(key string) string { return texmath.Mark(x.plan.Labels[key]) }
	suffix := ""
	if x.ambiguous(series) {
		suffix = " (" + string(series.Problem) + ")"
	}
	forProblem := given(series.Kind + ":" + string(series.Problem))
	switch series.Kind {
	case "depth":
		return cmp.Or(given("depth"), "BFS depth")
	case "arrival":
		return cmp.Or(given("arrival"), "earliest arrival")
	case "bound":
		return cmp.Or(forProblem, given("bound"), "lower bound"+suffix)
	case "optimum":
		if x.open {
			return cmp.Or(forProblem, given("optimum"), "best known"+suffix)
		}
		return cmp.Or(forProblem, given("optimum"), "optimum"+suffix)
	}
	i := x.place(series)
	if i < 0 {
		return cmp.Or(given(series.ID), series.ID) + suffix
	}
	a := &x.part.Algorithms[i]
	class := x.class(i, series.Across)
	single := !isAcross(series)
	if single && a.ID != class.family.name && given(a.ID) != "" {
		return given(a.ID) + suffix
	}
	if single && a.Label == "" && given(class.family.name) == "" {
		return a.ID + suffix
	}
	label := cmp.Or(texmath.Mark(a.Label), cmp.Or(given(class.family.name), class.family.name)+suffix)
	var values []string
	for name, value := range class.rest.All() {
		values = append(values, settingLabel(x.plan, name)+" = "+value)
	}
	if values != nil {
		label += " (" + strings.Join(values, ", ") + ")"
	}
	return label
}
