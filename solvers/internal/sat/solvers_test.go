package sat_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/sat"
)

func encoded(t *testing.T, net *network.Network, horizon int) (*model.Model, *sat.Formula) {
	t.Helper()
	m, err := model.Broadcast(t.Context(), net, network.IABS, horizon)
	if err != nil {
		t.Fatal(err)
	}
	f, err := sat.Encode(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return m, f
}

// Half way round a ring of 11 nodes is 5 hops, and the two halves never jam each other's receivers.
func TestOutsideSolvers(t *testing.T) {
	t.Parallel()
	net := modeltest.Ring(t, 11)
	for _, name := range []string{"cadical", "kissat", "minisat", "minisat by another name"} {
		t.Run(name, func(t *testing.T) {
			program := filepath.Join(t.TempDir(), "solver")
			if name != "minisat by another name" {
				program = testtool.Need(t, name)
			} else if err := os.Symlink(testtool.Need(t, "minisat"), program); err != nil {
				t.Fatal(err)
			}
			_, tooShort := encoded(t, net, 4)
			if truth, err := (sat.Process{Program: program}).Solve(t.Context(), tooShort); truth != nil || err != nil {
				t.Errorf("in 4 slots: got %v, %v", truth, err)
			}
			m, enough := encoded(t, net, 5)
			truth, err := sat.Process{Program: program}.Solve(t.Context(), enough)
			if truth == nil {
				t.Fatalf("in 5 slots: no solution (%v)", err)
			}
			if err := network.Verify(net, network.IABS, m.Schedule(truth)); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestASolverThatContradictsItselfIsNotBelieved(t *testing.T) {
	t.Parallel()
	shell := testtool.Need(t, "sh")
	f := &sat.Formula{Variables: 2}
	f.Add(1)
	f.Add(-1, -2)
	for _, c := range []struct{ name, script, want string }{
		{"solver", "echo s UNSATISFIABLE; exit 10", "exit status of 10 means the opposite"},
		{"solver", "echo s SATISFIABLE; echo v 1 -2 0; exit 20", "exit status of 20 means the opposite"},
		{"solver", "echo s SATISFIABLE; echo s UNSATISFIABLE", "printed both"},
		{"solver", "echo s UNKNOWN; exit 20", "neither"},
		{"solver", "echo s UNSATISFIABLE; exit 1", "status 1"},
		{"solver", "echo s SATISFIABLE; echo v 1 2 0; exit 10", "do not satisfy"},
		{"minisat", `echo UNSAT > "$2"; exit 10`, "exit status of 10 means the opposite"},
		{"solver", "echo s UNSATISFIABLE", ""},
	} {
		p := sat.Process{Program: filepath.Join(t.TempDir(), c.name)}
		if err := os.WriteFile(p.Program, []byte("#!"+shell+"\n"+c.script+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
		truth, err := p.Solve(t.Context(), f)
		if truth != nil || (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, %v; want %q", c.script, truth, err, c.want)
		}
		if refuted, _ := p.Refute(t.Context(), "formula", f.Variables, "proof"); refuted != (c.want == "") {
			t.Errorf("%s: refuted is %v", c.script, refuted)
		}
	}
}

func TestEmbeddedSolverKeepsToItsLimits(t *testing.T) {
	_, f := encoded(t, testnet.Generate(t, generators.Settings{Nodes: 61, Side: 4}, 1), 6)
	if _, err := sat.Embed(t.Context(), f, 1000); !errors.Is(err, race.ErrMemory) {
		t.Errorf("with 1,000 bytes: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	e, err := sat.Embed(ctx, f, 1<<30)
	if cancel(); err != nil {
		t.Fatal(err)
	}
	if truth, err := e.Solve(ctx, nil); truth != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("after the context's end: got %v, %v", truth, err)
	}
}
