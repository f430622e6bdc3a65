// Package beacon holds the algorithms of Wan, Xu, Wang, Jia and Park,
// "Minimum-Latency Beaconing Schedule in Multihop Wireless Networks", and Tabu,
// which is castbench's own. They refuse networks with wake slots or an SINR.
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
	if _, err := (network.Support{Name: "first-fit"}).Check(net, network.MLBS); err != nil {
		return nil, err
	}
	if allConflict(net) {
		schedule := make(network.Schedule, net.Len())
		for t := range schedule {
			schedule[t] = []int32{int32(net.Len() - 1 - t)}
		}
		return schedule, nil
	}
	conflicts, err := net.Conflicts(ctx)
	if err != nil {
		return nil, err
	}
	h := graph.Graph(conflicts)
	return graph.Classes(h.FirstFit(h.SmallestLast())), nil
}

// allConflict reports whether some node hears all the others, as the hub of a star does.
// H is then complete, and there is no need to build it.
func allConflict(net *network.Network) bool { return net.LowerBound(network.MLBS) == net.Len() }
