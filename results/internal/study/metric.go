package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/texmath"
)

// latency is the metric of every view that names no other, and the one that the library has values of.
const latency = "latency"

// knownMetrics is the table of metrics, with the plan's scores added.
func knownMetrics(plan *results.Plan) map[string]*results.Metric {
	metrics := map[string]*results.Metric{}
	for _, name := range results.Metrics() {
		metrics[name] = new(results.MetricNamed(name))
	}
	for _, score := range plan.Scores {
		m := results.MetricNamed(score.Name)
		if score.Coverage() {
			m.Unit, m.Floor, m.Ceiling = "%", 0, 100
			m.Decimals, m.Significant = 1, 0
		}
		better := plan.Better[score.Name]
		m.Higher = better == "higher" || better == "" && score.Coverage()
		metrics[score.Name] = &m
	}
	return metrics
}

func (x *partIndex) metric(name string) *results.Metric {
	if m := x.metrics[name]; m != nil {
		return m
	}
	m := results.MetricNamed(name)
	m.Higher = x.plan.Better[name] == "higher"
	return &m
}

// Metric is a row of the table of metrics, with the words for one measure of it.
type Metric struct {
	results.Metric
	Heading  string // short, for a column
	Quantity string // for an axis or a caption
	Labelled bool   // both are the user's own words
}

// Metric describes a measure.
func (s *Study) Metric(m results.Measure) Metric {
	return s.MetricIn(m, s.indexes[m.Part].metric(cmp.Or(m.Metric, latency)).Unit)
}

// MetricIn is Metric for values that are shown in another unit.
func (s *Study) MetricIn(m results.Measure, unit string) Metric {
	x := s.indexes[m.Part]
	metric := Metric{Metric: *x.metric(cmp.Or(m.Metric, latency))}
	heading, quantity := metric.Title, metric.Title
	if metric.Relative() {
		heading, quantity = s.relativeWords(m, metric.Metric)
	}
	if label := s.Plan.Labels["metric:"+m.Metric]; label != "" {
		metric.Labelled = true
		heading, quantity = texmath.Mark(label), texmath.Mark(label)
		if unit == metric.Unit {
			unit = "" // a label is shown as it is
		}
	}
	metric.Heading, metric.Quantity = withUnit(heading, unit), withUnit(quantity, unit)
	if metric.Kind == results.ObjectiveMetric {
		metric.Heading = heading // a count needs no unit
	}
	return metric
}

func withUnit(words, unit string) string {
	if unit == "" {
		return words
	}
	return words + " (" + unit + ")"
}

// relativeWords names a gap, a ratio or a share, without its unit.
func (s *Study) relativeWords(m results.Measure, metric results.Metric) (heading, quantity string) {
	x := s.indexes[m.Part]
	of := Compared(m)
	reference, _ := Reference(results.Series{}, m)
	over := reference.Kind
	switch {
	case m.Over != nil:
		over = s.Label(m.Part, *m.Over)
	case over == "optimum" && x.open && of == latency:
		over = "best known"
	case over == "arrival" && x.sleeps:
		over = "earliest arrival"
	case over == "arrival":
		over = "depth"
	}
	compared := cmp.Or(texmath.Mark(s.Plan.Labels["metric:"+of]), x.metric(of).Title)
	heading = metric.Title
	switch {
	case metric.Kind == results.GapMetric:
		quantity = "gap to " + over
	case metric.Kind == results.RatioMetric && of == latency:
		return heading, latency + " / " + over
	case metric.Kind == results.RatioMetric:
		return heading + " of " + compared, compared + " / " + over
	case over == "best known":
		heading, quantity = "reaches best known", "share that reaches the best known"
	default:
		quantity = "share that equals the optimum"
	}
	if of != latency {
		return heading + " in " + compared, quantity + " in " + compared
	}
	return heading, quantity
}

// Quantity names what a measure is, for an axis or a caption.
func (s *Study) Quantity(m results.Measure) string { return s.Metric(m).Quantity }

// StatisticName is "mean", "median" or "geometric mean".
func StatisticName(m results.Measure) string {
	return cmp.Or(strings.Replace(m.Statistic, "geomean", "geometric mean", 1), "mean")
}

// Compared is the metric that is read from the runs: for a gap, a ratio or a share, the one that it is of.
func Compared(m results.Measure) string {
	if metric := results.MetricNamed(m.Metric); metric.Relative() {
		return cmp.Or(m.Of, latency)
	}
	return cmp.Or(m.Metric, latency)
}

// MetricOf is the metric in whose units a series is shown.
func MetricOf(series results.Series, m results.Measure) string {
	if metric := results.MetricNamed(m.Metric); metric.Relative() {
		return m.Metric
	}
	return cmp.Or(series.Metric, m.Metric)
}

// Decimals is how many a value of the metric is printed with by default.
func (m Metric) Decimals(v float64) int {
	const large, most = 100, 12 // a large value needs one decimal at most
	size := math.Abs(v)
	decimals := m.Metric.Decimals
	if size >= large {
		return min(decimals, 1)
	}
	if m.Significant > 0 && size > 0 {
		decimals = max(decimals, min(m.Significant-1-int(math.Floor(math.Log10(size))), most))
	}
	return decimals
}

// ShownMetrics lists the metrics whose values a complete view shows.
func (s *Study) ShownMetrics(v results.View) []string {
	if v.Kind == "summary" {
		return slices.DeleteFunc(s.SummaryMetrics(v), func(metric string) bool { return !hasColumn(v, metric) })
	}
	var metrics []string
	for _, series := range v.Series {
		if metric := MetricOf(series, v.Measure); !slices.Contains(metrics, metric) {
			metrics = append(metrics, metric)
		}
	}
	return metrics
}

func hasColumn(v results.View, name string) bool {
	return v.Table == nil || v.Table.Columns == nil ||
		slices.ContainsFunc(v.Table.Columns, func(c results.Column) bool { return strings.EqualFold(c.Name, name) })
}

// SummaryMetrics lists the usual metrics of a summary, the runs' own, and any other that its style chooses.
func (s *Study) SummaryMetrics(v results.View) []string {
	metrics := []string{latency, "transmissions", "seconds"}
	if of := cmp.Or(v.Of, latency); s.HasOptima(v.Part, of) {
		metrics = slices.Insert(metrics, slices.Index(metrics, of)+1, "gap", "optimal")
	}
	metrics = append(metrics, s.OwnMetrics(v.Part)...)
	if v.Table == nil {
		return metrics
	}
	others := slices.Concat(v.By, []string{"algorithm", "ok", "n"})
	for _, column := range v.Table.Columns {
		same := func(other string) bool { return strings.EqualFold(column.Name, other) }
		if !slices.ContainsFunc(others, same) && !slices.ContainsFunc(metrics, same) {
			metrics = append(metrics, column.Name)
		}
	}
	return metrics
}
