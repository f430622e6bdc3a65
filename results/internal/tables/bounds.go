package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/stats"
	"github.com/castbench/castbench/results/internal/study"
)

// maxListed is the most unproven instances that a note names.
const maxListed = 20

// bounds counts the proven optima, and brackets the mean optimum over all
// instances, proven or not.
func (t *Table) bounds(s *study.Study, v results.View, groups []study.Group) (legend []string) {
	t.addColumn("problem", "problem")
	t.Keys++
	t.addColumn(countColumn, symbol("n"))
	t.addColumn("proven", "proven")
	t.addColumn("unproven", "unproven")
	t.addColumn("lower_bound", "lower bound")
	t.addColumn("best_known", "best known")
	t.Data = [][]string{slices.Clone(t.Header)}
	metric := s.Metric(v.Measure)
	var open []string
	for _, g := range groups {
		for _, p := range s.Solved(v.Part, v.Metric) {
			open = append(open, t.addBounds(g, p, &metric)...)
		}
	}
	if len(open) > maxListed {
		open = append(open[:maxListed], fmt.Sprintf("and %d more in runs.csv", len(open)-maxListed))
	}
	if open != nil {
		t.notes = append(t.notes, study.Note{Detail: "Unproven: " + strings.Join(open, "; ") + "."})
	}
	if t.shows(countColumn) {
		legend = append(legend, symbol("n")+" is the number of instances that have a schedule.")
	}
	if t.shows("lower_bound") && t.shows("best_known") {
		legend = append(legend, "The mean optimum lies between the mean lower bound and the mean best known value.")
	}
	return legend
}

// addBounds adds the row of one problem, and describes each instance that is unproven.
func (t *Table) addBounds(g study.Group, p network.Problem, metric *study.Metric) (open []string) {
	var n, lows, highs int
	for _, c := range g.Cases {
		low, high, ok := c.Bounds(p, metric.Name)
		if !ok || !c.Attempted(p, metric.Name) {
			continue
		}
		n++
		lows += low
		highs += high
		if _, proven := c.OptimumOf(p, metric.Name); !proven {
			open = append(open, fmt.Sprintf("%s (%s) %d to %d", c.Name, p, low, high))
		}
	}
	counts := []string{string(p), strconv.Itoa(n), strconv.Itoa(n - len(open)), strconv.Itoa(len(open))}
	t.Rows = append(t.Rows, slices.Concat(g.Values, counts))
	data := slices.Concat(g.Values, counts)
	for _, total := range []int{lows, highs} {
		mean := float64(total) / float64(n)
		t.addNumber(number{Estimate: stats.Estimate{Value: mean}, metric: metric, bare: true})
		data = append(data, csvfile.Number(mean))
	}
	t.Data = append(t.Data, data)
	return open
}
