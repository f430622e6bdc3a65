package beacon

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/graph"
)

func cliqueNumber(g graph.Graph) (most int) {
	h := simple.NewUndirectedGraph()
	for u := range g {
		h.AddNode(simple.Node(u))
	}
	for u := range g {
		for _, v := range g[u] {
			h.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
		}
	}
	for _, clique := range topo.BronKerbosch(h) {
		most = max(most, len(clique))
	}
	return most
}

func TestStripsAreColouredOptimally(t *testing.T) {
	for _, c := range testnet.Varied(t, 90, 45) {
		schedule, err := Strip(t.Context(), c.Net)
		if shortest, longest := c.Net.Ranges(); shortest != longest || c.Net.Dimensions() == 3 {
			if err == nil {
				t.Errorf("%s: not refused", c.Name)
			}
			continue
		}
		h, _ := c.Net.Conflicts(t.Context())
		disks, _ := c.Net.Geometry()
		largest := 0
		for i, nodes := range strips(disks) {
			g := induced(h, nodes, make([]int32, c.Net.Len()))
			classes, antichain := chains(t.Context(), g)
			if colours, clique := len(classes), cliqueNumber(g); colours != clique || len(antichain) != clique {
				t.Errorf("%s: strip %d has %d colours and a largest clique of %d", c.Name, i, colours, clique)
			}
			largest = max(largest, cliqueNumber(g))
		}
		if bound := (Strips(c.Net.Alpha()) + 1) * largest; err != nil || len(schedule) > bound {
			t.Errorf("%s: %d slots (%v), over Theorem 7's %d", c.Name, len(schedule), err, bound)
		}
	}
}

func TestGuaranteeIsTheorem7(t *testing.T) {
	for _, c := range testnet.Varied(t, 60, 20) {
		want := 0
		if c.Net.Symmetric() && c.Net.Dimensions() == 2 {
			h, _ := c.Net.Conflicts(t.Context())
			want = (Strips(c.Net.Alpha()) + 1) * cliqueNumber(h)
		}
		if got := StripGuarantee(t.Context(), c.Net); got != want {
			t.Errorf("%s: the guarantee is %d, want %d", c.Name, got, want)
		}
	}
}

func TestHeightAndThresholds(t *testing.T) {
	for _, c := range [][2]float64{{Height(1), 0.5}, {Height(2), 0.7135}, {Threshold(4), 2.0632}, {Threshold(3), 2.5689}, {Threshold(2), 4.2462}, {float64(Strips(1)), 4}, {float64(Strips(1.5)), 5}} {
		if math.Abs(c[0]-c[1]) > 5e-5 {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}
