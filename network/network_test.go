package network_test

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

func distance(a, b network.Node) float64 { return math.Hypot(math.Hypot(a.X-b.X, a.Y-b.Y), a.Z-b.Z) }

func TestListsMatchAllPairs(t *testing.T) {
	for _, c := range testnet.Varied(t, 60, 50) {
		net, links := c.Net, 0
		for u := range int32(net.Len()) {
			for v := range int32(net.Len()) {
				within := func(from, to int32, factor float64) bool {
					return from != to && distance(net.Node(from), net.Node(to)) <= factor*net.Node(from).Range*(1+1e-9)
				}
				reaches, jams := within(u, v, 1), within(u, v, net.Alpha())
				got := [...]bool{
					slices.Contains(net.Reaches(u), v), slices.Contains(net.ReachedBy(v), u),
					slices.Contains(net.Jams(u), v), slices.Contains(net.JammedBy(v), u),
				}
				if got != [...]bool{reaches, reaches, jams, jams} {
					t.Fatalf("%s: %d to %d: got %v, want reaches %v, jams %v", c.Name, u, v, got, reaches, jams)
				}
				if u < v && (reaches || within(v, u, 1)) {
					links++
				}
			}
		}
		if net.Links() != links {
			t.Errorf("%s: %d links, want %d", c.Name, net.Links(), links)
		}
	}
}

// Large networks are built in shares, one for each processor.
func TestListsAreTheSameOnAnyNumberOfProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	s := generators.Settings{Nodes: 35_000, Degree: 6, RangeRatio: 2.5, Connect: "largest"}
	alone := testnet.Generate(t, s, 1)
	runtime.GOMAXPROCS(3)
	shared := testnet.Build(t, alone.Layout())
	for u := range int32(alone.Len()) {
		if !slices.Equal(alone.Reaches(u), shared.Reaches(u)) || !slices.Equal(alone.Jams(u), shared.Jams(u)) {
			t.Fatalf("node %d jams %v, or %v on three processors", u, alone.Jams(u), shared.Jams(u))
		}
	}
}

func TestConnectingRangeIsTheSmallest(t *testing.T) {
	for _, c := range testnet.Varied(t, 30, 80) {
		l := c.Net.Layout()
		r := network.ConnectingRange(l.Nodes)
		for factor, want := range map[float64]bool{1: true, 0.9999: false} {
			l.Nodes = slices.Clone(l.Nodes)
			for i := range l.Nodes {
				l.Nodes[i].Range = r * factor
			}
			if got := testnet.Build(t, l).Connected(); got != want {
				t.Errorf("%s: connected at %v × %v is %v", c.Name, factor, r, got)
			}
		}
	}
}

func TestNewRefuses(t *testing.T) {
	crowd := make([]network.Node, 300_000)
	for i := range crowd {
		crowd[i] = network.Node{ID: strconv.Itoa(i), Range: 1}
	}
	one := []network.Node{{ID: "a", Range: 1}}
	for want, l := range map[string]network.Layout{
		"no nodes":  {Alpha: 2},
		"alpha":     {Alpha: 0.5, Nodes: one},
		"source":    {Alpha: 2, Nodes: one, Source: 1},
		"repeated":  {Alpha: 2, Nodes: append(one, one...)},
		"finite":    {Alpha: 2, Nodes: []network.Node{{X: math.NaN(), Range: 1}}},
		"positive":  {Alpha: 2, Nodes: []network.Node{{Range: -1}}},
		"too dense": {Alpha: 2, Nodes: crowd},
	} {
		l.Dimensions = 2
		if _, err := network.New(l); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}

func TestVerify(t *testing.T) {
	// The line is 3 1 0 2 4, a range apart. In the kite both 1 and 2 reach 3.
	line := testnet.Plane(t, 2, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
	kite := testnet.Plane(t, 1, 0, 0, -0.6, 0.6, 0.6, 0.6, 0, 1.2, -1.5, 0.6)
	wide := testnet.Plane(t, 3, 0, 0, -1, 0, 1, 0, -2, 0, 2, 0)
	type fault struct {
		slot             int
		node, interferer string
	}
	for _, c := range []struct {
		name     string
		net      *network.Network
		problem  network.Problem
		schedule network.Schedule
		want     *fault
	}{
		{"valid", line, network.IFBS, network.Schedule{{0}, {1, 2}}, nil},
		{"sending again", line, network.IABS, network.Schedule{{0}, {0}, {1, 2}}, nil},
		{"collision, made good", kite, network.IABS, network.Schedule{{0}, {1, 2}, {1}}, nil},
		{"collision, forbidden", kite, network.IFBS, network.Schedule{{0}, {1, 2}, {1}}, &fault{2, "3", "2"}},
		{"collision, never made good", kite, network.IABS, network.Schedule{{0}, {1, 2}}, &fault{2, "3", "2"}},
		{"jammed at exactly α", wide, network.IFBS, network.Schedule{{0}, {1, 2}}, &fault{2, "3", "2"}},
		{"empty slot", line, network.IABS, network.Schedule{{0}, {}, {1, 2}}, &fault{slot: 2}},
		{"unknown node", line, network.IABS, network.Schedule{{0}, {9}}, &fault{slot: 2}},
		{"listed twice", line, network.IABS, network.Schedule{{0}, {1, 1}}, &fault{2, "1", ""}},
		{"uninformed sender", line, network.IABS, network.Schedule{{0}, {3}}, &fault{2, "3", ""}},
		{"forwarding in the same slot", line, network.IABS, network.Schedule{{0, 1}}, &fault{1, "1", ""}},
		{"never reached", line, network.IABS, network.Schedule{{0}, {1}}, &fault{0, "4", ""}},
		{"no slots", line, network.IABS, nil, &fault{0, "1", ""}},
		{"beacons", line, network.MLBS, network.Schedule{{3, 4}, {0}, {1}, {2}}, nil},
		{"beacon twice", line, network.MLBS, network.Schedule{{3, 4}, {0}, {1}, {2}, {0}}, &fault{5, "0", ""}},
		{"beacon missing", line, network.MLBS, network.Schedule{{3, 4}, {0}, {1}}, &fault{0, "2", ""}},
		{"neighbours beacon together", line, network.MLBS, network.Schedule{{3, 1}}, &fault{1, "1", "3"}},
		{"beacon jammed", line, network.MLBS, network.Schedule{{3, 2}}, &fault{1, "1", "2"}},
	} {
		var got *fault
		err := network.Verify(c.net, c.problem, c.schedule)
		if f, ok := errors.AsType[*network.Fault](err); ok {
			got = &fault{f.Slot, f.Node, f.Interferer}
		}
		if (err == nil) != (c.want == nil) || c.want != nil && (got == nil || *got != *c.want) {
			t.Errorf("%s: got %+v (%v), want %+v", c.name, got, err, c.want)
		}
	}
}
