package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// bounds counts the proven optima, and brackets the mean optimum over all
// instances, proven or not.
func (t *Table) bounds(s *study.Study, v results.View, groups []study.Group) {
	const listed = 20
	t.Caption = "Proven optima, and bounds on the rest"
	t.addColumn("problem", "problem")
	t.Keys++
	t.addColumn(countColumn, "n")
	t.addColumn("proven", "proven")
	t.addColumn("unproven", "unproven")
	t.addColumn("lower_bound", "lower bound")
	t.addColumn("best_known", "best known")
	var open []string
	for _, g := range groups {
		for _, p := range s.Problems(v.Part, true) {
			var n, proven, lows, highs int
			for _, c := range g.Cases {
				low, high, ok := c.Bounds(p)
				if !ok || !c.Attempted(p) {
					continue
				}
				n++
				lows += low
				highs += high
				if _, known := c.Optimum(p); known {
					proven++
				} else {
					open = append(open, fmt.Sprintf("%s (%s) %d to %d", c.Name, p, low, high))
				}
			}
			t.Rows = append(t.Rows, slices.Concat(g.Values, []string{
				string(p), strconv.Itoa(n), strconv.Itoa(proven), strconv.Itoa(n - proven),
				Fixed(float64(lows)/float64(n), t.decimalsIn(len(t.Header)-2, 2)),
				Fixed(float64(highs)/float64(n), t.decimalsIn(len(t.Header)-1, 2)),
			}))
		}
	}
	t.Notes = []string{"The mean optimum over all n instances that have a schedule lies between " +
		"the mean lower bound and the mean best known latency."}
	if len(open) > listed {
		open = append(open[:listed], fmt.Sprintf("and %d more in runs.csv", len(open)-listed))
	}
	if open != nil {
		t.Notes = append(t.Notes, "Unproven: "+strings.Join(open, "; ")+".")
	}
}
