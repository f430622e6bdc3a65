package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/stats"
)

// Notes is all that a reader must know about the numbers of a complete view,
// over its cases or those of one of its figures.
func (s *Study) Notes(v results.View, cases []*Case) []string {
	if v.Kind == "bounds" {
		v.Series = s.Optima(v.Part)
		return slices.Concat(s.proofNotes(v, cases), s.provenance(v, cases))
	}
	if v.Kind == "profile" { // it leaves out no failure, and has no intervals
		return slices.Concat(s.seriesNotes(v), s.proofNotes(v, cases), s.provenance(v, cases))
	}
	var t tally
	var used []*Case
	for _, g := range Groups(cases, v.By) {
		used = append(used, t.add(v, g.Cases)...)
	}
	return slices.Concat(t.intervalNotes(v), s.seriesNotes(v), s.proofNotes(v, cases), s.omissionNotes(v, t),
		s.partialNotes(v, used), s.provenance(v, used))
}

// tally sums up the rows of a view.
type tally struct {
	total, leftOut int
	lacks          map[shortfall]int
	shared         bool            // a row has fewer layouts than instances
	noInterval     map[string]bool // by reason
}

type shortfall struct {
	series results.Series
	reason string
}

// add counts a row, and returns the cases that it uses.
func (t *tally) add(v results.View, cases []*Case) []*Case {
	if t.lacks == nil {
		t.lacks = map[shortfall]int{}
		t.noInterval = map[string]bool{}
	}
	used := common(cases, v.Series, v.Measure, func(series results.Series, reason string) {
		t.lacks[shortfall{series, reason}]++
	})
	t.total += len(cases)
	t.leftOut += len(cases) - len(used)
	if v.Kind == "box" || v.Bare && v.Kind != "pairs" {
		return used
	}
	layouts := Layouts(used)
	if layouts < len(used) && v.Kind != "means" && v.Kind != "summary" { // those explain their column of counts
		t.shared = true
	}
	if layouts == 1 {
		t.noInterval[stats.OneUnit] = true
	}
	// A table says "no spread" in the cell. A figure only lacks a bar.
	if hasAxis(v) && !t.noInterval[stats.NoSpread] {
		for _, series := range v.Series {
			t.noInterval[Estimate(used, series, v.Measure).Lack] = true
		}
	}
	return used
}

func (t *tally) intervalNotes(v results.View) (notes []string) {
	if t.shared {
		notes = append(notes, "Instances that share a layout are not independent, and count as one unit.")
	}
	if t.noInterval[stats.OneUnit] {
		what := "an interval"
		if v.Kind == "pairs" {
			what = "an interval or a test"
		}
		notes = append(notes, "One layout is too few for "+what+": the values speak of that network alone.")
	}
	if t.noInterval[stats.NoSpread] {
		notes = append(notes, "There is no interval where every layout gave the same value.")
	}
	return notes
}

// omissionNotes says which series lacked a value, why, and how many instances that cost.
func (s *Study) omissionNotes(v results.View, t tally) []string {
	var reasons []string
	for lack, count := range t.lacks {
		reasons = append(reasons, fmt.Sprintf("%s %s on %d", s.Label(v.Part, lack.series), lack.reason, count))
	}
	if reasons == nil {
		return nil
	}
	slices.Sort(reasons)
	note := "No value: " + strings.Join(reasons, "; ") + "."
	if t.leftOut == 0 {
		return []string{note}
	}
	what := "instances"
	if parameters := s.rosters[v.Part].parameters(v.By); len(parameters) > 0 {
		what += ", counted at each " + s.Setting(parameters[0])
	}
	return []string{fmt.Sprintf("Left out: %d of %d %s. %s", t.leftOut, t.total, what, note)}
}

// partialNotes says why a summary has no mean of a metric that only some of an algorithm's runs report.
func (s *Study) partialNotes(v results.View, cases []*Case) (notes []string) {
	if v.Kind != "summary" {
		return nil
	}
	for _, metric := range s.OwnMetrics(v.Part) {
		var partial []string
		for _, series := range v.Series {
			lacks := map[string]int{}
			for _, c := range cases {
				_, lack := c.Value(series, metric)
				lacks[lack]++
			}
			if lacks[""] > 0 && lacks[notReported] > 0 {
				partial = append(partial, s.Label(v.Part, series))
			}
		}
		if partial != nil {
			notes = append(notes, fmt.Sprintf("Some runs of %s do not report %s, and leave it without a mean.",
				list(partial), metric))
		}
	}
	return notes
}

// seriesNotes says how repetitions and parameters enter the series.
func (s *Study) seriesNotes(v results.View) (notes []string) {
	r := s.rosters[v.Part]
	parameters := r.parameters(v.By)
	repeated := map[int][]string{}
	var constant []string
	for _, series := range v.Series {
		i := r.place(series)
		if i < 0 {
			continue
		}
		a := &r.part.Algorithms[i]
		if a.Repetitions > 1 {
			whole := Of(*a)
			whole.Across = a.Params
			if label := s.Label(v.Part, whole); !slices.Contains(repeated[a.Repetitions], label) {
				repeated[a.Repetitions] = append(repeated[a.Repetitions], label)
			}
		}
		if len(parameters) > 0 && series.Across == (results.Params{}) && a.Params.Get(parameters[0]) != "" {
			constant = append(constant, fmt.Sprintf("%s has %s = %s throughout.",
				s.Label(v.Part, series), s.Setting(parameters[0]), a.Params.Get(parameters[0])))
		}
	}
	taken := "mean"
	extreme := func(one results.Series) bool { return one.Kind == "best" || one.Kind == "worst" }
	if slices.ContainsFunc(v.Series, extreme) {
		taken = "mean, best or worst"
	}
	for _, count := range slices.Sorted(maps.Keys(repeated)) {
		notes = append(notes, fmt.Sprintf("For %s, an instance's value is the %s of %d repetitions.",
			list(repeated[count]), taken, count))
	}
	if err := s.unreported(v.Measure); err != nil {
		notes = append(notes, "No run reports it: "+err.Error()+".")
	}
	return append(notes, constant...)
}

// unreported is an error if the measure is of a metric that no run has.
func (s *Study) unreported(m results.Measure) error {
	if builtIn(m.Metric) || s.rosters[m.Part].reporters[m.Metric] != nil {
		return nil
	}
	return suggest.Unknown("metric", m.Metric, slices.Concat(s.OwnMetrics(m.Part), results.Metrics()))
}

// list joins words as a sentence does.
func list(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
