package solvers

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/interference"
)

// spoilerSearch finds the spoiling sets that a certificate needs under summed
// interference. It starts with the single senders, and adds a larger set when a
// solution of the formula has one.
type spoilerSearch struct {
	net     *network.Network
	formula *certificate.Formula
	links   []network.Link         // those that the formula may use
	claimed []certificate.Spoilers // for each of them
}

// newSpoilerSearch adds to the formula each sender that spoils a link alone.
func newSpoilerSearch(ctx context.Context, net *network.Network, f *certificate.Formula) (*spoilerSearch, error) {
	s := &spoilerSearch{net: net, formula: f}
	if len(f.Uses) == 0 {
		return s, nil
	}
	table := interference.NewTable(net)
	for v := range int32(net.Len()) {
		for _, u := range net.ReachedBy(v) {
			link := network.Link{From: u, To: v}
			if len(f.Uses[link]) == 0 {
				continue
			}
			s.links = append(s.links, link)
			s.claimed = append(s.claimed, certificate.Spoilers{From: net.Node(u).ID, To: net.Node(v).ID})
			for _, w := range table.Spoilers(u, v) {
				if w == u {
					continue
				}
				if err := s.forbid(len(s.links)-1, []int32{w}); err != nil {
					return nil, err
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// forbid adds a set to the formula, and also to the claim if that gives any clause.
func (s *spoilerSearch) forbid(link int, senders []int32) error {
	before := len(s.formula.Clauses)
	err := s.formula.Forbid(s.net, s.links[link], senders)
	if len(s.formula.Clauses) > before {
		s.claimed[link].Sets = append(s.claimed[link].Sets, ids(s.net, senders))
	}
	return err
}

// refine forbids a spoiling set for each link that the solver's solution uses in vain.
func (s *spoilerSearch) refine(solver *cdcl.Solver) error {
	for i, link := range s.links {
		for _, use := range s.formula.Uses[link] {
			// A node that sends has the message already, so its links do not matter.
			if !solver.Value(use.Used) || solver.Value(use.Sends[link.To]) {
				continue
			}
			var senders []int32
			for w, sends := range use.Sends {
				if solver.Value(sends) {
					senders = append(senders, int32(w))
				}
			}
			if set := interference.SpoilingSet(s.net, link.From, link.To, senders); set != nil {
				if err := s.forbid(i, set); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// spoilers returns what the claim must list.
func (s *spoilerSearch) spoilers() []certificate.Spoilers {
	return slices.DeleteFunc(slices.Clone(s.claimed), func(c certificate.Spoilers) bool { return c.Sets == nil })
}
