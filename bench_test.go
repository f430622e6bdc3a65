// The benchmarks behind docs/benchmarks.md. With -short they leave out those that take minutes.
package castbench_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// seed is that of no network on which anything was tuned.
const seed = 2026

func draw(b *testing.B, s generators.Settings, count int) []*network.Network {
	b.Helper()
	nets := make([]*network.Network, count)
	for i := range nets {
		nets[i] = testnet.Generate(b, s, s.Seed(seed, i))
	}
	return nets
}

func large(nodes int) generators.Settings {
	return generators.Settings{Nodes: nodes, Degree: 12, Connect: "largest"}
}

func slow(b *testing.B) {
	b.Helper()
	if testing.Short() {
		b.Skip("slow")
	}
}

// solve includes the verifier and the guarantees, as every run does.
func solve(b *testing.B, net *network.Network, c experiments.Call) experiments.Solution {
	b.Helper()
	s, err := experiments.Solve(b.Context(), net, c)
	if errors.Is(err, solvers.ErrNoHiGHS) {
		testtool.Missing(b, "highs")
	}
	if err != nil || s.Status != results.OK && s.Status != results.Timeout {
		b.Fatal(err, s.Status, s.Message)
	}
	return s
}

// BenchmarkAlgorithm is every algorithm by size, on one network of mean degree 12.
func BenchmarkAlgorithm(b *testing.B) {
	nets := map[int]*network.Network{}
	smaller := map[string][]int{
		"exact": {20, 100, 300, 1000}, "sat": {20, 100, 300}, "highs": {20, 100}, "dp": {20, 50},
		"highs-paper": {20}, "highs-relaxed": {20}, "thin-strip": {100, 1000},
	}
	for _, a := range experiments.Catalogue() {
		sizes := smaller[a.Name]
		if sizes == nil {
			sizes = []int{100, 1000, 10_000, 100_000}
		}
		for _, nodes := range sizes {
			b.Run(fmt.Sprintf("algorithm=%s/nodes=%d", a.Name, nodes), func(b *testing.B) {
				if nets[nodes] == nil {
					nets[nodes] = draw(b, large(nodes), 1)[0]
				}
				net := nets[nodes]
				if a.Name == "thin-strip" {
					net = draw(b, generators.Settings{Kind: "corridor", Nodes: nodes, Side: float64(nodes) / 10, Width: 0.8}, 1)[0]
				}
				b.ReportAllocs()
				var s experiments.Solution
				for b.Loop() {
					s = solve(b, net, experiments.Call{Algorithm: a.Name})
				}
				b.ReportMetric(float64(s.Latency), "slots")
				if a.Name == "cds" {
					b.ReportMetric(float64(s.Transmissions), "transmissions")
				}
			})
		}
	}
}

// BenchmarkBeam is beam's gap to the proven optimum over 50 networks, and its
// mean and worst time on one.
func BenchmarkBeam(b *testing.B) {
	slow(b)
	for _, p := range []network.Problem{network.IABS, network.IFBS} {
		for _, s := range []generators.Settings{{Nodes: 21, Side: 4}, {Nodes: 41, Side: 4}, {Nodes: 61, Side: 4}, {Nodes: 81, Side: 4},
			{Nodes: 100, Side: 700, Range: 100}, {Nodes: 200, Side: 700, Range: 100}, {Nodes: 300, Side: 700, Range: 100}} {
			b.Run(fmt.Sprintf("problem=%s/side=%v/nodes=%d", p, s.Side, s.Nodes), func(b *testing.B) {
				beamGap(b, draw(b, s, 50), p)
			})
		}
	}
}

// BenchmarkBeamAtLarge is beam where optima are dear: its gap in 3D, and its
// slots above the depth on a large network.
func BenchmarkBeamAtLarge(b *testing.B) {
	slow(b)
	b.Run("dimensions=3/nodes=200", func(b *testing.B) {
		beamGap(b, draw(b, generators.Settings{Nodes: 200, Dimensions: 3, Degree: 13}, 50), network.IABS)
	})
	b.Run("dimensions=2/nodes=100000", func(b *testing.B) {
		nets := draw(b, generators.Settings{Nodes: 100_000, Degree: 16, Connect: "largest"}, 5)
		var above, seconds []float64
		for b.Loop() {
			for _, net := range nets {
				s := solve(b, net, experiments.Call{Algorithm: "beam"})
				above = append(above, float64(s.Latency-net.Depth()))
				seconds = append(seconds, s.Seconds)
			}
		}
		b.ReportMetric(median(above), "median-above-depth")
		b.ReportMetric(slices.Max(above), "worst-above-depth")
		b.ReportMetric(slices.Max(seconds), "worst-s")
	})
}

// beamGap is taken over the lower bounds, so an optimum left unproven can only make it larger.
func beamGap(b *testing.B, nets []*network.Network, p network.Problem) {
	var bounds, unproven, slots int
	for _, net := range nets {
		s := solve(b, net, experiments.Call{Algorithm: "exact", Problem: p, TimeLimit: 2 * time.Minute})
		bounds += s.LowerBound
		if !s.Optimal() {
			unproven++
		}
	}
	var worst float64
	for b.Loop() {
		slots = 0
		for _, net := range nets {
			s := solve(b, net, experiments.Call{Algorithm: "beam", Problem: p})
			slots += s.Latency
			worst = max(worst, s.Seconds)
		}
	}
	b.ReportMetric(100*float64(slots-bounds)/float64(bounds), "gap-%")
	b.ReportMetric(float64(slots), "slots")
	b.ReportMetric(float64(unproven), "unproven")
	b.ReportMetric(1000*b.Elapsed().Seconds()/float64(b.N*len(nets)), "mean-ms")
	b.ReportMetric(1000*worst, "worst-ms")
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// BenchmarkScale is the whole program: it reads a file, builds the network,
// schedules, verifies and prints.
func BenchmarkScale(b *testing.B) {
	slow(b)
	ours := build(b)
	for _, nodes := range []int{100_000, 1_000_000} {
		file := ours.generate(b, "--nodes", fmt.Sprint(nodes), "--degree", "12", "--connect", "largest")
		for _, algorithm := range []string{"ia-maa", "ia-mam", "ia-faa", "ia-fam", "if-ma", "if-fa"} {
			b.Run(fmt.Sprintf("algorithm=%s/nodes=%d", algorithm, nodes), func(b *testing.B) {
				var now tally
				for b.Loop() {
					for range 3 {
						now.add(ours.must(b, "solve", file, "--algorithm", algorithm))
					}
				}
				b.ReportMetric(median(now.seconds), "median-s")
				b.ReportMetric(now.peak, "peak-MB")
			})
		}
		b.Run(fmt.Sprintf("algorithm=exact/nodes=%d", nodes), func(b *testing.B) {
			for b.Loop() {
				run := ours.must(b, "solve", file, "--algorithm", "exact", "--time-limit", "30s", "--json")
				s := run.schedule(b)
				b.ReportMetric(float64(s.Latency), "upper-bound")
				b.ReportMetric(float64(s.LowerBound), "lower-bound")
				b.ReportMetric(run.peak, "peak-MB")
			}
		})
	}
}
