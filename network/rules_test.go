package network_test

import (
	"errors"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func TestSupportSolvesTheGivenProblemOrRefusesIt(t *testing.T) {
	awake := testnet.Plane(t, 2, 0, 0, 1, 0)
	sleeping := withRadio(t, awake, network.Radio{Period: 3}, 1)
	both := withRadio(t, awake, network.Radio{Period: 3, SINRExponent: 3}, 1)
	dp := network.Support{Name: "dp", Problems: network.Broadcasts(), Channels: network.WakeSlots}
	all := network.Support{Name: "exact", Channels: network.AllChannels}
	for _, c := range []struct {
		support network.Support
		net     *network.Network
		problem network.Problem
		want    string
	}{
		{dp, sleeping, " IFBS", "ifbs"},
		{all, awake, "MLBS", "mlbs"},
		{all, both, network.IABS, "iabs"},
		{dp, awake, "MLBS", "unsupported: dp does not solve mlbs: it solves iabs ifbs"},
		{dp, both, network.IABS, "unsupported: dp does not support summed interference: it assumes that interference ends at a fixed range"},
		{all, sleeping, network.MLBS, "unsupported: beaconing is not defined for a network with wake slots: its rules assume that nodes are always awake"},
		{all, awake, "iabz", `unknown problem "iabz" (did you mean "iabs"?)`},
	} {
		rules, err := c.support.Check(c.net, c.problem)
		got := string(rules.Problem)
		if err != nil {
			got = err.Error()
		}
		if _, refused := errors.AsType[network.Unsupported](err); refused {
			got = "unsupported: " + got
		}
		if got != c.want {
			t.Errorf("%s on %q: got %s, want %s", c.support.Name, c.problem, got, c.want)
		}
	}
}

func TestLowerBoundIsThatOfTheNamedProblem(t *testing.T) {
	line := testnet.Plane(t, 1, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0)
	for p, want := range map[network.Problem]int{"iabs": 4, "IFBS": 4, "MLBS": 3, "gossip": 0} {
		if got := line.LowerBound(p); got != want {
			t.Errorf("%s: got %d, want %d", p, got, want)
		}
	}
}
