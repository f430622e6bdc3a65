package experiments

import (
	"context"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
)

// Algorithm is an entry of the catalogue. To add one of your own to an
// experiment, give Load its Name and Schedule.
type Algorithm struct {
	Name     string
	Summary  string
	Problems []network.Problem // that it solves; nil for all
	Networks string            // its domain, in words
	// Schedule should return soon after the context ends. Its answer is verified.
	Schedule func(context.Context, *network.Network, network.Problem) (network.Schedule, error)

	builtin catalogue.Algorithm // if it is from Catalogue
}

// Option is a choice that a built-in algorithm offers: a key in an experiment
// file, a flag of "castbench solve", and a name in [Call.Options].
type Option struct {
	Name string
	// Kind is "word" (one of Values), "count" (a whole number from 1 to Max),
	// "switch" (true or false) or "program" (a name on PATH, or a path).
	Kind    string
	Default string
	Values  []string
	Max     int
	Help    string
}

// Catalogue lists the built-in algorithms.
func Catalogue() []Algorithm {
	var all []Algorithm
	for _, a := range catalogue.All() {
		all = append(all, Algorithm{
			Name: a.Name, Summary: a.Summary,
			Problems: a.Problems, Networks: a.Networks,
			builtin: a,
		})
	}
	return all
}

// Options lists those of a built-in algorithm.
func (a Algorithm) Options() []Option {
	var options []Option
	for _, o := range a.builtin.Options {
		options = append(options, Option(o))
	}
	return options
}

// entry is the algorithm as the catalogue would hold it.
func (a Algorithm) entry() catalogue.Algorithm {
	entry := a.builtin
	entry.Name = a.Name
	entry.Problems = a.Problems
	if a.Schedule != nil {
		entry.UsersGo = true
		entry.Run = a.run
	}
	return entry
}

func (a Algorithm) run(ctx context.Context, net *network.Network, c catalogue.Call) (catalogue.Answer, error) {
	schedule, err := a.Schedule(ctx, net, c.Problem)
	return catalogue.Answer{Schedule: schedule}, err
}
