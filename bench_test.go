// The benchmarks behind docs/benchmarks.md. With -short they leave out those that take minutes.
package castbench_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

// solve includes the verifier, as every run does.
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
	for _, a := range experiments.Catalogue() {
		sizes := map[string][]int{"sat": {20, 100, 300}, "highs": {20, 100}, "highs-paper": {20}}[a.Name]
		if sizes == nil {
			sizes = []int{100, 1000, 10_000, 100_000}
		}
		for _, nodes := range sizes {
			b.Run(fmt.Sprintf("algorithm=%s/nodes=%d", a.Name, nodes), func(b *testing.B) {
				if nets[nodes] == nil {
					nets[nodes] = draw(b, large(nodes), 1)[0]
				}
				b.ReportAllocs()
				var s experiments.Solution
				for b.Loop() {
					s = solve(b, nets[nodes], experiments.Call{Algorithm: a.Name})
				}
				b.ReportMetric(float64(s.Latency), "slots")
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
				nets, optima, slots := draw(b, s, 50), 0, 0
				for _, net := range nets {
					optima += solve(b, net, experiments.Call{Algorithm: "sat", Problem: p}).Latency
				}
				var worst float64
				for b.Loop() {
					slots = 0
					for _, net := range nets {
						s := solve(b, net, experiments.Call{Algorithm: "beam", Problem: p})
						slots, worst = slots+s.Latency, max(worst, s.Seconds)
					}
				}
				b.ReportMetric(100*float64(slots-optima)/float64(optima), "gap-%")
				b.ReportMetric(1000*b.Elapsed().Seconds()/float64(b.N*len(nets)), "mean-ms")
				b.ReportMetric(1000*worst, "worst-ms")
			})
		}
	}
}

// prover returns the optimum, or -1 if the context ends first.
type prover func(context.Context, *network.Network) int

func engine(b *testing.B, c experiments.Call) prover {
	return func(ctx context.Context, net *network.Network) int {
		deadline, _ := ctx.Deadline()
		c.TimeLimit = time.Until(deadline)
		if s := solve(b, net, c); s.Status == results.OK {
			return s.Latency
		}
		return -1
	}
}

// plainCaDiCaL is the baseline: the plain encoding, over horizons rising from the depth.
func plainCaDiCaL(b *testing.B) prover {
	cadical := testtool.Need(b, "cadical")
	return func(ctx context.Context, net *network.Network) int {
		for horizon := net.Depth(); ctx.Err() == nil; horizon++ {
			var cnf bytes.Buffer
			if err := solvers.Export(ctx, &cnf, net, solvers.Question{Problem: network.IABS, Horizon: horizon, Plain: true}, "cnf"); err != nil {
				b.Fatal(err)
			}
			cmd := exec.CommandContext(ctx, cadical, "-q", "-n")
			cmd.Stdin = &cnf
			if err := cmd.Run(); cmd.ProcessState.ExitCode() == 10 {
				return horizon
			} else if cmd.ProcessState.ExitCode() != 20 && ctx.Err() == nil {
				b.Fatal(err)
			}
		}
		return -1
	}
}

// race times two provers in turn on each network, for up to a minute. A time-out
// is counted, and ranks above every answer: a median of 60 s means "over 60 s".
func race(b *testing.B, nets []*network.Network, ours, baseline prover) {
	var seconds [2][]float64
	var unproven [2]float64
	for b.Loop() {
		seconds, unproven = [2][]float64{}, [2]float64{}
		for _, net := range nets {
			var optima [2]int
			for i, prove := range []prover{ours, baseline} {
				ctx, cancel := context.WithTimeout(b.Context(), time.Minute)
				start := time.Now()
				optima[i], seconds[i] = prove(ctx, net), append(seconds[i], 0)
				seconds[i][len(seconds[i])-1] = min(60, time.Since(start).Seconds())
				if cancel(); optima[i] < 0 {
					unproven[i]++
				}
			}
			if min(optima[0], optima[1]) >= 0 && optima[0] != optima[1] {
				b.Fatalf("the optima differ: %v", optima)
			}
		}
	}
	b.Logf("seconds: ours %.1f, baseline %.1f", seconds[0], seconds[1])
	median := func(v []float64) float64 { return slices.Sorted(slices.Values(v))[len(v)/2] }
	b.ReportMetric(median(seconds[0]), "median-s")
	b.ReportMetric(median(seconds[1]), "baseline-median-s")
	b.ReportMetric(median(seconds[1])/median(seconds[0]), "speed-up")
	b.ReportMetric(unproven[0], "unproven")
	b.ReportMetric(unproven[1], "baseline-unproven")
}

// BenchmarkExact sets each engine against its baseline.
func BenchmarkExact(b *testing.B) {
	slow(b)
	for _, s := range []generators.Settings{{Nodes: 1000, Side: 14}, {Nodes: 321, Side: 4}, {Nodes: 200, Side: 4, Dimensions: 3, RangeRatio: 1.5}} {
		b.Run(fmt.Sprintf("engine=sat/nodes=%d", s.Nodes), func(b *testing.B) {
			race(b, draw(b, s, 7), engine(b, experiments.Call{Algorithm: "sat"}), plainCaDiCaL(b))
		})
	}
	b.Run("engine=highs/nodes=61", func(b *testing.B) {
		race(b, draw(b, generators.Settings{Nodes: 61, Side: 4}, 5), engine(b, experiments.Call{Algorithm: "highs"}), engine(b, experiments.Call{Algorithm: "highs-paper"}))
	})
}

// BenchmarkScale is the whole program: it reads a file, builds the network,
// schedules, verifies and prints.
func BenchmarkScale(b *testing.B) {
	slow(b)
	dir := b.TempDir()
	program := filepath.Join(dir, "castbench.exe")
	if out, err := exec.Command("go", "build", "-o", program, "./cmd/castbench").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for _, nodes := range []string{"100000", "1000000"} {
		file, err := os.Create(filepath.Join(dir, nodes))
		if err != nil {
			b.Fatal(err)
		}
		generate := exec.Command(program, "generate", "--nodes", nodes, "--degree", "12", "--connect", "largest", "--seed", fmt.Sprint(seed))
		generate.Stdout = file
		if err := errors.Join(generate.Run(), file.Close()); err != nil {
			b.Fatal(err)
		}
		for _, algorithm := range []string{"ia-maa", "ia-mam", "ia-faa", "ia-fam", "if-ma", "if-fa"} {
			b.Run("algorithm="+algorithm+"/nodes="+nodes, func(b *testing.B) {
				for b.Loop() {
					cmd := exec.Command(program, "solve", file.Name(), "--algorithm", algorithm)
					out, err := cmd.Output()
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(bytes.Count(out, []byte("\nslot "))), "slots")
					reportPeak(b, cmd.ProcessState)
				}
			})
		}
	}
}
