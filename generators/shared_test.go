package generators_test

import (
	"encoding/json"
	"errors"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func samePositions(a, b *network.Network) bool {
	return slices.EqualFunc(a.Layout().Nodes, b.Layout().Nodes, func(u, v network.Node) bool {
		return u.X == v.X && u.Y == v.Y && u.Z == v.Z
	})
}

func TestRadioMovesNoNode(t *testing.T) {
	for _, plain := range []generators.Settings{
		{Nodes: 30, Side: 4, RangeRatio: 1.5, Alpha: 3},
		{Nodes: 60, Degree: 4, Connect: "largest"},
		{Kind: "disk-grid", Alpha: 5},
	} {
		s := plain
		s.Radio = network.Radio{Period: 10, WakeSlots: 3, SINRExponent: 3, SINRMargin: 1.5}
		net := testnet.Generate(t, s, s.Seed(1, 2))
		l := net.Layout()
		l.DutyCycle, l.SINR = nil, nil
		if l.Digest() != testnet.Generate(t, plain, plain.Seed(1, 2)).Layout().Digest() {
			t.Errorf("%s: the layout differs from that without the radio settings", s.Name())
		}
		sinr, _ := net.SINR()
		if net.Period() != 10 || len(net.Wake(1)) != 3 || sinr != (network.SINR{Exponent: 3, Threshold: 2, Margin: 1.5}) {
			t.Errorf("%s: period %d, wake slots %v, %+v", s.Name(), net.Period(), net.Wake(1), sinr)
		}
		if want := plain.Name() + "-period10-wake3-sinr3-t2-m1.5"; s.Name() != want || s.Values()["sinr_threshold"] != "2" {
			t.Errorf("name %s and values %v, want the name %s", s.Name(), s.Values(), want)
		}
	}
}

func TestMistakesInRadioAndSharedLayout(t *testing.T) {
	for want, s := range map[string]generators.Settings{
		"period":         {Radio: network.Radio{Period: -1}},
		"wake_slots":     {Radio: network.Radio{Period: 2, WakeSlots: 3}},
		"sinr_exponent":  {Radio: network.Radio{SINRExponent: 1}},
		"sinr_threshold": {Radio: network.Radio{SINRThreshold: 2}},
		"shared":         {Shared: generators.SharedLayout{Range: 2, RangeRatio: 1}},
	} {
		s.Nodes, s.Side = 5, 1
		if e, ok := errors.AsType[*generators.SettingError](s.Check()); !ok || e.Setting != want {
			t.Errorf("%+v: got %v, want a mistake in %s", s, s.Check(), want)
		}
	}
}

// sweep varies the range, then the range ratio, then α, and shares the layouts.
func sweep(base generators.Settings, ratio float64) []*generators.Settings {
	var all []*generators.Settings
	for _, values := range [][3]float64{{0.9, ratio, 2}, {1.2, ratio, 2}, {1.2, 2, 2}, {1.2, 3, 4}} {
		s := base
		s.Range, s.RangeRatio, s.Alpha = values[0], values[1], values[2]
		all = append(all, &s)
	}
	generators.ShareLayouts(all)
	return all
}

func TestSharedLayoutsKeepTheirPositions(t *testing.T) {
	for i, base := range []generators.Settings{
		{Nodes: 25, Side: 4}, // most draws are not connected at the smallest range
		{Nodes: 60, Degree: 4, Connect: "largest"},
		{Kind: "corridor", Nodes: 30, Side: 6},
		{Kind: "grid", Nodes: 16},
	} {
		all := sweep(base, []float64{1, 1.25}[i%2])
		before := testnet.Generate(t, *all[0], all[0].Seed(7, 3))
		for _, s := range all[1:] {
			net := testnet.Generate(t, *s, s.Seed(7, 3))
			if !samePositions(before, net) || !net.Connected() || net.Alpha() != s.Alpha {
				t.Fatalf("%s: other positions, or not connected, or α = %v", s.Name(), net.Alpha())
			}
			for v := range int32(net.Len()) {
				if r := net.Node(v).Range; r <= before.Node(v).Range || r < s.Range || r > s.Range*s.RangeRatio {
					t.Errorf("%s: node %d has the range %v after %v", s.Name(), v, r, before.Node(v).Range)
				}
			}
			before = net
		}
	}
}

func TestSharedSettingsAreNamedAndStored(t *testing.T) {
	all := sweep(generators.Settings{Kind: "corridor", Nodes: 30, Side: 6}, 1)
	for s, want := range map[*generators.Settings]string{
		all[0]: "corridor-2d-n30-side6-w0.9-r0.9-a2",
		all[3]: "corridor-2d-n30-side6-w0.9-r1.2-x3-a4-shared-r0.9-x1",
	} {
		var stored generators.Settings
		text, _ := json.Marshal(s)
		if err := json.Unmarshal(text, &stored); err != nil || stored != *s || s.Name() != want {
			t.Errorf("%s, stored as %s (%v), want the name %s", s.Name(), text, err, want)
		}
	}
	const released = `{"kind":"","nodes":5,"side":1}`
	if text, _ := json.Marshal(generators.Settings{Nodes: 5, Side: 1}); string(text) != released {
		t.Errorf("got %s, want %s", text, released)
	}
}
