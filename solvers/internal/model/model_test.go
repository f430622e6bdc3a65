package model_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// solve uses gophersat, which shares no code with castbench. It has package-level state,
// so no test that calls this may be parallel.
func solve(t *testing.T, m *model.Model) []bool {
	t.Helper()
	truth, err := m.SolveLazily(func([][]model.Literal) ([]bool, error) {
		var text bytes.Buffer
		if err := sat.EncodePlainly(m).Write(&text); err != nil {
			return nil, err
		}
		problem, err := solver.ParseCNF(&text)
		if err != nil {
			return nil, err
		}
		if s := solver.New(problem); s.Solve() == solver.Sat {
			return append(s.Model(), false), nil
		}
		return nil, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return truth
}

// fits reports whether a broadcast's model has a solution, which must then be a valid schedule.
func fits(t *testing.T, m *model.Model) bool {
	t.Helper()
	truth := solve(t, m)
	if truth == nil {
		return false
	}
	if err := network.Verify(m.Net, m.Problem, m.Schedule(truth)); err != nil {
		t.Errorf("the solution %v is invalid: %v", m.Schedule(truth), err)
	}
	return true
}

func models(t *testing.T, net *network.Network, p network.Problem, horizon int) (reduced, plain *model.Model) {
	t.Helper()
	reduced, err := model.Broadcast(t.Context(), net, p, horizon)
	if err != nil {
		t.Fatal(err)
	}
	plain, err = model.Plain(t.Context(), net, p, horizon)
	if err != nil {
		t.Fatal(err)
	}
	return reduced, plain
}

// Each model must refute the optimum less one and meet the optimum.
func TestBroadcastsAgainstExhaustiveSearch(t *testing.T) {
	cases := slices.Concat(testnet.Varied(t, 80, 11), testnet.Linked(t, 40, 10), testnet.Channels(t, 160, 10))
	for i, c := range cases {
		for _, p := range network.Broadcasts() {
			optimum := testnet.Optimum(c.Net, p)
			for horizon := optimum - 1; horizon <= optimum; horizon++ {
				reduced, plain := models(t, c.Net, p, horizon)
				if i%3 == 0 {
					reduced.AddSeparators(t.Context())
				}
				want := horizon == optimum
				if got, gotPlain := fits(t, reduced), fits(t, plain); got != want || gotPlain != want {
					t.Errorf("%s %s in %d slots: the reduced model says %v and the plain one %v; the optimum is %d",
						c.Name, p, horizon, got, gotPlain, optimum)
				}
				if want && solve(t, reduced.Relaxed()) == nil {
					t.Errorf("%s %s: the relaxation refutes the optimum", c.Name, p)
				}
			}
		}
	}
}

// Small networks seldom tell IFBS from IABS, or have a spoiling set. So on larger ones the
// reduced model is held against the plain one, which shares none of its reductions.
func TestReducedModelAgreesWithPlain(t *testing.T) {
	radios := []network.Radio{{}, {Period: 3}, {SINRExponent: 2.5, SINRMargin: 1.5}, {Period: 2, SINRExponent: 2}}
	differ, sets := 0, 0
	for seed := range 12 {
		settings := generators.Settings{Nodes: 35, Side: 4, RangeRatio: 1 + float64(seed/4%2)/2, Radio: radios[seed%4]}
		net := testnet.Generate(t, settings, uint64(seed))
		horizon := net.EarliestArrival()
		for _, p := range []network.Problem{network.IABS, network.IFBS} {
			for ; ; horizon++ {
				reduced, plain := models(t, net, p, horizon)
				feasible := fits(t, reduced)
				if feasible != fits(t, plain) {
					t.Fatalf("seed %d, %s in %d slots: only the reduced model says %v", seed, p, horizon, feasible)
				}
				sets += len(reduced.SpoilingSets)
				if feasible {
					break
				}
				if p == network.IFBS {
					differ++
				}
			}
		}
	}
	if differ == 0 || sets == 0 {
		t.Errorf("%d horizons told IFBS from IABS, and %d spoiling sets were found; want some of each", differ, sets)
	}
}

func TestSpoilingSetsAreForbiddenWhenASolutionHasThem(t *testing.T) {
	for margin, optimum := range modeltest.ThreeArmsOptima() {
		net := modeltest.ThreeArms(t, margin)
		tooShort, _ := models(t, net, network.IABS, optimum-1)
		enough, _ := models(t, net, network.IABS, optimum)
		if fits(t, tooShort) || !fits(t, enough) {
			t.Errorf("at a margin of %v the optimum is not %d", margin, optimum)
		}
		if optimum != 3 {
			continue
		}
		var got []string
		for _, set := range tooShort.SpoilingSets {
			got = append(got, fmt.Sprint(set.From, set.To, slices.Sorted(slices.Values(set.Senders))))
		}
		if want := []string{"1 2 [3 5]", "3 4 [1 5]", "5 6 [1 3]"}; !slices.Equal(got, want) {
			t.Errorf("at a margin of %v the spoiling sets are %q, want %q", margin, got, want)
		}
	}
}

// On the line 0–1–2 with a period of 4, node 1 wakes in slots 2 and 6, and node 2 in slots 1 and 5.
func TestOnlyWakeSlotsGetVariables(t *testing.T) {
	layout := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0).Layout()
	layout.DutyCycle = &network.DutyCycle{Period: 4, Wake: [][]int32{nil, {1}, {0}}}
	m, _ := models(t, testnet.Build(t, layout), network.IABS, 6)
	const want = "[x_0_1 x_0_2 h_1_2 x_1_5 h_2_5 x_0_6 x_2_6 h_1_6 y_1_6]"
	if got := fmt.Sprint(m.Variables); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPlainBeaconingAgainstExhaustiveSearch(t *testing.T) {
	for _, c := range append(testnet.Varied(t, 20, 6), testnet.Case{Name: "ring", Net: modeltest.Ring(t, 7)}) {
		optimum := testnet.Optimum(c.Net, network.MLBS)
		for horizon := optimum - 1; horizon <= optimum; horizon++ {
			m, err := model.Plain(t.Context(), c.Net, "MLBS", horizon)
			if err != nil || (solve(t, m) != nil) != (horizon == optimum) {
				t.Errorf("%s in %d slots (%v): the optimum is %d", c.Name, horizon, err, optimum)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	line := testnet.Plane(t, 2, 0, 0, 1, 0)
	sleepy := testnet.WithRadio(t, line, network.Radio{Period: 2}, 0)
	refusal := func(_ *model.Model, err error) error { return err }
	for want, err := range map[string]error{
		"does not solve mlbs": refusal(model.Broadcast(t.Context(), line, network.MLBS, 2)),
		"over the limit":      refusal(model.Broadcast(t.Context(), sleepy, network.IABS, 2_000_000)),
		"wake slots":          refusal(model.Plain(t.Context(), sleepy, network.MLBS, 2)),
	} {
		if _, ok := errors.AsType[network.Unsupported](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
}
