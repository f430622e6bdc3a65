package study

import (
	"slices"

	"github.com/castbench/castbench/results"
)

// binding is the values that some rows of a view give to parameters.
type binding struct {
	values map[string]string
	// variants has the algorithm that each series of a whole family then stands for.
	variants map[results.Series]int
}

func isAcross(series results.Series) bool { return series.Across != results.Params{} }

// place finds the algorithm that a series stands for on this case, or returns -1.
func (c *Case) place(series results.Series) int {
	if !isAcross(series) {
		return c.index.place(series)
	}
	if c.binding != nil {
		if i, ok := c.binding.variants[series]; ok {
			return i
		}
	}
	return -1
}

// slack is the option that limits an exact engine's latency. An engine without that limit
// ends a sweep of the option, with the value noSlack.
const slack, noSlack = "slack", "none"

// parameter is an algorithm's value of one, as a view shows it.
func (x *partIndex) parameter(algorithm int, name string) string {
	a := &x.part.Algorithms[algorithm]
	if name == slack && seeksOptimum(a) {
		return noSlack
	}
	return a.Params.Get(name)
}

// bindings has one for each combination of values that a variant in the view takes.
func (x *partIndex) bindings(v results.View) []*binding {
	names := x.parameters(v.By)
	if len(names) == 0 {
		return nil
	}
	var bindings []*binding
	seen := map[results.Params]bool{}
	add := func(algorithm int) {
		values := map[string]string{}
		for _, name := range names {
			values[name] = x.parameter(algorithm, name)
		}
		if key := results.NewParams(values); !seen[key] {
			seen[key] = true
			bindings = append(bindings, &binding{values, map[results.Series]int{}})
		}
	}
	across := slices.DeleteFunc(slices.Clone(v.Series), func(series results.Series) bool { return !isAcross(series) })
	for _, series := range across {
		for _, i := range x.variants(series).places {
			add(i)
		}
	}
	if bindings == nil { // nothing shown sweeps them, so a series that has the first gives the values
		algorithm := x.firstWith[names[0]]
		for _, series := range slices.Backward(v.Series) {
			if i := x.place(series); i >= 0 && x.part.Algorithms[i].Params.Get(names[0]) != "" {
				algorithm = i
			}
		}
		add(algorithm)
	}
	if i := slices.IndexFunc(bindings, func(b *binding) bool { return b.values[slack] == noSlack }); i >= 0 {
		loosest := bindings[i]
		bindings = append(slices.Delete(bindings, i, i+1), loosest)
	}
	for _, series := range across {
		for _, b := range bindings {
			b.variants[series] = x.variant(series, b.values)
		}
	}
	return bindings
}

// variantSet is the algorithms of a family that differ only in some parameters.
type variantSet struct {
	places   []int
	byValues map[results.Params]int // of those parameters
}

// variants is the algorithms that a series stands for across parameters.
func (x *partIndex) variants(series results.Series) *variantSet {
	own := x.place(series)
	if own < 0 || !isAcross(series) {
		return &variantSet{}
	}
	across := namesOf(series.Across)
	x.classesMu.Lock()
	defer x.classesMu.Unlock()
	if x.classes[across] == nil {
		x.classes[across] = x.classify(across)
	}
	return x.classes[across][x.class(own, across)]
}

func (x *partIndex) classify(across results.Params) map[class]*variantSet {
	classes := map[class]*variantSet{}
	for i := range x.part.Algorithms {
		class := x.class(i, across)
		if classes[class] == nil {
			classes[class] = &variantSet{byValues: map[results.Params]int{}}
		}
		classes[class].places = append(classes[class].places, i)
		classes[class].byValues[pick(across, func(name string) string { return x.parameter(i, name) })] = i
	}
	return classes
}

// variant picks from a series' variants the one with those values, or returns -1.
func (x *partIndex) variant(series results.Series, values map[string]string) int {
	if i, ok := x.variants(series).byValues[pick(series.Across, func(name string) string { return values[name] })]; ok {
		return i
	}
	return -1
}

// pick gives each of the parameters a new value.
func pick(params results.Params, value func(name string) string) results.Params {
	values := map[string]string{}
	for name := range params.All() {
		values[name] = value(name)
	}
	return results.NewParams(values)
}

// anyValue is the value of each parameter that a series is across.
const anyValue = "*"

func namesOf(params results.Params) results.Params {
	return pick(params, func(string) string { return anyValue })
}

// class is shared by the variants that differ only across some parameters.
type class struct {
	family identity
	rest   results.Params // the other swept ones
}

func (x *partIndex) class(algorithm int, across results.Params) class {
	a := &x.part.Algorithms[algorithm]
	rest := map[string]string{}
	for _, name := range x.swept[family(a)] {
		if across.Get(name) == "" {
			rest[name] = x.parameter(algorithm, name)
		}
	}
	return class{family(a), results.NewParams(rest)}
}

// collapse makes one series of the variants that the rows tell apart. A variant
// that is listed without any such sibling stays as it is: a baseline for every row.
func (x *partIndex) collapse(listed []results.Series, by []string) []results.Series {
	type key struct {
		kind, metric string
		class        class
	}
	parameters := x.parameters(by)
	collapsed := make([]results.Series, 0, len(listed))
	index := map[key]int{}
	for _, series := range listed {
		i := x.place(series)
		if i < 0 || len(parameters) == 0 || isAcross(series) {
			collapsed = append(collapsed, series)
			continue
		}
		names := map[string]string{}
		for _, name := range x.swept[family(&x.part.Algorithms[i])] {
			if slices.Contains(parameters, name) {
				names[name] = anyValue
			}
		}
		across := results.NewParams(names)
		k := key{series.Kind, series.Metric, x.class(i, across)}
		if first, ok := index[k]; ok {
			collapsed[first].Across = across
			continue
		}
		index[k] = len(collapsed)
		collapsed = append(collapsed, series)
	}
	return collapsed
}

// keptTo leaves out the variants whose swept parameters have other values than those of at.
func (x *partIndex) keptTo(listed []results.Series, at map[string][]string) []results.Series {
	return slices.DeleteFunc(listed, func(series results.Series) bool {
		i := x.place(series)
		return i >= 0 && slices.ContainsFunc(x.swept[family(&x.part.Algorithms[i])], func(name string) bool {
			only, limited := at[name]
			return limited && x.isParameter(name) && series.Across.Get(name) == "" &&
				!slices.Contains(only, x.part.Algorithms[i].Params.Get(name))
		})
	})
}
