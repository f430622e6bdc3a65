// Package beacon holds the algorithms of Wan, Xu, Wang, Jia and Park,
// "Minimum-Latency Beaconing Schedule in Multihop Wireless Networks".
//
// The paper's ρ is α. A schedule is a colouring of its interference topology H.
package beacon

import (
	"context"

	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// FirstFit colours H first-fit in smallest-degree-last order, the baseline of
// Sections I and IV. It works on any network, in time near linear in H.
func FirstFit(ctx context.Context, net *network.Network) (network.Schedule, error) {
	conflicts, err := net.Conflicts(ctx)
	if err != nil {
		return nil, err
	}
	h := graph.Graph(conflicts)
	return graph.Classes(h.FirstFit(h.SmallestLast())), nil
}
