package model

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/interference"
)

// broadcast builds the model "can every node be informed within the horizon?".
//
// If any schedule fits, so does one in which the source sends in slot 1 and every
// other sender informs a new node. Under each channel, removing a sender that does not
// takes no reception away, and in IFBS removes an obligation too. The model asks only
// for such schedules, and so leaves out
//
//   - slot 1, in which the source alone informs all its neighbours that are awake;
//   - every variable of a node before its earliest arrival;
//   - a sender that reaches no node which could be receiving;
//   - a sender together with a rival, one that spoils all its links to such nodes.
//
// "Holds" may be false of a node that has the message, but never true of one
// that lacks it. IFBS obliges a reached node to hold, so that suffices there too.
type broadcast struct {
	builder
	holds     []Literal // by node: it holds the message after the slots so far
	listening []bool    // by node: it can first receive in this slot
	sends     []Literal // by node: it sends in this slot; 0 if it cannot
}

// builder is what the reduced and the plain model of a broadcast have in common.
type builder struct {
	*Model
	rules    network.Rules
	spoilers *interference.Table
	terms    int // those counted so far
}

// newBuilder refuses a problem that is no broadcast, and a network that the source does not cover.
func newBuilder(net *network.Network, p network.Problem, horizon int) (builder, error) {
	support := network.Support{Name: "this model", Problems: network.Broadcasts(), Channels: network.AllChannels}
	rules, err := support.Check(net, p)
	if err != nil {
		return builder{}, err
	}
	m := &Model{Net: net, Problem: rules.Problem, Horizon: horizon}
	return builder{Model: m, rules: rules, spoilers: interference.NewTable(net)}, net.Covered()
}

// Broadcast returns the reduced model of IABS or IFBS.
func Broadcast(ctx context.Context, net *network.Network, p network.Problem, horizon int) (*Model, error) {
	common, err := newBuilder(net, p, horizon)
	if err != nil {
		return nil, err
	}
	b := &broadcast{
		builder:   common,
		holds:     slices.Repeat([]Literal{No}, net.Len()),
		listening: make([]bool, net.Len()),
		sends:     make([]Literal, net.Len()),
	}
	b.Reduced = true
	for v := range int32(net.Len()) {
		b.terms += wakingSlots(net, v, horizon) * nodeTerms(net, v)
		if net.Arrival(v) <= min(1, horizon) {
			b.holds[v] = Yes
		}
	}
	if err := CheckSize(b.terms); err != nil {
		return nil, err
	}
	if horizon > 0 {
		b.Require(b.NewVariable('x', net.Source(), 1))
	}
	for t := 2; t <= horizon; t++ {
		if err := b.addSlot(ctx, t); err != nil {
			return nil, err
		}
	}
	for _, holds := range b.holds {
		b.Require(holds)
	}
	return b.Model, nil
}

func (b *broadcast) addSlot(ctx context.Context, t int) error {
	net := b.Net
	var listeners []int32
	for v := range int32(net.Len()) {
		b.listening[v] = net.Arrival(v) > 1 && net.Arrival(v) <= t && net.Awake(v, t)
		if b.listening[v] {
			listeners = append(listeners, v)
		}
	}
	if len(listeners) == 0 {
		return ctx.Err()
	}
	senders := b.addSenders(t)
	for _, v := range listeners {
		if err := b.addListener(v, t, senders); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	var receivers []int32
	for _, x := range senders {
		u := b.Variables[x-1].Node
		receivers = append(receivers[:0], net.Reaches(u)...)
		receivers = slices.DeleteFunc(receivers, func(v int32) bool { return !b.listening[v] })
		b.Exclusions = append(b.Exclusions, Exclusion{When: x, None: Among(b.sends, b.spoilers.Rivals(u, receivers))})
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// addSenders gives a variable to each node that may hold the message and reaches a listener.
func (b *broadcast) addSenders(t int) (senders []Literal) {
	listens := func(v int32) bool { return b.listening[v] }
	for u := range int32(b.Net.Len()) {
		b.sends[u] = 0
		if b.holds[u] != No && slices.ContainsFunc(b.Net.Reaches(u), listens) {
			b.sends[u] = b.NewVariable('x', u, t)
			b.Require(-b.sends[u], b.holds[u])
			senders = append(senders, b.sends[u])
		}
	}
	return senders
}

// addListener states when v holds the message after slot t.
func (b *broadcast) addListener(v int32, t int, senders []Literal) error {
	net := b.Net
	before := b.holds[v]
	after := b.NewVariable('h', v, t)
	b.holds[v] = after
	receives := after
	if before != No {
		receives = b.NewVariable('y', v, t)
		b.Require(-after, before, receives)
	}
	near := Among(b.sends, net.ReachedBy(v))
	if _, summed := net.SINR(); summed {
		if err := b.addLinks(receives, b.sends, senders); err != nil {
			return err
		}
	} else {
		b.Require(append([]Literal{-receives}, near...)...)
		far := Among(b.sends, net.JammedBy(v)[len(net.ReachedBy(v)):])
		b.Exclusions = append(b.Exclusions, Exclusion{receives, near, far})
	}
	if b.rules.InterferenceFree {
		for _, x := range near {
			b.Require(-x, after)
		}
	}
	return nil
}
