package solvers

import (
	"context"
	"io"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
)

// ErrNoHiGHS says that there is no HiGHS executable to run.
var ErrNoHiGHS = highs.ErrMissing

// FindHiGHS returns the path and version of the HiGHS executable that
// CASTBENCH_HIGHS names, or else the first that works of those on PATH and the
// one that InstallHiGHS installed.
func FindHiGHS(ctx context.Context) (path, version string, err error) {
	h, err := highs.Find()
	if err != nil {
		return "", "", err
	}
	version, err = h.Version(ctx)
	return string(h), version, err
}

// InstallHiGHS puts a pinned HiGHS in the user's cache folder with pip, whose
// messages go to log. An interrupted install leaves nothing that FindHiGHS finds.
func InstallHiGHS(ctx context.Context, log io.Writer) error { return highs.Install(ctx, log) }

// HiGHS solves any of the problems exactly, by integer programming. A broadcast may
// have wake slots and summed interference.
func HiGHS(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	rules, err := network.Support{Name: "highs", Channels: network.AllChannels}.Check(net, p)
	if err != nil {
		return Answer{}, err
	}
	h, err := highs.Find()
	if err != nil {
		return Answer{}, err
	}
	return solve(ctx, net, rules, o, highsEngine(ctx, h, o))
}

func highsEngine(ctx context.Context, h highs.Executable, o Options) engine {
	return func(m *model.Model) ([]bool, error) {
		program, err := highs.Linearise(ctx, m)
		if err != nil {
			return nil, err
		}
		// Under summed interference HiGHS is quicker with a few spoiling sets than with rows for the sums.
		return m.SolveLazily(func(added [][]model.Literal) ([]bool, error) {
			for _, clause := range added {
				program.AtLeast(1, clause...)
			}
			return h.Solve(ctx, program, o.Memory)
		})
	}
}
