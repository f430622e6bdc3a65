package experiments

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// calls lists each heuristic, or else each engine, with each of its problems and options.
func calls(exact bool) (all []Call) {
	for _, a := range Catalogue() {
		for _, p := range a.Problems {
			if (a.builtin.Exact || a.builtin.NeedsHiGHS) != exact {
				continue
			}
			all = append(all, Call{Algorithm: a.Name, Problem: p})
			for _, o := range a.Options() {
				for _, value := range o.Values {
					if value != o.Default {
						all = append(all, Call{Algorithm: a.Name, Problem: p})
						all[len(all)-1].Set(o.Name, value)
					}
				}
			}
		}
	}
	return all
}

// inDomain holds a network to the words of "castbench list". The width of a strip is left open.
func inDomain(a Algorithm, net *network.Network) (in, known bool) {
	if net.ByLinks() {
		return a.Networks == "any" || strings.Contains(a.Networks, "undirected links") && undirected(net), true
	}
	shortest, longest := net.Ranges()
	in = (shortest == longest || !strings.Contains(a.Networks, "equal ranges")) &&
		(net.Dimensions() == 2 || !strings.Contains(a.Networks, "2D"))
	return in, !in || !strings.Contains(a.Networks, "strip")
}

func undirected(net *network.Network) bool {
	for u := range int32(net.Len()) {
		for _, v := range net.Reaches(u) {
			if !slices.Contains(net.Reaches(v), u) {
				return false
			}
		}
		for _, v := range net.Jams(u) {
			if !slices.Contains(net.Jams(v), u) {
				return false
			}
		}
	}
	return true
}

func TestEveryHeuristicIsValidAndKeepsItsGuarantee(t *testing.T) {
	t.Parallel()
	cases := slices.Concat(testnet.Varied(t, 60, 40), testnet.Varied(t, 10, 400), testnet.Linked(t, 24, 30))
	for _, s := range []generators.Settings{
		{Kind: "disk-grid", Alpha: 9}, {Kind: "corridor", Nodes: 500, Side: 60}, {Nodes: 1, Side: 1},
		{Kind: "corridor", Nodes: 60, Side: 12, Width: 0.95},
	} {
		cases = append(cases, testnet.Case{Name: s.Name(), Net: testnet.Generate(t, s, 1)})
	}
	for _, call := range calls(false) {
		a := listed(call.Algorithm)
		solved := 0
		searches := slices.ContainsFunc(a.Options(), func(o Option) bool { return o.Name == "effort" })
		for i, c := range cases {
			if searches && i%5 != 0 { // They take a thousand times as long as the others.
				continue
			}
			s, err := Solve(t.Context(), c.Net, call)
			in, known := inDomain(a, c.Net)
			asListed := s.Status == results.OK && in || s.Status == results.Unsupported && (!in || !known)
			if err != nil || !asListed {
				t.Errorf("%+v on %s: %s (%s, %v)", call, c.Name, s.Status, s.Message, err)
			}
			if s.Guarantee > 0 && s.Latency > s.Guarantee || s.TransmissionGuarantee > 0 && s.Transmissions > s.TransmissionGuarantee {
				t.Errorf("%+v on %s breaks a guarantee: %+v", call, c.Name, s.Run)
			}
			if s.Status == results.OK {
				solved++
			}
			if s.Latency > 0 && network.Verify(c.Net, s.Problem, s.Schedule[:s.Latency-1]) == nil {
				t.Errorf("%+v on %s: the last slot is not needed", call, c.Name)
			}
		}
		if solved < 2 {
			t.Errorf("%+v solved %d networks", call, solved)
		}
	}
}

func listed(name string) Algorithm {
	all := Catalogue()
	return all[slices.IndexFunc(all, func(a Algorithm) bool { return a.Name == name })]
}

// The reference answers were computed by a separate implementation.
func TestReferenceNetworks(t *testing.T) {
	t.Parallel()
	var expected map[string]map[string]int
	data, _ := os.ReadFile("../testdata/reference/expected.json")
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	_, _, noHiGHS := solvers.FindHiGHS(t.Context())
	for name, answers := range expected {
		net, err := netfile.Read("../testdata/reference/"+name+".json", netfile.Options{})
		if err != nil || net.Depth() != answers["depth"] {
			t.Fatalf("%s: wrong depth, or %v", name, err)
		}
		for _, call := range append(calls(false), calls(true)...) {
			want, known := answers[call.Algorithm]
			if slices.Contains([]string{"exact", "dp", "sat"}, call.Algorithm) || call.Algorithm == "highs" && noHiGHS == nil && strings.HasPrefix(name, "square") {
				want, known = answers[string(call.Problem)], true
			}
			if !known || call.Options.Get("order") != "" || call.Options.Get("objective") != "" {
				continue
			}
			if s, err := Solve(t.Context(), net, call); err != nil || s.Latency != want || s.LowerBound > answers[string(call.Problem)] {
				t.Errorf("%+v on %s: latency %d, bound %d (%v), want %d", call, name, s.Latency, s.LowerBound, err, want)
			}
		}
	}
}

// These answers too are from a separate implementation, which agreed with exhaustive search on small networks.
func TestReferenceNetworksOfTheOtherModels(t *testing.T) {
	t.Parallel()
	var expected map[string]struct {
		IABS, IFBS, Fewest int
		AtSlack0           int `json:"fewest_at_slack_0"`
	}
	data, _ := os.ReadFile("../testdata/models/expected.json")
	if err := json.Unmarshal(data, &expected); err != nil || len(expected) == 0 {
		t.Fatal(err)
	}
	for name, want := range expected {
		net, err := netfile.Read("../testdata/models/"+name+".json", netfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for p, latency := range map[network.Problem]int{network.IABS: want.IABS, network.IFBS: want.IFBS} {
			if latency == 0 {
				continue
			}
			if s, err := Solve(t.Context(), net, Call{Algorithm: "exact", Problem: p}); err != nil || !s.Optimal() || s.Latency != latency {
				t.Errorf("%s, %s: bounds %d to %d (%v), want %d", name, p, s.LowerBound, s.Latency, err, latency)
			}
		}
		for slack, fewest := range map[string]int{"none": want.Fewest, "0": want.AtSlack0} {
			if fewest == 0 {
				continue
			}
			options := results.NewParams(map[string]string{"objective": "transmissions", "slack": slack})
			if s, err := Solve(t.Context(), net, Call{Algorithm: "exact", Options: options}); err != nil || !s.FewestTransmissions() || s.Transmissions != fewest {
				t.Errorf("%s, slack %s: bounds %d to %d (%v), want %d", name, slack, s.TransmissionBound, s.Transmissions, err, fewest)
			}
		}
	}
}

func TestHeuristicsStopAtTheLimit(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Kind: "corridor", Nodes: 3000, Side: 100, Width: 0.8}, 1)
	for _, call := range calls(false) {
		call.TimeLimit = time.Nanosecond
		if s, err := Solve(t.Context(), net, call); err != nil || s.Status != results.Timeout {
			t.Errorf("%+v: %s, %v", call, s.Status, err)
		}
	}
}

func TestOptionsByFieldOrByName(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 20, Side: 3}, 1)
	named := func(name, value string) results.Params { return results.NewParams(map[string]string{name: value}) }
	for call, want := range map[Call]string{
		{Algorithm: "ia-fam", Order: "newest"}:                   "ia-fam-newest",
		{Algorithm: "ia-fam", Options: named("order", "Newest")}: "ia-fam-newest",
		{Algorithm: "ia-fam", Order: "index"}:                    "ia-fam",
		{Effort: 2, Options: named("effort", "3")}:               "beam-2",
		{Options: named("effort", "1.0")}:                        "beam",
		{Algorithm: "blocks", Variant: "cells"}:                  "blocks-cells",
		{Effort: -1}:                                             "effort is -1: it must be a whole number from 1 to 1000",
		{Solver: "cadical"}:                                      "beam takes no solver option",
		{Algorithm: "blocks", Variant: "cels"}:                   `unknown variant "cels" (did you mean "cells"?)`,
	} {
		s, err := Solve(t.Context(), net, call)
		got := s.Algorithm
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%+v: got %s, want %s", call, got, want)
		}
	}
}
