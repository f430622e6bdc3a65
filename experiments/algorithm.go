package experiments

import (
	"context"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// Algorithm is an entry of the catalogue. To add one of your own to an
// experiment, give Load its Name, and Schedule or Run.
type Algorithm struct {
	Name     string
	Summary  string
	Problems []network.Problem // that it solves; nil for all
	Networks string            // its domain, in words
	// Schedule should return soon after the context ends. Its answer is verified.
	Schedule func(context.Context, *network.Network, network.Problem) (network.Schedule, error)
	// Run takes the place of Schedule for an algorithm that has parameters, a seed or metrics of its own.
	Run func(context.Context, Task) (Answer, error)

	builtin catalogue.Entry // if it is from Catalogue
}

// Task is one run of an algorithm of your own.
type Task struct {
	Network *network.Network
	Problem network.Problem
	// Params has one value of each of the entry's params, as the experiment file spells it.
	Params results.Params
	// Seed follows from the experiment's seed, the network and the repetition, which counts from 0.
	Seed       uint64
	Repetition int
}

// Answer is what an algorithm of your own makes of a Task. Its metrics can be
// shown in tables and figures like the built-in ones.
type Answer struct {
	Schedule network.Schedule
	Metrics  map[string]float64
}

// Option is a choice that a built-in algorithm offers: a key in an experiment
// file, a flag of "castbench solve", and a name in [Call.Options].
type Option struct {
	Name string
	// Kind is "word" (one of Values), "count" (a whole number from 1 to Max),
	// "limit" (a whole number from 0 to Max, or none), "switch" (true or false)
	// or "program" (a name on PATH, or a path).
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

// Channels are those that the algorithm supports, besides the papers' own.
func (a Algorithm) Channels() network.Channels { return a.entry().Channels }

// entry is the algorithm as the catalogue would hold it.
func (a Algorithm) entry() catalogue.Entry {
	entry := a.builtin
	entry.Name = a.Name
	entry.Problems = a.Problems
	if a.Schedule != nil || a.Run != nil {
		entry.Kind = results.GoFunction
		entry.Channels = network.AllChannels // The verifier judges its schedules under any of them.
		entry.TakesParams = a.Run != nil
		entry.Run = a.run
	}
	return entry
}

func (a Algorithm) run(ctx context.Context, net *network.Network, c catalogue.Call) (catalogue.Result, error) {
	if a.Run == nil {
		schedule, err := a.Schedule(ctx, net, c.Problem)
		return catalogue.Scheduled(schedule, nil), err
	}
	answer, err := a.Run(ctx, Task{
		Network: net, Problem: c.Problem,
		Params: results.NewParams(c.Params), Seed: c.Seed, Repetition: c.Repetition,
	})
	return catalogue.Scheduled(answer.Schedule, answer.Metrics), err
}
