package highs_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
	"github.com/castbench/castbench/solvers/internal/highs"
)

func TestHiGHSReadsExports(t *testing.T) {
	h, err := highs.Find()
	if err != nil {
		testtool.Missing(t, "highs")
	}
	var xy []float64 // a ring of seven
	for i := range 7 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 7)
		xy = append(xy, 1.04*cos, 1.04*sin)
	}
	net := testnet.Plane(t, 1, xy...)
	for _, format := range []string{"lp", "mps"} {
		for _, c := range []struct {
			q    solvers.Question
			want string
		}{
			{solvers.Question{Problem: network.IABS, Horizon: 2, Plain: false}, "Infeasible"},
			{solvers.Question{Problem: network.IABS, Horizon: 3, Plain: false}, "Optimal"},
			{solvers.Question{Problem: network.MLBS, Horizon: 3, Plain: true}, "Infeasible"},
			{solvers.Question{Problem: network.MLBS, Horizon: 4, Plain: true}, "Optimal"},
			{solvers.Question{Problem: network.IFBS, Horizon: 2, Plain: true}, "Primalbound4Dual"},
			{solvers.Question{Problem: network.IFBS, Horizon: 3, Plain: true}, "Primalbound6Dual"},
		} {
			w := proc.Workspace(t.TempDir())
			if err := w.Write("m."+format, func(f io.Writer) error { return solvers.Export(t.Context(), f, net, c.q, format) }); err != nil {
				t.Fatal(err)
			}
			if log, err := highs.Run(h, t.Context(), w, 0, "m."+format); err != nil || !strings.Contains(strings.NewReplacer(" ", "", "\n", "", "-", "").Replace(log), c.want) {
				t.Errorf("%s %+v: want %s, got %v\n%s", format, c.q, c.want, err, log)
			}
		}
	}
}
