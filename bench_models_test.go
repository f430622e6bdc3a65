package castbench_test

import (
	"fmt"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// BenchmarkGreedyChannels is IA-MAA and the verifier on 100,000 nodes, under each channel.
func BenchmarkGreedyChannels(b *testing.B) {
	slow(b)
	for _, radio := range []network.Radio{
		{}, {Period: 20}, {SINRExponent: 3}, {SINRExponent: 3.5}, {Period: 20, SINRExponent: 3},
	} {
		b.Run(fmt.Sprintf("period=%d/exponent=%v", radio.Period, radio.SINRExponent), func(b *testing.B) {
			plain := draw(b, generators.Settings{Nodes: 100_000, Degree: 16, Connect: "largest"}, 1)[0]
			layout, err := radio.Apply(plain.Layout(), seed)
			if err != nil {
				b.Fatal(err)
			}
			net := testnet.Build(b, layout)
			var schedule network.Schedule
			for b.Loop() {
				if schedule, err = greedy.MaxAvailable(b.Context(), net, greedy.Accumulated); err != nil {
					b.Fatal(err)
				}
				if err := network.Verify(net, network.IABS, schedule); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(schedule)), "slots")
		})
	}
}
