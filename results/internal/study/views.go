package study

import (
	"cmp"
	"slices"
	"strconv"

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
		listed := slices.ContainsFunc(views, func(v results.View) bool { return v.Kind == "bounds" && v.Part == part })
		if !listed && s.unproven(part) {
			views = s.addDefaults(views, part, []results.View{{Name: "bounds", Kind: "bounds"}})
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
func (s *Study) unproven(part int) bool {
	for _, p := range s.Problems(part, true) {
		for _, c := range s.Parts[part] {
			if _, proven := c.Optimum(p); !proven && c.Attempted(p) {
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
	r := s.rosters[v.Part]
	if v.Metric == "" && (v.Kind == "tradeoff" || v.Kind == "box" && s.HasGaps(v.Part)) {
		v.Metric = "gap"
	}
	v.Metric = cmp.Or(v.Metric, "latency")
	if hasAxis(v) {
		v.By = s.axes(v.Part, v.By)
	} else if v.By == nil && (v.Kind == "means" || v.Kind == "bounds") {
		v.By = r.part.Swept
	}
	if v.Series == nil {
		v.Series = s.defaultSeries(v)
	}
	v.Series = r.collapse(v.Series, v.By)
	v.Against = r.collapse(v.Against, v.By)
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

func hasAxis(v results.View) bool { return v.Kind == "lines" || v.Kind == "bars" }

// withoutIdleGuarantees is the view's series, less the guarantees whose theorems
// apply to none of the runs. If nothing else is left, they stay.
func (s *Study) withoutIdleGuarantees(v results.View) []results.Series {
	kept := slices.DeleteFunc(slices.Clone(v.Series), func(series results.Series) bool {
		if series.Kind != "guarantee" {
			return false
		}
		refused := false
		for _, c := range s.Cases(v) {
			_, lack := c.Value(series, v.Metric)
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

// axes puts the chosen settings first and the other swept ones after them. By
// default the first is the numeric setting with the most values.
func (s *Study) axes(part int, chosen []string) []string {
	p := &s.Plan.Parts[part]
	rest := slices.DeleteFunc(slices.Clone(p.Swept), func(name string) bool { return slices.Contains(chosen, name) })
	size := func(name string) int {
		values := map[string]bool{}
		for _, point := range p.Points {
			if _, err := strconv.ParseFloat(point.Values[name], 64); err != nil {
				return 0
			}
			values[point.Values[name]] = true
		}
		return len(values)
	}
	if len(chosen) == 0 {
		slices.SortStableFunc(rest, func(a, b string) int { return size(b) - size(a) })
	}
	return slices.Concat(chosen, rest)
}

func (s *Study) defaultSeries(v results.View) (series []results.Series) {
	r := s.rosters[v.Part]
	if reporters := r.reporters[v.Metric]; !builtIn(v.Metric) && reporters != nil {
		return r.where(func(i int) bool { return reporters[i] })
	}
	eachEngine := cost(v.Metric) || v.Kind == "summary" || v.Kind == "tradeoff"
	broadcast := !slices.Contains(s.Problems(v.Part, false), network.MLBS)
	if v.Metric == "latency" && (v.Kind == "means" || hasAxis(v)) && broadcast {
		series = append(series, results.Series{Kind: "depth"})
	}
	if !eachEngine && (v.Metric == "latency" || v.Metric == "ratio") {
		series = append(series, s.Optima(v.Part)...)
	}
	return append(series, r.where(func(i int) bool { return eachEngine || !r.part.Algorithms[i].Exact })...)
}

// where is the series of the algorithms whose places pass the test.
func (r *roster) where(test func(place int) bool) (series []results.Series) {
	for i, a := range r.part.Algorithms {
		if test(i) {
			series = append(series, Of(a))
		}
	}
	return series
}

// Optima is a series for each problem that an exact engine or the library solves.
func (s *Study) Optima(part int) (series []results.Series) {
	known := s.Problems(part, true)
	if p := s.libraryProblem(part); p != "" && !slices.Contains(known, p) {
		known = append(known, p)
	}
	for _, p := range known {
		series = append(series, results.Series{Kind: "optimum", Problem: p})
	}
	return series
}

// libraryProblem is the problem of a part whose instances are the library's.
func (s *Study) libraryProblem(part int) network.Problem {
	if len(s.Parts[part]) == 0 {
		return ""
	}
	return s.Parts[part][0].Best.Problem
}
