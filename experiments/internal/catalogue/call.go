package catalogue

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers"
)

// Call is what an algorithm is asked to do with a network.
type Call struct {
	Problem network.Problem
	// Options has a checked value for each of the algorithm's options.
	Options map[string]string
	// Params, Seed and Repetition are for a user's algorithm.
	Params     map[string]string
	Seed       uint64
	Repetition int

	TimeLimit   time.Duration
	MemoryLimit int64 // in bytes, for child processes and the exact engines' tables
	// Cores and Progress are for exact. An experiment leaves both unset, so that its times can be compared.
	Cores    int
	Progress solvers.Progress
}

// Complete checks the given options, and adds the defaults of the rest.
func (a Entry) Complete(given map[string]string) (map[string]string, error) {
	options := map[string]string{}
	for _, o := range a.Options {
		options[o.Name] = o.Default
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		o, err := a.Option(name)
		if err != nil {
			return nil, err
		}
		options[name], err = o.Parse(given[name])
		if err != nil {
			return nil, err
		}
	}
	return options, a.CheckOptions(options)
}

// CheckOptions reports values that are each allowed, but not together.
func (a Entry) CheckOptions(options map[string]string) error {
	c := Call{Options: options}
	if _, limited := c.Slack(); limited && c.Objective() != Transmissions {
		return fmt.Errorf("%s takes a slack only with the objective %s: set that objective, or leave the slack out",
			a.Name, Transmissions)
	}
	return nil
}

// ID is the algorithm's name in results, such as "ia-fam-newest". An option at its default adds nothing.
func (a Entry) ID(options map[string]string) string {
	id := a.Name
	for _, o := range a.Options {
		if options[o.Name] != o.Default {
			id += "-" + o.suffix(options[o.Name])
		}
	}
	return id
}

// Identity stands for the algorithm and its options in a run's key. An option at
// its default adds nothing, so that a new option leaves the old records valid.
func (a Entry) Identity(options map[string]string) string {
	identity := a.Name
	for _, o := range a.Options {
		if options[o.Name] != o.Default {
			identity += " " + o.Name + "=" + options[o.Name]
		}
	}
	return identity
}
