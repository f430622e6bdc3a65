package experiments

import (
	"encoding/json"
	"os"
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

// calls lists each algorithm with each of its problems and options.
func calls(exact bool) (all []Call) {
	for _, a := range Catalogue() {
		for _, p := range a.Problems {
			if a.exact != exact {
				continue
			}
			all = append(all, Call{Algorithm: a.Name, Problem: p})
			for _, order := range map[string][]string{"order": {"oldest", "newest", "most-receivers"}}[a.option] {
				all = append(all, Call{Algorithm: a.Name, Problem: p, Order: order})
			}
			for _, variant := range map[string][]string{"variant": {"phases", "cells"}}[a.option] {
				all = append(all, Call{Algorithm: a.Name, Problem: p, Variant: variant})
			}
		}
	}
	return all
}

func inDomain(a Algorithm, net *network.Network) bool {
	shortest, longest := net.Ranges()
	return a.Networks == "any" || shortest == longest && (a.Networks == "equal ranges" || net.Dimensions() == 2)
}

func TestEveryHeuristicIsValidAndKeepsItsGuarantee(t *testing.T) {
	t.Parallel()
	cases := append(testnet.Varied(t, 60, 40), testnet.Varied(t, 10, 400)...)
	for _, s := range []generators.Settings{{Kind: "disk-grid", Alpha: 9}, {Kind: "corridor", Nodes: 500, Side: 60}, {Nodes: 1, Side: 1}} {
		cases = append(cases, testnet.Case{Name: s.Name(), Net: testnet.Generate(t, s, 1)})
	}
	for _, call := range calls(false) {
		a, _ := lookUp(call.Algorithm, nil)
		for _, c := range cases {
			want := map[bool]results.Status{true: results.OK, false: results.Unsupported}[inDomain(a, c.Net)]
			if s, err := Solve(t.Context(), c.Net, call); err != nil || s.Status != want || s.Guarantee > 0 && s.Latency > s.Guarantee {
				t.Errorf("%+v on %s: %s (%s, %v), latency %d, guarantee %d", call, c.Name, s.Status, s.Message, err, s.Latency, s.Guarantee)
			}
		}
	}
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
			if call.Algorithm == "sat" || call.Algorithm == "highs" && noHiGHS == nil && strings.HasPrefix(name, "square") {
				want, known = answers[string(call.Problem)], true
			}
			if !known || call.Order != "" {
				continue
			}
			if s, err := Solve(t.Context(), net, call); err != nil || s.Latency != want || s.LowerBound > answers[string(call.Problem)] {
				t.Errorf("%+v on %s: latency %d, bound %d (%v), want %d", call, name, s.Latency, s.LowerBound, err, want)
			}
		}
	}
}

func TestHeuristicsStopAtTheLimit(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 3000, Degree: 12, Connect: "largest"}, 1)
	for _, call := range calls(false) {
		call.TimeLimit = time.Nanosecond
		if s, err := Solve(t.Context(), net, call); err != nil || s.Status != results.Timeout {
			t.Errorf("%+v: %s, %v", call, s.Status, err)
		}
	}
}
