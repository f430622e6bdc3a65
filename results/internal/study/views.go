package study

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Tables returns the plan's tables, or else the default ones, with what they
// leave open filled in. A part with unproven optima always gets one of bounds.
func (s *Study) Tables() []results.View {
	views := slices.Clone(s.Plan.Tables)
	for part := range s.Parts {
		if s.Plan.Tables == nil {
			views = s.addDefaults(views, part, s.defaultTables(part))
		}
		for _, metric := range s.indexes[part].objectiveMetrics() {
			listed := slices.ContainsFunc(views, func(v results.View) bool {
				return v.Kind == "bounds" && v.Part == part && s.Complete(v).Metric == metric
			})
			if !listed && s.unproven(part, metric) {
				views = s.addDefaults(views, part, []results.View{view(prefixed(metric, "bounds"), "bounds", metric)})
			}
		}
	}
	return s.completeAll(views)
}

// Figures is like Tables.
func (s *Study) Figures() []results.View {
	views := slices.Clone(s.Plan.Figures)
	if s.Plan.Figures == nil {
		for part := range s.Parts {
			views = s.addDefaults(views, part, s.defaultFigures(part))
		}
	}
	return s.completeAll(views)
}

// unproven reports whether an exact engine has left an optimum of the part unproven.
func (s *Study) unproven(part int, metric string) bool {
	for _, p := range s.Solved(part, metric) {
		for _, c := range s.Parts[part] {
			if _, proven := c.OptimumOf(p, metric); !proven && c.Attempted(p, metric) {
				return true
			}
		}
	}
	return false
}

func (s *Study) completeAll(views []results.View) []results.View {
	for i, v := range views {
		views[i] = s.Complete(v)
	}
	return views
}

// Complete fills in what a view and its panels leave open.
func (s *Study) Complete(v results.View) results.View {
	x := s.indexes[v.Part]
	v.Measure = s.completeMeasure(v)
	if hasAxis(v) || v.Kind == "heatmap" {
		v.By = x.axes(v)
	} else if v.By == nil && (v.Kind == "means" || v.Kind == "bounds") {
		v.By = x.varied(v.At)
	}
	if v.Series == nil {
		v.Series = s.defaultSeries(v)
	}
	v.Series = x.keptTo(x.collapse(v.Series, v.By), v.At)
	v.Against = x.keptTo(x.collapse(v.Against, v.By), v.At)
	for _, series := range v.Against {
		if !slices.Contains(v.Series, series) {
			v.Series = append(v.Series, series)
		}
	}
	v.Series = s.withoutIdleGuarantees(v)
	if v.Figure != nil && v.Figure.Panels != nil {
		style := *v.Figure
		style.Panels = s.completeAll(slices.Clone(style.Panels))
		v.Figure = &style
	}
	return v
}

func (s *Study) completeMeasure(v results.View) results.Measure {
	m := v.Measure
	switch {
	case v.Kind == "summary":
		if m.Of == "" {
			m.Of = s.withOptima(m.Part)
		}
		m.Metric = latency
		if s.HasOptima(m.Part, cmp.Or(m.Of, latency)) {
			m.Metric = "gap"
		}
	case v.Kind == "bounds" && s.indexes[m.Part].metric(m.Metric).Kind != results.ObjectiveMetric:
		m.Metric = cmp.Or(m.Of, latency)
	case m.Metric == "" && (v.Kind == "tradeoff" || v.Kind == "box" && s.hasGaps(m.Part, latency)):
		m.Metric = "gap"
	}
	m.Metric = cmp.Or(m.Metric, latency)
	return m
}

// withOptima is the first objective that the part has optima of. It is empty for the latency, or for none.
func (s *Study) withOptima(part int) string {
	for _, metric := range s.indexes[part].objectiveMetrics() {
		if s.HasOptima(part, metric) {
			return strings.TrimPrefix(metric, latency)
		}
	}
	return ""
}

func hasAxis(v results.View) bool { return v.Kind == "lines" || v.Kind == "bars" }

// withoutIdleGuarantees is the view's series, less the guarantees whose theorems
// apply to none of the runs. If nothing else is left, they stay.
func (s *Study) withoutIdleGuarantees(v results.View) []results.Series {
	cases := sync.OnceValue(func() []*Case { return s.Cases(v) })
	kept := slices.DeleteFunc(slices.Clone(v.Series), func(series results.Series) bool {
		if series.Kind != "guarantee" {
			return false
		}
		refused := false
		for _, c := range cases() {
			_, lack := c.Value(series, Compared(v.Measure))
			if lack == "" {
				return false
			}
			refused = refused || lack == notGiven
		}
		return refused
	})
	if len(kept) == 0 {
		return v.Series
	}
	return kept
}

// varied is the swept settings, less those that at keeps to one value. Files that
// the settings in their names describe are pooled.
func (x *partIndex) varied(at map[string][]string) []string {
	described := slices.ContainsFunc(x.part.Swept, func(name string) bool { return x.fromFileNames[name] })
	return slices.DeleteFunc(slices.Clone(x.part.Swept), func(name string) bool {
		return len(at[name]) == 1 || name == "file" && described
	})
}

// axes puts the chosen settings first and the other varied ones after them. By default the first is the
// numeric setting with the most values. Along a measurement, the settings that shape the network are pooled.
func (x *partIndex) axes(v results.View) []string {
	measured := slices.ContainsFunc(v.By, x.isMeasured)
	rest := slices.DeleteFunc(x.varied(v.At), func(name string) bool {
		return slices.Contains(v.By, name) || measured && !keepsLinks(name)
	})
	size := func(name string) int {
		values := map[string]bool{}
		for _, point := range x.part.Points {
			if _, err := strconv.ParseFloat(point.Values[name], 64); err != nil {
				return 0
			}
			values[point.Values[name]] = true
		}
		return len(values)
	}
	if len(v.By) == 0 {
		slices.SortStableFunc(rest, func(a, b string) int { return size(b) - size(a) })
	}
	return slices.Concat(v.By, rest)
}

// keepsLinks reports whether a setting changes only who interferes or sleeps, and not who reaches whom.
func keepsLinks(setting string) bool {
	_, ofRadio := network.Radio{Period: 1, SINRExponent: 2}.Values()[setting]
	return ofRadio || setting == "alpha" || setting == "jam_threshold"
}

func (s *Study) defaultSeries(v results.View) (series []results.Series) {
	x := s.indexes[v.Part]
	shown, compared := x.metric(v.Metric), x.metric(Compared(v.Measure))
	if reporters := x.reporters[compared.Name]; compared.Kind == results.OwnMetric && reporters != nil {
		return x.where(func(i int) bool { return reporters[i] })
	}
	if compared.Kind == results.CostMetric || v.Kind == "summary" || v.Kind == "tradeoff" {
		return x.where(func(int) bool { return true })
	}
	notBroadcast := func(p network.Problem) bool { return !p.IsBroadcast() }
	if v.Metric == latency && (v.Kind == "means" || hasAxis(v)) && !slices.ContainsFunc(x.problems, notBroadcast) {
		series = []results.Series{{Kind: "depth"}}
		if x.sleeps {
			series[0].Kind = "arrival"
		}
	}
	others := x.where(func(i int) bool { return !seeksOptimum(&x.part.Algorithms[i]) })
	// A test against the optimum has a known answer, and would only weaken the others.
	needless := v.Kind == "pairs" && hasPair(others)
	reference, _ := Reference(results.Series{}, v.Measure)
	againstItself := shown.Relative() && (shown.Kind != results.RatioMetric || v.Over == nil && unbeatable(reference))
	if !needless && !againstItself {
		series = append(series, s.optima(v.Part, compared.Name)...)
	}
	return append(series, others...)
}

// hasPair reports whether two of the series are for one problem.
func hasPair(series []results.Series) bool {
	seen := map[network.Problem]bool{}
	for _, one := range series {
		if seen[one.Problem] {
			return true
		}
		seen[one.Problem] = true
	}
	return false
}

// where is the series of the algorithms whose places pass the test.
func (x *partIndex) where(test func(place int) bool) (series []results.Series) {
	for i, a := range x.part.Algorithms {
		if test(i) {
			series = append(series, Of(a))
		}
	}
	return series
}

// Optima is a series for each problem whose least latency an exact engine or the library finds.
func (s *Study) Optima(part int) []results.Series { return s.optima(part, latency) }

func (s *Study) optima(part int, metric string) (series []results.Series) {
	known := s.Solved(part, metric)
	if p := s.indexes[part].libraryProblem(); p != "" && metric == latency && !slices.Contains(known, p) {
		known = append(known, p)
	}
	for _, p := range known {
		series = append(series, results.Series{Kind: "optimum", Problem: p})
	}
	return series
}
