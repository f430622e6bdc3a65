package model

import (
	"context"
	"slices"

	"github.com/castbench/castbench/network"
)

// broadcast builds the model "can every node be informed within the horizon?".
//
// If any schedule fits, so does one in which every sender informs a new node:
// removing a sender that does not takes no reception away, and in IFBS removes
// an obligation too. The model asks only for such schedules, and so leaves out
//
//   - slot 1, in which the source alone sends and informs all its neighbours;
//   - every variable of a node before its depth;
//   - a sender that reaches no node which could be receiving;
//   - a sender together with a rival, one that jams all that it could inform.
//
// "Holds" may be false of a node that has the message, but never true of one
// that lacks it. IFBS obliges a reached node to hold, so that suffices there too.
type broadcast struct {
	Model
	problem network.Problem
	holds   [][]Literal // by node, from its depth on
	jams    []int       // scratch, for rivals
}

// Broadcast returns the reduced model of IABS or IFBS.
func Broadcast(ctx context.Context, net *network.Network, p network.Problem, horizon int) (*Model, error) {
	b := &broadcast{
		Model:   Model{Net: net, Horizon: horizon, Reduced: true},
		problem: p,
		holds:   make([][]Literal, net.Len()),
		jams:    make([]int, net.Len()),
	}
	terms := 0
	for v := range int32(net.Len()) {
		terms += max(0, horizon-net.Hops(v)+1) * nodeTerms(net, v)
	}
	if err := CheckSize(terms); err != nil {
		return nil, err
	}
	if horizon > 0 {
		b.Require(b.NewVariable('x', net.Source(), 1))
	}
	for t := 2; t <= horizon; t++ {
		b.addSlot(ctx, t)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for v := range int32(net.Len()) {
		b.Require(b.informed(v, horizon))
	}
	return &b.Model, nil
}

// mayReceive reports whether v can first receive in slot t, for t of 2 or more.
func (b *broadcast) mayReceive(v int32, t int) bool {
	return b.Net.Hops(v) > 1 && b.Net.Hops(v) <= t
}

// informed is the literal "v holds the message after slot t".
func (b *broadcast) informed(v int32, t int) Literal {
	switch hops := b.Net.Hops(v); {
	case t < hops:
		return No
	case hops <= 1:
		return Yes
	default:
		return b.holds[v][t-hops]
	}
}

func (b *broadcast) addSlot(ctx context.Context, t int) {
	net := b.Net
	mayReceive := func(v int32) bool { return b.mayReceive(v, t) }
	sends := make([]Literal, net.Len())
	for u := range int32(net.Len()) {
		if net.Hops(u) < t && slices.ContainsFunc(net.Reaches(u), mayReceive) {
			sends[u] = b.NewVariable('x', u, t)
			b.Require(-sends[u], b.informed(u, t-1))
		}
	}
	for v := range int32(net.Len()) {
		if !b.mayReceive(v, t) {
			continue
		}
		before := b.informed(v, t-1)
		after := b.NewVariable('h', v, t)
		b.holds[v] = append(b.holds[v], after)
		receives := after
		if before != No {
			receives = b.NewVariable('y', v, t)
			b.Require(-after, before, receives)
		}
		near := Among(sends, net.ReachedBy(v))
		b.Require(append([]Literal{-receives}, near...)...)
		far := Among(sends, net.JammedBy(v)[len(net.ReachedBy(v)):])
		b.Exclusions = append(b.Exclusions, Exclusion{receives, near, far})
		if b.problem == network.IFBS {
			for _, x := range near {
				b.Require(-x, after)
			}
		}
	}
	for u, x := range sends {
		if x != 0 && ctx.Err() == nil {
			b.Exclusions = append(b.Exclusions, Exclusion{When: x, None: Among(sends, b.rivals(int32(u), t))})
		}
	}
}

// rivals lists the nodes whose sending in slot t would make u's useless: for
// each node that u could inform, they jam it or are that node.
func (b *broadcast) rivals(u int32, t int) []int32 {
	var candidates []int32
	receivers := 0
	for _, v := range b.Net.Reaches(u) {
		if !b.mayReceive(v, t) {
			continue
		}
		receivers++
		if receivers == 1 {
			candidates = append(slices.Clone(b.Net.JammedBy(v)), v)
			for _, w := range candidates {
				b.jams[w] = 0
			}
		}
		b.jams[v]++
		for _, w := range b.Net.JammedBy(v) {
			b.jams[w]++
		}
	}
	return slices.DeleteFunc(candidates, func(w int32) bool { return w == u || b.jams[w] < receivers })
}
