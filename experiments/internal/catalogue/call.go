package catalogue

import (
	"maps"
	"slices"
	"time"

	"github.com/castbench/castbench/network"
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
}

// Complete checks the given options, and adds the defaults of the rest.
func (a Algorithm) Complete(given map[string]string) (map[string]string, error) {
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
	return options, nil
}

// ID is the algorithm's name in results, such as "ia-fam-newest". An option at its default adds nothing.
func (a Algorithm) ID(options map[string]string) string {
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
func (a Algorithm) Identity(options map[string]string) string {
	identity := a.Name
	for _, o := range a.Options {
		if options[o.Name] != o.Default {
			identity += " " + o.Name + "=" + options[o.Name]
		}
	}
	return identity
}
