package solvers

import (
	"context"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// SAT solves any of the problems exactly, with nothing installed. A broadcast may have
// wake slots and summed interference.
func SAT(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	rules, err := network.Support{Name: "sat", Channels: network.AllChannels}.Check(net, p)
	if err != nil {
		return Answer{}, err
	}
	return solve(ctx, net, rules, o, satEngine(ctx, o).relaxedFirst())
}

// SATVersion is what a DIMACS solver says to --version, if anything. For "" it names the
// embedded solver, which is castbench's own and has no version apart from the program's.
func SATVersion(ctx context.Context, solver string) string {
	if solver == "" {
		return "castbench-cdcl"
	}
	return sat.Version(ctx, solver)
}

func outsideSolver(o Options) sat.Process { return sat.Process{Program: o.Solver, Memory: o.Memory} }

func satEngine(ctx context.Context, o Options) engine {
	return func(m *model.Model) ([]bool, error) {
		f, err := sat.Encode(ctx, m)
		if err != nil {
			return nil, err
		}
		if o.Solver != "" {
			return m.SolveLazily(func(added [][]model.Literal) ([]bool, error) {
				for _, clause := range added {
					f.Add(clause...)
				}
				return outsideSolver(o).Solve(ctx, f)
			})
		}
		embedded, err := sat.Embed(ctx, f, o.Memory)
		if err != nil {
			return nil, err
		}
		return m.SolveLazily(func(added [][]model.Literal) ([]bool, error) { return embedded.Solve(ctx, added) })
	}
}

// relaxedFirst tries to settle a reduced broadcast model by its relaxation, which is
// about twice as quick to refute. It is for one instance's horizons, and drops the
// relaxation once that has given an invalid schedule, as it is then likely to again.
// Under summed interference there is nothing to relax.
func (e engine) relaxedFirst() engine {
	dropped := false
	return func(m *model.Model) ([]bool, error) {
		if _, summed := m.Net.SINR(); m.Reduced && !summed && !dropped {
			truth, err := e(m.Relaxed())
			if truth == nil || network.Verify(m.Net, m.Problem, m.Schedule(truth)) == nil {
				return truth, err
			}
			dropped = true
		}
		return e(m)
	}
}
