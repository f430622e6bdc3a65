package beam_test

import (
	"reflect"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

func TestRepeatableAndNeverWorseThanTheGreedies(t *testing.T) {
	saved := 0
	for _, c := range testnet.Varied(t, 30, 60) {
		for _, p := range []network.Problem{network.IABS, network.IFBS} {
			got, err := beam.Schedule(t.Context(), c.Net, p, 1)
			again, _ := beam.Schedule(t.Context(), c.Net, p, 1)
			best, _ := greedy.Best(t.Context(), c.Net, p)
			if err != nil || network.Verify(c.Net, p, got) != nil || len(got) > len(best) || !reflect.DeepEqual(got, again) {
				t.Errorf("%s %s: %v (%v), then %v; the best greedy takes %d slots", c.Name, p, got, err, again, len(best))
			}
			saved += len(best) - len(got)
		}
	}
	if saved < 30 {
		t.Errorf("the search saved only %d slots in 60 schedules", saved)
	}
}
