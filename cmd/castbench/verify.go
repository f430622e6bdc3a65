package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

func (a *app) verify() *cobra.Command {
	cmd := &cobra.Command{
		Use: "verify NETWORK SCHEDULE", Short: "Check a schedule, and name the first fault", Args: arguments(2, 2),
		Example: `  castbench verify net.json schedule.json
  python3 mine.py < net.json | castbench verify net.json - --problem ifbs`,
	}
	var p network.Problem
	cmd.Flags().VarP(problem(&p), "problem", "p", problemChoices()+" (default: the schedule's, or iabs)")
	r := a.reader(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		net, p, schedule, err := r.readWithSchedule(args[0], args[1], p)
		if err != nil {
			return err
		}
		trimmed, err := network.Trim(net, p, schedule)
		if _, invalid := errors.AsType[*network.Fault](err); invalid {
			return failure{fmt.Errorf("%s: invalid for %s: %w", args[1], p, err)}
		}
		if err != nil {
			return err
		}
		a.print(fmt.Sprintf("valid for %s: latency %d, %d transmissions", p, len(trimmed), trimmed.Transmissions()))
		if len(trimmed) < len(schedule) {
			a.notice(idleSlots(len(trimmed)+1, len(schedule)) + ": a broadcast's latency ends with its last reception")
		}
		return nil
	}
	return cmd
}

func idleSlots(first, last int) string {
	if first == last {
		return fmt.Sprintf("slot %d, the last, informs nobody and is not counted", last)
	}
	return fmt.Sprintf("slots %d to %d, the last, inform nobody and are not counted", first, last)
}

// readWithSchedule reads both files. If no problem is given, it is the schedule's.
func (r *reader) readWithSchedule(
	networkPath, schedulePath string, p network.Problem,
) (*network.Network, network.Problem, network.Schedule, error) {
	named, err := netfile.ReadSchedule(schedulePath)
	if err != nil {
		return nil, p, nil, err
	}
	p = cmp.Or(p, named.Problem, network.Problems()[0])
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
