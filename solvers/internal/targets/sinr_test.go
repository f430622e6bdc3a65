package targets

import (
	"slices"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/race/racetest"
)

// With exponent 2 a signal is 4/d². At node 0, nodes 1 and 2 have the signal 0.64 each, and so 1.28
// together. The links from nodes 3, 4 and 5, of lengths 1, 0.95 and 0.9, tolerate 1, 1.22 and 1.47.
func TestASpoilingSetExcludesJustTheLinksThatItSpoils(t *testing.T) {
	t.Parallel()
	plane := testnet.Plane(t, 2, 0, 0, 0, 2.5, 0, -2.5, 1, 0, -0.95, 0, 0, 0.9)
	net := testnet.WithRadio(t, plane, network.Radio{SINRExponent: 2}, 1)
	set := newSpoilingSet(net, 3, 0, []int32{1, 2, 3})
	for u, want := range map[int32]cdcl.Status{3: cdcl.Unsatisfiable, 4: cdcl.Unsatisfiable, 5: cdcl.Satisfiable} {
		f := &formula{solver: cdcl.New(1), summed: newSummedReceptions(net, nil)}
		f.summed.declare(1, []transmission{{1, yes}, {2, yes}})
		f.forbid(summedReception{slot: 1, node: 0, links: []transmission{{u, 1}}}, set)
		f.add(1)
		if got := f.solver.Search(race.Turn); got != want {
			t.Errorf("the link from node %d has the status %v, want %v", u, got, want)
		}
	}
}

// The source informs a, b and c, which then send together to reach x, v and y. With exponent 2, v
// has the signals 4 from a, 44 from b and 3.06 from c. So it hears b, and without b it would be reached
// by a but could not hear it. IFBS therefore needs b, even where only x and y are wanted.
func TestChainsKeepASenderThatDrownsAnotherForIFBS(t *testing.T) {
	t.Parallel()
	const source, a, b, c, x, v, y = 0, 1, 2, 3, 4, 5, 6
	l := testnet.Plane(t, 2, 0, 10, -0.8, 0.6, 0, 0.3, 1.2, 1.06, -1.1, 0.1, 0, 0, 1.5, 0.3).Layout()
	l.Nodes[source].Range = 9.8
	l.Nodes[c].Range = 1.4
	l.SINR = &network.SINR{Exponent: 2, Threshold: 2, Margin: 2}
	net := testnet.Build(t, l)
	for problem, want := range map[network.Problem][]int32{network.IABS: {a, c}, network.IFBS: {a, b, c}} {
		check := func(thread *race.Thread) error {
			in := newInstance(thread)
			p, err := in.play(network.Schedule{{source}, {a, b, c}})
			if err != nil {
				return err
			}
			if kept := in.chainsTo(p, []int32{x, y}); kept.interfere || !slices.Equal(kept.slots[1], want) {
				t.Errorf("%s: the chains are %+v, want the senders %v", problem, kept, want)
			}
			f := &filler{instance: in, informed: make([]bool, net.Len()), weight: []float64{x: 1, v: 1, y: 1}}
			if needed := f.protect([]int32{a, b, c}, []int32{x, y}); !slices.Contains(needed, b) {
				t.Errorf("%s: the greedy keeps only %v", problem, needed)
			}
			return in.offer(p)
		}
		if err := (race.Portfolio{Provers: []race.Method{check}}).Run(t.Context(), racetest.PoorBounds(net, problem)); err != nil {
			t.Error(err)
		}
	}
}
