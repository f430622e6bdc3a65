// Package racetest runs one method of a race in a test.
package racetest

import (
	"slices"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Memory is more than any test's method needs.
const Memory = 1 << 30

// PoorBounds are the earliest arrival, and a broadcast with one sender at a time and a
// slot too many. A method that starts from them must both refute and find schedules.
func PoorBounds(net *network.Network, p network.Problem) *race.Bounds {
	var oneByOne network.Schedule
	informed := make([]bool, net.Len())
	for _, v := range slices.Concat(net.Layers()[1:]...) {
		if informed[v] {
			continue
		}
		slot := net.NextAwake(v, len(oneByOne)+1)
		oneByOne = append(oneByOne, make(network.Schedule, slot-len(oneByOne))...)
		oneByOne[slot-1] = []int32{net.Parent(v)}
		for _, w := range net.Reaches(net.Parent(v)) {
			informed[w] = informed[w] || net.Awake(w, slot)
		}
	}
	oneByOne = append(oneByOne, []int32{net.Source()})
	return &race.Bounds{Net: net, Problem: p, Best: oneByOne, Lower: net.EarliestArrival()}
}

// Solve runs a prover alone from PoorBounds, and fails the test unless they meet at a valid schedule.
func Solve(tb testing.TB, c testnet.Case, p network.Problem, prover race.Method) *race.Bounds {
	tb.Helper()
	b := PoorBounds(c.Net, p)
	if err := (race.Portfolio{Provers: []race.Method{prover}, Memory: Memory}).Run(tb.Context(), b); err != nil {
		tb.Fatalf("%s %s: %v", c.Name, p, err)
	}
	if trimmed, err := network.Trim(c.Net, p, b.Best); err != nil || len(trimmed) != b.Lower || len(b.Best) != b.Lower {
		tb.Fatalf("%s %s: the bound is %d, and the schedule %v (%v)", c.Name, p, b.Lower, b.Best, err)
	}
	return b
}

// Small returns networks that an exhaustive search solves at once: count each of
// those with positions and those given by links, and twice as many with other channels.
func Small(tb testing.TB, count int) []testnet.Case {
	tb.Helper()
	const nodes = 10
	return slices.Concat(testnet.Varied(tb, count, nodes), testnet.Linked(tb, count, nodes),
		testnet.Channels(tb, 2*count, nodes))
}
