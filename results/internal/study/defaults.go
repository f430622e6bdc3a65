package study

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
)

const (
	maxDefaultMetrics = 8 // of the algorithms' own, that get a table and a figure
	// Beyond so many algorithms, a table of every pair is too long to read. In a
	// study of parameters, the tables along each parameter take its place sooner.
	maxDefaultPairs        = 30
	maxDefaultVariantPairs = 12
)

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// addDefaults appends views of a part, each under a name that suits a file and is not taken.
func (s *Study) addDefaults(views []results.View, part int, added []results.View) []results.View {
	for _, v := range added {
		name := unsafeInName.ReplaceAllString(v.Name, "_")
		name = strings.Trim(name[:min(len(name), 60)], "_")
		name = strings.TrimLeft(s.Plan.Parts[part].Name+"-"+name, "-")
		taken := func(other results.View) bool { return strings.EqualFold(other.Name, v.Name) }
		judgements := []results.View{{Name: "verdict"}, {Name: "claims"}, {Name: ""}}
		v.Name = name
		for n := 2; slices.ContainsFunc(views, taken) || slices.ContainsFunc(judgements, taken); n++ {
			v.Name = name + strconv.Itoa(n)
		}
		v.Part = part
		views = append(views, v)
	}
	return views
}

func view(name, kind, metric string) results.View {
	return results.View{Name: name, Kind: kind, Measure: results.Measure{Metric: metric}}
}

// prefixed is the name of a default view of an objective. Those of the latency have no prefix.
func prefixed(metric, name string) string { return strings.TrimPrefix(metric+"-"+name, latency+"-") }

// objectiveViews has a view of the latency and of each other metric that an engine minimises, and one of its gaps.
func (s *Study) objectiveViews(part int, kind string) (views []results.View) {
	x := s.indexes[part]
	for _, metric := range x.objectiveMetrics() {
		minimises := func(a results.Algorithm) bool { return Minimised(&a) == metric }
		if metric == latency || slices.ContainsFunc(x.part.Algorithms, minimises) {
			views = append(views, view(metric, kind, metric))
		}
		if s.hasGaps(part, metric) {
			gap := view(prefixed(metric, "gap"), kind, "gap")
			gap.Of = strings.TrimPrefix(metric, latency)
			views = append(views, gap)
		}
	}
	return views
}

func (s *Study) defaultTables(part int) []results.View {
	x := s.indexes[part]
	views := s.objectiveViews(part, "means")
	for i := range views {
		views[i].Bare = x.libraryProblem() != "" // each row is one instance
	}
	views = append(views, view("summary", "summary", ""))
	algorithms := len(x.part.Algorithms)
	readable := algorithms <= maxDefaultVariantPairs || len(x.swept) == 0 && algorithms <= maxDefaultPairs
	if readable && hasPair(x.where(func(i int) bool { return !seeksOptimum(&x.part.Algorithms[i]) })) {
		views = append(views, view("pairs", "pairs", ""))
	}
	// These have a row for each value of a parameter, where those above have a column.
	add := func(v results.View, series []results.Series) {
		v.Series = series
		v.By = slices.Concat(x.varied(nil), x.sweptBy(series))
		views = append(views, v)
	}
	var repeated []results.Series
	for _, a := range x.part.Algorithms {
		if a.Repetitions > 1 {
			best := results.Series{Kind: "best", ID: a.ID, Problem: a.Problem}
			worst := results.Series{Kind: "worst", ID: a.ID, Problem: a.Problem}
			repeated = append(repeated, Of(a), best, worst)
		}
	}
	if repeated != nil {
		add(view("repetitions", "means", "latency"), repeated)
	}
	for _, name := range x.sweptBy(x.where(func(int) bool { return true })) {
		for _, v := range x.parameterViews(name, "means") {
			add(v, x.sweeping(name))
		}
	}
	for _, v := range s.ownViews(part, "means") {
		add(v, v.Series)
	}
	return views
}

func (s *Study) defaultFigures(part int) (views []results.View) {
	x := s.indexes[part]
	swept := len(x.part.Swept) > 0 && x.libraryProblem() == ""
	if swept {
		views = s.objectiveViews(part, "lines")
	}
	views = append(views, view("box", "box", ""), view("profile", "profile", ""))
	kind := "lines"
	if x.libraryProblem() != "" {
		kind = "box" // a figure for each instance would be too many
	}
	for _, name := range x.sweptBy(x.where(func(int) bool { return kind == "lines" })) {
		baselines := x.where(func(i int) bool {
			a := &x.part.Algorithms[i]
			return !a.Exact && x.swept[family(a)] == nil
		})
		for _, v := range x.parameterViews(name, kind) {
			v.By = []string{name}
			v.Series = slices.Concat(s.optima(part, v.Metric), x.sweeping(name), baselines)
			views = append(views, v)
		}
	}
	if kind == "lines" {
		views = append(views, x.tradeoffViews()...)
	}
	for _, v := range s.ownViews(part, kind) {
		if parameters := x.sweptBy(v.Series); kind == "lines" && parameters != nil {
			v.By = parameters[:1]
		} else if !swept {
			v.Kind = "box"
		}
		views = append(views, v)
	}
	return views
}

// parameterViews has a view of the latency along a parameter, and of whatever else its algorithms minimise.
func (x *partIndex) parameterViews(parameter, kind string) (views []results.View) {
	metrics := []string{latency}
	for _, series := range x.sweeping(parameter) {
		metrics = appendNew(metrics, Minimised(&x.part.Algorithms[x.place(series)]))
	}
	for _, metric := range metrics {
		views = append(views, view(metric+"-"+parameter, kind, metric))
	}
	return views
}

// tradeoffViews has a view of the latency against what an engine minimises within each of several slacks.
func (x *partIndex) tradeoffViews() []results.View {
	i := slices.IndexFunc(x.part.Algorithms, func(a results.Algorithm) bool {
		return a.HasSlack && slices.Contains(x.swept[family(&a)], slack)
	})
	if i < 0 {
		return nil
	}
	v := view("tradeoff", "tradeoff", latency)
	v.By = append([]string{slack}, x.varied(nil)...)
	v.Bare = true // the instances differ far more than the algorithms do
	v.Figure = &results.FigureStyle{XMetric: Minimised(&x.part.Algorithms[i]), Along: slack}
	return []results.View{v}
}

// ownViews has a view of each of the algorithms' own metrics, with those that report it.
func (s *Study) ownViews(part int, kind string) (views []results.View) {
	metrics := s.OwnMetrics(part)
	for _, metric := range metrics[:min(len(metrics), maxDefaultMetrics)] {
		v := view(metric, kind, metric)
		v.Part = part
		v.Series = s.defaultSeries(v)
		views = append(views, v)
	}
	return views
}

// sweeping is the algorithms whose families sweep the parameter.
func (x *partIndex) sweeping(name string) []results.Series {
	return x.where(func(i int) bool { return slices.Contains(x.swept[family(&x.part.Algorithms[i])], name) })
}

// sweptBy is the parameters that the series' families sweep.
func (x *partIndex) sweptBy(series []results.Series) (names []string) {
	for _, one := range series {
		for _, name := range x.swept[family(&x.part.Algorithms[x.place(one)])] {
			if !slices.Contains(names, name) && x.isParameter(name) {
				names = append(names, name)
			}
		}
	}
	return names
}
