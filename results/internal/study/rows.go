package study

import (
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
)

// binding is the values that some rows of a view give to parameters.
type binding struct {
	values map[string]string
	// variants has the algorithm that each series of a whole family then stands for.
	variants map[results.Series]int
}

// Setting is the case's value of a setting, or of a parameter that splits its
// view. "instance" is its name.
func (c *Case) Setting(name string) string {
	if value, ok := c.Point.Values[name]; ok {
		return value
	}
	if c.binding != nil {
		if value, ok := c.binding.values[name]; ok {
			return value
		}
	}
	if name == "instance" {
		return c.Name
	}
	return ""
}

// place finds the algorithm that a series stands for on this case, or returns -1.
func (c *Case) place(series results.Series) int {
	if series.Across == (results.Params{}) {
		return c.roster.place(series)
	}
	if c.binding != nil {
		if i, ok := c.binding.variants[series]; ok {
			return i
		}
	}
	return -1
}

// isParameter reports whether the name is one of an algorithm's. A setting of that name comes first.
func (r *roster) isParameter(name string) bool {
	if len(r.part.Points) > 0 && r.part.Points[0].Values[name] != "" {
		return false
	}
	return slices.ContainsFunc(r.part.Algorithms, func(a results.Algorithm) bool { return a.Params.Get(name) != "" })
}

func (r *roster) parameters(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !r.isParameter(name) })
}

// Cases is the cases of a complete view. If parameters split it, each instance
// comes once for each combination of their values.
func (s *Study) Cases(v results.View) []*Case {
	bindings := s.rosters[v.Part].bindings(v)
	if bindings == nil {
		return s.Parts[v.Part]
	}
	bound := make([]Case, 0, len(s.Parts[v.Part])*len(bindings))
	cases := make([]*Case, 0, cap(bound))
	for _, c := range s.Parts[v.Part] {
		for _, b := range bindings {
			bound = append(bound, Case{c.instance, b})
			cases = append(cases, &bound[len(bound)-1])
		}
	}
	return cases
}

// bindings has one for each combination of values that a variant in the view takes.
func (r *roster) bindings(v results.View) []*binding {
	names := r.parameters(v.By)
	if len(names) == 0 {
		return nil
	}
	var bindings []*binding
	seen := map[results.Params]bool{}
	add := func(a *results.Algorithm) {
		values := map[string]string{}
		for _, name := range names {
			values[name] = a.Params.Get(name)
		}
		if key := results.NewParams(values); !seen[key] {
			seen[key] = true
			bindings = append(bindings, &binding{values, map[results.Series]int{}})
		}
	}
	for _, series := range v.Series {
		for _, i := range r.variants(series) {
			add(&r.part.Algorithms[i])
		}
	}
	if bindings == nil { // nothing shown sweeps them
		add(&r.part.Algorithms[slices.IndexFunc(r.part.Algorithms, func(a results.Algorithm) bool {
			return a.Params.Get(names[0]) != ""
		})])
	}
	for _, series := range v.Series {
		variants := r.variants(series)
		for _, b := range bindings {
			b.variants[series] = r.variant(series, variants, b.values)
		}
	}
	return bindings
}

// variants lists the algorithms that a series stands for across parameters.
func (r *roster) variants(series results.Series) (places []int) {
	own := r.place(series)
	if own < 0 || series.Across == (results.Params{}) {
		return nil
	}
	wanted := r.class(own, series.Across)
	for i := range r.part.Algorithms {
		if family(&r.part.Algorithms[i]) == wanted.family && r.class(i, series.Across) == wanted {
			places = append(places, i)
		}
	}
	return places
}

// variant picks from a series' variants the one with those values, or returns -1.
func (r *roster) variant(series results.Series, variants []int, values map[string]string) int {
	for _, i := range variants {
		matches := true
		for name := range series.Across.All() {
			matches = matches && r.part.Algorithms[i].Params.Get(name) == values[name]
		}
		if matches {
			return i
		}
	}
	return -1
}

// class is shared by the variants that differ only across some parameters.
type class struct {
	family identity
	rest   results.Params // the other swept ones
}

func (r *roster) class(algorithm int, across results.Params) class {
	a := &r.part.Algorithms[algorithm]
	rest := map[string]string{}
	for _, name := range r.swept[family(a)] {
		if across.Get(name) == "" {
			rest[name] = a.Params.Get(name)
		}
	}
	return class{family(a), results.NewParams(rest)}
}

// collapse makes one series of the variants that the rows tell apart. A variant
// that is listed without any such sibling stays as it is: a baseline for every row.
func (r *roster) collapse(listed []results.Series, by []string) []results.Series {
	type key struct {
		kind, metric string
		class        class
	}
	parameters := r.parameters(by)
	collapsed := make([]results.Series, 0, len(listed))
	index := map[key]int{}
	for _, series := range listed {
		i := r.place(series)
		if i < 0 || len(parameters) == 0 || series.Across != (results.Params{}) {
			collapsed = append(collapsed, series)
			continue
		}
		names := map[string]string{}
		for _, name := range r.swept[family(&r.part.Algorithms[i])] {
			if slices.Contains(parameters, name) {
				names[name] = "*"
			}
		}
		across := results.NewParams(names)
		k := key{series.Kind, series.Metric, r.class(i, across)}
		if first, ok := index[k]; ok {
			collapsed[first].Across = across
			continue
		}
		index[k] = len(collapsed)
		collapsed = append(collapsed, series)
	}
	return collapsed
}

// Group is the cases that agree on some settings.
type Group struct {
	Values []string
	Cases  []*Case
}

// Groups divides cases by settings and parameters, in the order of first appearance.
func Groups(cases []*Case, by []string) []Group {
	if len(by) == 0 && len(cases) > 0 {
		return []Group{{Values: []string{}, Cases: slices.Clip(cases)}}
	}
	var groups []Group
	var key []byte
	index := map[string]int{}
	values := make([]string, len(by))
	for _, c := range cases {
		key = key[:0]
		for i, setting := range by {
			values[i] = c.Setting(setting)
			key = strconv.AppendInt(key, int64(len(values[i])), 10)
			key = append(append(key, ':'), values[i]...)
		}
		i, known := index[string(key)]
		if !known {
			i = len(groups)
			index[string(key)] = i
			groups = append(groups, Group{Values: slices.Clip(slices.Clone(values))})
		}
		groups[i].Cases = append(groups[i].Cases, c)
	}
	return groups
}
