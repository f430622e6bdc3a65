package attempt

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/results/report"
)

// Limits on a run's own metrics, each of which becomes a column.
const (
	maxMetrics    = 100
	maxMetricName = 100
)

// soundMetrics keeps the metrics that a table can show, and says why any is left out or renamed. That
// does not fail the run. A name that castbench uses, or that is taken, gets "own_" before it.
func soundMetrics(given map[string]float64, taken []string) (metrics map[string]float64, remark string) {
	if len(given) == 0 {
		return nil, ""
	}
	metrics = map[string]float64{}
	var remarks, surplus []string
	for _, name := range slices.Sorted(maps.Keys(given)) {
		fault := metricFault(name, given[name])
		switch free := freeName(name, given, taken); {
		case len(metrics) == maxMetrics || len(remarks) == maxMetrics:
			surplus = append(surplus, name)
		case fault != "":
			remarks = append(remarks, fmt.Sprintf("the metric %q is left out: %s", suggest.Clip(name), fault))
		case free != name:
			remarks = append(remarks, fmt.Sprintf("the name %q is taken, so that metric is called %q", name, free))
			fallthrough
		default:
			metrics[free] = given[name]
		}
	}
	if surplus != nil {
		const text = "a run can have %d metrics and this one has %d, so those from %q on in the alphabet are left out"
		remarks = append(remarks, fmt.Sprintf(text, maxMetrics, len(given), suggest.Clip(surplus[0])))
	}
	return metrics, strings.Join(remarks, "; ")
}

func metricFault(name string, value float64) string {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "it is not a finite number"
	case strings.TrimSpace(name) == "" || !utf8.ValidString(name) || utf8.RuneCountInString(name) > maxMetricName:
		return fmt.Sprintf("a name has 1 to %d letters", maxMetricName)
	}
	return ""
}

func freeName(name string, metrics map[string]float64, taken []string) string {
	clashes := slices.Contains(taken, name) || report.Reserved(name)
	for clashes {
		name = "own_" + name
		_, isMetric := metrics[name]
		clashes = isMetric || slices.Contains(taken, name)
	}
	return name
}
