package catalogue

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

type engineFunc func(context.Context, *network.Network, network.Problem, solvers.Options) (solvers.Answer, error)

// engine adapts an exact engine.
func engine(solve engineFunc) RunFunc {
	return func(ctx context.Context, net *network.Network, c Call) (Answer, error) {
		answer, err := solve(ctx, net, c.Problem, solvers.Options{Solver: c.Options["solver"], Memory: c.MemoryLimit})
		return Answer{Schedule: answer.Schedule, LowerBound: answer.LowerBound}, err
	}
}

func solver() Option {
	return Option{
		Name: "solver", Kind: Program,
		Help: "a DIMACS solver to run in place of the embedded one, such as cadical or kissat",
	}
}

func highsVersion(ctx context.Context, _ Call) (string, error) {
	_, version, err := solvers.FindHiGHS(ctx)
	return "HiGHS " + version, err
}

func satVersion(ctx context.Context, c Call) (string, error) {
	program := c.Options["solver"]
	if program == "" {
		return "gophersat " + solvers.SATVersion(ctx, ""), nil
	}
	path, err := exec.LookPath(program)
	if err != nil {
		return "", fmt.Errorf("the SAT solver %q is not installed: give its name on PATH, or its path", program)
	}
	return filepath.Base(program) + " " + solvers.SATVersion(ctx, path) + " " + build.Hash(path), nil
}
