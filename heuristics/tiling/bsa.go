package tiling

import (
	"context"
	"maps"
	"slices"

	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/internal/geometry"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// BSA is Algorithms 3 and 4. After the source has sent, each BFS layer in turn
// picks an independent set that covers it. The set takes the colours of its
// cells; its parents send, a slot for each colour in use, and then it does.
// Time is linear in the links, apart from sorting. It refuses wake slots and
// summed interference, which its colouring does not allow for.
//
// Departures. The printed loop stops a layer short. With mixed ranges the set
// covers its layer by outgoing links. Lemma 3 needs cells of one colour more
// than (α+1)·r_max apart, not merely that far, so a colouring whose gap is
// exactly that gives way to the next.
func BSA(ctx context.Context, net *network.Network) (network.Schedule, error) {
	g, err := countable(net)
	if err != nil {
		return network.Schedule{}, err
	}
	if err := net.Covered(); err != nil || net.Len() == 1 {
		return network.Schedule{}, err
	}
	tiles := tilingFor(g)
	unit := g.Shortest
	covered := make([]bool, net.Len())
	schedule := network.Schedule{{net.Source()}}
	for _, layer := range net.Layers()[2:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var chosen, parents []int32
		classes := map[int64][]int32{}
		for _, u := range layer {
			if covered[u] {
				continue
			}
			for _, v := range net.Reaches(u) {
				covered[v] = covered[v] || net.Hops(v) == net.Hops(u)
			}
			n := g.Nodes[u]
			colour := tiles.Colour(tiles.Locate([3]float64{n.X / unit, n.Y / unit, n.Z / unit}))
			classes[colour] = append(classes[colour], int32(len(chosen)))
			chosen = append(chosen, u)
			parents = append(parents, net.Parent(u))
		}
		colours := slices.Sorted(maps.Keys(classes))
		for _, senders := range [][]int32{parents, chosen} {
			for _, colour := range colours {
				schedule = append(schedule, graph.Pick(senders, classes[colour]))
			}
		}
	}
	return schedule, nil
}

// maxSeparation keeps the number of colours, which in 3D grows with its cube, within 64 bits.
const maxSeparation = 1e6

// countable returns the geometry, unless its colours would not fit in 64 bits.
func countable(net *network.Network) (network.Geometry, error) {
	g, err := domain.Disks(net)
	if err == nil && separation(g) > maxSeparation {
		return g, network.Unsupported("it needs (α+1) times the range ratio to be at most a million")
	}
	return g, err
}

// Guarantee is the latency of Theorems 4 and 5, with the number of colours that
// the tiling truly has in place of Theorem 2's estimate. It is 0 where BSA does not apply.
func Guarantee(net *network.Network) int {
	g, err := countable(net)
	if err != nil || net.Depth() == 0 {
		return 0
	}
	return int(min(1+2*float64(tilingFor(g).Colours())*float64(net.Depth()-1), 1<<53))
}

// separation is a little over (α+1)β, and so clear of the model's tolerance.
func separation(g network.Geometry) float64 {
	return (g.Alpha + 1) * g.Longest / g.Shortest * (1 + 1e-8)
}

func tilingFor(g network.Geometry) geometry.Tiling {
	d := separation(g)
	if g.Dimensions == 2 {
		return geometry.NewHexagons(d)
	}
	// The paper's m and n for (α+1)β itself leave room to spare, except at a tie.
	published := geometry.NewOctahedra(d * (1 - 2e-8))
	if published.Gap() >= d {
		return published
	}
	return geometry.NewOctahedra(d)
}
