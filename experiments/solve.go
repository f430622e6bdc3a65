package experiments

import (
	"cmp"
	"context"
	"maps"
	"strconv"
	"time"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// Call is an algorithm with its options and limits. Zero values are the defaults.
type Call struct {
	Algorithm string          // default: beam, or for MLBS first-fit
	Problem   network.Problem // default: the algorithm's first

	Order   string // in which a first-available greedy scans
	Effort  int    // of beam
	Variant string // of blocks
	Solver  string // a DIMACS solver for an engine to run

	TimeLimit   time.Duration
	MemoryLimit int64 // in bytes, for child processes and the exact engines' tables

	// Options gives any option that [Algorithm.Options] lists, by name. Order,
	// Effort, Variant and Solver are short for four of them, and win if both are set.
	Options results.Params

	// Cores is how many cores exact may use; 0 means 1. The answer does not
	// depend on it, unless a limit cuts the search.
	Cores int
	// Progress, if it is not nil, is told an exact engine's bounds as they move.
	Progress solvers.Progress
}

// Set gives an option its value. Check reports whether the algorithm takes it.
func (c *Call) Set(option, value string) {
	options := maps.Collect(c.Options.All())
	options[option] = value
	c.Options = results.NewParams(options)
}

// given merges the fields that stand for options with the rest.
func (c *Call) given() map[string]string {
	given := maps.Collect(c.Options.All())
	given["order"] = cmp.Or(c.Order, given["order"])
	given["variant"] = cmp.Or(c.Variant, given["variant"])
	given["solver"] = cmp.Or(c.Solver, given["solver"])
	if c.Effort != 0 {
		given["effort"] = strconv.Itoa(c.Effort)
	}
	maps.DeleteFunc(given, func(_, value string) bool { return value == "" })
	return given
}

// Check fills in the default algorithm and problem, and reports any mistake.
func (c *Call) Check() error {
	_, _, err := c.resolve()
	return err
}

// resolve is Check, and returns what to run.
func (c *Call) resolve() (catalogue.Entry, catalogue.Call, error) {
	if c.Algorithm == "" {
		c.Algorithm = catalogue.Default(c.Problem)
	}
	a, err := catalogue.LookUp(c.Algorithm, nil)
	if err != nil {
		return a, catalogue.Call{}, err
	}
	c.Algorithm = a.Name
	c.Problem, err = network.ParseProblem(string(cmp.Or(c.Problem, a.Problems[0])))
	if err != nil {
		return a, catalogue.Call{}, err
	}
	call := catalogue.Call{
		Problem: c.Problem, TimeLimit: c.TimeLimit, MemoryLimit: c.MemoryLimit,
		Cores: c.Cores, Progress: c.Progress,
	}
	if err := a.Solves(c.Problem); err != nil {
		return a, call, err
	}
	call.Options, err = a.Complete(c.given())
	return a, call, err
}

// Solution is a [results.Run] with its Schedule, which is verified if Scheduled is set.
type Solution attempt.Solution

// Solve runs one algorithm under its limits and verifies the schedule. How that
// went is the solution's Status. An error means that it could not be tried.
func Solve(ctx context.Context, net *network.Network, c Call) (Solution, error) {
	a, call, err := c.resolve()
	if err != nil {
		return Solution{}, err
	}
	if call.Problem.IsBroadcast() {
		if err := net.Covered(); err != nil {
			return Solution{}, err
		}
	}
	if _, err := a.Tool(ctx, call); err != nil {
		return Solution{}, err
	}
	s, err := attempt.Try(ctx, a, net, call)
	return Solution(s), err
}
