package report

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/study"
)

// column is a column of runs.csv.
type column struct {
	name  string
	value func(*row) string
}

// row is a run with all that is known of its instance and algorithm.
type row struct {
	job
	label    string
	settings map[string]string // defaults included
	optimum  int
	proven   bool
}

// writeRuns writes runs.csv, some rows at a time.
func (r *report) writeRuns(w io.Writer) error {
	const batch = 1000
	columns := r.columns()
	rows := [][]string{nil}
	for _, c := range columns {
		rows[0] = append(rows[0], c.name)
	}
	labels := map[*results.Algorithm]string{}
	var current row
	for j := range r.allJobs() {
		if j.run == nil {
			continue
		}
		if j.Point != current.Point {
			current.settings = study.Settings(j.Point)
		}
		if labels[j.Algorithm] == "" {
			labels[j.Algorithm] = r.Label(j.parts[0], study.Of(*j.Algorithm))
		}
		current.job = j
		current.label = labels[j.Algorithm]
		current.optimum, current.proven = j.of.Optimum(j.Algorithm.Problem)
		cells := make([]string, len(columns))
		for i, c := range columns {
			cells[i] = c.value(&current)
		}
		rows = append(rows, cells)
		if len(rows) == batch {
			if _, err := w.Write(csvfile.Encode(rows)); err != nil {
				return err
			}
			rows = rows[:0]
		}
	}
	_, err := w.Write(csvfile.Encode(rows))
	return err
}

// columns lists those of format 1 in their places, up to message, and then the rest.
func (r *report) columns() []column {
	params := map[string]bool{}
	metrics := map[string]bool{}
	for p, part := range r.Plan.Parts {
		for _, a := range part.Algorithms {
			for name := range a.Params.All() {
				if isParameter(&a, name) {
					params[name] = true
				}
			}
		}
		for _, name := range r.OwnMetrics(p) {
			metrics[name] = true
		}
	}
	stated, defaults := r.settingColumns()
	columns := slices.Concat(runColumns(), stated, []column{messageColumn()})
	columns = slices.Concat(columns, r.contextColumns(), defaults, costColumns())
	for _, name := range slices.Sorted(maps.Keys(params)) {
		param := func(r *row) string {
			return cellIf(isParameter(r.Algorithm, name), r.Algorithm.Params.Get(name))
		}
		columns = append(columns, column{freeName(columns, name, "param:"), param})
	}
	for _, name := range slices.Sorted(maps.Keys(metrics)) {
		metric := func(r *row) string {
			value, given := r.run.Metrics[name]
			return cellIf(given, strconv.FormatFloat(value, 'g', -1, 64))
		}
		columns = append(columns, column{freeName(columns, name, "metric:"), metric})
	}
	for _, c := range laterColumns() {
		columns = append(columns, column{freeName(columns, c.name, "castbench:"), c.value})
	}
	return columns
}

// isParameter is false for the options of a built-in algorithm that have one of the later columns.
func isParameter(a *results.Algorithm, name string) bool {
	return study.UsersOwn(a) || name != "objective" && name != "slack"
}

// settingColumns has those of the settings that the experiment states, and of those that it leaves to a default.
func (r *report) settingColumns() (stated, defaults []column) {
	isStated := map[string]bool{}
	for _, part := range r.Plan.Parts {
		for i, point := range part.Points {
			for name := range study.Settings(&part.Points[i]) {
				// A built-in generator's count of nodes stands in the instance's own column.
				if _, given := point.Values[name]; name != "nodes" || point.Generator == nil {
					isStated[name] = isStated[name] || given
				}
			}
		}
	}
	fixed := r.fixedColumns()
	for _, name := range slices.Sorted(maps.Keys(isStated)) {
		setting := column{freeName(fixed, name, "setting:"), func(r *row) string { return r.settings[name] }}
		if isStated[name] {
			stated = append(stated, setting)
		} else {
			defaults = append(defaults, setting)
		}
	}
	return stated, defaults
}

// fixedColumns are those whose names no setting, parameter or metric can take.
func (r *report) fixedColumns() []column {
	return slices.Concat(runColumns(), []column{messageColumn()}, r.contextColumns(), costColumns())
}

// freeName puts the prefix before a name that another column has.
func freeName(columns []column, name, prefix string) string {
	for slices.ContainsFunc(columns, func(c column) bool { return c.name == name }) {
		name = prefix + name
	}
	return name
}

// metricColumn is that of a metric in the table of metrics.
func metricColumn(name string) column {
	metric := results.MetricNamed(name)
	return column{name, func(r *row) string {
		value, ok := metric.Value(r.run)
		return cellIf(ok, csvfile.Number(value))
	}}
}

func runColumns() []column {
	return []column{
		{"instance", func(r *row) string { return r.Instance.Name }},
		{"problem", func(r *row) string { return string(r.Algorithm.Problem) }},
		{"algorithm", func(r *row) string { return r.Algorithm.ID }},
		{"status", func(r *row) string { return string(r.run.Status) }},
		metricColumn("latency"),
		{"lower_bound", func(r *row) string { return strconv.Itoa(r.run.LowerBound) }},
		metricColumn("seconds"),
		{"optimal", func(r *row) string { return strconv.FormatBool(r.run.Optimal()) }},
		metricColumn("transmissions"),
		{"guarantee", func(r *row) string { return positive(float64(r.run.Guarantee)) }},
		{"nodes", func(r *row) string { return strconv.Itoa(r.Instance.Nodes) }},
		{"depth", func(r *row) string { return strconv.Itoa(r.Instance.Depth) }},
		{"source", func(r *row) string { return r.Instance.Source }},
		{"seed", func(r *row) string { return strconv.FormatUint(r.Instance.Seed, 10) }},
	}
}

func messageColumn() column { return column{"message", func(r *row) string { return r.run.Message }} }

func (r *report) contextColumns() []column {
	parts := func(row *row) string {
		var names []string
		for _, p := range row.parts {
			names = append(names, r.Plan.Parts[p].Name)
		}
		return strings.Join(names, " ")
	}
	return []column{
		{"part", parts},
		{"label", func(r *row) string { return r.label }},
		{"layout", func(r *row) string { return r.of.LayoutName() }},
		{"repetition", func(r *row) string { return strconv.Itoa(r.Repetition) }},
		{"run_seed", func(r *row) string {
			return cellIf(r.Algorithm.Repetitions > 0, strconv.FormatUint(r.Seed, 10))
		}},
		{"optimum", func(r *row) string { return cellIf(r.proven, strconv.Itoa(r.optimum)) }},
		{"equals_optimum", func(r *row) string {
			return cellIf(r.proven && r.run.Status == results.OK, strconv.FormatBool(r.run.Latency == r.optimum))
		}},
		{"best_known", func(r *row) string {
			return cellIf(r.Instance.Best.Problem == r.Algorithm.Problem, strconv.Itoa(r.Instance.Best.Latency))
		}},
		{"transmission_guarantee", func(r *row) string { return positive(float64(r.run.TransmissionGuarantee)) }},
		{"certificate", func(r *row) string { return string(r.run.Certificate) }},
	}
}

// costColumns are those that may differ when the same run is made again.
func costColumns() []column {
	return []column{
		{"method", func(r *row) string { return r.run.Method }},
		metricColumn("cpu_seconds"),
		metricColumn("memory"),
		{"jobs", func(r *row) string { return positive(float64(r.run.Jobs)) }},
		{"version", func(r *row) string { return r.run.Solver }},
	}
}

// laterColumns were added when parameters and metrics could already have their names. They
// come last, and give way to those.
func laterColumns() []column {
	return []column{
		{"objective", func(r *row) string { return cellIf(r.Algorithm.Exact, study.Minimised(r.Algorithm)) }},
		{"slack", func(r *row) string { return cellIf(r.Algorithm.HasSlack, strconv.Itoa(r.Algorithm.Slack)) }},
		{"transmission_bound", func(r *row) string { return positive(float64(r.run.TransmissionBound)) }},
		{"transmission_optimum", func(r *row) string {
			fewest, proven := r.of.OptimumOf(r.Algorithm.Problem, "transmissions")
			return cellIf(proven, strconv.Itoa(fewest))
		}},
		{"links", func(r *row) string { return cellIf(r.Instance.Measured(), strconv.Itoa(r.Instance.Links)) }},
		{"measured_degree", func(r *row) string {
			return cellIf(r.Instance.Measured(), csvfile.Number(r.Instance.Degree))
		}},
		{"arrival", func(r *row) string { return strconv.Itoa(r.Instance.EarliestArrival()) }},
	}
}

// cellIf is the text if it is known, and otherwise empty.
func cellIf(known bool, text string) string {
	if known {
		return text
	}
	return ""
}

func positive(v float64) string { return cellIf(v > 0, strconv.FormatFloat(v, 'f', -1, 64)) }
