package network_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// In the kite both 1 and 2 reach 3, which leads on to 5. Only 1 reaches 4.
func kite(t *testing.T) *network.Network {
	return testnet.Plane(t, 1, 0, 0, -0.6, 0.6, 0.6, 0.6, 0, 1.2, -1.5, 0.6, 0, 2.1)
}

func TestFaultsSayWhy(t *testing.T) {
	pair := withWake(t, testnet.Plane(t, 2, 0, 0, 1, 0), 10, []int32{0}, []int32{3, 7})
	summed := withRadio(t, kite(t), network.Radio{SINRExponent: 2}, 1)
	// Node 3 is 0.05 from 1 and 0.95 from 2. Both reach it, and it hears the nearer.
	capture := withRadio(t, testnet.Plane(t, 2, 0, 0, 1, 0, 0.1, 0, 1.05, 0), network.Radio{SINRExponent: 3}, 1)
	for _, c := range []struct {
		net      *network.Network
		problem  network.Problem
		schedule network.Schedule
		want     string
	}{
		{kite(t), network.IABS, network.Schedule{{0}, {3}},
			`slot 2: node "3" sends before it has the message: no sender has reached it in an earlier slot`},
		{kite(t), network.IABS, network.Schedule{{0}, {1, 2}, {0}, {3}},
			`slot 4: node "3" sends before it has the message: in slot 2, node "3" cannot hear "1" because "2" jams it`},
		{pair, network.IFBS, network.Schedule{{0}, {}, {}, {0}}, "<nil>"},
		{pair, network.IFBS, network.Schedule{{}, {}, {}, {}, {0}},
			`slot 5: node "1" cannot hear "0" because it is asleep until slot 8, and never receives (1 of 2 nodes are left out)`},
		{pair, network.IABS, network.Schedule{{}, {}, {}, {}, {}, {}, {}, {}, {0}, {1}},
			`slot 10: node "1" sends before it has the message: in slot 9, node "1" cannot hear "0" because it is asleep until slot 14`},
		// Each signal at node 3 is 4 / 0.72, so the ratio is 5.556 / 6.556.
		{summed, network.IFBS, network.Schedule{{0}, {1, 2}},
			`slot 2: node "3" cannot hear "1" because its SINR is 0.847 and it needs 2 ("2" interferes most)`},
		{capture, network.IFBS, network.Schedule{{0}, {2, 1}}, "<nil>"},
		{pair, network.MLBS, network.Schedule{{0}, {1}},
			"beaconing is not defined for a network with wake slots: its rules assume that nodes are always awake"},
	} {
		if got := fmt.Sprint(network.Verify(c.net, c.problem, c.schedule)); got != c.want {
			t.Errorf("%v:\ngot  %s\nwant %s", c.schedule, got, c.want)
		}
	}
}

func TestEmptySlotsCountUnderWakeSlots(t *testing.T) {
	pair := withWake(t, testnet.Plane(t, 2, 0, 0, 1, 0), 10, []int32{0}, []int32{3, 7})
	trimmed, err := network.Trim(pair, network.IABS, network.Schedule{{}, {}, {}, {0}, {}, {1}})
	if err != nil || len(trimmed) != 4 || pair.LowerBound(network.IABS) != 4 {
		t.Errorf("got %v, %v", trimmed, err)
	}
}

func describe(s network.Slot) string {
	return fmt.Sprint("send ", s.Senders, " silent ", s.Silent, " heard ", s.Receptions, " lost ", s.Losses, " done ", s.Finished)
}

func TestReplayGoesOnAfterAFault(t *testing.T) {
	line := testnet.Plane(t, 1, 0, 0, 1, 0, 2, 0)
	for _, c := range []struct {
		problem  network.Problem
		schedule network.Schedule
		want     []string
		ends     string
	}{
		{network.MLBS, network.Schedule{{0, 1}, {2}}, []string{
			"send [0 1] silent [] heard [{1 2}] lost [{{0 1} 3 true} {{1 0} 3 true}] done [0 1]",
			"send [2] silent [] heard [{2 1}] lost [] done [2]",
		}, "[] []"},
		{network.IABS, network.Schedule{{1}, {0, 2}}, []string{
			"send [] silent [1] heard [] lost [] done []",
			"send [0] silent [2] heard [{0 1}] lost [] done [1]",
		}, "[0] [2]"},
	} {
		played, err := network.Replay(line, c.problem, c.schedule)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range c.want {
			if got := describe(played.Slots[i]); got != want {
				t.Errorf("%s, slot %d:\ngot  %s\nwant %s", c.problem, i+1, got, want)
			}
		}
		verdict := network.Verify(line, c.problem, c.schedule)
		if played.Fault != played.Slots[0].Fault || played.Fault.Error() != verdict.Error() {
			t.Errorf("%s: the fault is %v, but the verifier says %v", c.problem, played.Fault, verdict)
		}
		if got := fmt.Sprint(played.Initial, played.Unfinished); got != c.ends {
			t.Errorf("%s: the initial and unfinished nodes are %s, want %s", c.problem, got, c.ends)
		}
	}
}

func TestCoverage(t *testing.T) {
	// The line is 3 1 0 2 4. Node 3 hears 1 at m·2 over 2 at m·2/9, which needs a margin m of 9/7.
	line := testnet.Plane(t, 2, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
	broadcast, beacons := network.Schedule{{0}, {1, 2}}, network.Schedule{{3, 4}, {0}, {1}, {2}}
	margin := func(m float64) *network.SINR { return &network.SINR{Exponent: 2, Threshold: 2, Margin: m} }
	notToOne := func(l network.Link) bool { return l.To != 1 }
	for name, c := range map[string]struct {
		problem    network.Problem
		schedule   network.Schedule
		conditions network.Conditions
		want       float64
	}{
		"unchanged":       {network.IFBS, broadcast, network.Conditions{}, 100},
		"enough margin":   {network.IFBS, broadcast, network.Conditions{SINR: margin(1.29)}, 100},
		"too little":      {network.IFBS, broadcast, network.Conditions{SINR: margin(1.28)}, 60},
		"a silent relay":  {network.IABS, broadcast, network.Conditions{SINR: margin(1), Delivers: notToOne}, 60},
		"beacons, summed": {network.MLBS, beacons, network.Conditions{SINR: margin(1)}, 75},
		"beacons, lossy":  {network.MLBS, beacons, network.Conditions{SINR: margin(1), Delivers: notToOne}, 62.5},
	} {
		if got, err := network.Coverage(line, c.problem, c.schedule, c.conditions); err != nil || math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
	if _, err := network.Coverage(testnet.Arcs(t, 1, 0, 1), network.IABS, nil, network.Conditions{SINR: margin(2)}); err == nil {
		t.Error("interference was summed on a network without ranges")
	}
}
