package castbench_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/heuristics/beacon"
	"github.com/castbench/castbench/heuristics/cds"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

const transmissionLimit = 30 * time.Second

// fewest returns what the exact engine finds on all cores within the limit, and its time.
func fewest(b *testing.B, net *network.Network, slack int) (a solvers.TransmissionAnswer, seconds float64) {
	ctx, cancel := context.WithTimeout(b.Context(), transmissionLimit)
	defer cancel()
	start := time.Now()
	a, err := solvers.FewestTransmissions(ctx, net, network.IABS, slack, solvers.Options{Cores: runtime.GOMAXPROCS(0)})
	seconds = time.Since(start).Seconds()
	if errors.Is(err, context.DeadlineExceeded) {
		err = nil
	}
	if err := errors.Join(err, network.Verify(net, network.IABS, a.Schedule)); err != nil {
		b.Fatal(err)
	}
	return a, seconds
}

// reportFewest reports how many optima are proven, how soon, and how far the widest bounds are apart
// as a share of the lower one. Without a slack, it also reports how far cds is above the proven optima in total.
func reportFewest(b *testing.B, nets []*network.Network, slack int) {
	for b.Loop() {
		var seconds []float64
		var proven, widest, optima, heuristic float64
		for _, net := range nets {
			a, took := fewest(b, net, slack)
			seconds = append(seconds, took)
			widest = max(widest, float64(a.Schedule.Transmissions())/float64(a.TransmissionBound)-1)
			if a.Schedule.Transmissions() > a.TransmissionBound {
				continue
			}
			proven++
			if slack == solvers.AnyLatency {
				s, err := cds.Schedule(b.Context(), net, network.IABS, 1)
				if err != nil {
					b.Fatal(err)
				}
				optima += float64(a.TransmissionBound)
				heuristic += float64(s.Transmissions())
			}
		}
		b.ReportMetric(float64(len(nets)), "tried")
		b.ReportMetric(proven, "proven")
		b.ReportMetric(median(seconds), "median-s")
		b.ReportMetric(slices.Max(seconds), "worst-s")
		b.ReportMetric(100*widest, "widest-%")
		if optima > 0 {
			b.ReportMetric(100*(heuristic/optima-1), "cds-above-%")
		}
	}
}

// BenchmarkTransmissions proves the fewest transmissions in the settings of the greedy paper and the tree paper.
func BenchmarkTransmissions(b *testing.B) {
	slow(b)
	for _, c := range []struct {
		side         float64
		nodes, count int
	}{{4, 21, 20}, {4, 41, 20}, {4, 61, 20}, {4, 81, 20}, {7, 100, 20}, {7, 200, 10}, {7, 300, 5}} {
		b.Run(fmt.Sprintf("side=%v/nodes=%d", c.side, c.nodes), func(b *testing.B) {
			reportFewest(b, draw(b, generators.Settings{Nodes: c.nodes, Side: c.side}, c.count), solvers.AnyLatency)
		})
	}
}

// BenchmarkSlack proves the fewest transmissions within a few slots of the optimal latency.
func BenchmarkSlack(b *testing.B) {
	slow(b)
	for _, nodes := range []int{41, 81} {
		for slack := range 3 {
			b.Run(fmt.Sprintf("nodes=%d/slack=%d", nodes, slack), func(b *testing.B) {
				reportFewest(b, draw(b, generators.Settings{Nodes: nodes, Side: 4}, 10), slack)
			})
		}
	}
}

// BenchmarkLocalSearchAtLarge is the two local searches on 100,000 nodes of mean degree 12.
func BenchmarkLocalSearchAtLarge(b *testing.B) {
	slow(b)
	net := draw(b, large(100_000), 1)[0]
	run := func(name string, p network.Problem, schedule func(context.Context) (network.Schedule, error)) {
		b.Run("algorithm="+name, func(b *testing.B) {
			for b.Loop() {
				s, err := schedule(b.Context())
				if err := errors.Join(err, network.Verify(net, p, s)); err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(len(s)), "slots")
				b.ReportMetric(float64(s.Transmissions()), "transmissions")
			}
		})
	}
	run("cds", network.IABS, func(ctx context.Context) (network.Schedule, error) { return cds.Schedule(ctx, net, network.IABS, 1) })
	run("tabu", network.MLBS, func(ctx context.Context) (network.Schedule, error) { return beacon.Tabu(ctx, net, 1) })
}
