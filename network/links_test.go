package network_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
)

// hopsBetween is Floyd and Warshall's algorithm, with 99 for no path.
func hopsBetween(l network.Layout) [][]int {
	hops := make([][]int, len(l.Nodes))
	for u := range hops {
		hops[u] = slices.Repeat([]int{99}, len(hops))
		hops[u][u] = 0
	}
	for _, link := range l.Links.Reaches {
		hops[link.From][link.To] = min(hops[link.From][link.To], 1)
	}
	for w := range hops {
		for u := range hops {
			for v := range hops {
				hops[u][v] = min(hops[u][v], hops[u][w]+hops[w][v])
			}
		}
	}
	return hops
}

// randomLayout need not be connected, and has loops and repeats.
func randomLayout(rng *rand.Rand) network.Layout {
	n := 1 + rng.IntN(10)
	l := network.Layout{Alpha: 1 + float64(rng.IntN(6))/2, Source: rng.Int32N(int32(n)), Links: &network.Links{}}
	for u := range n {
		l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(u)})
	}
	draw := func() (links []network.Link) {
		mutual := rng.IntN(2) == 0
		for range rng.IntN(2 * n) {
			u, v := rng.Int32N(int32(n)), rng.Int32N(int32(n))
			links = append(links, network.Link{From: u, To: v})
			if mutual {
				links = append(links, network.Link{From: v, To: u})
			}
		}
		return links
	}
	l.Links.Reaches = draw()
	if rng.IntN(2) == 0 {
		l.Links.Jams, l.Links.JamsKnown = draw(), true
	}
	return l
}

func TestLinksMatchTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 1000 {
		l := randomLayout(rng)
		net, hops := testnet.Build(t, l), hopsBetween(l)
		jams := func(u, v int32) bool {
			if l.Links.JamsKnown {
				return hops[u][v] == 1 || u != v && slices.Contains(l.Links.Jams, network.Link{From: u, To: v})
			}
			return u != v && hops[u][v] <= int(l.Alpha)
		}
		links, undirected, symmetric := 0, true, true
		for u := range int32(net.Len()) {
			for v := range int32(net.Len()) {
				reaches := hops[u][v] == 1
				got := [...]bool{
					slices.Contains(net.Reaches(u), v), slices.Contains(net.ReachedBy(v), u),
					slices.Contains(net.Jams(u), v), slices.Contains(net.JammedBy(v), u),
				}
				if got != [...]bool{reaches, reaches, jams(u, v), jams(u, v)} {
					t.Fatalf("case %d: %d to %d: got %v from %+v", i, u, v, got, l.Links)
				}
				if u < v && (reaches || hops[v][u] == 1) {
					links++
				}
				undirected = undirected && reaches == (hops[v][u] == 1)
				symmetric = symmetric && undirected && jams(u, v) == jams(v, u)
			}
		}
		if net.Links() != links || net.Undirected() != undirected || net.Symmetric() != symmetric {
			t.Errorf("case %d: %d links, undirected %v, symmetric %v", i, net.Links(), net.Undirected(), net.Symmetric())
		}
	}
}

func TestConflictsAreThePairsThatTheVerifierRejects(t *testing.T) {
	for _, c := range testnet.Linked(t, 60, 14) {
		conflicts, _ := c.Net.Conflicts(t.Context())
		for u := range int32(c.Net.Len()) {
			for v := range int32(c.Net.Len()) {
				fault, _ := errors.AsType[*network.Fault](network.Verify(c.Net, network.MLBS, network.Schedule{{u, v}}))
				if u != v && slices.Contains(conflicts[u], v) != (fault.Slot == 1) {
					t.Fatalf("%s: %d and %d: %v, but the conflicts are %v", c.Name, u, v, fault, conflicts[u])
				}
			}
		}
	}
}

func TestLargestKeepsTheMostThatANodeCovers(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for i := range 2000 {
		l := randomLayout(rng)
		net, hops := testnet.Build(t, l), hopsBetween(l)
		covers := func(u int32) int {
			return len(slices.DeleteFunc(slices.Clone(hops[u]), func(h int) bool { return h == 99 }))
		}
		best := l.Source
		for u := range int32(net.Len()) {
			if covers(u) > covers(best) {
				best = u
			}
		}
		kept, err := net.Largest()
		if err != nil || net.BestSource() != best || net.Reached() != covers(l.Source) ||
			!kept.Connected() || kept.Len() != covers(best) || kept.Node(kept.Source()) != net.Node(best) {
			t.Fatalf("case %d: source %d, want %d, in %+v (%v)", i, net.BestSource(), best, l.Links, err)
		}
		original := func(u int32) int32 { return int32(slices.Index(l.Nodes, kept.Node(u))) }
		for u := range int32(kept.Len()) {
			for v := range int32(kept.Len()) {
				if slices.Contains(kept.Jams(u), v) != slices.Contains(net.Jams(original(u)), original(v)) {
					t.Fatalf("case %d: whether %d jams %d has changed", i, u, v)
				}
			}
		}
	}
}

func TestComponentsIgnoreDirection(t *testing.T) {
	got := testnet.Arcs(t, 1, 5, 0, 4, 1, 3, 1).Components()
	if want := [][]int32{{1, 3, 4}, {0, 5}, {2}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDigestOfLinks(t *testing.T) {
	digest := func(links *network.Links) string {
		return network.Layout{Nodes: []network.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}}, Alpha: 2, Links: links}.Digest()
	}
	path := []network.Link{{0, 1}, {1, 2}}
	if digest(&network.Links{Reaches: path, JamsKnown: true}) !=
		digest(&network.Links{Reaches: []network.Link{{1, 2}, {2, 2}, {0, 1}, {1, 2}}, Jams: path}) {
		t.Error("order, loops, repeats or implied jams change the digest")
	}
	seen := map[string]bool{}
	for _, links := range []*network.Links{
		nil, {}, {Reaches: path}, {Jams: path}, {Reaches: path, JamsKnown: true},
		{Reaches: path[:1], Jams: path[1:]}, {Reaches: []network.Link{{1, 0}, {2, 1}}},
	} {
		if seen[digest(links)] {
			t.Errorf("%+v shares a digest", links)
		}
		seen[digest(links)] = true
	}
}

func TestNewRefusesLinks(t *testing.T) {
	star := network.Layout{Alpha: 2, Links: &network.Links{}}
	for u := range int32(16_000) {
		star.Nodes = append(star.Nodes, network.Node{ID: strconv.Itoa(int(u))})
		star.Links.Reaches = append(star.Links.Reaches, network.Link{From: 0, To: u}, network.Link{From: u, To: 0})
	}
	one := []network.Node{{ID: "a"}}
	for want, l := range map[string]network.Layout{
		"too dense":       star,
		"index 0 to 1":    {Alpha: 1, Nodes: one, Links: &network.Links{Reaches: []network.Link{{0, 1}}}},
		"index -1 to 0":   {Alpha: 1, Nodes: one, Links: &network.Links{Jams: []network.Link{{-1, 0}}}},
		"dimensions is 0": {Alpha: 1, Nodes: []network.Node{{X: 1}}, Links: &network.Links{}},
		"must be 2 or 3":  {Alpha: 1, Nodes: one},
	} {
		if _, err := network.New(l); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}

// When all jam all, a sender informs all its neighbours if none links back.
func TestLowerBoundOnOneWayLinks(t *testing.T) {
	l := testnet.Arcs(t, 1, 0, 1, 0, 2, 1, 3, 1, 4).Layout()
	for u := range int32(5) {
		for v := range int32(5) {
			l.Links.Jams = append(l.Links.Jams, network.Link{From: u, To: v})
		}
	}
	if got := testnet.Build(t, l).LowerBound(network.IABS); got != 2 {
		t.Errorf("got %d, and two slots suffice", got)
	}
}

func TestTrim(t *testing.T) {
	line := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0)
	for _, c := range []struct {
		problem  network.Problem
		schedule network.Schedule
		latency  int
		valid    bool
	}{
		{network.IABS, network.Schedule{{0}, {1}}, 2, true},
		{network.IFBS, network.Schedule{{0}, {1}, {2}, {0, 1}}, 2, true},
		{network.IABS, network.Schedule{{0}, {0}, {1}, {2}}, 3, true},
		{network.IABS, network.Schedule{{0}, {1}, {}}, 3, false},
		{network.MLBS, network.Schedule{{0}, {1}, {2}}, 3, true},
	} {
		got, err := network.Trim(line, c.problem, c.schedule)
		if len(got) != c.latency || (err == nil) != c.valid {
			t.Errorf("%s %v: got %v (%v)", c.problem, c.schedule, got, err)
		}
	}
	if got, err := network.Trim(testnet.Plane(t, 2, 0, 0), network.IABS, network.Schedule{{0}}); len(got) != 0 || err != nil {
		t.Errorf("one node: got %v (%v)", got, err)
	}
}

func TestCoveredSaysWhatIsWrong(t *testing.T) {
	field := []float64{500, 300, 501, 300, 502, 300, 500, 301, 501, 301, 502, 301}
	with := func(xy ...float64) *network.Network { return testnet.Plane(t, 2, slices.Concat(field, xy)...) }
	for _, c := range []struct {
		net      *network.Network
		want     string
		outliers []int32
	}{
		{with(504, 301), "the smallest range that connects the network is 2", nil},
		{with(0, 0), `node "6" at (0, 0) lies 583.0952 away from the others, which a range of 1 connects: if that is a placeholder`, []int32{6}},
		{with(0, 0, 0, 0, 0, 0), "(3 nodes lie far out)", []int32{6, 7, 8}},
		{with(502, 3010), `node "6" at (502, 3010) lies 2709 away`, []int32{6}},
		{with(600, 300, 601, 300, 602, 300, 603, 300), "the smallest range", nil},
		{testnet.Plane(t, 2, 0, 0, 30, 40), "the smallest range", nil},
		{testnet.Arcs(t, 1, 1, 0, 0, 2), `"1" would reach all`, nil},
		{testnet.Arcs(t, 1, 1, 0, 2, 0), "no source reaches more than 2", nil},
	} {
		err, _ := errors.AsType[*network.Uncovered](c.net.Covered())
		if err == nil || !strings.Contains(err.Error(), c.want) || !slices.Equal(err.Outliers, c.outliers) {
			t.Errorf("got %+v, want %q", err, c.want)
		}
	}
}
