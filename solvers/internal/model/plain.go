package model

import "github.com/castbench/castbench/network"

// Plain states a problem with no reduction but the depths: a variable for
// each node and slot to send, and for a broadcast to hold and to first receive.
func Plain(net *network.Network, p network.Problem, horizon int) (*Model, error) {
	if err := CheckSize(horizon * slotTerms(net)); err != nil {
		return nil, err
	}
	m := &Model{Net: net, Horizon: horizon}
	goal := make([][]Literal, net.Len()) // a clause for each node
	holds := make([]Literal, net.Len())
	for v := range holds {
		holds[v] = No
	}
	holds[net.Source()] = Yes
	for t := 1; t <= horizon; t++ {
		sends := make([]Literal, net.Len())
		for u := range int32(net.Len()) {
			if p == network.MLBS {
				sends[u] = m.NewVariable('x', u, t)
				goal[u] = append(goal[u], sends[u])
			} else if net.Hops(u) < t {
				sends[u] = m.NewVariable('x', u, t)
				m.Require(-sends[u], holds[u])
			}
		}
		if p == network.MLBS {
			m.protectBeacons(sends, t)
			continue
		}
		for v := range int32(net.Len()) {
			if net.Hops(v) <= t {
				holds[v] = m.passOn(p, v, t, holds[v], sends)
			}
			goal[v] = []Literal{holds[v]}
		}
	}
	for _, clause := range goal {
		m.Require(clause...)
	}
	return m, nil
}

// passOn returns the literal "v holds the message after slot t".
func (m *Model) passOn(p network.Problem, v int32, t int, before Literal, sends []Literal) Literal {
	if before == Yes {
		return Yes
	}
	after, receives := m.NewVariable('h', v, t), m.NewVariable('y', v, t)
	near := Among(sends, m.Net.ReachedBy(v))
	m.Require(-before, after)
	m.Require(-after, before, receives)
	m.Require(append([]Literal{-receives}, near...)...)
	m.Exclusions = append(m.Exclusions, Exclusion{When: receives, AtMostOne: Among(sends, m.Net.JammedBy(v))})
	if p == network.IFBS {
		for _, x := range near {
			m.Require(-x, after)
		}
	}
	return after
}
