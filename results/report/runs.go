package report

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/escape"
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
			current.settings = settingsOf(j.Point)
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
			if _, err := w.Write(escape.CSV(rows)); err != nil {
				return err
			}
			rows = rows[:0]
		}
	}
	_, err := w.Write(escape.CSV(rows))
	return err
}

// columns lists those of format 1 in their places, up to message, and then the rest.
func (r *report) columns() []column {
	given := map[string]bool{}
	all := map[string]bool{}
	params := map[string]bool{}
	metrics := map[string]bool{}
	for p, part := range r.Plan.Parts {
		for i := range part.Points {
			for name := range settingsOf(&part.Points[i]) {
				_, stated := part.Points[i].Values[name]
				given[name] = given[name] || stated
				all[name] = true
			}
		}
		for _, a := range part.Algorithms {
			for name := range a.Params.All() {
				params[name] = true
			}
		}
		for _, name := range r.OwnMetrics(p) {
			metrics[name] = true
		}
	}
	var stated, defaults []column
	for _, name := range slices.Sorted(maps.Keys(all)) {
		setting := column{name, func(r *row) string { return r.settings[name] }}
		switch {
		case name == "nodes": // the instance's own count has that column
		case given[name]:
			stated = append(stated, setting)
		default:
			defaults = append(defaults, setting)
		}
	}
	message := column{"message", func(r *row) string { return r.run.Message }}
	columns := slices.Concat(runColumns(), stated, []column{message}, r.contextColumns(), defaults, costColumns())
	for _, name := range slices.Sorted(maps.Keys(params)) {
		param := func(r *row) string { return r.Algorithm.Params.Get(name) }
		columns = append(columns, column{freeName(columns, name, "param:"), param})
	}
	for _, name := range slices.Sorted(maps.Keys(metrics)) {
		metric := func(r *row) string {
			value, given := r.run.Metrics[name]
			return cellIf(given, strconv.FormatFloat(value, 'g', -1, 64))
		}
		columns = append(columns, column{freeName(columns, name, "metric:"), metric})
	}
	return columns
}

// freeName puts the prefix before a name that another column has.
func freeName(columns []column, name, prefix string) string {
	for slices.ContainsFunc(columns, func(c column) bool { return c.name == name }) {
		name = prefix + name
	}
	return name
}

func runColumns() []column {
	return []column{
		{"instance", func(r *row) string { return r.Instance.Name }},
		{"problem", func(r *row) string { return string(r.Algorithm.Problem) }},
		{"algorithm", func(r *row) string { return r.Algorithm.ID }},
		{"status", func(r *row) string { return string(r.run.Status) }},
		{"latency", func(r *row) string { return cellIf(r.run.Scheduled, strconv.Itoa(r.run.Latency)) }},
		{"lower_bound", func(r *row) string { return strconv.Itoa(r.run.LowerBound) }},
		{"seconds", func(r *row) string { return escape.Number(r.run.Seconds) }},
		{"optimal", func(r *row) string { return strconv.FormatBool(r.run.Optimal()) }},
		{"transmissions", func(r *row) string { return cellIf(r.run.Scheduled, strconv.Itoa(r.run.Transmissions)) }},
		{"guarantee", func(r *row) string { return positive(float64(r.run.Guarantee)) }},
		{"nodes", func(r *row) string { return strconv.Itoa(r.Instance.Nodes) }},
		{"depth", func(r *row) string { return strconv.Itoa(r.Instance.Depth) }},
		{"source", func(r *row) string { return r.Instance.Source }},
		{"seed", func(r *row) string { return strconv.FormatUint(r.Instance.Seed, 10) }},
	}
}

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
		{"cpu_seconds", func(r *row) string { return cellIf(r.run.CPUSeconds > 0, escape.Number(r.run.CPUSeconds)) }},
		{"memory", func(r *row) string {
			return cellIf(r.run.PeakMemory > 0, escape.Number(float64(r.run.PeakMemory)/1e6))
		}},
		{"jobs", func(r *row) string { return positive(float64(r.run.Jobs)) }},
		{"version", func(r *row) string { return r.run.Solver }},
	}
}

// settingsOf is the point's settings, with those that it leaves to a default or to its file.
func settingsOf(point *results.Point) map[string]string {
	settings := map[string]string{}
	if point.Generator != nil {
		settings = point.Generator.Values()
	} else if len(point.Instances) > 0 {
		radio := point.Instances[0].Radio
		settings["alpha"] = positive(radio.Alpha)
		settings["range"] = positive(radio.Range)
		settings["range_ratio"] = positive(radio.RangeRatio)
		settings["dimensions"] = positive(float64(radio.Dimensions))
	}
	maps.Copy(settings, point.Values)
	return settings
}

// cellIf is the text if it is known, and otherwise empty.
func cellIf(known bool, text string) string {
	if known {
		return text
	}
	return ""
}

func positive(v float64) string { return cellIf(v > 0, strconv.FormatFloat(v, 'f', -1, 64)) }
