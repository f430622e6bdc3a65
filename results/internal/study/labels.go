package study

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
)

// Setting is how a setting or a parameter is shown.
func (s *Study) Setting(name string) string { return settingLabel(s.Plan, name) }

func settingLabel(plan *results.Plan, name string) string {
	usual := map[string]string{"alpha": "α", "range_ratio": "range ratio", "degree": "mean degree"}
	return cmp.Or(escape.TeX(plan.Labels[name]), usual[name], name)
}

// Scope tells a part from the others in a reader's words: by its label, or by
// the fixed settings that not all parts share. It may be empty.
func (s *Study) Scope(part int) string {
	p := &s.Plan.Parts[part]
	if label := s.Plan.Labels["part:"+p.Name]; label != "" || len(p.Points) == 0 {
		return escape.TeX(label)
	}
	var words []string
	if slices.ContainsFunc(s.Plan.Parts, func(other results.Part) bool { return other.Problem != p.Problem }) {
		words = append(words, strings.ToUpper(string(p.Problem)))
	}
	values := p.Points[0].Values
	for _, name := range slices.Sorted(maps.Keys(values)) {
		differs := func(point results.Point) bool { return point.Values[name] != values[name] }
		shared := !slices.ContainsFunc(s.Plan.Parts, func(other results.Part) bool {
			return slices.ContainsFunc(other.Points, differs)
		})
		if shared || slices.ContainsFunc(p.Points, differs) {
			continue
		}
		switch name {
		case "dimensions":
			words = append(words, values[name]+"D")
		case "kind", "file":
			words = append(words, values[name])
		default:
			words = append(words, s.Setting(name)+" = "+values[name])
		}
	}
	return strings.Join(words, ", ")
}

// reserved reports whether an algorithm of that name could be taken for another kind of series.
func reserved(name string) bool {
	return slices.Contains([]string{"optimum", "depth", "bound"}, strings.ToLower(name))
}

// Name is a series as an experiment file spells it.
func (s *Study) Name(part int, series results.Series) string { return s.rosters[part].name(series) }

func (r *roster) name(series results.Series) string {
	name := cmp.Or(series.ID, series.Kind)
	var rest results.Params
	if i := r.place(series); i >= 0 && series.Across != (results.Params{}) {
		class := r.class(i, series.Across)
		name = class.family.name
		rest = class.rest
	}
	if series.ID != "" && (series.Kind != "algorithm" || reserved(name)) {
		name = cmp.Or(series.Metric, series.Kind) + ":" + name
	}
	if r.ambiguous(series) {
		name += ":" + string(series.Problem)
	}
	for parameter, value := range rest.All() {
		name += " " + parameter + "=" + value
	}
	return name
}

// ambiguous reports whether the part has such a series for another problem too.
func (r *roster) ambiguous(series results.Series) bool {
	return series.Kind != "depth" && slices.ContainsFunc(r.part.Algorithms, func(a results.Algorithm) bool {
		return a.Problem != series.Problem && (a.ID == series.ID || series.ID == "")
	})
}

// Label is how a series of a part is shown. No other series of the part has the same.
func (s *Study) Label(part int, series results.Series) string {
	r := s.rosters[part]
	r.mu.Lock()
	defer r.mu.Unlock()
	if _, ok := r.labels[series]; !ok {
		r.labels[series] = r.label(series)
	}
	return r.labels[series]
}

func (r *roster) label(series results.Series) string {
	switch series.Kind {
	case "guarantee", "best", "worst":
		if label := r.plan.Labels[series.Kind+":"+series.ID]; label != "" {
			return escape.TeX(label)
		}
		kind := series.Kind
		series.Kind = "algorithm"
		return r.label(series) + " " + kind
	case "metric":
		if label := r.plan.Labels[series.Metric+":"+series.ID]; label != "" {
			return escape.TeX(label)
		}
		metric := cmp.Or(escape.TeX(r.plan.Labels["metric:"+series.Metric]), series.Metric)
		series.Kind = "algorithm"
		series.Metric = ""
		return r.label(series) + " " + metric
	}
	label := r.wanted(series)
	var twins []results.Series
	for _, other := range r.rivals(series) {
		if escape.Line(r.wanted(other)) == escape.Line(label) {
			twins = append(twins, other)
		}
	}
	otherName := slices.ContainsFunc(twins, func(twin results.Series) bool {
		return twin.Kind != series.Kind || twin.ID != series.ID
	})
	taken := series.Kind == "algorithm" && (reserved(label) || r.isHeading(label))
	name := strings.TrimPrefix(r.name(series), "algorithm:")
	switch {
	case (otherName || taken) && name == label && series.Kind == "algorithm":
		return label + " (algorithm)"
	case otherName || taken:
		return label + " (" + name + ")"
	case twins != nil:
		return label + " (" + string(series.Problem) + ")"
	}
	return label
}

// isHeading reports whether a table could have another column of that name.
func (r *roster) isHeading(label string) bool {
	return slices.Contains([]string{"n", "instances", "layouts"}, label) ||
		slices.ContainsFunc(r.part.Swept, func(name string) bool {
			return label == name || label == settingLabel(r.plan, name)
		})
}

// rivals is the other series that a label must differ from. An algorithm gives
// way to the depth, an optimum or a bound, and not they to it.
func (r *roster) rivals(series results.Series) []results.Series {
	rivals := []results.Series{{Kind: "depth"}}
	for _, p := range problems(r.part, false) {
		rivals = append(rivals, results.Series{Kind: "optimum", Problem: p}, results.Series{Kind: "bound", Problem: p})
	}
	own := append(r.variants(series), r.place(series))
	for i, a := range r.part.Algorithms {
		if series.Kind == "algorithm" && !slices.Contains(own, i) {
			other := Of(a)
			other.Across = series.Across
			rivals = append(rivals, other)
		}
	}
	return slices.DeleteFunc(rivals, func(other results.Series) bool { return other == series })
}

// wanted is a series' label before it is told apart from others.
func (r *roster) wanted(series results.Series) string {
	given := func(key string) string { return escape.TeX(r.plan.Labels[key]) }
	suffix := ""
	if r.ambiguous(series) {
		suffix = " (" + string(series.Problem) + ")"
	}
	forProblem := given(series.Kind + ":" + string(series.Problem))
	switch series.Kind {
	case "depth":
		return cmp.Or(given("depth"), "BFS depth")
	case "bound":
		return cmp.Or(forProblem, given("bound"), "lower bound"+suffix)
	case "optimum":
		if r.open {
			return cmp.Or(forProblem, given("optimum"), "best known"+suffix)
		}
		return cmp.Or(forProblem, given("optimum"), "optimum"+suffix)
	}
	i := r.place(series)
	if i < 0 {
		return cmp.Or(given(series.ID), series.ID) + suffix
	}
	a := &r.part.Algorithms[i]
	class := r.class(i, series.Across)
	single := series.Across == results.Params{}
	if single && a.ID != class.family.name && given(a.ID) != "" {
		return given(a.ID) + suffix
	}
	if single && a.Label == "" && given(class.family.name) == "" {
		return a.ID + suffix
	}
	label := cmp.Or(escape.TeX(a.Label), cmp.Or(given(class.family.name), class.family.name)+suffix)
	var values []string
	for name, value := range class.rest.All() {
		values = append(values, settingLabel(r.plan, name)+" = "+value)
	}
	if values != nil {
		label += " (" + strings.Join(values, ", ") + ")"
	}
	return label
}
