package catalogue

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"sync/atomic"

	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

type engineFunc func(context.Context, *network.Network, network.Problem, solvers.Options) (solvers.Answer, error)

// engine adapts an exact engine.
func engine(solve engineFunc) RunFunc {
	return func(ctx context.Context, net *network.Network, c Call) (Result, error) {
		answer, err := solve(ctx, net, c.Problem, c.engineOptions())
		return Result{Answer: answer}, err
	}
}

func (c Call) engineOptions() solvers.Options {
	return solvers.Options{Solver: c.Options["solver"], Memory: c.MemoryLimit, Cores: c.Cores, Progress: c.Progress}
}

// exact minimises the call's objective.
func exact(ctx context.Context, net *network.Network, c Call) (Result, error) {
	if c.Objective() == Latency {
		return engine(solvers.Exact)(ctx, net, c)
	}
	slack, limited := c.Slack()
	if !limited {
		slack = solvers.AnyLatency
	}
	fewest, err := solvers.FewestTransmissions(ctx, net, c.Problem, slack, c.engineOptions())
	return Result{Answer: fewest.Answer, Advice: fewest.Advice}, err
}

func tightened() Option {
	return Option{
		Name: "tightened", Kind: Switch, Default: "false",
		Help: "use the tighter constraint of the paper's section 3.3",
	}
}

func paper(c Call) solvers.Paper { return solvers.Paper{Tightened: c.Options["tightened"] == "true"} }

func paperProgram(ctx context.Context, net *network.Network, c Call) (Result, error) {
	return engine(paper(c).Solve)(ctx, net, c)
}

// lpHorizon is the metric for the fewest slots in which the linear relaxation informs all nodes.
const lpHorizon = "lp_horizon"

func paperRelaxation(ctx context.Context, net *network.Network, c Call) (Result, error) {
	answer, err := engine(paper(c).Relax)(ctx, net, c)
	answer.Metrics = map[string]float64{lpHorizon: float64(answer.LowerBound)}
	return answer, err
}

func solver() Option {
	return Option{
		Name: "solver", Kind: Program,
		Help: "a DIMACS solver to run in place of the embedded one, such as cadical or kissat",
	}
}

// highsVersion starts HiGHS to ask only at first, and after its executable has changed.
func highsVersion() VersionFunc {
	var memo Memo
	var executable atomic.Value
	return func(ctx context.Context, _ Call) (string, error) {
		last, _ := executable.Load().(string)
		return memo.Version([]string{last}, func() (string, error) {
			path, version, err := solvers.FindHiGHS(ctx)
			if err == nil {
				executable.Store(path)
			}
			return "HiGHS " + version, err
		})
	}
}

func satVersion() VersionFunc {
	var memo Memo
	return func(ctx context.Context, c Call) (string, error) {
		program := c.Options["solver"]
		if program == "" {
			return solvers.SATVersion(ctx, ""), nil
		}
		path, err := exec.LookPath(program)
		if err != nil {
			return "", fmt.Errorf("the SAT solver %q is not installed: give its name on PATH, or its path", program)
		}
		return memo.Version([]string{path}, func() (string, error) {
			return filepath.Base(program) + " " + solvers.SATVersion(ctx, path) + " " + build.Hash(path), ctx.Err()
		})
	}
}
