package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/study"
)

// The verdicts.
const (
	Agrees  = judge.Agrees
	Differs = judge.Differs
	NoData  = judge.NoData
)

// Verdict is Judge's.
func Verdict(s *study.Study, constants map[string]float64) *Table { return Judge(s, constants).Verdict }

// verdictTable has a row for each published value. Its brief form has only those that differ.
func verdictTable(s *study.Study, comparisons []judge.Comparison) *Table {
	t := &Table{
		Name:    "verdict",
		Caption: "Published values against ours",
		Keys:    3,
		Header:  []string{"source", "value", "at", "theirs", "ours", "n", "ours − theirs", "could find", "verdict"},
		Columns: []string{"source", "value", "at", "theirs", "ours", "n", "difference", "smallest", "verdict"},
		Data: [][]string{{
			"source", "value", "at", "theirs", "ours", "instances", "difference_low", "difference_high", "verdict",
			"layouts", "smallest_difference",
		}},
	}
	t.Brief = &Table{
		Name:    t.Name,
		Caption: "Published values that differ from ours",
		Keys:    2,
		Header:  []string{"value", "at", "theirs", "ours", "could find"},
	}
	for _, c := range comparisons {
		t.addComparison(s, c)
		if note := methodNote(c); !slices.Contains(t.Notes, note) {
			t.Notes = append(t.Notes, note)
		}
	}
	t.Notes = append(t.Notes, "“Could find” is the smallest difference that would not have agreed. "+
		"A true difference of that size is found half the time.")
	if slices.ContainsFunc(comparisons, func(c judge.Comparison) bool { return c.Published.Fitted }) {
		t.Notes = append(t.Notes, "The settings were chosen to meet the fitted values, so meeting them is no test.")
	}
	var views []results.View
	for _, p := range s.Plan.Published {
		v := results.View{Measure: p.Measure}
		for _, value := range p.Values {
			if value.Constant == "" && !slices.Contains(v.Series, value.Series) {
				v.Series = append(v.Series, value.Series)
			}
		}
		views = append(views, v)
	}
	t.Notes = append(t.Notes, s.Provenance(views)...)
	return t
}

func methodNote(c judge.Comparison) string {
	switch {
	case c.Published.Tolerance > 0:
		return fmt.Sprintf("Where theirs is a rough value, it agrees if ours is within %s%%. "+
			"ours − theirs is the 99%% interval of the difference.", escape.Number(100*c.Published.Tolerance))
	case c.Theirs.Constant != "":
		return "A constant agrees if ours rounds to it."
	}
	return "ours − theirs is the 99% interval of the difference: their instances and ours both vary, " +
		"and theirs is rounded. A mean agrees if it includes 0."
}

// shownVerdict keeps a fitted value from being read as one that agrees.
func shownVerdict(c judge.Comparison) string {
	switch {
	case !c.Published.Fitted:
		return c.Verdict
	case c.Verdict == judge.Agrees:
		return "fitted"
	}
	return "fitted, " + c.Verdict
}

func (t *Table) addComparison(s *study.Study, c judge.Comparison) {
	p, v := *c.Published, c.Theirs
	low, high := c.Ours.Low-v.Value, c.Ours.High-v.Value
	var name, at, instances, layouts string
	var digits int
	var difference string
	count := none
	if v.Constant != "" {
		name = v.Constant
		digits = constantDecimals(p.Rounding)
		difference = Fixed(c.Ours.Value-v.Value, digits)
	} else {
		name = s.Label(p.Part, v.Series)
		if p.Metric != "latency" {
			name += ", " + s.Quantity(p.Measure)
		}
		digits = study.Decimals(study.MetricOf(v.Series, p.Measure), c.Ours.Value)
		instances, layouts = strconv.Itoa(c.Instances), strconv.Itoa(c.Ours.Units)
		count = instances
		if layouts != instances {
			count += " (" + layouts + ")"
		}
		difference = cmp.Or(c.Ours.Lack, brackets(low, high, digits))
	}
	if v.Setting != "" {
		at = s.Setting(v.Setting) + " " + v.At
	}
	theirs, ours := study.AsPrinted(p, v.Value), Fixed(c.Ours.Value, digits)
	reach := Fixed(c.Reach, digits)
	if v.Constant != "" && p.Rounding == 0 && p.Tolerance == 0 {
		reach = "any"
	}
	t.Rows = append(t.Rows, []string{
		escape.TeX(p.Source), name, cmp.Or(at, none), theirs, ours, count, difference, reach, shownVerdict(c),
	})
	t.Data = append(t.Data, []string{
		p.Source, name, at, escape.Number(v.Value), escape.Number(c.Ours.Value), instances,
		escape.Number(low), escape.Number(high), shownVerdict(c), layouts, escape.Number(c.Reach),
	})
	if c.Verdict == judge.Differs {
		if p.Fitted {
			theirs += " (fitted)"
		}
		t.Brief.Rows = append(t.Brief.Rows, []string{name, cmp.Or(at, none), theirs, ours, reach})
	}
}

// brackets is an interval as "[2.2, 47.1]".
func brackets(low, high float64, decimals int) string {
	if math.IsNaN(low + high) {
		return none
	}
	return "[" + Fixed(low, decimals) + ", " + Fixed(high, decimals) + "]"
}

// constantDecimals is one more than a constant was published with.
func constantDecimals(rounding float64) int {
	if rounding <= 0 {
		return 0
	}
	return min(9, max(0, 1-int(math.Floor(math.Log10(rounding)))))
}
