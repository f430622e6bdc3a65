package network_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func withRadio(t *testing.T, net *network.Network, r network.Radio, seed uint64) *network.Network {
	t.Helper()
	l, err := r.Apply(net.Layout(), seed)
	if err != nil {
		t.Fatal(err)
	}
	return testnet.Build(t, l)
}

func withWake(t *testing.T, net *network.Network, period int, wake ...[]int32) *network.Network {
	t.Helper()
	l := net.Layout()
	l.DutyCycle = &network.DutyCycle{Period: period, Wake: wake}
	return testnet.Build(t, l)
}

// receivesByDefinition is the manual's rule, written from the positions alone.
func receivesByDefinition(l network.Layout, v, u int32, slot int, senders []int32) bool {
	inRanges := func(w int32) float64 { return distance(l.Nodes[w], l.Nodes[v]) / l.Nodes[w].Range }
	if slices.Contains(senders, v) || inRanges(u) > 1+1e-9 {
		return false
	}
	if d := l.DutyCycle; d != nil && d.Wake[v] != nil && !slices.Contains(d.Wake[v], int32((slot-1)%d.Period)) {
		return false
	}
	others := slices.DeleteFunc(slices.Clone(senders), func(w int32) bool { return w == u })
	if l.SINR == nil {
		return !slices.ContainsFunc(others, func(w int32) bool { return inRanges(w) <= l.Alpha*(1+1e-9) })
	}
	signal := func(w int32) float64 {
		return l.SINR.Margin * l.SINR.Threshold * math.Pow(max(inRanges(w), 1e-6), -l.SINR.Exponent)
	}
	noise := 1.0
	for _, w := range others {
		noise += signal(w)
	}
	return signal(u)*(1+1e-9) >= l.SINR.Threshold*noise
}

func TestChannelMatchesTheDefinition(t *testing.T) {
	radios := []network.Radio{
		{}, {Period: 4, WakeSlots: 2}, {SINRExponent: 2}, {SINRExponent: 3, SINRMargin: 1},
		{SINRExponent: 4, SINRThreshold: 1}, {SINRExponent: 5.5, Period: 2}, {SINRExponent: 3, SINRThreshold: 1.5, SINRMargin: 9},
	}
	rng := rand.New(rand.NewPCG(3, 3))
	outcomes := map[bool]int{}
	for i, c := range testnet.Varied(t, 35, 30) {
		net := withRadio(t, c.Net, radios[i%len(radios)], uint64(i))
		channel := network.NewChannel(net)
		for slot := 1; slot <= 12; slot++ {
			var senders []int32
			for _, u := range rng.Perm(net.Len())[:min(net.Len(), 1+slot%4)] {
				senders = append(senders, int32(u))
			}
			channel.Send(slot, senders)
			for _, u := range senders {
				for _, v := range net.Reaches(u) {
					want := receivesByDefinition(net.Layout(), v, u, slot, senders)
					hears := net.Hears(v, u, senders) && net.Awake(v, slot) && !slices.Contains(senders, v)
					if channel.Receives(v, u) != want || hears != want {
						t.Fatalf("%s, slot %d, senders %v: %d from %d should be %v", c.Name, slot, senders, v, u, want)
					}
					outcomes[want]++
				}
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 500 {
		t.Errorf("too few cases of one kind: %v", outcomes)
	}
}

// With exponent 3, threshold 2 and margin 1.5, a signal from one range away is 3.
func TestSignalAndTolerance(t *testing.T) {
	radio := network.Radio{SINRExponent: 3, SINRMargin: 1.5}
	net := withRadio(t, testnet.Plane(t, 2, 0, 0, 1, 0, 0.5, 0, 3, 0, 0, 0), radio, 1)
	for name, c := range map[string][2]float64{
		"one range": {net.Signal(0, 1), 3}, "half": {net.Signal(0, 2), 24}, "two": {net.Signal(3, 1), 0.375},
		"same spot": {net.Signal(0, 4), 3e18}, "tolerance": {net.Tolerance(0, 1), 0.5},
	} {
		if math.Abs(c[0]/c[1]-1) > 1e-8 {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
	if got := net.Jams(3); len(got) != 0 {
		t.Errorf("alpha plays no part, but node 3 jams %v", got)
	}
}

func TestArrivalsMatchASlotBySlotFlood(t *testing.T) {
	for i, c := range slices.Concat(testnet.Varied(t, 10, 30), testnet.Linked(t, 10, 20)) {
		net := withRadio(t, c.Net, network.Radio{Period: 2 + i, WakeSlots: 1 + i%2}, uint64(i))
		arrival, slot := map[int32]int{net.Source(): 0}, 0
		for len(arrival) < net.Len() {
			slot++
			for _, u := range slices.Collect(maps.Keys(arrival)) {
				for _, v := range net.Reaches(u) {
					if _, has := arrival[v]; !has && slices.Contains(net.Wake(v), int32((slot-1)%net.Period())) {
						arrival[v] = slot
					}
				}
			}
		}
		for v, want := range arrival {
			if net.Arrival(v) != want {
				t.Fatalf("%s: node %d arrives in slot %d, want %d", c.Name, v, net.Arrival(v), want)
			}
		}
		if net.EarliestArrival() != slot || net.LowerBound(network.IABS) < slot || c.Net.EarliestArrival() != c.Net.Depth() {
			t.Errorf("%s: the earliest arrival is %d, want %d", c.Name, net.EarliestArrival(), slot)
		}
	}
}

func TestWakeSlotsAreDrawnEvenlyAndGivenOnesAreKept(t *testing.T) {
	l := network.Layout{Dimensions: 2, Alpha: 2, Nodes: make([]network.Node, 6000)}
	drawn, err := network.Radio{Period: 4, WakeSlots: 2}.Apply(l, 5)
	if err != nil {
		t.Fatal(err)
	}
	counts := map[[2]int32]int{}
	for _, phases := range drawn.DutyCycle.Wake {
		counts[[2]int32(phases)]++
	}
	// Each of the six pairs is expected 1,000 times, with a standard deviation of 29.
	for pair, count := range counts {
		if len(counts) != 6 || pair[0] >= pair[1] || count < 880 || count > 1120 {
			t.Errorf("%v was drawn %d times", pair, count)
		}
	}
	given := withWake(t, testnet.Plane(t, 2, 0, 0, 1, 0), 10, nil, []int32{7, 3, 3})
	longer := withRadio(t, given, network.Radio{Period: 20}, 1)
	if longer.Period() != 20 || longer.Wake(0) != nil || !slices.Equal(longer.Wake(1), []int32{3, 7}) {
		t.Errorf("got %+v", longer.Layout().DutyCycle)
	}
}

func TestRadioRefuses(t *testing.T) {
	for want, r := range map[string]network.Radio{
		"period: period is -1":                    {Period: -1},
		"wake_slots: wake_slots needs a period":   {WakeSlots: 2},
		"wake_slots: wake_slots is 4":             {Period: 3, WakeSlots: 4},
		"sinr_exponent: the SINR exponent is 1.9": {SINRExponent: 1.9},
		"sinr_threshold: the SINR threshold is":   {SINRExponent: 2, SINRThreshold: 0.5},
		"sinr_margin: the SINR margin is NaN":     {SINRExponent: 6, SINRMargin: math.NaN()},
		"sinr_margin: sinr_margin needs":          {SINRMargin: 2},
	} {
		if setting, err := r.Check(); err == nil || !strings.HasPrefix(setting+": "+err.Error(), want) {
			t.Errorf("%+v: got %s: %v, want %s", r, setting, err, want)
		}
	}
	if _, err := (network.Radio{SINRExponent: 3}).Apply(testnet.Arcs(t, 1, 0, 1).Layout(), 1); err == nil {
		t.Error("a network of links was given an SINR")
	}
	l := testnet.Plane(t, 2, 0, 0, 1, 0).Layout()
	for want, wake := range map[string][][]int32{"never receive": {nil, {}}, "0 to 4": {nil, {5}}, "for 1 nodes": {{1}}} {
		l.DutyCycle = &network.DutyCycle{Period: 5, Wake: wake}
		if _, err := network.New(l); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}

func TestEachChannelHasItsOwnDigest(t *testing.T) {
	base := testnet.Plane(t, 2, 0, 0, 1, 0)
	nets := []*network.Network{
		base, withWake(t, base, 3), withWake(t, base, 4), withWake(t, base, 3, nil, []int32{0, 2}), withWake(t, base, 3, []int32{0}, []int32{2}),
		withRadio(t, base, network.Radio{SINRExponent: 3}, 1), withRadio(t, base, network.Radio{SINRExponent: 3, SINRMargin: 3}, 1),
		withRadio(t, base, network.Radio{SINRExponent: 3, SINRThreshold: 3}, 1),
	}
	seen := map[string]bool{}
	for _, net := range nets {
		seen[net.Layout().Digest()] = true
	}
	respelt := base.Layout()
	respelt.DutyCycle = &network.DutyCycle{Period: 3, Wake: [][]int32{nil, {2, 0, 2}}}
	if len(seen) != len(nets) || respelt.Digest() != nets[3].Layout().Digest() {
		t.Errorf("%d networks have %d digests, or the order of wake slots counts", len(nets), len(seen))
	}
}

func TestLargestKeepsEachNodesWakeSlots(t *testing.T) {
	net := withWake(t, testnet.Plane(t, 2, 0, 0, 5, 0, 6, 0), 9, []int32{1}, nil, []int32{6})
	largest, err := net.Largest()
	if err != nil || largest.Len() != 2 || largest.Wake(0) != nil || largest.EarliestArrival() != 7 {
		t.Errorf("got %+v, %v", largest.Layout().DutyCycle, err)
	}
}

// The clique's rows are read a word at a time, and the tail's node by node.
func TestHopsOnACliqueWithATail(t *testing.T) {
	const clique, nodes = 130, 136
	l := network.Layout{Alpha: 3, Links: &network.Links{}}
	for u := range int32(nodes) {
		l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(int(u))})
		for v := range int32(nodes) {
			if max(u, v) < clique || v == u+1 || v == u-1 && u != nodes-1 {
				l.Links.Reaches = append(l.Links.Reaches, network.Link{From: u, To: v})
			}
		}
	}
	net, hops := testnet.Build(t, l), hopsBetween(l)
	for u := range int32(nodes) {
		var want []int32
		for distance := 1; distance <= 3; distance++ {
			for v := range int32(nodes) {
				if hops[u][v] == distance {
					want = append(want, v)
				}
			}
		}
		if !slices.Equal(net.Jams(u), want) {
			t.Fatalf("node %d jams %v, want %v", u, net.Jams(u), want)
		}
	}
}
