package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/proc"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

func (a *app) solve() *cobra.Command {
	cmd := &cobra.Command{
		Use: "solve NETWORK", Short: "Schedule one network", Args: arguments(1, 1),
		Example: `  castbench solve net.json
  castbench solve motes.csv --range 12 --algorithm sat --time-limit 30s --json`,
	}
	call, r := callFlags(cmd), a.reader(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print schedule JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := call.Check(); err != nil {
			return err
		}
		net, err := r.read(args[0], call.Problem)
		if err != nil {
			return err
		}
		s, err := a.schedule(cmd.Context(), net, *call)
		if err != nil {
			return err
		}
		named := netfile.Schedule{Problem: s.Problem, Algorithm: s.Algorithm, Latency: s.Latency, LowerBound: s.LowerBound, Optimal: s.Optimal(), Slots: netfile.IDs(net, s.Schedule)}
		if *asJSON {
			return json.NewEncoder(a.stdout).Encode(named)
		}
		a.printSchedule(named)
		return nil
	}
	return cmd
}

// schedule solves, and turns a run without a schedule into an error.
func (a *app) schedule(ctx context.Context, net *network.Network, call experiments.Call) (experiments.Solution, error) {
	s, err := experiments.Solve(ctx, net, call)
	switch {
	case errors.Is(err, proc.ErrWorkspace):
		return s, failure{err}
	case err != nil:
		return s, err
	case s.Status == results.Unsupported:
		return s, fmt.Errorf("%s: %s", s.Algorithm, s.Message)
	case s.Status.Failed():
		return s, failure{fmt.Errorf("%s: %s: %s", s.Algorithm, s.Status, s.Message)}
	case !s.Scheduled:
		return s, failure{fmt.Errorf("%s found no schedule within the time limit of %v", s.Algorithm, call.TimeLimit)}
	case s.Status == results.Timeout:
		a.notice(fmt.Sprintf("the time limit of %v was reached: this is the best schedule and bound so far", call.TimeLimit))
	}
	return s, nil
}

func (a *app) printSchedule(s netfile.Schedule) {
	proof := fmt.Sprintf("lower bound %d", s.LowerBound)
	if s.Optimal {
		proof = "proven optimal"
	}
	a.print(fmt.Sprintf("%s by %s: latency %d, %s", s.Problem, s.Algorithm, s.Latency, proof))
	for t, ids := range s.Slots {
		for i, id := range ids {
			if strings.ContainsFunc(id, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) || r == '"' }) {
				ids[i] = strconv.Quote(id)
			}
		}
		a.print(fmt.Sprintf("slot %d: %s", t+1, strings.Join(ids, " ")))
	}
}

func (a *app) verify() *cobra.Command {
	cmd := &cobra.Command{
		Use: "verify NETWORK SCHEDULE", Short: "Check a schedule, and name the first fault", Args: arguments(2, 2),
		Example: `  castbench verify net.json schedule.json
  python3 mine.py < net.json | castbench verify net.json - --problem ifbs`,
	}
	var p network.Problem
	cmd.Flags().VarP(problem(&p), "problem", "p", "iabs, ifbs or mlbs (default: the schedule's, or iabs)")
	r := a.reader(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		net, p, schedule, err := r.readWithSchedule(args[0], args[1], p)
		if err != nil {
			return err
		}
		if err := network.Verify(net, p, schedule); err != nil {
			return failure{fmt.Errorf("%s: invalid for %s: %w", args[1], p, err)}
		}
		a.print(fmt.Sprintf("valid for %s: latency %d, %d transmissions", p, len(schedule), schedule.Transmissions()))
		return nil
	}
	return cmd
}

// readWithSchedule reads both files. If no problem is given, it is the schedule's.
func (r *reader) readWithSchedule(networkPath, schedulePath string, p network.Problem) (*network.Network, network.Problem, network.Schedule, error) {
	named, err := netfile.ReadSchedule(schedulePath)
	if err != nil {
		return nil, p, nil, err
	}
	p = cmp.Or(p, named.Problem, network.IABS)
	net, err := r.read(networkPath, p)
	if err != nil {
		return nil, p, nil, err
	}
	schedule, err := named.Resolve(net)
	if err != nil {
		return nil, p, nil, failure{fmt.Errorf("%s: invalid for %s: %w", schedulePath, p, err)}
	}
	return net, p, schedule, nil
}
