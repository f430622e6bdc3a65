package greedy_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// definition is a greedy for any channel. It works out each gain afresh from the
// network's rule of reception, and keeps nothing from one choice to the next.
type definition struct {
	net      *network.Network
	rule     greedy.Rule
	informed []bool
	slot     int
}

// outcome lists the new receivers of some senders, and counts the awake nodes that they reach in vain.
func (d definition) outcome(senders []int32) (receivers []int32, missed int) {
	for v := range int32(d.net.Len()) {
		if d.informed[v] || !d.net.Awake(v, d.slot) {
			continue
		}
		if slices.ContainsFunc(senders, func(u int32) bool { return d.net.Hears(v, u, senders) }) {
			receivers = append(receivers, v)
		} else if slices.ContainsFunc(senders, func(u int32) bool { return slices.Contains(d.net.Reaches(u), v) }) {
			missed++
		}
	}
	return receivers, missed
}

func (d definition) gain(senders []int32, v int32) int {
	if !d.informed[v] || slices.Contains(senders, v) {
		return 0
	}
	before, _ := d.outcome(senders)
	after, missed := d.outcome(append(slices.Clone(senders), v))
	loses := slices.ContainsFunc(before, func(w int32) bool { return !slices.Contains(after, w) })
	if loses && d.rule != greedy.Accumulated || missed > 0 && d.rule == greedy.InterferenceFree {
		return 0
	}
	return len(after) - len(before)
}

func (d definition) fill(most bool) (senders []int32) {
	for next := int32(0); ; {
		best, bestGain := int32(-1), 0
		for v := next; int(v) < d.net.Len() && (most || best < 0); v++ {
			if gain := d.gain(senders, v); gain > bestGain {
				best, bestGain = v, gain
			}
		}
		if best < 0 {
			return slices.Sorted(slices.Values(senders))
		}
		if !most {
			next = best + 1
		}
		senders = append(senders, best)
	}
}

func defined(net *network.Network, rule greedy.Rule, most bool) (schedule network.Schedule) {
	d := definition{net: net, rule: rule, informed: make([]bool, net.Len())}
	d.informed[net.Source()] = true
	for d.slot = 1; slices.Contains(d.informed, false); d.slot++ {
		senders := d.fill(most)
		receivers, _ := d.outcome(senders)
		for _, v := range receivers {
			d.informed[v] = true
		}
		schedule = append(schedule, senders)
	}
	return schedule
}

func TestSchedulesUnderOtherChannelsAreTheDefinitions(t *testing.T) {
	radios := []network.Radio{
		{Period: 4},
		{SINRExponent: 3},
		{SINRExponent: 4, SINRThreshold: 1, SINRMargin: 4},
		{SINRExponent: 2, SINRMargin: 1},
		{SINRExponent: 5.5, SINRThreshold: 1.2, SINRMargin: 20},
		{Period: 3, WakeSlots: 2, SINRExponent: 3, SINRThreshold: 1},
	}
	for i, c := range testnet.Varied(t, 36, 50) {
		radio := radios[i%len(radios)]
		layout, err := radio.Apply(c.Net.Layout(), uint64(i))
		if err != nil {
			t.Fatal(err)
		}
		net := testnet.Build(t, layout)
		for rule, p := range []network.Problem{network.IFBS, network.IABS, network.IABS} {
			rule := greedy.Rule(rule)
			for _, most := range []bool{false, true} {
				got, err := greedy.FirstAvailable(t.Context(), net, rule, greedy.ByIndex)
				if most {
					got, err = greedy.MaxAvailable(t.Context(), net, rule)
				}
				want := defined(net, rule, most)
				if err := errors.Join(err, network.Verify(net, p, got)); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
					t.Errorf("%s with %+v, rule %d, max available %v:\n got %v (%v)\nwant %v", c.Name, radio, rule, most, got, err, want)
				}
			}
		}
	}
}

// The source informs 1 in slot 1 and 2 in slot 2, and both reach node 3, which wakes in slot 3.
// Only node 2 reaches node 4 as well.
func TestOrdersUnderWakeSlots(t *testing.T) {
	layout := testnet.Arcs(t, 1, 0, 1, 0, 2, 1, 3, 2, 3, 2, 4).Layout()
	layout.DutyCycle = &network.DutyCycle{Period: 3, Wake: [][]int32{nil, {0}, {1}, {2}, {2}}}
	net := testnet.Build(t, layout)
	for order, want := range map[greedy.Order]network.Schedule{
		greedy.OldestFirst:   {{0}, {0}, {1}, {}, {}, {2}},
		greedy.NewestFirst:   {{0}, {0}, {2}},
		greedy.MostReceivers: {{0}, {0}, {2}},
	} {
		got, err := greedy.FirstAvailable(t.Context(), net, greedy.Marginal, order)
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %v (%v), want %v", order, got, err, want)
		}
	}
}

func TestBestSolvesTheProblemGivenOrRefusesIt(t *testing.T) {
	for _, c := range testnet.Varied(t, 20, 60) {
		s, err := greedy.Best(t.Context(), c.Net, "IFBS")
		if err := errors.Join(err, network.Verify(c.Net, network.IFBS, s)); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
	}
	line := testnet.Plane(t, 2, 0, 0, 1, 0)
	for p, want := range map[network.Problem]string{"MLBS": "does not solve mlbs", "gossip": "unknown problem"} {
		if s, err := greedy.Best(t.Context(), line, p); s != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v", p, s, err)
		}
	}
	if _, err := greedy.MaxAvailable(t.Context(), line, greedy.Accumulated+1); err == nil {
		t.Error("an unknown rule was accepted")
	}
	if _, err := greedy.FirstAvailable(t.Context(), line, greedy.Marginal, "eldest"); err == nil {
		t.Error("an unknown order was accepted")
	}
}

// A receiver that switches to a louder sender tolerates more, which may admit a node that
// was turned away before. Random networks seldom show it, and these seeds do.
func TestALouderSenderMayAdmitAnotherNode(t *testing.T) {
	settings := generators.Settings{Nodes: 40, Side: 3, Radio: network.Radio{SINRExponent: 4, SINRThreshold: 1}}
	for _, seed := range []uint64{17, 112, 126} {
		net := testnet.Generate(t, settings, seed)
		for _, rule := range []greedy.Rule{greedy.InterferenceFree, greedy.Marginal, greedy.Accumulated} {
			got, err := greedy.MaxAvailable(t.Context(), net, rule)
			if want := defined(net, rule, true); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("seed %d, rule %d: got %v (%v), want %v", seed, rule, got, err, want)
			}
		}
	}
}
