package solvers

import (
	"context"
	"fmt"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
)

// Paper is the integer programs for IABS and IFBS in Section 3 of Calinescu and
// Tongngam's "Interference-Aware Broadcast Scheduling in Wireless Networks".
// They maximise the nodes informed within T slots, and have neither wake slots
// nor summed interference.
type Paper struct {
	// Tightened improves constraint 4 as in Section 3.3. The 0-1 solutions stay the same.
	Tightened bool
}

// HiGHSPaper solves the programs as printed. See Paper.Solve.
func HiGHSPaper(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	return Paper{}.Solve(ctx, net, p, o)
}

// checkPaper returns the problem's usual spelling, if the paper has a program for it on this network.
func checkPaper(net *network.Network, p network.Problem) (network.Problem, error) {
	rules, err := network.Support{Name: "the published integer program", Problems: network.Broadcasts()}.Check(net, p)
	return rules.Problem, err
}

func (paper Paper) program(net *network.Network, p network.Problem, horizon int) (*highs.Program, error) {
	if paper.Tightened {
		return highs.TightenedPaper(net, p, horizon)
	}
	return highs.Paper(net, p, horizon)
}

// Solve has HiGHS solve the program for T = 1, 2, … until all nodes are informed.
// The best greedy's schedule is only what it returns if it is cut short.
func (paper Paper) Solve(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	p, err := checkPaper(net, p)
	if err != nil {
		return Answer{}, err
	}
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
		program, err := paper.program(net, p, horizon)
		if err != nil {
			return soFar, err
		}
		truth, err := h.Solve(ctx, program, o.Memory)
		if err != nil {
			return soFar, err
		}
		if truth != nil && program.Objective(truth) == net.Len()-1 {
			m := model.Model{Net: net, Horizon: horizon, Variables: program.Variables}
			return Answer{Schedule: m.Schedule(truth), LowerBound: horizon}, nil
		}
		if horizon >= len(fallback) {
			return soFar, errFalseRefutation(len(fallback))
		}
	}
}

// Relax finds the least T at which the linear relaxation informs all nodes, which
// Section 3.3 shows to be at most the depth plus one. That is the answer's
// LowerBound. The relaxation gives no schedule, so the answer has the best greedy's.
func (paper Paper) Relax(ctx context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
	p, err := checkPaper(net, p)
	if err != nil {
		return Answer{}, err
	}
	h, err := highs.Find()
	if err != nil {
		return Answer{}, err
	}
	schedule, err := greedy.Best(ctx, net, p)
	// Fractions of the message travel a hop a slot too, so no T below the depth can do.
	a := Answer{Schedule: schedule, LowerBound: net.Depth()}
	if err != nil || net.Len() == 1 {
		return a, err
	}
	// The margin is above HiGHS's tolerance of 1e-7 for each node.
	all := float64(net.Len()-1) * (1 - 1e-6)
	for ; a.LowerBound <= len(schedule); a.LowerBound++ {
		program, err := paper.program(net, p, a.LowerBound)
		if err != nil {
			return a, err
		}
		informed, err := h.Relax(ctx, program, o.Memory)
		if err != nil || informed >= all {
			return a, err
		}
	}
	return Answer{}, fmt.Errorf("in the relaxation: %w", errFalseRefutation(len(schedule)))
}
