// Package studytest has made-up records for the tests of statistics, tables and figures.
// No algorithm gave these numbers, so no change to one can alter them.
package studytest

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// Records is a plan with its runs. A test may change both before it calls Study.
type Records struct {
	Plan *results.Plan
	runs map[key]*results.Run
}

type key struct {
	instance, algorithm string
	problem             network.Problem
	repetition          int
}

// Study joins the plan with the runs.
func (r *Records) Study() *study.Study { return study.Join(r.Plan, r.Find) }

// Find returns the run of a job, or nil.
func (r *Records) Find(j results.Job) *results.Run {
	return r.runs[key{j.Instance.Name, j.Algorithm.ID, j.Algorithm.Problem, j.Repetition}]
}

// Runs returns the runs of an algorithm in the order of the plan. Those not made are nil.
func (r *Records) Runs(algorithm string) (runs []*results.Run) {
	for j := range r.Plan.Jobs() {
		if j.Algorithm.ID == algorithm {
			runs = append(runs, r.Find(j))
		}
	}
	return runs
}

// Series has that of each algorithm, or else the reference of that kind, such as "optimum". All are for iabs.
func Series(names ...string) []results.Series {
	series := make([]results.Series, len(names))
	for i, name := range names {
		switch name {
		case "depth", "arrival":
			series[i] = results.Series{Kind: name}
		case "optimum", "bound":
			series[i] = results.Series{Kind: name, Problem: network.IABS}
		default:
			series[i] = results.Series{Kind: "algorithm", ID: name, Problem: network.IABS}
		}
	}
	return series
}

//go:embed runs.csv
var fixedRuns string

// Fixed is the records of runs.csv. It has 20 and 40 nodes, each on six layouts that α = 1 and α = 2 share.
//
//   - exact proves each least latency.
//   - fewest minimises the transmissions, and times out twice at 40 nodes and α = 2.
//   - greedy and tree are built in, and tree guarantees three times the depth.
//   - mine is a command with a noise of 0.1 or 1, which reports restarts. With a noise
//     of 1 it times out on two other instances at 40 nodes and α = 2.
func Fixed() *Records {
	part := results.Part{Problem: network.IABS, TimeLimit: time.Minute, Swept: []string{"nodes", "alpha"}}
	part.SharedLayouts = true
	part.Algorithms = []results.Algorithm{
		{ID: "exact", Exact: true},
		{ID: "fewest", Exact: true, Objective: results.MinTransmissions},
		{ID: "greedy"},
		{ID: "tree"},
		{ID: "mine-0.1", Family: "mine", Kind: results.Command, Params: noise("0.1")},
		{ID: "mine-1", Family: "mine", Kind: results.Command, Params: noise("1")},
	}
	for i := range part.Algorithms {
		part.Algorithms[i].Problem = network.IABS
		part.Algorithms[i].Call = part.Algorithms[i].ID
	}
	r := &Records{runs: map[key]*results.Run{}}
	r.Plan = &results.Plan{Name: "fixed", Seed: 1, Parts: []results.Part{part}}
	lines := strings.Split(strings.TrimSpace(fixedRuns), "\n")
	for _, line := range lines[1:] {
		cells := row{}
		for i, cell := range strings.Split(line, ",") {
			cells[strings.Split(lines[0], ",")[i]] = cell
		}
		r.addRow(cells)
	}
	return r
}

func noise(value string) results.Params { return results.NewParams(map[string]string{"noise": value}) }

// row is a line of runs.csv by the names of its columns.
type row map[string]string

func (r row) number(column string) float64 {
	value, _ := strconv.ParseFloat(r[column], 64) // an empty cell is 0
	return value
}

func (r row) count(column string) int { return int(r.number(column)) }

// addRow takes the rows of a point together, and within them those of an instance.
func (r *Records) addRow(cells row) {
	part := &r.Plan.Parts[0]
	nodes := cells.count("nodes")
	if last := len(part.Points) - 1; last < 0 || part.Points[last].Values["alpha"] != cells["alpha"] {
		part.Points = append(part.Points, results.Point{
			Values:    map[string]string{"nodes": cells["nodes"], "alpha": cells["alpha"], "degree": "6"},
			Generator: &generators.Settings{Kind: "uniform", Nodes: nodes, Degree: 6, Alpha: cells.number("alpha")},
		})
	}
	point := &part.Points[len(part.Points)-1]
	name := fmt.Sprintf("n%d-a%s-i%s", nodes, cells["alpha"], cells["layout"])
	if cells.count("layout") == len(point.Instances) {
		point.Instances = append(point.Instances, results.Instance{
			Name: name, Topology: name, Digest: name, Source: "0", Seed: uint64(100*nodes + cells.count("layout")),
			Nodes: nodes, Depth: cells.count("depth"),
			Links: cells.count("links"), Degree: 2 * cells.number("links") / float64(nodes),
		})
	}
	run := &results.Run{
		Instance: name, Algorithm: cells["algorithm"], Problem: network.IABS, Status: results.Status(cells["status"]),
		Scheduled: cells["latency"] != "", Trimmed: true, Latency: cells.count("latency"),
		LowerBound: cells.count("lower_bound"), Transmissions: cells.count("transmissions"),
		TransmissionBound: cells.count("transmission_bound"), Seconds: cells.number("seconds"), Jobs: 2, Cores: 2,
		Origin: results.Origin{Build: "v1.0.0", Go: "go1.26", CPU: "a made-up CPU"},
	}
	if run.Algorithm == "tree" {
		run.Guarantee = 3 * cells.count("depth")
	}
	if cells["restarts"] != "" {
		run.Metrics = map[string]float64{"restarts": cells.number("restarts")}
	}
	r.runs[key{name, run.Algorithm, run.Problem, 0}] = run
}
