package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results"
)

// tally sums up the rows of a view.
type tally struct {
	total, leftOut int
	lacks          map[shortfall]int
	shared         bool            // a point of a figure has fewer layouts than instances
	noInterval     map[string]bool // by reason
}

// shortfall is a reason for which a series has no value on some cases.
type shortfall struct {
	series results.Series
	lack   string
}

// add counts a row, and returns the cases that it uses.
func (t *tally) add(v results.View, cases []*Case) []*Case {
	used := withoutLacks(cases, v.Series, v.Measure, func(series results.Series, lack string) bool {
		t.lacks[shortfall{series, lack}]++
		return lack != notGiven
	})
	t.total += len(cases)
	t.leftOut += len(cases) - len(used)
	if v.Bare || !hasAxis(v) && v.Kind != "tradeoff" {
		return used
	}
	t.shared = t.shared || Layouts(used) < len(used)
	for _, series := range v.Series {
		if lack := Estimate(used, series, v.Measure).Lack; lack != "" {
			t.noInterval[lack] = true
		}
	}
	return used
}

// lackWords says what befell a series, in words that "on 3 instances" can follow.
func lackWords(lack string) string {
	switch lack {
	case string(results.Timeout):
		return "ran out of time"
	case string(results.Error):
		return "failed"
	case string(results.Invalid):
		return "gave an invalid schedule"
	case string(results.Unsupported), notGiven:
		return "does not apply"
	case NotPlanned:
		return "was not run"
	case NotRun:
		return "has not yet run"
	case notReported:
		return "reports no value"
	case notScored:
		return "has no score"
	}
	return "is " + lack
}

// omissionNotes says which series lacked a value, why, and how many instances that cost.
func (s *Study) omissionNotes(v results.View, t tally) (notes []Note) {
	var reasons, unsought []string
	for short, count := range t.lacks {
		if short.lack == notSought {
			if v.Kind != "summary" { // which has a note for each column
				unsought = append(unsought, cmp.Or(short.series.Metric, Compared(v.Measure)))
			}
			continue
		}
		label, words := s.Label(v.Part, short.series), lackWords(short.lack)
		if unbeatable(short.series) {
			label, words = "the "+label, strings.Replace(words, "was not run", "was not sought", 1)
		}
		reasons = append(reasons, fmt.Sprintf("%s %s on %d", label, words, count))
	}
	slices.Sort(unsought)
	for _, metric := range slices.Compact(unsought) {
		notes = append(notes, s.noOptimumNote(v.Part, metric))
	}
	if reasons == nil {
		return notes
	}
	slices.Sort(reasons)
	what := "instances"
	if t.total == 1 {
		what = "instance"
	}
	if parameters := s.indexes[v.Part].parameters(v.By); len(parameters) > 0 {
		what += ", counted at each " + s.Setting(parameters[0])
	}
	text := fmt.Sprintf("Of %d %s, %s.", t.total, what, List(reasons))
	switch {
	case t.leftOut == 0:
	case v.Kind == "pairs":
		text += " Each pair is compared on the instances where both have a result."
	default:
		text += fmt.Sprintf(" The comparison leaves out %d of them.", t.leftOut)
	}
	return append(notes, Note{Text: text})
}

// noOptimumNote says why the optimum of a metric is empty.
func (s *Study) noOptimumNote(part int, name string) Note {
	metric := s.indexes[part].metric(name)
	note := Note{Text: "No optimum or bound is known for the " + metric.Title + ", which no exact method minimised."}
	switch {
	case name == latency:
		note.Advice = "To find it, add exact to the algorithms."
	case metric.Kind == results.ObjectiveMetric:
		note.Advice = "To find it, add {name: exact, objective: " + name + "} to the algorithms."
	default:
		note.Advice = "To show an exact engine's own value, list it by its name."
	}
	return note
}

// summaryNotes says why a summary has empty cells in the columns that it shows.
func (s *Study) summaryNotes(v results.View, cases []*Case) (notes []Note) {
	if v.Kind != "summary" {
		return nil
	}
	for _, metric := range s.ShownMetrics(v) {
		m := v.Measure
		m.Metric = metric
		sampled := cases
		if s.indexes[v.Part].metric(Compared(m)).Kind != results.OwnMetric {
			sampled = cases[:min(1, len(cases))] // a built-in metric has these lacks everywhere or nowhere
		}
		var partial []string
		unsought := false
		for _, series := range needed(v.Series, m) {
			lacks := map[string]int{}
			r := newReader(series, Compared(m))
			for _, c := range sampled {
				_, lack := r.value(c)
				lacks[lack]++
			}
			unsought = unsought || lacks[notSought] > 0
			if lacks[""] > 0 && lacks[notReported] > 0 || lacks[notScored] > 0 {
				partial = append(partial, s.Label(v.Part, series))
			}
		}
		if unsought {
			notes = appendNew(notes, s.noOptimumNote(v.Part, Compared(m)))
		}
		if partial != nil {
			notes = append(notes, Note{Text: fmt.Sprintf("Some runs of %s have no value of %s, so it has no %s there.",
				List(partial), metric, StatisticName(m))})
		}
	}
	return notes
}

// unreported is an error if the metric is one that no run has.
func (s *Study) unreported(part int, metric string) error {
	if s.indexes[part].metrics[metric] != nil {
		return nil
	}
	return suggest.Unknown("metric", metric, slices.Concat(s.OwnMetrics(part), results.Metrics()))
}

// unreportedIn warns of each metric in a view that no run has, as it is likely misspelt.
func (s *Study) unreportedIn(v results.View) (warnings []string) {
	metrics := []string{Compared(v.Measure)}
	for _, series := range v.Series {
		metrics = append(metrics, cmp.Or(series.Metric, latency))
	}
	if v.Kind == "summary" {
		metrics = append(metrics, s.ShownMetrics(v)...)
	}
	for _, metric := range slices.Compact(metrics) {
		if err := s.unreported(v.Part, metric); err != nil {
			needer := cmp.Or(v.Name, "a claim")
			warnings = append(warnings, fmt.Sprintf("No run reports what %s needs: %v.", needer, err))
		}
	}
	return warnings
}
