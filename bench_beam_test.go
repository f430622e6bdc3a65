package castbench_test

import (
	"fmt"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
)

// BenchmarkBeamChannels is beam's gap to the proven optimum under wake slots and under
// summed interference, and its mean and worst time on one network.
func BenchmarkBeamChannels(b *testing.B) {
	slow(b)
	summed := network.Radio{SINRExponent: 3}
	for _, c := range []struct {
		settings generators.Settings
		networks int
	}{
		{generators.Settings{Nodes: 400, Side: 7, Radio: network.Radio{Period: 10}}, 10},
		{generators.Settings{Nodes: 1000, Degree: 16, Connect: "largest", Radio: network.Radio{Period: 20}}, 10},
		{generators.Settings{Nodes: 81, Side: 4, Radio: summed}, 50},
		{generators.Settings{Nodes: 200, Side: 7, Radio: summed}, 20},
	} {
		s := c.settings
		b.Run(fmt.Sprintf("nodes=%d/period=%d/exponent=%v", s.Nodes, s.Period, s.SINRExponent), func(b *testing.B) {
			beamGap(b, draw(b, s, c.networks), network.IABS)
		})
	}
}
