package results

import (
	"slices"

	"github.com/castbench/castbench/network"
)

// Presentation is what an experiment asks of its report. docs/reports.md and
// docs/statistics.md describe each field. Nil Tables or Figures mean the defaults.
type Presentation struct {
	Notes     []string    `json:"notes,omitempty"`
	Tables    []View      `json:"tables"`
	Figures   []View      `json:"figures"`
	Published []Published `json:"published,omitempty"`
	Claims    []Claim     `json:"claims,omitempty"`
	Analyses  []string    `json:"analyses,omitempty"`
	// Labels renames settings, parameters, series such as "depth" or "optimum:ifbs",
	// metrics as "metric:gap", and parts as "part:dense".
	Labels map[string]string `json:"labels,omitempty"`
	// Better is "lower" or "higher" for the algorithms' own metrics. The default is lower.
	Better map[string]string `json:"better,omitempty"`
	Styles []SeriesStyle     `json:"styles,omitempty"`
}

// Views is all that the presentation measures: its tables, its figures with
// their panels, the x axis of each trade-off, and a view without a name for each claim.
func (p *Presentation) Views() []View {
	views := slices.Concat(p.Tables, p.Figures)
	for _, v := range p.Figures {
		if v.Figure == nil {
			continue
		}
		for _, panel := range v.Figure.Panels {
			panel.Name = v.Name
			views = append(views, panel)
		}
	}
	for _, v := range views {
		if v.Kind == "tradeoff" {
			v.Measure = v.XMeasure()
			views = append(views, v)
		}
	}
	for _, c := range p.Claims {
		views = append(views, View{Measure: c.Measure, Series: c.Series})
	}
	return views
}

// needsThirdFormat reports whether a reader of format 2 would take the presentation for another.
func (p *Presentation) needsThirdFormat() bool {
	isNew := func(series Series) bool { return series.Kind == "arrival" || series.Part != "" }
	newMeasure := func(m Measure) bool { return m.Of != "" || m.Statistic != "" || m.Over != nil && isNew(*m.Over) }
	newView := func(v View) bool {
		return newMeasure(v.Measure) || v.At != nil || slices.ContainsFunc(v.Series, isNew) ||
			v.Kind == "scatter" || v.Kind == "heatmap" || v.Figure != nil && v.Figure.XMetric+v.Figure.Along != ""
	}
	return slices.ContainsFunc(p.Views(), newView) ||
		slices.ContainsFunc(p.Claims, func(c Claim) bool { return c.Bound != "" }) ||
		slices.ContainsFunc(p.Published, func(published Published) bool { return newMeasure(published.Measure) })
}

// Series is a column of a table or a curve of a figure.
type Series struct {
	// Kind is algorithm (the mean of its repetitions), best or worst (of them),
	// guarantee or metric (an algorithm's), optimum, bound (the best lower one),
	// depth, or arrival (the earliest under wake slots, and otherwise the depth).
	Kind    string          `json:"kind"`
	ID      string          `json:"id,omitempty"`
	Problem network.Problem `json:"problem,omitempty"`
	// Metric is what a series of that kind shows, whatever its view's metric.
	Metric string `json:"metric,omitempty"`
	// Part, if not empty, names another part. The series then has its values on the same layouts there.
	Part string `json:"part,omitempty"`
	// Across, if not empty, makes the series stand for each variant of ID that
	// differs only in these parameters, whose values the rows give. Only the
	// names matter.
	Across Params `json:"across,omitzero"`
}

// Measure says what is averaged, on which instances.
type Measure struct {
	Part int `json:"part,omitempty"` // its index
	// Metric is latency, transmissions, seconds, cpu_seconds, memory, gap, ratio,
	// optimal, or one of the algorithms' own.
	Metric string `json:"metric"`
	// Over is what a gap or a ratio is to. By default that is the optimum of
	// each series' own problem, or the earliest arrival for a ratio of latencies.
	Over *Series `json:"over,omitempty"`
	// Of is the metric that gap, ratio or optimal compares. The default is latency.
	Of string `json:"of,omitempty"`
	// Statistic is median or geomean. The default is the mean.
	Statistic string `json:"statistic,omitempty"`
}

// View is a table or a figure.
type View struct {
	Name    string `json:"name"`
	Caption string `json:"caption,omitempty"`
	Kind    string `json:"kind"`
	Measure
	Series []Series `json:"series"`
	// By is the settings and parameters that tell rows apart. A figure's first is its x.
	By []string `json:"by"`
	// At keeps the view to the instances and variants that have one of these values of each name.
	At map[string][]string `json:"at,omitempty"`
	// Against keeps a table of pairs to those that compare one of these series with another.
	Against []Series `json:"against,omitempty"`

	Bare   bool         `json:"bare,omitempty"` // without intervals
	Double bool         `json:"double,omitempty"`
	Log    bool         `json:"log,omitempty"`
	Figure *FigureStyle `json:"figure,omitempty"`
	Table  *TableStyle  `json:"table,omitempty"`
}

// Published is a set of values from a paper. They are only ever compared with.
type Published struct {
	Source string `json:"source"`
	Measure
	Instances int     `json:"instances,omitempty"` // behind each mean
	Rounding  float64 `json:"rounding,omitempty"`  // the unit of the last digit
	Tolerance float64 `json:"tolerance,omitempty"` // relative, for rough values
	// Fitted says that the experiment's settings were chosen to meet the values,
	// so that meeting them is no test.
	Fitted bool    `json:"fitted,omitempty"`
	Values []Value `json:"values"`
}

// Value is a published mean of a series where a setting has some value (or over
// the whole part), or else a published constant that an analysis computes.
type Value struct {
	Series   Series  `json:"series,omitzero"`
	Setting  string  `json:"setting,omitempty"`
	At       string  `json:"at,omitempty"`
	Constant string  `json:"constant,omitempty"`
	Value    float64 `json:"value"`
}

// Claim is a statement about the results, which the report judges.
type Claim struct {
	Says   string `json:"says,omitempty"` // in the author's words
	Source string `json:"source,omitempty"`
	// Kind is order (the series' means rise in the order given), rises, falls or
	// flat (along a setting), within (Low and High) or guarantee (no run exceeds it).
	Kind string `json:"kind"`
	Measure
	EveryPart bool     `json:"every_part,omitempty"` // in place of Part, for a guarantee
	Series    []Series `json:"series"`
	// The claim is made at each value of By, and only at the values that At lists.
	By []string            `json:"by,omitempty"`
	At map[string][]string `json:"at,omitempty"`

	Along     string   `json:"along,omitempty"`
	Tolerance float64  `json:"tolerance,omitempty"` // how far flat means may differ, relative to their mean
	Low       *float64 `json:"low,omitempty"`
	High      *float64 `json:"high,omitempty"`
	// Bound is a formula, such as "8 * optimum + 1", that takes the place of the algorithms' own guarantees.
	Bound string `json:"bound,omitempty"`
}
