package cds

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/dominating"
	"github.com/castbench/castbench/network"
)

func TestTransmissionsMatchExhaustiveSearch(t *testing.T) {
	for i, c := range slices.Concat(testnet.Varied(t, 10, 10), testnet.Linked(t, 20, 10)) {
		p := network.Broadcasts()[i%2]
		s, err := Schedule(t.Context(), c.Net, p, 0)
		want := testnet.FewestTransmissions(c.Net, p, c.Net.Len())
		if err := errors.Join(err, network.Verify(c.Net, p, s)); err != nil || s.Transmissions() != want {
			t.Errorf("%s %s: %d transmissions (%v), want %d", c.Name, p, s.Transmissions(), err, want)
		}
	}
}

// Branch and cut proves that this network needs 33 transmissions. The greedy start makes more.
func TestALargerNetworkIsSolvedReproducibly(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 7}, 11)
	s, err := Schedule(t.Context(), net, network.IFBS, 1)
	again, _ := Schedule(t.Context(), net, network.IFBS, 1)
	if err != nil || s.Transmissions() != 33 || dominating.Greedy(net).Len() <= 33 || !reflect.DeepEqual(s, again) {
		t.Errorf("got %v (%v) and then %v, want 33 transmissions twice", s, err, again)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if s, err := Schedule(ended, net, network.IFBS, MaxEffort); !errors.Is(err, context.Canceled) || network.Verify(net, network.IFBS, s) != nil {
		t.Errorf("with no time: got %v and %v, want a valid schedule and the context's error", s, err)
	}
}

func TestPackingIsValidAndSendsEachNodeOnceAtMost(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range slices.Concat(testnet.Varied(t, 20, 60), testnet.Linked(t, 30, 40)) {
		everyNode := slices.Concat(c.Net.Layers()...)
		for _, p := range network.Broadcasts() {
			for _, senders := range [][]int32{dominating.Greedy(c.Net).Senders(), everyNode} {
				for _, ctx := range []context.Context{t.Context(), ended} {
					s, err := Pack(ctx, c.Net, p, senders)
					sent := slices.Compact(slices.Sorted(slices.Values(slices.Concat(s...))))
					isForeign := func(u int32) bool { return !slices.Contains(senders, u) }
					if !errors.Is(err, ctx.Err()) || network.Verify(c.Net, p, s) != nil || len(sent) != s.Transmissions() || slices.ContainsFunc(sent, isForeign) {
						t.Fatalf("%s %s: %v (%v, %v)", c.Name, p, s, err, network.Verify(c.Net, p, s))
					}
				}
			}
		}
	}
}

// The source reaches 1 and 2. Node 1 leads to 3 alone, and node 2 to the chain 4, 5, 6.
func TestPackingByHand(t *testing.T) {
	branches := []int32{0, 1, 0, 2, 1, 3, 2, 4, 4, 5, 5, 6}
	for _, c := range []struct {
		why  string
		more []int32
		p    network.Problem
		want network.Schedule
	}{
		{"the branches do not interfere", nil, network.IFBS, network.Schedule{{0}, {1, 2}, {4}, {5}}},
		{"both reach 7, so the longer branch goes first", []int32{1, 7, 2, 7}, network.IFBS, network.Schedule{{0}, {2}, {1, 4}, {5}}},
	} {
		net := testnet.Arcs(t, 1, slices.Concat(branches, c.more)...)
		if got, err := Pack(t.Context(), net, c.p, []int32{0, 1, 2, 4, 5}); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v (%v), want %v", c.why, got, err, c.want)
		}
	}
}

// Nodes 2 and 3 collide at node 6, which node 1 informs in the next slot. IABS allows that.
func TestIABSMayCollideWhereAnotherSenderHelps(t *testing.T) {
	net := testnet.Arcs(t, 1, 0, 1, 0, 2, 0, 3, 1, 6, 2, 6, 3, 6, 2, 4, 3, 5, 4, 7, 5, 8)
	for p, want := range map[network.Problem]int{network.IABS: 3, network.IFBS: 4} {
		if s, err := Pack(t.Context(), net, p, []int32{0, 1, 2, 3, 4, 5}); err != nil || len(s) != want {
			t.Errorf("%s: got %v (%v), want %d slots", p, s, err, want)
		}
	}
}

func TestRefusalsGiveTheReason(t *testing.T) {
	line := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0)
	schedule := func(net *network.Network, p network.Problem) error {
		_, err := Schedule(t.Context(), net, p, 1)
		return err
	}
	pack := func(senders ...int32) error {
		_, err := Pack(t.Context(), line, network.IABS, senders)
		return err
	}
	for reason, err := range map[string]error{
		"does not solve mlbs": schedule(line, network.MLBS),
		"wake slots":          schedule(testnet.WithRadio(t, line, network.Radio{Period: 4}, 1), network.IABS),
		"reach":               schedule(testnet.Plane(t, 2, 0, 0, 5, 0), network.IABS),
		"no node of index 3":  pack(0, 3),
		`to node "2"`:         pack(0, 2),
		`to node "1"`:         pack(1),
	} {
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want an error that says %q", err, reason)
		}
	}
}
