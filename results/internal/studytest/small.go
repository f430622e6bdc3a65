package studytest

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Column is an algorithm with its latencies, as in "7 8 timeout 9". A word is a status, and a
// dash is a run that has not been made. An instance's repetitions follow one another.
type Column struct {
	Algorithm results.Algorithm // for iabs, unless it has a Problem
	Latencies string
}

// Heuristic is a Column of a built-in algorithm.
func Heuristic(id, latencies string) Column { return Column{results.Algorithm{ID: id}, latencies} }

// Exact is a Column of an engine called exact, which proves each of its latencies.
func Exact(latencies string) Column {
	return Column{results.Algorithm{ID: "exact", Exact: true}, latencies}
}

// Small is one point with an instance, on a layout of its own, for each latency of a column. Every network has
// 10 nodes and a depth of 2. A run takes a second, and makes twice as many transmissions as it has slots.
func Small(columns ...Column) *Records {
	point := results.Point{Values: map[string]string{"nodes": "10"}, Generator: &generators.Settings{Nodes: 10}}
	part := results.Part{Problem: network.IABS}
	r := &Records{runs: map[key]*results.Run{}}
	for _, column := range columns {
		a := column.Algorithm
		a.Problem = cmp.Or(a.Problem, network.IABS)
		a.Call = cmp.Or(a.Call, a.ID)
		part.Algorithms = append(part.Algorithms, a)
		repetitions := max(1, a.Repetitions)
		for i, text := range strings.Fields(column.Latencies) {
			name := "i" + strconv.Itoa(i/repetitions)
			if i/repetitions == len(point.Instances) {
				point.Instances = append(point.Instances, results.Instance{
					Name: name, Topology: name, Digest: name, Seed: uint64(1 + i/repetitions), Nodes: 10, Depth: 2,
				})
			}
			r.runs[key{name, a.ID, a.Problem, i % repetitions}] = smallRun(a, text)
		}
	}
	part.Points = []results.Point{point}
	r.Plan = &results.Plan{Name: "small", Parts: []results.Part{part}}
	return r
}

func smallRun(a results.Algorithm, text string) *results.Run {
	if text == "-" {
		return nil
	}
	run := &results.Run{Status: results.Status(text), LowerBound: 2, Seconds: 1, Trimmed: true}
	if latency, err := strconv.Atoi(text); err == nil {
		run.Status, run.Scheduled = results.OK, true
		run.Latency, run.Transmissions = latency, 2*latency
	}
	switch {
	case !a.Exact || !run.Scheduled:
	case a.Objective == results.MinTransmissions:
		run.TransmissionBound = run.Transmissions
	default:
		run.LowerBound = run.Latency
	}
	return run
}
