package catalogue

import (
	"cmp"
	"context"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// Entry declares an algorithm that an experiment can run: a built-in one, a user's
// Go function or an outside program. Whatever it does not declare is refused.
type Entry struct {
	Name     string
	Summary  string
	Kind     results.AlgorithmKind
	Problems []network.Problem // that it solves; nil for all
	Channels network.Channels  // that it supports, besides the papers' own
	Networks string            // its domain, in words
	Options  []Option
	Metrics  []string // a built-in algorithm's own

	Exact       bool // it proves its answers optimal, given time
	NeedsHiGHS  bool
	TakesParams bool // and a seed

	isDefault bool // it is the one to use for its problems when none is asked for

	Run     RunFunc
	Version VersionFunc // nil if it needs no other program
	// The guarantees, if set, are the most slots and transmissions that the algorithm's
	// theorems allow. They return 0 for a network to which those do not apply.
	Guarantee, TransmissionGuarantee GuaranteeFunc
}

// GuaranteeFunc is the bound that a theorem gives on a network, or 0.
type GuaranteeFunc func(context.Context, *network.Network, Call) int

// RunFunc schedules a network. With an error it may return its best answer so far.
type RunFunc func(context.Context, *network.Network, Call) (Result, error)

// VersionFunc checks that the program which a call needs is installed, and identifies
// it. It is asked before and after each run, so it should use a Memo.
type VersionFunc func(context.Context, Call) (string, error)

// Result is what an algorithm returns, before it is verified.
type Result struct {
	// Answer has bounds only if the algorithm has proven them. Its TransmissionBound holds for the call's slack.
	solvers.Answer
	Metrics map[string]float64
	Advice  string // a sentence for the terminal, such as what installing HiGHS would bring

	Named  [][]string // a command's schedule, if it names nodes that the network lacks
	Stderr string     // the end of a command's
}

// Scheduled is the result of an algorithm that proves nothing.
func Scheduled(s network.Schedule, metrics map[string]float64) Result {
	return Result{Answer: solvers.Answer{Schedule: s}, Metrics: metrics}
}

// WrongSchedule is the error of an algorithm whose answer is not a valid schedule.
type WrongSchedule struct{ Fault error }

func (w WrongSchedule) Error() string { return w.Fault.Error() }

// LookUp finds an algorithm among the extra ones, or else in the catalogue.
func LookUp(name string, extra []Entry) (Entry, error) {
	lowered := lower(name)
	var names []string
	for _, entries := range [][]Entry{extra, All()} {
		for i := range entries {
			if entries[i].Name == name || entries[i].Name == lowered {
				return entries[i], nil
			}
			names = append(names, entries[i].Name)
		}
	}
	return Entry{}, suggest.Unknown("algorithm", name, names)
}

func lower(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

// Default names the algorithm to use when none is asked for. With no problem either, it is the first problem's.
func Default(p network.Problem) string {
	rules, _ := cmp.Or(p, network.Problems()[0]).Rules()
	for _, a := range All() {
		if a.isDefault && a.Solves(rules.Problem) == nil {
			return a.Name
		}
	}
	return All()[0].Name
}

func (a Entry) support() network.Support {
	return network.Support{Name: a.Name, Problems: a.Problems, Channels: a.Channels}
}

// Solves returns a network.Unsupported error unless the algorithm solves the problem.
func (a Entry) Solves(p network.Problem) error {
	_, err := a.support().Solves(p)
	return err
}

// Supports is Solves, and also refuses a network whose channel the algorithm does not declare.
func (a Entry) Supports(net *network.Network, p network.Problem) error {
	_, err := a.support().Check(net, p)
	return err
}

// Tool checks that the program which the call needs is installed, and identifies it.
// It is empty for an algorithm that needs none.
func (a Entry) Tool(ctx context.Context, c Call) (string, error) {
	if a.Version == nil {
		return "", nil
	}
	return a.Version(ctx, c)
}
