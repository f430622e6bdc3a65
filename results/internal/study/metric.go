package study

import (
	"cmp"
	"math"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
)

// Metric is how a measure is named and read.
type Metric struct {
	Heading  string // short, for a column
	Quantity string // for an axis or a caption
	Higher   bool   // higher is better
}

func builtIn(metric string) bool { return relative(metric) || cost(metric) || counted(metric) }

// relative reports whether the metric holds a latency against a reference.
func relative(metric string) bool { return metric == "gap" || metric == "ratio" || metric == "optimal" }

// cost reports whether the metric is of the machine's work rather than of the schedule.
func cost(metric string) bool { return timed(metric) || metric == "memory" }

func timed(metric string) bool { return metric == "seconds" || metric == "cpu_seconds" }

func counted(metric string) bool { return metric == "latency" || metric == "transmissions" }

// Metric describes a measure.
func (s *Study) Metric(m results.Measure) Metric {
	optimum := "optimum"
	if s.rosters[m.Part].open {
		optimum = "best known"
	}
	over := optimum
	if m.Over != nil {
		over = s.Label(m.Part, *m.Over)
	} else if m.Metric == "ratio" {
		over = "depth"
	}
	metric := Metric{Heading: m.Metric, Higher: higher(s.Plan, m.Metric)}
	switch m.Metric {
	case "latency":
		metric.Quantity = "latency (slots)"
	case "seconds":
		metric.Heading = "time (s)"
	case "cpu_seconds":
		metric.Heading = "CPU time (s)"
	case "memory":
		metric.Heading = "peak memory (MB)"
	case "gap":
		metric.Heading = "gap (%)"
		metric.Quantity = "gap to " + over + " (%)"
	case "ratio":
		metric.Quantity = "latency / " + over
	case "optimal":
		metric.Heading = "equals optimum (%)"
		metric.Quantity = "share that equals the optimum (%)"
		if s.rosters[m.Part].open {
			metric.Heading = "reaches best known (%)"
			metric.Quantity = "share that reaches the best known (%)"
		}
	}
	metric.Quantity = cmp.Or(metric.Quantity, metric.Heading)
	if label := s.Plan.Labels["metric:"+m.Metric]; label != "" {
		metric.Heading = escape.TeX(label)
		metric.Quantity = metric.Heading
	}
	return metric
}

func higher(plan *results.Plan, metric string) bool {
	return metric == "optimal" || plan.Better[metric] == "higher"
}

// Quantity names what a measure is, for an axis or a caption.
func (s *Study) Quantity(m results.Measure) string { return s.Metric(m).Quantity }

// MetricOf is the metric in whose units a series is shown.
func MetricOf(series results.Series, m results.Measure) string {
	if relative(m.Metric) {
		return m.Metric
	}
	return cmp.Or(series.Metric, m.Metric)
}

// Decimals is how many a value of the metric is printed with by default.
func Decimals(metric string, v float64) int {
	size := math.Abs(v)
	switch {
	case timed(metric) && size > 0:
		return min(max(1-int(math.Floor(math.Log10(size))), 1), 6)
	case !builtIn(metric) && size > 0 && size < 1:
		return min(2-int(math.Floor(math.Log10(size))), 12) // three digits
	case metric == "gap" || metric == "optimal" || metric == "memory" || size >= 100:
		return 1
	}
	return 2
}

// read is a successful run's value of a metric, or else why it has none.
func read(run *results.Run, metric string) (value float64, lack string) {
	switch metric {
	case "latency":
		return float64(run.Latency), ""
	case "transmissions":
		return float64(run.Transmissions), ""
	case "seconds":
		return run.Seconds, ""
	case "cpu_seconds":
		if run.CPUSeconds == 0 && run.PeakMemory == 0 {
			return 0, notMeasured
		}
		return run.CPUSeconds, ""
	case "memory":
		if run.PeakMemory == 0 {
			return 0, notMeasured
		}
		return float64(run.PeakMemory) / 1e6, ""
	}
	if value, ok := run.Metrics[metric]; ok {
		return value, ""
	}
	return 0, notReported
}

// Guarantee is the most latency or transmissions that the run's theorem allows, or 0.
func Guarantee(run *results.Run, metric string) int {
	switch metric {
	case "latency":
		return run.Guarantee
	case "transmissions":
		return run.TransmissionGuarantee
	}
	return 0
}
