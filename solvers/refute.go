package solvers

import (
	"context"
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/targets"
)

// refute writes a formula, and a proof of it, that one slot less than the best schedule
// does not suffice, and returns the claim that they are for. Nothing here has to
// be trusted: a wrong choice only gives a certificate that does not check.
func refute(
	ctx context.Context, dir string, net *network.Network, rules network.Rules, b *race.Bounds, o Options,
) (certificate.Claim, error) {
	claim := certificate.Claim{Problem: rules.Problem, LowerBound: len(b.Best), Network: net.Layout().Digest()}
	few, clique, err := chooseTargets(ctx, net, rules, b, o)
	if err != nil {
		return claim, err
	}
	claim.Clique = ids(net, clique)
	// A few targets make a small formula. All the nodes make one that is sure to be refutable.
	tries := [][]int32{few, everyNode(net)}
	switch {
	case len(clique) >= claim.LowerBound && len(clique) > 0:
		tries = [][]int32{nil} // The clique is the whole proof.
	case len(few) == 0 || len(few) == net.Len():
		tries = tries[1:]
	}
	for _, nodes := range tries {
		claim.Targets = ids(net, nodes)
		claim.Spoilers = nil
		refuted, err := writeRefutation(ctx, dir, net, &claim, o)
		if refuted || err != nil {
			return claim, err
		}
	}
	return claim, fmt.Errorf("%w: %d slots suffice", ErrRejected, claim.LowerBound-1)
}

// Looking for a few targets takes less time than it saves in a network that is this deep,
// or whose formula for all the nodes would have about this many clauses.
const (
	deepNetwork  = 12
	largeFormula = 1_000_000
)

// wantsFewTargets reports whether a formula for all the nodes is too slow a way to refute the horizon.
func wantsFewTargets(net *network.Network, horizon int) bool {
	const clausesPerLink = 3
	clauses := 0
	for v := range int32(net.Len()) {
		clauses += (clausesPerLink-1)*len(net.ReachedBy(v)) + len(net.JammedBy(v))
	}
	return net.Depth() >= deepNetwork || clauses*horizon/max(1, net.Period()) >= largeFormula
}

// chooseTargets returns nodes that one slot less cannot serve, or nil for all. For
// beaconing it returns the largest clique that it finds.
func chooseTargets(
	ctx context.Context, net *network.Network, rules network.Rules, b *race.Bounds, o Options,
) (chosen, clique []int32, err error) {
	horizon := len(b.Best) - 1
	switch {
	case !rules.Broadcast:
		clique, err = beaconClique(ctx, net, b)
		return nil, clique, err
	case horizon < net.EarliestArrival():
		last := slices.IndexFunc(everyNode(net), func(v int32) bool { return net.Arrival(v) == net.EarliestArrival() })
		return []int32{int32(last)}, nil, nil
	case b.Targets != nil || !wantsFewTargets(net, horizon):
		return b.Targets, nil, nil
	}
	b = &race.Bounds{Net: net, Problem: rules.Problem, Best: b.Best, Lower: horizon}
	o.Progress = nil // These bounds are behind those that it has been told.
	err = o.portfolio(targets.Search).Run(ctx, b)
	return b.Targets, nil, err
}

// beaconClique returns nodes of which no two may beacon together. There is no need to search
// if the race's clique, or a node and those that reach it, are as many as the best schedule's slots.
func beaconClique(ctx context.Context, net *network.Network, b *race.Bounds) ([]int32, error) {
	if b.Method == cliqueMethod && b.Met() {
		return b.Targets, nil
	}
	if hub := hubClique(net); len(hub) >= len(b.Best) {
		return hub, nil
	}
	c, err := model.NewColouring(ctx, net)
	if err != nil {
		return nil, err
	}
	return c.Clique, nil
}

func everyNode(net *network.Network) []int32 {
	nodes := make([]int32, net.Len())
	for u := range nodes {
		nodes[u] = int32(u)
	}
	return nodes
}

func ids(net *network.Network, nodes []int32) []string {
	names := make([]string, len(nodes))
	for i, u := range nodes {
		names[i] = net.Node(u).ID
	}
	return names
}
