package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/judge"
	"github.com/castbench/castbench/results/internal/study"
	"github.com/castbench/castbench/results/internal/texmath"
)

// verdictTable has a row for each published value. Its brief form has only those that differ.
func verdictTable(s *study.Study, comparisons []judge.Comparison) *Table {
	t := &Table{
		Name:    "verdict",
		Caption: "Published values against ours",
		Keys:    3,
		Header: []string{
			"source", "value", "at", "theirs", "ours", symbol("n"), "ours − theirs", "could find", "verdict",
		},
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
	}
	t.Notes = []string{sentences(verdictNotes(comparisons)...)}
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
	t.notes = s.Provenance(views)
	return t
}

// verdictNotes explains how each kind of published value in the table is judged.
func verdictNotes(comparisons []judge.Comparison) (notes []string) {
	add := func(wanted bool, note string) {
		if wanted && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	for _, c := range comparisons {
		p, isMean := c.Published, c.Theirs.Constant == ""
		tested := isMean && p.Tolerance == 0
		add(isMean, "“Ours − theirs” is the 99% interval of the difference.")
		add(tested, "A mean agrees if that includes 0.")
		add(tested && p.Instances > 0, "The interval counts the sampling error of both studies.")
		add(tested && p.Instances == 0, "Where their sample size is unknown, it counts only our sampling error.")
		add(isMean && p.Rounding > 0, fmt.Sprintf("Where theirs is rounded to %s, each end is moved out by %s.",
			plain(p.Rounding), plain(p.Rounding/2)))
		add(isMean && !c.Ours.Symmetric && !math.IsNaN(c.Ours.Low), "For a quantity with a limit, "+
			"such as a gap to the optimum, the interval is asymmetric: it is shorter on the side of the limit.")
		add(p.Tolerance > 0, "A rough value agrees if ours is within "+plain(100*p.Tolerance)+"% of it.")
		add(!isMean && p.Tolerance == 0, "A constant agrees if ours rounds to it.")
	}
	notes = append(notes, "“Could find” is the smallest difference, in the direction of theirs, that would not have "+
		"agreed. A true difference of that size is found half the time.")
	for _, c := range comparisons {
		add(c.Verdict == judge.Undecided, "A verdict is undecided where the missing results could change it.")
		add(c.Published.Fitted, "The settings were chosen to meet the fitted values, so meeting them is no test.")
	}
	return notes
}

// plain is a number from the experiment file, without the noise of arithmetic on it.
func plain(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
	return csvfile.Number(rounded)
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
		digits = shownMetric(s, v.Series, p.Measure).Decimals(c.Ours.Value)
		instances, layouts = strconv.Itoa(c.Instances), strconv.Itoa(c.Ours.Units)
		count = sampleSize{c.Instances, c.Ours.Units}.String()
		difference = brackets(low, high, digits)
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
		texmath.Mark(p.Source), name, cmp.Or(at, none), theirs, ours, count, difference, reach, shownVerdict(c),
	})
	t.Data = append(t.Data, []string{
		p.Source, name, at, csvfile.Number(v.Value), csvfile.Number(c.Ours.Value), instances,
		csvfile.Number(low), csvfile.Number(high), shownVerdict(c), layouts, csvfile.Number(c.Reach),
	})
	if c.Verdict == judge.Differs {
		if p.Fitted {
			theirs += " (fitted)"
		}
		t.Brief.Rows = append(t.Brief.Rows, []string{name, cmp.Or(at, none), theirs, ours, reach})
	}
}

// constantDecimals is one more than a constant was published with.
func constantDecimals(rounding float64) int {
	if rounding <= 0 {
		return 0
	}
	return min(9, max(0, 1-int(math.Floor(math.Log10(rounding)))))
}
