package tables

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

// unit is one in which values are printed. Scale is how many of it make one of the metric's own.
type unit struct {
	name  string
	scale float64
}

func timeUnits() []unit { return []unit{{"s", 1}, {"ms", 1e3}, {"µs", 1e6}} }

const (
	// leastTime is the smallest typical value that a unit of time is used for: 0.1 s, and then 99 ms.
	leastTime = 0.1
	// leastPlain is the smallest value of an own metric that is printed without a power of ten.
	leastPlain = 0.001
)

// namesSeconds finds a user's words for the unit, which the table must then keep to.
var namesSeconds = regexp.MustCompile(`(?i)\(s\)|\[s\]|\bsec(ond)?s?\b`)

// chooseUnits gives each metric of the table a unit that suits its values, and
// names it in the headings or the caption. It returns the unit of the view's own metric.
func (t *Table) chooseUnits(s *study.Study, v results.View) (ofView string) {
	ofView = s.Metric(v.Measure).Unit
	byMetric := map[string][]place{}
	for at, n := range t.numbers {
		byMetric[n.metric.Name] = append(byMetric[n.metric.Name], at)
	}
	for name, places := range byMetric {
		u := t.unitFor(v, places)
		if u.scale == 1 {
			continue
		}
		columns := map[int]bool{}
		for _, at := range places {
			t.numbers[at].scale = u.scale
			columns[at.column] = true
		}
		if v.Kind != "summary" && v.Caption == "" && name == v.Metric {
			ofView = u.name
			continue
		}
		for column := range maps.Keys(columns) {
			t.Header[column] += " (" + u.name + ")"
			if v.Kind == "summary" {
				t.Header[column] = s.MetricIn(results.Measure{Part: v.Part, Metric: name}, u.name).Heading
			}
		}
	}
	return ofView
}

// unitFor chooses the unit for some numbers of one metric.
func (t *Table) unitFor(v results.View, places []place) unit {
	metric := t.numbers[places[0]].metric
	own := unit{metric.Unit, 1}
	if i := slices.IndexFunc(timeUnits(), func(u unit) bool { return u.name == t.style.Unit }); i >= 0 &&
		metric.Unit == "s" && !slices.ContainsFunc(places, t.hasPublished) {
		return timeUnits()[i]
	}
	smallest, largest := math.Inf(1), 0.0
	for _, at := range places {
		if t.keepsUnit(v, at) {
			return own
		}
		if size := math.Abs(t.numbers[at].Value); size > 0 {
			smallest, largest = min(smallest, size), max(largest, size)
		}
	}
	switch {
	case largest == 0:
	case metric.Unit == "s":
		for _, own = range timeUnits() {
			if math.Sqrt(smallest*largest)*own.scale >= leastTime {
				break
			}
		}
	case metric.Kind == results.OwnMetric && metric.Unit == "" && largest < leastPlain:
		power := 3 * int(math.Floor(math.Log10(largest)/3))
		return unit{texmath.Mark(fmt.Sprintf(`$\times 10^{%d}$`, power)), math.Pow10(-power)}
	}
	return own
}

func (t *Table) hasPublished(at place) bool { return t.numbers[at].published != "" }

// keepsUnit reports whether the experiment file speaks of a number in its metric's own unit:
// by a published value, by decimals that were chosen for it, or in a caption or a label.
func (t *Table) keepsUnit(v results.View, at place) bool {
	n := t.numbers[at]
	forAll := func(d results.Digits) bool { return d.Column == results.Column{} }
	if t.hasPublished(at) || n.digits != nil && (v.Kind != "summary" || !slices.ContainsFunc(t.style.Digits, forAll)) {
		return true
	}
	words := v.Caption
	if v.Kind != "summary" {
		words += " " + t.Header[at.column]
	}
	if n.metric.Labelled {
		words += " " + n.metric.Heading
	}
	return n.metric.Unit == "s" && namesSeconds.MatchString(escape.Line(words))
}
