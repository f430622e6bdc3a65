package model

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
)

// Plain states a problem with no reduction but the earliest arrivals: a variable for
// each node and slot to send, and for a broadcast to hold and to first receive.
func Plain(ctx context.Context, net *network.Network, p network.Problem, horizon int) (*Model, error) {
	rules, err := network.Support{Name: "this model", Channels: network.AllChannels}.Check(net, p)
	if err != nil {
		return nil, err
	}
	if !rules.Broadcast {
		return plainBeaconing(net, horizon)
	}
	b, err := newBuilder(net, p, horizon)
	if err != nil {
		return nil, err
	}
	for v := range int32(net.Len()) {
		b.terms += 2*horizon + wakingSlots(net, v, horizon)*nodeTerms(net, v)
	}
	if err := CheckSize(b.terms); err != nil {
		return nil, err
	}
	holds := slices.Repeat([]Literal{No}, net.Len())
	holds[net.Source()] = Yes
	for t := 1; t <= horizon; t++ {
		if err := b.addPlainSlot(ctx, t, holds); err != nil {
			return nil, err
		}
	}
	for _, h := range holds {
		b.Require(h)
	}
	return b.Model, nil
}

func plainBeaconing(net *network.Network, horizon int) (*Model, error) {
	if err := CheckSize(horizon * slotTerms(net)); err != nil {
		return nil, err
	}
	m := &Model{Net: net, Horizon: horizon}
	choices := make([][]Literal, net.Len())
	for t := 1; t <= horizon; t++ {
		sends := make([]Literal, net.Len())
		for u := range int32(net.Len()) {
			sends[u] = m.NewVariable('x', u, t)
			choices[u] = append(choices[u], sends[u])
		}
		m.protectBeacons(sends, t)
	}
	for _, clause := range choices {
		m.Require(clause...)
	}
	return m, nil
}

// addPlainSlot moves the literals "it holds the message" on past slot t.
func (b *builder) addPlainSlot(ctx context.Context, t int, holds []Literal) error {
	net := b.Net
	sends := make([]Literal, net.Len())
	var senders []Literal
	for u := range int32(net.Len()) {
		if net.Arrival(u) < t {
			sends[u] = b.NewVariable('x', u, t)
			senders = append(senders, sends[u])
			b.Require(-sends[u], holds[u])
		}
	}
	for v := range int32(net.Len()) {
		if v == net.Source() || net.Arrival(v) > t || !net.Awake(v, t) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		after, receives := b.NewVariable('h', v, t), b.NewVariable('y', v, t)
		b.Require(-holds[v], after)
		b.Require(-after, holds[v], receives)
		holds[v] = after
		near := Among(sends, net.ReachedBy(v))
		if _, summed := net.SINR(); !summed {
			b.Require(append([]Literal{-receives}, near...)...)
			b.Exclusions = append(b.Exclusions, Exclusion{When: receives, AtMostOne: Among(sends, net.JammedBy(v))})
		} else if err := b.addLinks(receives, sends, senders); err != nil {
			return err
		}
		if b.rules.InterferenceFree {
			for _, x := range near {
				b.Require(-x, after)
			}
		}
	}
	return nil
}
