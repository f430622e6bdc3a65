package library_test

import (
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments/internal/library"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

func TestStoredInstancesAreDrawnAgainAndTheirBoundsArePlausible(t *testing.T) {
	instances, err := library.Select(library.Filter{Channel: library.AnyChannel, MaxNodes: 1000})
	if err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, in := range instances {
		net, err := in.Network(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if seen[in.Name] || !strings.HasPrefix(in.Name, string(in.Problem)+"-") || net.Len() != in.Nodes {
			t.Errorf("%s is listed twice, is not named after %s, or has %d nodes", in.Name, in.Problem, net.Len())
		}
		seen[in.Name] = true
		if net.LowerBound(in.Problem) > in.Lower || in.Lower > in.Upper || in.Certified && in.Lower != in.Upper {
			t.Errorf("%+v: counting gives a bound of %d", in, net.LowerBound(in.Problem))
		}
		if in.Problem.IsBroadcast() {
			if s, err := greedy.MaxAvailable(t.Context(), net, greedy.InterferenceFree); err != nil || len(s) < in.Upper {
				t.Errorf("%+v: a greedy takes %d slots (%v)", in, len(s), err)
			}
		}
	}
}

func TestAnotherDigestIsAnError(t *testing.T) {
	instances, _ := library.Select(library.Filter{Names: []string{"iabs-square-21"}})
	instances[0].Seed++
	if _, err := instances[0].Network(t.Context()); err == nil || !strings.Contains(err.Error(), "digest") {
		t.Errorf("got %v", err)
	}
}

func TestFilter(t *testing.T) {
	instance := func(name string, nodes, upper int, radio network.Radio) library.Instance {
		in := library.Instance{Name: name, Problem: network.Problem(name[:4]), Nodes: nodes, Lower: 5, Upper: upper}
		in.Generator.Radio = radio
		return in
	}
	all := []library.Instance{
		instance("iabs-a", 10, 5, network.Radio{}),
		instance("mlbs-b", 20, 6, network.Radio{}),
		instance("iabs-wake-a", 10, 5, network.Radio{Period: 2}),
		instance("iabs-both", 30, 5, network.Radio{Period: 2, SINRExponent: 3}),
	}
	for _, c := range []struct {
		filter library.Filter
		want   string // the names, or else the start of the error
	}{
		{library.Filter{}, "iabs-a mlbs-b"},
		{library.Filter{Status: "open"}, "mlbs-b"},
		{library.Filter{Channel: "any", MaxNodes: 20}, "iabs-a mlbs-b iabs-wake-a"},
		{library.Filter{Channel: "protocol", Problem: "iabs"}, "iabs-a"},
		{library.Filter{Channel: "wake"}, "iabs-wake-a iabs-both"},
		{library.Filter{Channel: "sinr"}, "iabs-both"},
		{library.Filter{Names: []string{"*-a"}}, "iabs-a"},
		{library.Filter{Names: []string{"*-WAKE-*", "mlbs-b"}}, "mlbs-b iabs-wake-a"},
		{library.Filter{Channel: "sleep"}, `unknown channel "sleep"`},
		{library.Filter{Names: []string{"iabs-z"}}, `unknown library instance "iabs-z"`},
		{library.Filter{Names: []string{"mlbs-b"}, Problem: "iabs"}, `the library has "mlbs-b" for the problem mlbs`},
		{library.Filter{MaxNodes: 9}, "no instance of the library passes"},
	} {
		picked, err := c.filter.Apply(all)
		var names []string
		for _, in := range picked {
			names = append(names, in.Name)
		}
		if err == nil && strings.Join(names, " ") != c.want || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%+v: got %v (%v), want %s", c.filter, names, err, c.want)
		}
	}
}
