package tables

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/study"
)

// BenchmarkAnalysis joins the runs of five algorithms at ten sizes, makes the default tables, and judges two claims.
func BenchmarkAnalysis(b *testing.B) {
	for _, runs := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprintf("runs=%d", runs), func(b *testing.B) {
			plan := sweep(runs / 50)
			rng := rand.New(rand.NewPCG(1, 1))
			made := make([]results.Run, runs)
			for i := range made {
				made[i] = results.Run{Status: results.OK, Scheduled: true, Latency: 7 + rng.IntN(1+i%5), LowerBound: 7}
			}
			b.ReportAllocs()
			for b.Loop() {
				next := -1
				s := study.Join(plan, func(results.Job) *results.Run {
					next++
					return &made[next]
				})
				for _, v := range s.Tables() {
					Build(s, v)
				}
				Judge(s, nil)
				s.Warnings()
			}
		})
	}
}

func sweep(instances int) *results.Plan {
	part := results.Part{Problem: network.IABS, Swept: []string{"nodes"}}
	var heuristics []results.Series
	for i := range 5 {
		a := results.Algorithm{ID: "a" + strconv.Itoa(i), Problem: network.IABS, Exact: i == 0}
		part.Algorithms = append(part.Algorithms, a)
		heuristics = append(heuristics, study.Of(a))
	}
	for nodes := 10; nodes <= 100; nodes += 10 {
		point := results.Point{Values: map[string]string{"nodes": strconv.Itoa(nodes)}, Generator: &generators.Settings{}}
		for i := range instances {
			point.Instances = append(point.Instances, results.Instance{Topology: fmt.Sprint(nodes, "-", i), Depth: 5})
		}
		part.Points = append(part.Points, point)
	}
	plan := &results.Plan{Parts: []results.Part{part}}
	latency := results.Measure{Metric: "latency"}
	plan.Claims = []results.Claim{
		{Kind: "order", Measure: latency, Series: heuristics},
		{Kind: "flat", Measure: latency, Series: heuristics, Along: "nodes", Tolerance: 0.1},
	}
	return plan
}
