package results

import "math"

// Metric says what a measured quantity is, and how a report treats it.
type Metric struct {
	Name string // as an experiment file spells it
	Kind MetricKind
	// Title names it in a heading, and Unit follows that in brackets.
	Title, Unit string
	Higher      bool // higher is better
	// Floor and Ceiling are the least and the most that it can be. For a gap or a
	// ratio, Floor holds only if nothing can beat the reference.
	Floor, Ceiling float64
	// A value is printed with so many Significant digits, or with so many Decimals if that is more.
	Decimals, Significant int
	Log                   bool // an axis of it is logarithmic by default

	// Reference is the kind of series that a relative metric is held against by default.
	Reference string
	// SameForBroadcasts says that all broadcast problems have the same optimum.
	SameForBroadcasts bool

	value     func(*Run) (float64, bool)
	bound     func(*Run) int // where its optimum comes from
	guarantee func(*Run) int
}

// MetricKind says where a metric's values come from.
type MetricKind int

// The kinds of metric.
const (
	// OwnMetric is reported by an algorithm or computed by a score.
	OwnMetric MetricKind = iota
	// ObjectiveMetric is counted on the schedule. An exact engine can minimise it, and only it has an optimum.
	ObjectiveMetric
	// CostMetric is of the machine's work, and differs from one run to the next.
	CostMetric
	// GapMetric is the percentage by which another metric exceeds its reference.
	GapMetric
	// RatioMetric is another metric divided by its reference.
	RatioMetric
	// ShareMetric is the percentage of runs in which another metric reaches its reference.
	ShareMetric
)

// builtInMetrics is the table of metrics. It is never changed.
var builtInMetrics = []Metric{
	{
		Name: "latency", Kind: ObjectiveMetric, Title: "latency", Unit: "slots", Ceiling: math.Inf(1), Decimals: 2,
		value:     func(r *Run) (float64, bool) { return float64(r.Latency), r.Scheduled },
		bound:     func(r *Run) int { return r.LowerBound },
		guarantee: func(r *Run) int { return r.Guarantee },
	},
	{Name: "gap", Kind: GapMetric, Title: "gap", Unit: "%", Ceiling: math.Inf(1), Decimals: 1, Reference: "optimum"},
	{
		Name: "ratio", Kind: RatioMetric, Title: "ratio", Floor: 1, Ceiling: math.Inf(1), Decimals: 2,
		Reference: "arrival",
	},
	{
		Name: "optimal", Kind: ShareMetric, Title: "equals optimum", Unit: "%", Higher: true, Ceiling: 100,
		Decimals: 1, Reference: "optimum",
	},
	{
		Name: "transmissions", Kind: ObjectiveMetric, Title: "transmissions", Ceiling: math.Inf(1), Decimals: 2,
		SameForBroadcasts: true, // one sender in each slot obeys the rules of any broadcast
		value:             func(r *Run) (float64, bool) { return float64(r.Transmissions), r.Scheduled },
		bound:             func(r *Run) int { return r.TransmissionBound },
		guarantee:         func(r *Run) int { return r.TransmissionGuarantee },
	},
	{
		Name: "seconds", Kind: CostMetric, Title: "time", Unit: "s", Ceiling: math.Inf(1),
		Decimals: 1, Significant: 2, Log: true,
		value: func(r *Run) (float64, bool) { return r.Seconds, true },
	},
	{
		Name: "cpu_seconds", Kind: CostMetric, Title: "CPU time", Unit: "s", Ceiling: math.Inf(1),
		Decimals: 1, Significant: 2, Log: true,
		value: func(r *Run) (float64, bool) { return r.CPUSeconds, r.CPUSeconds > 0 || r.PeakMemory > 0 },
	},
	{
		Name: "memory", Kind: CostMetric, Title: "peak memory", Unit: "MB", Ceiling: math.Inf(1), Decimals: 1,
		value: func(r *Run) (float64, bool) { return float64(r.PeakMemory) / 1e6, r.PeakMemory > 0 },
	},
}

// Metrics names those that are built in.
func Metrics() []string {
	names := make([]string, len(builtInMetrics))
	for i := range builtInMetrics {
		names[i] = builtInMetrics[i].Name
	}
	return names
}

// MetricNamed returns the built-in metric of that name. Any other name is that of an OwnMetric.
func MetricNamed(name string) Metric {
	for i := range builtInMetrics {
		if builtInMetrics[i].Name == name {
			return builtInMetrics[i]
		}
	}
	return Metric{Name: name, Title: name, Floor: math.Inf(-1), Ceiling: math.Inf(1), Decimals: 2, Significant: 3}
}

// Relative reports whether the metric holds another one against a reference.
func (m *Metric) Relative() bool { return m.Reference != "" }

// Value is the run's value of a metric that is not Relative, if it has one.
func (m *Metric) Value(run *Run) (value float64, ok bool) {
	if m.value != nil {
		return m.value(run)
	}
	value, ok = run.Metrics[m.Name]
	return value, ok
}

// Bound is the lower bound on the metric that the run proved, or 0.
func (m *Metric) Bound(run *Run) int {
	if m.bound == nil {
		return 0
	}
	return m.bound(run)
}

// Guarantee is the most that the theorem of the run's algorithm allows, or 0.
func (m *Metric) Guarantee(run *Run) int {
	if m.guarantee == nil {
		return 0
	}
	return m.guarantee(run)
}
