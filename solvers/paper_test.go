package solvers_test

import (
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func TestPaperTightenedAndRelaxed(t *testing.T) {
	if _, _, err := solvers.FindHiGHS(t.Context()); err != nil {
		testtool.Missing(t, "highs")
	}
	t.Parallel()
	cases := append(testnet.Varied(t, 4, 11), testnet.Linked(t, 3, 9)...)
	cases = append(cases, testnet.Case{Name: "one node", Net: testnet.Plane(t, 2, 0, 0)})
	gaps, aboveDepth := 0, 0
	for i, c := range cases {
		p := []network.Problem{network.IABS, network.IFBS}[i%2]
		want, err := solvers.SAT(t.Context(), c.Net, p, solvers.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, err := solvers.Paper{Tightened: true}.Solve(t.Context(), c.Net, p, solvers.Options{})
		if err != nil || got.LowerBound != want.LowerBound || network.Verify(c.Net, p, got.Schedule) != nil {
			t.Errorf("%s %s, tightened: got %v (%v), want %d slots", c.Name, p, got, err, want.LowerBound)
		}
		for _, paper := range []solvers.Paper{{}, {Tightened: true}} {
			lp, err := paper.Relax(t.Context(), c.Net, p, solvers.Options{})
			depth := c.Net.Depth()
			if err != nil || lp.LowerBound < depth || lp.LowerBound > min(depth+1, want.LowerBound) {
				t.Errorf("%s %s %+v: the relaxation's horizon is %d (%v) at depth %d", c.Name, p, paper, lp.LowerBound, err, depth)
			}
			if lp.LowerBound < want.LowerBound {
				gaps++
			}
			if lp.LowerBound > depth {
				aboveDepth++
			}
		}
	}
	if gaps == 0 || aboveDepth == 0 {
		t.Errorf("%d horizons were below the optimum and %d above the depth; want some of each", gaps, aboveDepth)
	}
}
