package study

import (
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
)

// PublishedAt finds a published value of the series and measure where the
// settings have those values. The text is empty if there is none.
func (s *Study) PublishedAt(series results.Series, m results.Measure, by, values []string) (float64, string) {
	x := s.indexes[m.Part]
	row := map[string]string{}
	for i, name := range by {
		row[name] = values[i]
	}
	if i := x.variant(series, row); i >= 0 {
		series.ID = x.part.Algorithms[i].ID
		series.Across = results.Params{}
	}
	// A value at a parameter is a variant's, over the whole part.
	whole := !slices.ContainsFunc(by, func(name string) bool { return !x.isParameter(name) })
	p, v := s.published(series, m, func(v results.Value) bool {
		if v.Setting == "" || x.isParameter(v.Setting) {
			return whole
		}
		at, ok := row[v.Setting]
		return ok && at == v.At
	})
	if p == nil {
		return 0, ""
	}
	return v.Value, AsPrinted(*p, v.Value)
}

// PublishedIn is PublishedAt for a row or a point of a view, which may be kept to some values.
func (s *Study) PublishedIn(v results.View, series results.Series, by, values []string) (float64, string) {
	for name, only := range v.At {
		if !slices.Contains(by, name) {
			by = append(slices.Clip(by), name)
			values = append(slices.Clip(values), strings.Join(only, ","))
		}
	}
	return s.PublishedAt(series, v.Measure, by, values)
}

// PublishedLine finds a value that was published for the whole sweep.
func (s *Study) PublishedLine(series results.Series, m results.Measure) (value float64, fitted, ok bool) {
	p, v := s.published(series, m, func(v results.Value) bool { return v.Setting == "" })
	if p == nil {
		return 0, false, false
	}
	return v.Value, p.Fitted, true
}

// published finds the first wanted value of the series and measure, or returns nil.
func (s *Study) published(series results.Series, m results.Measure, wanted func(results.Value) bool) (
	*results.Published, results.Value,
) {
	reference := func(m results.Measure) results.Series {
		reference, _ := Reference(series, m)
		if reference.Kind == "arrival" && !s.indexes[m.Part].sleeps {
			reference.Kind = "depth"
		}
		return reference
	}
	for i, p := range s.Plan.Published {
		same := p.Part == m.Part && p.Metric == m.Metric && Compared(p.Measure) == Compared(m)
		if !same || m.Statistic != "" || reference(p.Measure) != reference(m) { // what is published is means
			continue
		}
		for _, v := range p.Values {
			if v.Series == series && wanted(v) {
				return &s.Plan.Published[i], v
			}
		}
	}
	return nil, results.Value{}
}

// Behind is our cases of the same kind as those behind a published mean, whether or not they have results.
func (s *Study) Behind(p results.Published, v results.Value) (cases []*Case) {
	everywhere := v.Setting == "" || s.indexes[p.Part].isParameter(v.Setting)
	for _, c := range s.Parts[p.Part] {
		if everywhere || c.Setting(v.Setting) == v.At {
			cases = append(cases, c)
		}
	}
	return Intended(cases, []results.Series{v.Series}, p.Measure)
}

// AsPrinted is a published value with the decimals of its source: 9.0, not 9.
func AsPrinted(p results.Published, value float64) string {
	text := strconv.FormatFloat(value, 'f', -1, 64)
	_, decimals, _ := strings.Cut(strconv.FormatFloat(p.Rounding, 'f', -1, 64), ".")
	if padded := strconv.FormatFloat(value, 'f', len(decimals), 64); len(padded) > len(text) {
		return padded
	}
	return text
}
