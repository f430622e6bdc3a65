package highs_test

import (
	"io"
	"strings"
	"testing"

	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
)

func TestHiGHSReadsExports(t *testing.T) {
	h, err := highs.Find()
	if err != nil {
		testtool.Missing(t, "highs")
	}
	ring := modeltest.Ring(t, 7)
	narrow, wide := modeltest.ThreeArms(t, 2.333), modeltest.ThreeArms(t, 7.0/3)
	for _, format := range []string{"lp", "mps"} {
		for _, c := range []struct {
			net  *network.Network
			q    solvers.Question
			want string
		}{
			{ring, solvers.Question{Problem: network.IABS, Horizon: 2, Plain: false}, "Infeasible"},
			{ring, solvers.Question{Problem: network.IABS, Horizon: 3, Plain: false}, "Optimal"},
			{ring, solvers.Question{Problem: network.MLBS, Horizon: 3, Plain: true}, "Infeasible"},
			{ring, solvers.Question{Problem: network.MLBS, Horizon: 4, Plain: true}, "Optimal"},
			{ring, solvers.Question{Problem: network.IFBS, Horizon: 2, Plain: true}, "Primalbound4Dual"},
			{ring, solvers.Question{Problem: network.IFBS, Horizon: 3, Plain: true}, "Primalbound6Dual"},
			{narrow, solvers.Question{Problem: network.IABS, Horizon: 2}, "Infeasible"},
			{narrow, solvers.Question{Problem: network.IABS, Horizon: 3}, "Optimal"},
			{wide, solvers.Question{Problem: network.IFBS, Horizon: 2}, "Optimal"},
		} {
			w := proc.Workspace(t.TempDir())
			if err := w.Write("m."+format, func(f io.Writer) error { return solvers.Export(t.Context(), f, c.net, c.q, format) }); err != nil {
				t.Fatal(err)
			}
			if log, err := highs.Run(h, t.Context(), w, 0, "m."+format); err != nil || !strings.Contains(strings.NewReplacer(" ", "", "\n", "", "-", "").Replace(log), c.want) {
				t.Errorf("%s %+v: want %s, got %v\n%s", format, c.q, c.want, err, log)
			}
		}
	}
}
