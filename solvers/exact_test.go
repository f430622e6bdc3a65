package solvers

import (
	"context"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func TestExactAndDPAgainstExhaustiveSearch(t *testing.T) {
	for _, c := range append(small(t, 100), testnet.Linked(t, 100, 11)...) {
		for _, p := range problems[:2] {
			want := exhaustive(c.Net, p)
			for _, solve := range []func(context.Context, *network.Network, network.Problem, Options) (Answer, error){Exact, DP} {
				a, err := solve(t.Context(), c.Net, p, Options{})
				if err != nil || len(a.Schedule) != want || a.LowerBound != want || network.Verify(c.Net, p, a.Schedule) != nil {
					t.Errorf("%s %s: got %v (%v), want %d slots", c.Name, p, a, err, want)
				}
			}
		}
	}
}
