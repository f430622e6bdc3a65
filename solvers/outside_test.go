package solvers_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// Each solver must refute one slot less than the optimum, and give a schedule for the optimum.
func TestOutsideSolvers(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 61, Side: 4}, 1)
	optimum, err := solvers.SAT(t.Context(), net, network.IABS, solvers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"cadical", "kissat", "minisat", "minisat by another name"} {
		t.Run(name, func(t *testing.T) {
			program := filepath.Join(t.TempDir(), "solver")
			if name != "minisat by another name" {
				program = testtool.Need(t, name)
			} else if err := os.Symlink(testtool.Need(t, "minisat"), program); err != nil {
				t.Fatal(err)
			}
			for horizon := optimum.LowerBound - 1; horizon <= optimum.LowerBound; horizon++ {
				m, err := model.Plain(net, network.IABS, horizon)
				if err != nil {
					t.Fatal(err)
				}
				truth, err := sat.Process{Program: program}.Solve(t.Context(), sat.EncodePlainly(m))
				if err != nil || (truth != nil) != (horizon == optimum.LowerBound) {
					t.Fatalf("%d slots: solved is %v (%v), and the optimum %d", horizon, truth != nil, err, optimum.LowerBound)
				}
				if truth == nil {
					continue
				}
				if err := network.Verify(net, network.IABS, model.Tidy(model.Slots(m.Variables, truth, horizon))); err != nil {
					t.Error(err)
				}
			}
		})
	}
}
