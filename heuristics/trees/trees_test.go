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

// The source lies between two chains of two nodes, and the chains' ends are the other dominators.
// Their parents are 3 from the far end, so they can send together at α = 2 but not at α = 3.
// CABS goes by the dominators' distance of 4, and lets the dominators send too.
func TestSchedulesOnALine(t *testing.T) {
	together, apart := []int{1, 2}, []int{1, 1, 1}
	for name, c := range map[string]struct {
		algorithm func(context.Context, *network.Network) (network.Schedule, error)
		alpha     float64
		senders   []int
	}{
		"iabbs at 2": {IABBS, 2, together}, "iabbs at 3": {IABBS, 3, apart},
		"iaebs at 2": {IAEBS, 2, together}, "iaebs at 3": {IAEBS, 3, apart},
		"cabs at 2": {CABS, 2, []int{1, 2, 2}}, "cabs at 3": {CABS, 3, []int{1, 1, 1, 1, 1}},
	} {
		net := testnet.Plane(t, c.alpha, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
		s, err := c.algorithm(t.Context(), net)
		var senders []int
		for _, slot := range s {
			senders = append(senders, len(slot))
		}
		if err != nil || network.Verify(net, network.IABS, s) != nil || !slices.Equal(senders, c.senders) {
			t.Errorf("%s: got %v (%v), want slots of %v senders", name, s, err, c.senders)
		}
	}
}
