package model

import (
	"slices"
)

// maxPairwise is the most pairs for which a relaxation gives each its own clause.
// Those propagate fastest, but in a larger model loading them takes longer than the search.
const maxPairwise = 250_000

// Relaxed is the model in which a node may receive from several senders at once,
// though still not beside one that only jams it. The at-most-one constraints that
// this leaves out take most of a formula's variables, and seldom decide the answer:
// two senders close enough to share a receiver are mostly rivals.
func (m *Model) Relaxed() *Model {
	pairs := 0
	for _, x := range m.Exclusions {
		pairs += len(x.None)
	}
	r := *m
	r.Clauses = slices.Clip(m.Clauses)
	r.Exclusions = nil
	for _, x := range m.Exclusions {
		if pairs > maxPairwise {
			r.Exclusions = append(r.Exclusions, Exclusion{When: x.When, None: x.None})
			continue
		}
		for _, sender := range x.None {
			r.Require(-x.When, -sender)
		}
	}
	return &r
}
