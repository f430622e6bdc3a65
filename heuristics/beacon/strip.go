package beacon

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// Strip is the strip colouring of Section III. It cuts the plane into strips of
// height (ρ+1)/k(ρ), colours each optimally, and gives strip i the colours
// (i mod (k(ρ)+1), λ2). It uses at most (k(ρ)+1)·ω(H) slots (Theorem 7).
//
// Lemma 6 assumes that every node has a neighbour. Where isolated nodes break
// it, the nodes affected are coloured first-fit, outside the guarantee.
func Strip(ctx context.Context, net *network.Network) (network.Schedule, error) {
	g, err := unitDisks("strip", net)
	if err != nil {
		return nil, err
	}
	conflicts, err := net.Conflicts(ctx)
	if err != nil {
		return nil, err
	}
	h := graph.Graph(conflicts)
	period := int64(Strips(g.Alpha) + 1)
	colour := slices.Repeat([]int32{graph.Uncoloured}, net.Len())
	var unfit []int32
	cut := strips(g)
	place := make([]int32, net.Len())
	for _, i := range slices.Sorted(maps.Keys(cut)) {
		nodes := cut[i]
		classes, _ := chains(ctx, induced(h, nodes, place))
		for second, chain := range classes {
			c := int32(i%period) + int32(period)*int32(second)
			for _, k := range chain {
				u := nodes[k]
				if slices.ContainsFunc(h[u], func(v int32) bool { return colour[v] == c }) {
					unfit = append(unfit, u)
				} else {
					colour[u] = c
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return graph.Classes(h.Complete(colour, unfit)), nil
}

// unitDisks returns the geometry of a network that the paper's model covers, and refuses any other.
func unitDisks(algorithm string, net *network.Network) (network.Geometry, error) {
	if _, err := (network.Support{Name: algorithm}).Check(net, network.MLBS); err != nil {
		return network.Geometry{}, err
	}
	return domain.UnitDisks(net)
}

// cliqueSteps bounds StripGuarantee's search to about a tenth of a second.
const cliqueSteps = 100_000_000

// StripGuarantee is the latency that Theorem 7 promises for Strip, (k(ρ)+1)·ω(H).
// It is 0 where the theorem does not apply, or if the context ends.
//
// If ω(H) is too hard to find, the largest clique known stands in for it. That
// includes those of the strips, which are all that the proof uses.
func StripGuarantee(ctx context.Context, net *network.Network) int {
	g, err := unitDisks("strip", net)
	if err != nil || !nearNodesConflict(net) {
		return 0
	}
	conflicts, err := net.Conflicts(ctx)
	if err != nil {
		return 0
	}
	omega, proven := graph.Graph(conflicts).CliqueNumber(ctx, cliqueSteps)
	if !proven {
		place := make([]int32, net.Len())
		for _, nodes := range strips(g) {
			_, clique := chains(ctx, induced(conflicts, nodes, place))
			omega = max(omega, len(clique))
		}
	}
	if ctx.Err() != nil {
		return 0
	}
	return (Strips(g.Alpha) + 1) * omega
}

// nearNodesConflict reports whether all nodes within max{1, ρ−1} of each other
// are sure to conflict, as Lemma 6 assumes. Beyond 1, that takes a neighbour.
func nearNodesConflict(net *network.Network) bool {
	if net.Alpha() <= 2 || net.Len() == 1 {
		return true
	}
	for u := range int32(net.Len()) {
		if len(net.Reaches(u)) == 0 {
			return false
		}
	}
	return true
}

// strips returns each V_i in lexicographic order.
func strips(g network.Geometry) map[int64][]int32 {
	// Strips of one colour must be over ρ+1 apart by more than the model's
	// tolerance, and a node on a border belongs below it whatever the rounding.
	height := g.Shortest * (g.Alpha + 1) / float64(Strips(g.Alpha)) * (1 + 2e-9)
	const border = 1e-6
	top := math.Inf(-1)
	for _, n := range g.Nodes {
		top = max(top, n.Y)
	}
	cut := map[int64][]int32{}
	for u, n := range g.Nodes {
		i := int64((top-n.Y)/height + border)
		cut[i] = append(cut[i], int32(u))
	}
	for _, nodes := range cut {
		slices.SortStableFunc(nodes, func(u, v int32) int {
			a, b := g.Nodes[u], g.Nodes[v]
			return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
		})
	}
	return cut
}

// induced returns H[nodes], with vertex k for nodes[k]. place is zeroed scratch.
func induced(h graph.Graph, nodes, place []int32) graph.Graph {
	for k, u := range nodes {
		place[u] = int32(k) + 1
	}
	g := make(graph.Graph, len(nodes))
	for k, u := range nodes {
		for _, v := range h[u] {
			if place[v] != 0 {
				g[k] = append(g[k], place[v]-1)
			}
		}
	}
	for _, u := range nodes {
		place[u] = 0
	}
	return g
}
