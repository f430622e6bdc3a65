package beacon

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/network"
)

// corridor has a third of its nodes on the borders, where the theorem is tight,
// and two at each end, so that no slanted strip is thinner.
func corridor(t *testing.T, rng *rand.Rand, alpha, height float64) *network.Network {
	const r = 70
	l := network.Layout{Dimensions: 2, Alpha: alpha}
	sin, cos := math.Sincos(float64(rng.IntN(3)) * rng.Float64() * math.Pi)
	length := (2 + 3*rng.Float64()) * alpha
	for u := range 20 + int(8*length) {
		x, y := rng.Float64()*length, rng.Float64()*height
		if u < 4 {
			x = float64(u/2) * length
		}
		if u < 4 || u%3 == 0 {
			y = float64(u%2) * height
		}
		l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(u), X: r * (x*cos - y*sin), Y: r * (x*sin + y*cos), Range: r})
	}
	return testnet.Build(t, l)
}

func TestThinStripIsOptimalInsideAndRefusedOutside(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	solved := 0
	for i := range 280 {
		alpha := []float64{1, 1.3, 1.8, 2, 2.5, 3, 4}[i%7]
		_, _, err := ThinStrip(t.Context(), corridor(t, rng, alpha, 1.001*geometry.ThinHeight(alpha)))
		if _, refused := errors.AsType[network.Unsupported](err); !refused {
			t.Errorf("case %d: a wider strip gives %v", i, err)
		}
		net := corridor(t, rng, alpha, geometry.ThinHeight(alpha))
		s, bound, err := ThinStrip(t.Context(), net)
		if !nearNodesConflict(net) && err != nil {
			continue
		}
		if err := errors.Join(err, network.Verify(net, network.MLBS, s)); err != nil || bound != len(s) {
			t.Errorf("case %d, α = %v: %d slots and a clique of %d (%v)", i, alpha, len(s), bound, err)
		}
		solved++
	}
	if solved < 200 {
		t.Errorf("only %d cases were solved", solved)
	}
}

func TestThinStripBeatsStripInACorridor(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Kind: "corridor", Nodes: 60, Side: 12, Width: 0.95}, 1)
	strip, _ := Strip(t.Context(), net)
	thin, bound, err := ThinStrip(t.Context(), net)
	h, _ := net.Conflicts(t.Context())
	if len(strip) != 24 || len(thin) != 20 || bound != cliqueNumber(h) {
		t.Errorf("strip takes %d slots and thin-strip %d, with a bound of %d (%v)", len(strip), len(thin), bound, err)
	}
}

func TestNoGuaranteeWhereALoneNodeBreaksLemma6(t *testing.T) {
	for alpha, want := range map[float64]int{2: 12, 3: 0} {
		if got := StripGuarantee(t.Context(), testnet.Plane(t, alpha, 0, 0, 1, 0, 9, 0)); got != want {
			t.Errorf("α = %v: got %d, want %d", alpha, got, want)
		}
	}
}
