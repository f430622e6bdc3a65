// Package trees holds the algorithms of Zhao and Chin, "Approximation
// Algorithms for Interference Aware Broadcast in Wireless Networks", and the
// baseline that they compare with. IABBS and IAEBS need links that run both
// ways, which with positions means equal ranges. CABS needs the positions too.
// All refuse wake slots and summed interference, and have no guarantee there.
//
// In the paper's notation L_i is BFS layer i, U the dominators (a maximal
// independent set), M_i the rest of L_i, P(v) a node's parent, C(u) its
// children, N(u) Reaches and N_α(u) Jams.
package trees

import (
	"context"
	"math"
	"slices"

	"github.com/castbench/castbench/heuristics/internal/domain"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/internal/queue"
	"github.com/castbench/castbench/network"
)

// Guarantee is the latency that Theorems 5 and 6 promise for IABBS and IAEBS:
// 50 times the depth at α = 2. It is 0 unless the nodes are equal disks in the plane.
func Guarantee(net *network.Network) int {
	g, err := domain.UnitDisks(net)
	if err != nil {
		return 0
	}
	a := g.Alpha + 1
	return 2 * int(math.Pi/math.Sqrt(3)*a*a+(math.Pi/2+1)*a+1) * net.Depth()
}

// TransmissionGuarantee is the 2|U| − 1 transmissions that the proof of Theorem 7
// allows IABBS and IAEBS, which is at most 8 times the fewest possible, plus 1.
// It is 0 unless the nodes are equal disks in the plane.
func TransmissionGuarantee(net *network.Network) int {
	if _, err := domain.UnitDisks(net); err != nil {
		return 0
	}
	t, err := dominate(net)
	if err != nil {
		return 0
	}
	return 2*len(slices.Concat(t.dominators...)) - 1
}

const noParent = -1

// tree is the broadcast tree T_b.
type tree struct {
	net        *network.Network
	layers     [][]int32 // L_i
	dominators [][]int32 // U_i, with an empty last layer
	dominates  []bool    // membership of U
	parent     []int32
	children   [][]int32
	vertex     []int32 // 1 + a node's vertex in the conflict graph being built
}

// dominate is lines 1 to 11 of Algorithm 1: one maximal independent set, in BFS order.
func dominate(net *network.Network) (*tree, error) {
	if err := domain.Undirected(net); err != nil {
		return nil, err
	}
	if err := net.Covered(); err != nil {
		return nil, err
	}
	t := &tree{net: net, layers: net.Layers(), dominates: make([]bool, net.Len())}
	t.dominators = make([][]int32, len(t.layers)+1)
	for i, layer := range t.layers {
		for _, w := range layer {
			if !slices.ContainsFunc(net.Reaches(w), func(u int32) bool { return t.dominates[u] }) {
				t.dominates[w] = true
				t.dominators[i] = append(t.dominators[i], w)
			}
		}
	}
	return t, nil
}

// newTree is Algorithm 1. As printed it would give the source a parent; here it has none.
func newTree(ctx context.Context, net *network.Network) (*tree, error) {
	t, err := dominate(net)
	if err != nil {
		return nil, err
	}
	t.parent = slices.Repeat([]int32{noParent}, net.Len())
	t.children = make([][]int32, net.Len())
	t.vertex = make([]int32, net.Len())
	most := queue.New(net.Len())
	for i, layer := range t.layers {
		t.adopt(most, t.dominators[i], func(v int32) bool { return net.Hops(v) >= i })
		connectors := slices.DeleteFunc(slices.Clone(layer), func(v int32) bool { return t.dominates[v] })
		t.adopt(most, connectors, func(v int32) bool { return t.dominates[v] && net.Hops(v) > i })
	}
	return t, ctx.Err()
}

// adopt is either loop of lines 14 to 23: the parent with the most eligible
// neighbours that have no parent yet takes them all, again and again.
func (t *tree) adopt(most *queue.Queue, parents []int32, eligible func(int32) bool) {
	for _, u := range parents {
		most.Set(u, math.MaxInt32)
	}
	var orphans []int32
	for most.Len() > 0 {
		u, promised := most.Pop()
		orphans = orphans[:0]
		for _, v := range t.net.Reaches(u) {
			if t.parent[v] == noParent && eligible(v) {
				orphans = append(orphans, v)
			}
		}
		count := int32(len(orphans))
		switch {
		case count == 0:
		case count < promised:
			most.Set(u, count)
		default:
			t.children[u] = slices.Clone(orphans)
			for _, v := range orphans {
				t.parent[v] = u
			}
		}
	}
}

// senderConflicts is Algorithm 2, G_t: the dominators of layer i that have
// children, adjacent if either jams a child of the other.
func (t *tree) senderConflicts(i int) ([]int32, graph.Graph) {
	senders := slices.DeleteFunc(slices.Clone(t.dominators[i]), func(u int32) bool { return t.children[u] == nil })
	return senders, t.conflicts(senders, func(u int32, join func(int32)) {
		for _, child := range t.children[u] {
			for _, v := range t.net.JammedBy(child) {
				join(v)
			}
		}
	})
}

// receiverConflicts is Algorithm 3, G_r: the dominators of layer i+1, adjacent
// if their parents differ and either's parent jams the other.
func (t *tree) receiverConflicts(i int) ([]int32, graph.Graph) {
	receivers := t.dominators[i+1]
	return receivers, t.conflicts(receivers, func(u int32, join func(int32)) {
		for _, v := range t.net.Jams(t.parent[u]) {
			if t.parent[v] != t.parent[u] {
				join(v)
			}
		}
	})
}

// conflicts builds the graph on nodes in which each is adjacent to its rivals.
func (t *tree) conflicts(nodes []int32, rivals func(u int32, join func(int32))) graph.Graph {
	for k, u := range nodes {
		t.vertex[u] = int32(k) + 1
	}
	g := make(graph.Graph, len(nodes))
	for k, u := range nodes {
		rivals(u, func(v int32) {
			if t.vertex[v] != 0 {
				g.Join(int32(k), t.vertex[v]-1)
			}
		})
	}
	for _, u := range nodes {
		t.vertex[u] = 0
	}
	return g.Simplify()
}

func colourClasses(g graph.Graph) [][]int32 {
	return graph.Classes(g.FirstFit(g.SmallestLast()))
}
