package solvers

import (
	"context"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// SAT solves any of the problems exactly, with nothing installed.
func SAT(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	return solve(ctx, net, p, satEngine(ctx, o).relaxedFirst(p))
}

// SATVersion is what a DIMACS solver says to --version, if anything, or for ""
// the embedded solver's version.
func SATVersion(ctx context.Context, solver string) string { return sat.Version(ctx, solver) }

func satEngine(ctx context.Context, o Options) engine {
	return func(m *model.Model) ([]bool, error) {
		f, err := sat.Encode(ctx, m)
		if err != nil {
			return nil, err
		}
		return sat.Process{Program: o.Solver, Memory: o.Memory}.Solve(ctx, f)
	}
}

// relaxedFirst tries to settle a reduced broadcast model by its relaxation, which
// is about twice as quick to refute. It is for one problem's rising horizons: a
// relaxation that has met one of them meets the later ones too, so is dropped.
func (e engine) relaxedFirst(p network.Problem) engine {
	dropped := false
	return func(m *model.Model) ([]bool, error) {
		if m.Reduced && !dropped {
			truth, err := e(m.Relaxed())
			if truth == nil {
				return nil, err
			}
			schedule := model.Tidy(model.Slots(m.Variables, truth, m.Horizon))
			if network.Verify(m.Net, p, schedule) == nil {
				return truth, err
			}
			dropped = true
		}
		return e(m)
	}
}
