package tables

import (
	"math"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// comparison names a set of numbers of which the best is marked.
type comparison struct {
	group   *study.Group
	metric  string
	problem network.Problem
}

// compete enters a number in the comparison of its group's algorithms. Optima, bounds and depths
// take no part, and neither does an exact engine in the metric that it minimises.
func (t *Table) compete(s *study.Study, at place, group *study.Group, series results.Series, m results.Measure) {
	a := s.Algorithm(m.Part, series)
	if series.Kind != "algorithm" || a == nil || math.IsNaN(t.numbers[at].Value) {
		return
	}
	if a.Exact && study.Minimised(a) == study.Compared(m) {
		return
	}
	own := results.Measure{Part: m.Part, Metric: study.Compared(m)}
	t.numbers[at].incomplete = t.style.Bold && study.Missing(group.Cases, []results.Series{series}, own) > 0
	if t.comparisons == nil {
		t.comparisons = map[comparison][]place{}
	}
	key := comparison{group, m.Metric, series.Problem}
	t.comparisons[key] = append(t.comparisons[key], at)
}

// markBest marks the best number of each comparison, and all that are printed the same,
// unless they are incomplete.
func (t *Table) markBest() {
	printed := func(n *number) string {
		value, _ := n.text(n.scale, n.decimals(n.scale))
		return value
	}
	if !t.style.Bold {
		return
	}
	for _, places := range t.comparisons {
		best := t.numbers[places[0]]
		for _, at := range places {
			if n := t.numbers[at]; (n.Value > best.Value) == n.metric.Higher {
				best = n
			}
		}
		for _, at := range places {
			n := t.numbers[at]
			if len(places) > 1 && !n.incomplete && (n.Value == best.Value || printed(n) == printed(best)) {
				t.MarkBest(at.row, at.column)
			}
		}
	}
}
