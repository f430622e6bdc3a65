package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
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
  castbench solve motes.csv --range 12 --algorithm exact --time-limit 30s --json
  castbench solve net.json --algorithm exact --objective transmissions --slack 1
  castbench solve net.json --worker "python3 mine.py" --param noise=0.5`,
	}
	call := callFlags(cmd)
	worker := workerFlags(cmd)
	r := a.reader(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print schedule JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := worker.check(call); err != nil {
			return err
		}
		net, err := r.read(args[0], call.Problem)
		if err != nil {
			return err
		}
		var s experiments.Solution
		if worker.Args != nil {
			s, err = a.scheduleBy(cmd.Context(), worker, net, *call)
		} else {
			s, err = a.schedule(cmd.Context(), net, *call)
		}
		if err != nil {
			return err
		}
		named := answerOf(&s.Run, netfile.IDs(net, s.Schedule))
		if *asJSON {
			return json.NewEncoder(a.stdout).Encode(named)
		}
		a.printAnswer(named)
		return nil
	}
	return cmd
}

// answer is schedule JSON with what else a run has to say.
type answer struct {
	netfile.Schedule
	// TransmissionBound is given if the objective was transmissions. With a slack, it holds within that slack.
	TransmissionBound int                `json:"transmission_bound,omitempty"`
	Method            string             `json:"method,omitempty"` // what proved the objective's bound
	Metrics           map[string]float64 `json:"metrics,omitempty"`
}

func answerOf(run *results.Run, slots [][]string) answer {
	schedule := netfile.Schedule{
		Problem: run.Problem, Algorithm: run.Algorithm,
		Latency: len(slots), LowerBound: run.LowerBound, Optimal: run.Optimal(),
		Slots: slots,
	}
	return answer{schedule, run.TransmissionBound, run.Method, run.Metrics}
}

// schedule solves, and turns a run without a schedule into an error.
func (a *app) schedule(ctx context.Context, net *network.Network, call experiments.Call) (experiments.Solution, error) {
	var end func()
	call.Progress, end = a.watchBounds()
	s, err := experiments.Solve(ctx, net, call)
	end()
	if s.Advice != "" {
		defer a.notice(s.Advice)
	}
	switch {
	case errors.Is(err, proc.ErrWorkspace):
		return s, failure{err}
	case err != nil:
		return s, err
	case s.Status == results.Unsupported:
		return s, refusal(s.Algorithm, s.Message)
	case s.Status.Failed():
		return s, failure{fmt.Errorf("%s: %s: %s", s.Algorithm, s.Status, s.Message)}
	case s.Status != results.Timeout:
		return s, nil
	}
	reason := cmp.Or(s.Message, fmt.Sprintf("the time limit of %v was reached", call.TimeLimit))
	if !s.Scheduled {
		return s, failure{fmt.Errorf("%s found no schedule: %s", s.Algorithm, reason)}
	}
	a.notice(reason + ": this is the best schedule and bound so far")
	return s, nil
}

// refusal names the algorithm that gave the reason, unless the reason does.
func refusal(algorithm, reason string) error {
	if strings.HasPrefix(reason, algorithm+" ") {
		return errors.New(reason)
	}
	return fmt.Errorf("%s: %s", algorithm, reason)
}

// summary says how good the schedule is, and what is proven of it.
func (s answer) summary() string {
	text := fmt.Sprintf("latency %d, %s", s.Latency, proofOf(s.Latency, s.LowerBound, "optimal"))
	if s.TransmissionBound > 0 {
		sent := len(slices.Concat(s.Slots...))
		text = fmt.Sprintf("latency %d, %s, %s",
			s.Latency, counted(sent, "transmission"), proofOf(sent, s.TransmissionBound, "fewest"))
	}
	if s.Method != "" && strings.HasPrefix(s.Algorithm, "exact") { // The others have but one method.
		text += " (method: " + s.Method + ")"
	}
	for _, name := range slices.Sorted(maps.Keys(s.Metrics)) {
		text += fmt.Sprintf(", %s %v", name, s.Metrics[name])
	}
	return text
}

func proofOf(value, bound int, best string) string {
	if value == bound {
		return "proven " + best
	}
	return fmt.Sprintf("lower bound %d", bound)
}

func (a *app) printAnswer(s answer) {
	a.print(fmt.Sprintf("%s by %s: %s", s.Problem, s.Algorithm, s.summary()))
	for t, ids := range s.Slots {
		for i, id := range ids {
			if strings.ContainsFunc(id, needsQuotes) {
				ids[i] = strconv.Quote(id)
			}
		}
		if len(ids) > 0 { // Under wake slots, most slots may be empty.
			a.print(fmt.Sprintf("slot %d: %s", t+1, strings.Join(ids, " ")))
		}
	}
}

func needsQuotes(r rune) bool { return unicode.IsSpace(r) || !unicode.IsPrint(r) || r == '"' }
