package solvers

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/dp"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

var methods = map[string]race.Method{targets.Name: targets.Search, targets.WholeName: targets.Whole, dp.Name: dp.Search}

// alone runs one method from the poorest bounds, so that it must both refute and find.
func alone(t *testing.T, c testnet.Case, p network.Problem, name string) *race.Bounds {
	t.Helper()
	var oneByOne network.Schedule
	for _, u := range slices.Concat(c.Net.Layers()...) {
		oneByOne = append(oneByOne, []int32{u})
	}
	b := &race.Bounds{Net: c.Net, Problem: p, Best: oneByOne, Lower: c.Net.Depth()}
	if err := race.Run(t.Context(), b, 1<<30, methods[name]); err != nil || network.Verify(c.Net, p, b.Best) != nil {
		t.Fatalf("%s on %s %s: %v, %v", name, c.Name, p, b.Best, err)
	}
	return b
}

func TestEachMethodAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	cases := slices.DeleteFunc(append(small(t, 200), testnet.Linked(t, 300, 11)...), func(c testnet.Case) bool { return c.Net.Len() == 1 })
	for _, p := range problems[:2] {
		refuted := map[string]int{}
		for _, c := range cases {
			want := exhaustive(c.Net, p)
			for name := range methods {
				b := alone(t, c, p, name)
				if len(b.Best) != want || b.Lower != want {
					t.Errorf("%s on %s %s: %d to %d slots, want %d", name, c.Name, p, b.Lower, len(b.Best), want)
				}
				refuted[b.Method]++
			}
		}
		for name := range methods {
			if refuted[name] < 100 {
				t.Errorf("%s: %s refuted a horizon on only %d networks", p, name, refuted[name])
			}
		}
	}
}

// Beyond exhaustive search, where cones and repairs leave out most of the network, the methods check each other.
func TestMethodsAgreeOnLargerNetworks(t *testing.T) {
	t.Parallel()
	cases := append(testnet.Linked(t, 30, 40), testnet.Varied(t, 20, 40)...)
	for seed := range uint64(12) {
		s := generators.Settings{Nodes: 150, Degree: 8, Connect: "largest", Dimensions: 2 + int(seed%2), RangeRatio: 1 + float64(seed%3)/4}
		cases = append(cases, testnet.Case{Name: s.Name(), Net: testnet.Generate(t, s, seed)})
	}
	fewTargets := 0
	for _, c := range cases {
		for _, p := range problems[:2] {
			want, err := SAT(t.Context(), c.Net, p, Options{})
			if err != nil {
				t.Fatal(err)
			}
			for name := range methods {
				if name == dp.Name && c.Net.Len() > 40 {
					continue
				}
				b := alone(t, c, p, name)
				if len(b.Best) != want.LowerBound || b.Lower != want.LowerBound {
					t.Errorf("%s on %s %s: %d to %d slots, but sat says %d", name, c.Name, p, b.Lower, len(b.Best), want.LowerBound)
				}
				if 1 < len(b.Targets) && len(b.Targets) < c.Net.Len()/4 {
					fewTargets++
				}
			}
		}
	}
	if fewTargets < 20 {
		t.Errorf("only %d refutations rested on a few targets", fewTargets)
	}
}

func TestExactAndDPAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	beacons := map[string]int{}
	for _, c := range append(small(t, 40), testnet.Linked(t, 40, 11)...) {
		for _, p := range problems {
			want := exhaustive(c.Net, p)
			for i, solve := range []func(context.Context, *network.Network, network.Problem, Options) (Answer, error){Exact, DP} {
				if p == network.MLBS && i > 0 {
					continue
				}
				a, err := solve(t.Context(), c.Net, p, Options{})
				if err != nil || len(a.Schedule) != want || a.LowerBound != want || network.Verify(c.Net, p, a.Schedule) != nil {
					t.Errorf("%s %s: got %v (%v), want %d slots", c.Name, p, a, err, want)
				}
				if p == network.MLBS {
					beacons[a.Method]++
				}
			}
		}
	}
	if beacons["clique"] == 0 || beacons["sat"] == 0 {
		t.Errorf("beaconing was decided by %v", beacons)
	}
}

func TestExactNamesTheMethodThatSuits(t *testing.T) {
	t.Parallel()
	for want, s := range map[string]generators.Settings{
		"dp":      {Nodes: 80, Side: 5, Alpha: 8},
		"sat":     {Nodes: 200, Side: 4, Dimensions: 3, RangeRatio: 1.5},
		"targets": {Nodes: 2000, Degree: 16, Connect: "largest"},
	} {
		a, err := Exact(t.Context(), testnet.Generate(t, s, 1), network.IABS, Options{})
		if err != nil || a.Method != want {
			t.Errorf("%s: proven by %q (%v), want %s", s.Name(), a.Method, err, want)
		}
	}
}

func TestALimitOnMemoryKeepsWhatIsProven(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 150, Side: 7, Alpha: 4}, 1)
	for _, solve := range []func(context.Context, *network.Network, network.Problem, Options) (Answer, error){Exact, DP} {
		a, err := solve(t.Context(), net, network.IABS, Options{Memory: 2_000_000})
		if !errors.Is(err, ErrMemory) || network.Verify(net, network.IABS, a.Schedule) != nil || a.LowerBound <= net.Depth() {
			t.Errorf("got %d to %d slots at depth %d, and %v", a.LowerBound, len(a.Schedule), net.Depth(), err)
		}
	}
}
