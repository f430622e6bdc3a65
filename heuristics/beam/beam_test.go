package beam_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// valid returns beam's schedule, which must be valid and end with a reception.
func valid(t *testing.T, c testnet.Case, p network.Problem) network.Schedule {
	t.Helper()
	s, err := beam.Schedule(t.Context(), c.Net, p, 1)
	trimmed, fault := network.Trim(c.Net, p, s)
	if err != nil || fault != nil || len(trimmed) != len(s) {
		t.Fatalf("%s %s: %v (%v, %v)", c.Name, p, s, err, fault)
	}
	return s
}

func TestRepeatableAndNeverWorseThanTheGreedies(t *testing.T) {
	for name, cases := range map[string][]testnet.Case{
		"protocol": testnet.Varied(t, 10, 50), "other channels": testnet.Channels(t, 12, 40),
	} {
		saved := 0
		for _, c := range cases {
			for _, p := range network.Broadcasts() {
				got := valid(t, c, p)
				best, _ := greedy.Best(t.Context(), c.Net, p)
				if len(got) > len(best) || p == network.IABS && !reflect.DeepEqual(got, valid(t, c, p)) {
					t.Errorf("%s %s: %v is not repeated, or the best greedy's %d slots are fewer", c.Name, p, got, len(best))
				}
				saved += len(best) - len(got)
			}
		}
		if saved < len(cases) {
			t.Errorf("%s: the search saved only %d slots on %d networks", name, saved, len(cases))
		}
	}
}

// beam proves nothing, but on networks this small it should miss no optimum.
func TestFindsTheOptimaOfAnExhaustiveSearch(t *testing.T) {
	for _, c := range testnet.Channels(t, 48, 10) {
		for _, p := range network.Broadcasts() {
			if got, want := len(valid(t, c, p)), testnet.Optimum(c.Net, p); got != want {
				t.Errorf("%s %s: %d slots, want %d", c.Name, p, got, want)
			}
		}
	}
}

// These are too large for the local search and the table of signals, or have mostly empty slots.
func TestDraftOnLargeNetworksAndLongPeriods(t *testing.T) {
	for _, s := range []generators.Settings{
		{Nodes: 1100, Degree: 9, Connect: "largest", Radio: network.Radio{Period: 4, SINRExponent: 3, SINRMargin: 1.2}},
		{Nodes: 80, Side: 3, Radio: network.Radio{Period: 300, WakeSlots: 2}},
		{Nodes: 20, Side: 2, Radio: network.Radio{Period: 100_000}},
	} {
		net := testnet.Generate(t, s, 1)
		got, err := beam.Draft(t.Context(), net, network.IFBS)
		if err := errors.Join(err, network.Verify(net, network.IFBS, got)); err != nil {
			t.Errorf("%s: %v", s.Name(), err)
		}
	}
}

func TestSolvesTheProblemGivenOrRefusesIt(t *testing.T) {
	// The optima differ: in IFBS nodes 1 and 2 may not collide at node 5.
	net := testnet.Arcs(t, 1, 0, 1, 0, 2, 1, 3, 2, 4, 3, 6, 4, 7, 1, 5, 2, 5, 3, 5)
	for p, want := range map[network.Problem]int{"IABS": 3, "IFBS": 4} {
		if got, err := beam.Schedule(t.Context(), net, p, 1); err != nil || len(got) != want {
			t.Errorf("%s: got %v (%v), want %d slots", p, got, err, want)
		}
	}
	for p, want := range map[network.Problem]string{"mlbs": "beam does not solve mlbs", "gossip": "unknown problem"} {
		_, scheduled := beam.Schedule(t.Context(), net, p, 1)
		_, drafted := beam.Draft(t.Context(), net, p)
		for _, err := range []error{scheduled, drafted, beam.Improve(t.Context(), net, p, beam.Progress{})} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", p, err, want)
			}
		}
	}
}

func TestReturnsAScheduleWhenTheContextEnds(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 81, Side: 4}, 1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := beam.Schedule(ctx, net, network.IABS, beam.MaxEffort)
	if !errors.Is(err, context.Canceled) || network.Verify(net, network.IABS, got) != nil {
		t.Errorf("got %v (%v)", got, err)
	}
}
