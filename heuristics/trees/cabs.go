package trees

import (
	"context"

	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// CABS is the conflict-aware broadcast scheduler of Mahjourian, Chen, Tiwari,
// Thai, Zhai and Fang without carrier sensing, rebuilt from Zhao and Chin's
// description of it rather than from its own paper.
//
// It colours each layer's dominators, smallest degree last, so that two within
// (α+1)r differ. Their parents send, a slot for each colour, and then they do.
// A dominator's parent is its first neighbour, by index, in the layer above.
func CABS(ctx context.Context, net *network.Network) (network.Schedule, error) {
	disks, err := domain.EqualRanges(net)
	if err != nil {
		return network.Schedule{}, err
	}
	t, err := dominate(net)
	if err != nil || net.Len() == 1 {
		return network.Schedule{}, err
	}
	schedule := network.Schedule{{net.Source()}}
	for _, dominators := range t.dominators[1:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g, err := tooClose(disks, dominators)
		if err != nil {
			return nil, err
		}
		parents := make([]int32, len(dominators))
		for k, v := range dominators {
			parents[k] = net.Parent(v)
		}
		classes := colourClasses(g)
		for _, senders := range [][]int32{parents, dominators} {
			for _, class := range classes {
				schedule = append(schedule, graph.Pick(senders, class))
			}
		}
	}
	return schedule, nil
}

// tooClose joins the nodes within (α+1)r of each other, the test of Theorem 2.
func tooClose(disks network.Geometry, nodes []int32) (graph.Graph, error) {
	if len(nodes) == 0 {
		return nil, nil
	}
	wide := network.Layout{Dimensions: disks.Dimensions, Alpha: 1}
	for _, u := range nodes {
		node := disks.Nodes[u]
		node.Range *= disks.Alpha + 1
		wide.Nodes = append(wide.Nodes, node)
	}
	near, err := network.New(wide)
	if err != nil {
		return nil, err
	}
	g := make(graph.Graph, len(nodes))
	for k := range g {
		g[k] = near.Reaches(int32(k))
	}
	return g, nil
}
