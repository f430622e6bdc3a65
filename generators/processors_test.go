package generators_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
)

// The hashes are of the networks that release 9a8f0f1 draws on amd64. On arm64 that
// release draws others for the first settings.
func TestSameNetworksOnEveryProcessor(t *testing.T) {
	for _, c := range []struct {
		settings generators.Settings
		want     string
	}{
		{generators.Settings{Kind: "clustered", Nodes: 200, Side: 4}, "7df4ceeb65cabacc"},
		{generators.Settings{Kind: "clustered", Dimensions: 3, Nodes: 100, Degree: 3, Connect: "largest"}, "a01b450abedb8d5a"},
		{generators.Settings{Dimensions: 3, Nodes: 20, Degree: 7.3, RangeRatio: 1.7}, "5dc0b0a754a8ac7b"},
		{generators.Settings{Kind: "corridor", Nodes: 20, Side: 3.3, Range: 0.7}, "d54a986c838293d5"},
		{generators.Settings{Kind: "grid", Nodes: 20, Side: 2.9, RangeRatio: 1.3}, "f0875e84811ad007"},
		{generators.Settings{Kind: "disk-grid", Alpha: 3.3, Range: 0.3}, "30413d4e0d15cbd8"},
	} {
		all := sha256.New()
		for seed := uint64(300); seed < 400; seed++ {
			s := c.settings
			if s.Degree != 0 {
				s.Degree += float64(float64(seed) / 100)
			}
			all.Write([]byte(testnet.Generate(t, s, seed).Layout().Digest()))
		}
		if got := fmt.Sprintf("%.8x", all.Sum(nil)); got != c.want {
			t.Errorf("%s: hash %s, want %s", c.settings.Name(), got, c.want)
		}
	}
}
