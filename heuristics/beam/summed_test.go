package beam

import (
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// Two relays, each with one node behind it, send together only if m − 1 ≥ 2m/9 for the margin m.
// At m = 9/7 the ratio is exactly the threshold, which is enough. The search runs here without the greedies.
func TestRatioAtTheThresholdIsHeard(t *testing.T) {
	for margin, want := range map[float64]int{9.0 / 7: 2, 9.0/7 - 1e-8: 3} {
		fork := testnet.Plane(t, 2, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
		net := testnet.WithRadio(t, fork, network.Radio{SINRExponent: 2, SINRMargin: margin}, 1)
		rules, _ := network.IFBS.Rules()
		best := network.Schedule{{0}, {1}, {2}}
		err := runPasses(t.Context(), net, rules, newPlan(net, best, 1), Progress{
			Spend:  func(int64) error { return nil },
			Offer:  func(s network.Schedule) error { best = s; return network.Verify(net, network.IFBS, s) },
			Bounds: func() (int, int) { return 2, len(best) },
		})
		if err != nil || len(best) != want {
			t.Errorf("margin %v: got %v (%v), want %d slots", margin, best, err, want)
		}
	}
}
