package experiments

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

func TestBadAlgorithmsAreRecords(t *testing.T) {
	never := make(chan struct{})
	defer close(never)
	bad := func(name string, do func() (network.Schedule, error)) Algorithm {
		return Algorithm{Name: name, Schedule: func(context.Context, *network.Network, network.Problem) (network.Schedule, error) { return do() }}
	}
	o := Options{Out: t.TempDir()}
	outcome := run(t, "name: e\ninstances: 1\ntime_limit: 1s\ngenerator: {nodes: 12, side: 2.5}\nalgorithms: [panics, wrong, hangs, strip, ia-maa]", o,
		bad("panics", func() (network.Schedule, error) { panic("oh dear") }),
		bad("wrong", func() (network.Schedule, error) { return network.Schedule{{5}}, nil }),
		bad("hangs", func() (network.Schedule, error) { <-never; return nil, nil }))
	got, _ := rows(t, o.Out)
	for _, want := range []string{"panics,error,,", "panic: oh dear, in ", "solve_test.go:", "wrong,invalid,,", "hangs,timeout,,", "strip,unsupported,,", "ia-maa,ok,"} {
		if !strings.Contains(got, want) || outcome.Failed != 2 {
			t.Errorf("want %q and 2 failures, got %d in\n%s", want, outcome.Failed, got)
		}
	}
}

func TestAFalseOptimumIsCaught(t *testing.T) {
	liar := Algorithm{Name: "liar", builtin: catalogue.Entry{Exact: true}}
	liar.builtin.Run = func(ctx context.Context, net *network.Network, _ catalogue.Call) (catalogue.Result, error) {
		s, err := greedy.MaxAvailable(ctx, net, greedy.Accumulated)
		return catalogue.Result{Answer: solvers.Answer{Schedule: append(network.Schedule{s[0]}, s...), LowerBound: len(s) + 1}}, err
	}
	for _, witness := range []string{"sat", "ia-maa"} {
		o := Options{Out: t.TempDir()}
		run(t, "name: e\ninstances: 2\nfigures: []\ngenerator: {nodes: 12, side: 2.5}\nalgorithms: [liar, "+witness+"]", o, liar)
		_, summary := rows(t, o.Out)
		table, _ := os.ReadFile(filepath.Join(o.Out, "e", "tables", "latency.md"))
		if len(summary.Conflicts) != 2 || !strings.Contains(summary.Conflicts[0], "liar claims") || !strings.Contains(string(table), "the optimum is disputed on 2") {
			t.Errorf("%s: conflicts %q, and\n%s", witness, summary.Conflicts, table)
		}
	}
}
