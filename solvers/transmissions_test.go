package solvers

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// chordedRings returns rings with a few chords, half of them one-way. The way round a ring
// with the fewest senders is often not the quickest.
func chordedRings(t *testing.T, count int, nodes int32) (cases []testnet.Case) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range count {
		var pairs []int32
		for u := range nodes {
			pairs = append(pairs, u, (u+1)%nodes, (u+1)%nodes, u)
		}
		for range 2 + i%4 {
			u, v := rng.Int32N(nodes), rng.Int32N(nodes)
			pairs = append(pairs, []int32{u, v, v, u}[:2+2*(i/4%2)]...)
		}
		cases = append(cases, testnet.Case{Name: fmt.Sprint("ring-", i), Net: testnet.Arcs(t, float64(1+i%3/2), pairs...)})
	}
	return cases
}

// The expected values come from testnet's exhaustive searches, which share no code with the engine.
func TestFewestTransmissionsMatchExhaustiveSearch(t *testing.T) {
	slackCosts := 0
	for _, c := range slices.Concat(testnet.Varied(t, 10, 9), testnet.Linked(t, 30, 10), chordedRings(t, 40, 11)) {
		for _, p := range network.Broadcasts() {
			latency := testnet.Optimum(c.Net, p)
			unlimited := testnet.FewestTransmissions(c.Net, p, c.Net.Len())
			for slack, slots := range map[int]int{AnyLatency: c.Net.Len(), 0: latency, 1: latency + 1} {
				want := testnet.FewestTransmissions(c.Net, p, slots)
				a, err := FewestTransmissions(t.Context(), c.Net, p, slack, Options{})
				if err := errors.Join(err, network.Verify(c.Net, p, a.Schedule)); err != nil {
					t.Fatalf("%s, %s, slack %d: %v", c.Name, p, slack, err)
				}
				if a.Schedule.Transmissions() != want || a.TransmissionBound != want || len(a.Schedule) > slots || a.LowerBound > latency {
					t.Errorf("%s, %s, slack %d: got %+v, want %d transmissions in %d slots", c.Name, p, slack, a, want, slots)
				}
				if want > unlimited {
					slackCosts++
				}
			}
		}
	}
	if slackCosts < 5 {
		t.Errorf("the slack made a difference in only %d cases", slackCosts)
	}
}

func TestFewestTransmissionsDoNotDependOnTheCores(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 41, Side: 4}, 5)
	for _, slack := range []int{AnyLatency, 0} {
		one, err1 := FewestTransmissions(t.Context(), net, network.IABS, slack, Options{})
		many, err2 := FewestTransmissions(t.Context(), net, network.IABS, slack, Options{Cores: 4})
		if err := errors.Join(err1, err2); err != nil || !reflect.DeepEqual(one, many) {
			t.Errorf("slack %d: one core gives %v and four give %v (%v)", slack, one, many, err)
		}
	}
}

func TestFewestTransmissionsAtALimit(t *testing.T) {
	t.Setenv("CASTBENCH_HIGHS", t.TempDir()+"/absent")
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 7}, 11)
	proven, err := FewestTransmissions(t.Context(), net, network.IFBS, AnyLatency, Options{})
	if err != nil || proven.Advice != "" {
		t.Fatalf("without a limit and without HiGHS: %v, with the advice %q", err, proven.Advice)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, slack := range []int{AnyLatency, 0} {
		a, err := FewestTransmissions(ended, net, network.IFBS, slack, Options{})
		if !errors.Is(err, context.Canceled) || network.Verify(net, network.IFBS, a.Schedule) != nil {
			t.Errorf("slack %d: got %v and %v, want a valid schedule and the context's error", slack, a.Schedule, err)
		}
		if a.TransmissionBound < net.Depth() || a.TransmissionBound > proven.TransmissionBound || !strings.Contains(a.Advice, "castbench setup") {
			t.Errorf("slack %d: the bound is %d and the advice %q; the fewest are %d", slack, a.TransmissionBound, a.Advice, proven.TransmissionBound)
		}
	}
}

func TestFewestTransmissionsRefuseWithTheReason(t *testing.T) {
	line := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0)
	for _, c := range []struct {
		net    *network.Network
		p      network.Problem
		slack  int
		reason string
	}{
		{line, network.MLBS, AnyLatency, "does not solve mlbs"},
		{line, "flooding", AnyLatency, "flooding"},
		{line, network.IABS, -2, "may not be negative"},
		{testnet.WithRadio(t, line, network.Radio{Period: 4}, 1), network.IABS, 0, "wake slots"},
		{testnet.WithRadio(t, line, network.Radio{SINRExponent: 3}, 1), network.IABS, 0, "interference"},
		{testnet.Plane(t, 2, 0, 0, 5, 0), network.IABS, 0, "reach"},
	} {
		if _, err := FewestTransmissions(t.Context(), c.net, c.p, c.slack, Options{}); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("got %v, want an error that says %q", err, c.reason)
		}
	}
}

func TestALoneSourceNeedsNoTransmission(t *testing.T) {
	for _, slack := range []int{AnyLatency, 0} {
		a, err := FewestTransmissions(t.Context(), testnet.Plane(t, 2, 0, 0), network.IABS, slack, Options{})
		if err != nil || len(a.Schedule) != 0 || a.TransmissionBound != 0 {
			t.Errorf("slack %d: got %+v, %v", slack, a, err)
		}
	}
}
