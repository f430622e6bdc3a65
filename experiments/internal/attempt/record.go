package attempt

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// maxInvalidSize is the most bytes that a record spends on an invalid schedule.
const maxInvalidSize = 4 << 20

// ChangedDuringRun follows the version of a program that was edited while it ran.
const ChangedDuringRun = " (changed during the run)"

// Make is Try for an experiment. It adds what the record needs besides: the
// seed, the version of the program that ran, a built-in algorithm's CPU time, and the schedule as ids.
func (a Subject) Make(ctx context.Context, net *network.Network, c catalogue.Call) (Solution, error) {
	// Only the built-in algorithms are known to keep to one thread.
	a.timesCPU = a.Kind == results.BuiltIn && c.Cores <= 1
	before, _ := a.Tool(ctx, c) // a program that has gone fails the run itself
	s, answer, err := a.try(ctx, net, c)
	if err != nil {
		return s, err
	}
	s.Seed = c.Seed
	s.Solver = before
	// Nobody can tell which of the two versions ran, so the record matches neither.
	if after, err := a.Tool(ctx, c); err == nil && after != before {
		s.Solver += ChangedDuringRun
	}
	switch {
	case s.Scheduled && net.Len() <= results.MaxKeptNodes:
		s.Slots, err = json.Marshal(netfile.IDs(net, s.Schedule))
	case s.Status == results.Invalid:
		s.Slots, err = json.Marshal(invalidIDs(net, answer))
		if len(s.Slots) > maxInvalidSize {
			s.Slots = nil
		}
	}
	return s, err
}

// invalidIDs names the senders of a schedule that may have any fault.
func invalidIDs(net *network.Network, answer catalogue.Result) [][]string {
	slots := make([][]string, max(len(answer.Named), len(answer.Schedule)))
	for t := range slots {
		slots[t] = []string{} // so that an empty slot is not written as null
	}
	for t, ids := range answer.Named {
		slots[t] = append(slots[t], ids...)
	}
	for t, senders := range answer.Schedule {
		for _, u := range senders {
			id := fmt.Sprint("index ", u)
			if u >= 0 && int(u) < net.Len() {
				id = net.Node(u).ID
			}
			slots[t] = append(slots[t], id)
		}
	}
	return slots
}
