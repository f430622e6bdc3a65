// Package modeltest has networks whose optima can be worked out by hand, for the
// tests of models, formulas and certificates.
package modeltest

import (
	"math"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// Ring is a cycle at α = 1. If 3 does not divide its nodes, its beacons need 4 slots,
// which is more than its largest clique. A ring of 5 is the exception, and needs 5.
func Ring(tb testing.TB, nodes int) *network.Network {
	tb.Helper()
	radius := 0.45 / math.Sin(math.Pi/float64(nodes))
	var xy []float64
	for i := range nodes {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(nodes))
		xy = append(xy, radius*cos, radius*sin)
	}
	return testnet.Plane(tb, 1, xy...)
}

// ThreeArms has summed interference, and three straight arms of two full links that
// leave the source 120° apart: 0–1–2, 0–3–4 and 0–5–6. The exponent and the threshold
// are 2. So a tip tolerates margin − 1, and gets 2·margin/7 from each other arm's middle
// node, which is √7 away. The optimum is therefore 2 from a margin of 7/3 up, 3 from
// 7/5 up, where only both others together spoil a link, and 4 below that.
func ThreeArms(tb testing.TB, margin float64) *network.Network {
	tb.Helper()
	xy := []float64{0, 0}
	for arm := range 3 {
		sin, cos := math.Sincos(2 * math.Pi * float64(arm) / 3)
		xy = append(xy, cos, sin, 2*cos, 2*sin)
	}
	radio := network.Radio{SINRExponent: 2, SINRThreshold: 2, SINRMargin: margin}
	return testnet.WithRadio(tb, testnet.Plane(tb, 2, xy...), radio, 0)
}

// ThreeArmsOptima gives the optimum of ThreeArms for margins on either side of its two steps.
func ThreeArmsOptima() map[float64]int {
	return map[float64]int{1.399: 4, 7.0 / 5: 3, 2.333: 3, 7.0 / 3: 2}
}
