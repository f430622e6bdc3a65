package attempt

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/castbench/castbench/internal/reserved"
	"github.com/castbench/castbench/internal/suggest"
)

// Limits on a run's own metrics, each of which becomes a column.
const (
	maxMetrics    = 100
	maxMetricName = 100
)

// soundMetrics keeps the metrics that a table can show, and says why any is left out or renamed. That
// does not fail the run. A name that is a setting's, a column's or a parameter's gets "own_" before it.
func soundMetrics(given map[string]float64, params map[string]string) (metrics map[string]float64, remark string) {
	if len(given) == 0 {
		return nil, ""
	}
	if len(given) > maxMetrics {
		return nil, fmt.Sprintf("its metrics are left out: there are over %d", maxMetrics)
	}
	metrics = map[string]float64{}
	var remarks []string
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if fault := metricFault(name, given[name]); fault != "" {
			remarks = append(remarks, fmt.Sprintf("the metric %q is left out: %s", suggest.Clip(name), fault))
			continue
		}
		free := freeName(name, given, params)
		if free != name {
			remarks = append(remarks, fmt.Sprintf("the name %q is taken, so that metric is called %q", name, free))
		}
		metrics[free] = given[name]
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

func freeName(name string, metrics map[string]float64, params map[string]string) string {
	_, isParam := params[name]
	taken := isParam || reserved.Name(name)
	for taken {
		name = "own_" + name
		_, isParam = params[name]
		_, isMetric := metrics[name]
		taken = isParam || isMetric
	}
	return name
}
