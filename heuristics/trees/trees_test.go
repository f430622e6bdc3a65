package trees

import (
	"context"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// Theorem 7 rests on there being at most 2|U| − 1 transmissions, for a maximal
// independent set U. This finds U again, in BFS order.
func TestTransmissions(t *testing.T) {
	for _, c := range testnet.Varied(t, 60, 150) {
		if shortest, longest := c.Net.Ranges(); shortest != longest {
			continue
		}
		var u []int32
		for _, v := range slices.Concat(c.Net.Layers()...) {
			if !slices.ContainsFunc(c.Net.Reaches(v), func(w int32) bool { return slices.Contains(u, w) }) {
				u = append(u, v)
			}
		}
		want := 2*len(u) - 1
		if c.Net.Dimensions() == 3 {
			want = 0
		}
		if got := TransmissionGuarantee(c.Net); got != want {
			t.Errorf("%s: a guarantee of %d transmissions, want %d", c.Name, got, want)
		}
		for name, algorithm := range map[string]func(context.Context, *network.Network) (network.Schedule, error){"iabbs": IABBS, "iaebs": IAEBS, "cabs": CABS} {
			if s, err := algorithm(t.Context(), c.Net); err != nil || s.Transmissions() > 2*len(u)-1 {
				t.Errorf("%s %s: %d transmissions with %d dominators (%v)", c.Name, name, s.Transmissions(), len(u), err)
			}
		}
	}
}

func TestGuaranteeIsFiftyDepthsAtAlphaTwo(t *testing.T) {
	if got := Guarantee(testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0)); got != 100 {
		t.Errorf("got %d for depth 2", got)
	}
}
