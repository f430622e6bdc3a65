package catalogue

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func TestOptionsGiveNamesAndKeys(t *testing.T) {
	for _, c := range []struct {
		algorithm string
		given     map[string]string
		want      string
	}{
		{"exact", nil, "exact | exact"},
		{"exact", map[string]string{"objective": "Latency", "slack": "None"}, "exact | exact"},
		{"exact", map[string]string{"objective": "transmissions"}, "exact-transmissions | exact objective=transmissions"},
		{"exact", map[string]string{"objective": "transmissions", "slack": "0.0"},
			"exact-transmissions-slack0 | exact objective=transmissions slack=0"},
		{"exact", map[string]string{"slack": "2"},
			"exact takes a slack only with the objective transmissions: set that objective, or leave the slack out"},
		{"exact", map[string]string{"objective": "transmissions", "slack": "-1"},
			"slack is -1: it must be a whole number from 0 to 100000, or none"},
		{"sat", map[string]string{"objective": "transmissions"}, "sat takes no objective option"},
		{"sat", map[string]string{"solver": "/opt/kissat"}, "sat-kissat | sat solver=/opt/kissat"},
		{"highs-paper", map[string]string{"tightened": "yes"}, "highs-paper-tightened | highs-paper tightened=true"},
		{"BEAM", map[string]string{"effort": "1_0"}, "beam-10 | beam effort=10"},
	} {
		a, err := LookUp(c.algorithm, nil)
		if err != nil {
			t.Fatal(err)
		}
		options, err := a.Complete(c.given)
		got := a.ID(options) + " | " + a.Identity(options)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s with %v: got %s, want %s", c.algorithm, c.given, got, c.want)
		}
	}
}

func TestDefaultSolvesTheProblem(t *testing.T) {
	for p, want := range map[network.Problem]string{"": "beam", "ifbs": "beam", "MLBS": "first-fit"} {
		if got := Default(p); got != want {
			t.Errorf("%q: got %s, want %s", p, got, want)
		}
	}
}

// Each algorithm is called directly, so that what its entry declares is held against what it does.
func TestEveryAlgorithmKeepsToItsDeclaredChannels(t *testing.T) {
	t.Parallel()
	_, _, noHiGHS := solvers.FindHiGHS(t.Context())
	for _, radio := range []network.Radio{{Period: 3}, {SINRExponent: 3}, {Period: 3, SINRExponent: 3}} {
		s := generators.Settings{Kind: "corridor", Nodes: 10, Side: 3, Width: 0.8, Radio: radio}
		net := testnet.Generate(t, s, 1)
		for _, a := range All() {
			if a.NeedsHiGHS && noHiGHS != nil {
				continue
			}
			options, _ := a.Complete(nil)
			for _, p := range a.Problems {
				call := Call{Problem: p, Options: options}
				answer, err := a.Run(t.Context(), net, call)
				if err == nil {
					err = network.Verify(net, p, answer.Schedule)
				}
				_, refused := errors.AsType[network.Unsupported](err)
				if declared := a.Supports(net, p) == nil; declared && err != nil || !declared && !refused {
					t.Errorf("%s for %s under %s: declared %v, but got %v", a.Name, p, net.Channels(), declared, err)
				}
				if refused && !strings.Contains(err.Error(), "assume") {
					t.Errorf("%s gives no reason: %v", a.Name, err)
				}
				applies := func(g GuaranteeFunc) bool { return g != nil && g(t.Context(), net, call) != 0 }
				if slices.ContainsFunc([]GuaranteeFunc{a.Guarantee, a.TransmissionGuarantee}, applies) {
					t.Errorf("%s has a guarantee under %s", a.Name, net.Channels())
				}
			}
		}
	}
}
