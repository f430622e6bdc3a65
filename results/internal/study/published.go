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
	r := s.rosters[m.Part]
	row := map[string]string{}
	for i, name := range by {
		row[name] = values[i]
	}
	if i := r.variant(series, r.variants(series), row); i >= 0 {
		series.ID = r.part.Algorithms[i].ID
		series.Across = results.Params{}
	}
	// A value at a parameter is a variant's, over the whole part.
	whole := !slices.ContainsFunc(by, func(name string) bool { return !r.isParameter(name) })
	p, v := s.published(series, m, func(v results.Value) bool {
		if v.Setting == "" || r.isParameter(v.Setting) {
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
	reference, _ := Reference(series, m)
	for i, p := range s.Plan.Published {
		theirs, _ := Reference(series, p.Measure)
		if p.Part != m.Part || p.Metric != m.Metric || theirs != reference {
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

// Behind is our cases of the same kind as those behind a published mean.
func (s *Study) Behind(p results.Published, v results.Value) (cases []*Case) {
	everywhere := v.Setting == "" || s.rosters[p.Part].isParameter(v.Setting)
	for _, c := range s.Parts[p.Part] {
		if !everywhere && c.Setting(v.Setting) != v.At {
			continue
		}
		if _, _, ok := c.Observe(v.Series, p.Measure); ok {
			cases = append(cases, c)
		}
	}
	return cases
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
