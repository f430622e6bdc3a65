package beacon

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/network"
)

// ThinStrip is the optimal colouring of Section IV, for a network that lies in a
// strip of height m·√(1 − (m/2ρ)²) ranges, where m = max{1, ρ−1}. It refuses
// any other. H is then a cocomparability graph, and is coloured as one strip.
//
// The paper omits the proof, so optimality is not taken on trust: lowerBound is
// the size of a clique that was checked against H. It equals the latency.
//
// Departure: the strip may run in any direction.
func ThinStrip(ctx context.Context, net *network.Network) (s network.Schedule, lowerBound int, err error) {
	order, err := alongStrip(net)
	if err != nil {
		return nil, 0, err
	}
	conflicts, err := net.Conflicts(ctx)
	if err != nil {
		return nil, 0, err
	}
	h := induced(conflicts, order, make([]int32, net.Len()))
	classes, antichain := chains(ctx, h)
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	for _, class := range classes {
		for k, vertex := range class {
			class[k] = order[vertex]
		}
		slices.Sort(class)
	}
	if h.IsClique(antichain) {
		lowerBound = len(antichain)
	}
	return classes, lowerBound, nil
}

// alongStrip orders the nodes along the thinnest strip that holds them.
func alongStrip(net *network.Network) ([]int32, error) {
	g, err := unitDisks("thin-strip", net)
	if err != nil {
		return nil, err
	}
	points := make([]r2.Vec, len(g.Nodes))
	order := make([]int32, len(g.Nodes))
	for u, n := range g.Nodes {
		points[u] = r2.Vec{X: n.X - g.Nodes[0].X, Y: n.Y - g.Nodes[0].Y}
		order[u] = int32(u)
	}
	height, along := geometry.Narrowest(points)
	limit := g.Shortest * geometry.ThinHeight(g.Alpha)
	if height > limit*(1+1e-9) {
		const reason = "it needs all nodes within a strip %.6g wide at this range and α, and these need one of %.6g"
		return nil, network.Unsupported(fmt.Sprintf(reason, limit, height))
	}
	if !nearNodesConflict(net) {
		return nil, network.Unsupported("above α = 2 it needs every node to have a neighbour, and some have none")
	}
	// Rounded products keep the order the same on all processors.
	place := func(u int32) float64 { return float64(points[u].X*along.X) + float64(points[u].Y*along.Y) }
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(place(u), place(v)) })
	return order, nil
}
