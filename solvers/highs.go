package solvers

import (
	"context"
	"io"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
)

// ErrNoHiGHS says that there is no HiGHS executable to run.
var ErrNoHiGHS = highs.ErrMissing

// FindHiGHS returns the path and version of the HiGHS executable that
// CASTBENCH_HIGHS names, or else is on PATH, or else InstallHiGHS installed.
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

// HiGHS solves any of the problems exactly, by integer programming.
func HiGHS(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	h, err := highs.Find()
	if err != nil {
		return Answer{}, err
	}
	return solve(ctx, net, p, highsEngine(ctx, h, o))
}

func highsEngine(ctx context.Context, h highs.Executable, o Options) engine {
	return func(m *model.Model) ([]bool, error) {
		program, err := highs.Linearise(ctx, m)
		if err != nil {
			return nil, err
		}
		return h.Solve(ctx, program, o.Memory)
	}
}

// HiGHSPaper solves IABS or IFBS as Calinescu and Tongngam do in Section 3 of
// "Interference-Aware Broadcast Scheduling in Wireless Networks": it maximises
// the nodes informed within T slots, for T = 1, 2, … until that is all of them.
// The best greedy's schedule is only what it returns if it is cut short.
func HiGHSPaper(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	h, err := highs.Find()
	if err != nil {
		return Answer{}, err
	}
	fallback, err := greedy.Best(ctx, net, p)
	if err != nil || net.Len() == 1 {
		return Answer{Schedule: fallback, LowerBound: net.Depth()}, err
	}
	for horizon := 1; ; horizon++ {
		soFar := Answer{Schedule: fallback, LowerBound: max(horizon, net.Depth())}
		program, err := highs.Paper(net, p, horizon)
		if err != nil {
			return soFar, err
		}
		truth, err := h.Solve(ctx, program, o.Memory)
		if err != nil {
			return soFar, err
		}
		if truth != nil && program.Objective(truth) == net.Len()-1 {
			schedule := model.Tidy(model.Slots(program.Variables, truth, horizon))
			return Answer{Schedule: schedule, LowerBound: horizon}, nil
		}
		if horizon >= len(fallback) {
			return soFar, errFalseRefutation(len(fallback))
		}
	}
}
