package experiments

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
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
			if a.builtin.Exact != exact {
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

func inDomain(a catalogue.Algorithm, net *network.Network) bool {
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
		a, _ := catalogue.LookUp(call.Algorithm, nil)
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
			if !known || call.Options.Get("order") != "" {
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
