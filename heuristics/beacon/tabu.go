package beacon

import (
	"context"

	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/internal/graph"
	"github.com/castbench/castbench/network"
)

// MaxEffort is the greatest effort setting of Tabu.
const MaxEffort = 1000

// The work of Tabu at effort 1, in steps of a few nanoseconds. It grows with the pairs of
// nodes in conflict, until it is about half a second.
const (
	workPerPair = 2000
	mostWork    = 150_000_000
	// leastWorkPerPair takes over on very large networks, where each saved slot costs a few readings of H.
	leastWorkPerPair = 30
	// workPerTurn is a few milliseconds, so that the end of a context is noticed soon.
	workPerTurn = 1 << 20
	// colouringPerClique is how much longer the search for colourings runs than that for cliques,
	// whose only use here is to end the search early.
	colouringPerClique = 4
	// firstCliqueWorkPerPair is enough to build one clique of any size. That comes first, because
	// around a hub it shows at once that first-fit is optimal.
	firstCliqueWorkPerPair = 2
)

// Tabu starts from FirstFit's schedule, and saves one slot after another by a tabu search
// with weights on the nodes. It works on any network. It stops when it has found as many
// nodes in conflict with each other as it has slots, or when its work is done.
//
// Effort multiplies the work; 0 means 1. The work is counted and the random numbers are seeded
// by a constant, so results are reproducible, and more effort never gives a longer schedule.
// If the context ends, Tabu returns the best schedule so far with the context's error.
func Tabu(ctx context.Context, net *network.Network, effort int) (network.Schedule, error) {
	if _, err := (network.Support{Name: "tabu"}).Check(net, network.MLBS); err != nil {
		return nil, err
	}
	if allConflict(net) {
		return FirstFit(ctx, net)
	}
	first, cancel := grace.Extend(ctx)
	defer cancel()
	conflicts, err := net.Conflicts(first)
	if err != nil {
		return nil, err
	}
	h := graph.Graph(conflicts)
	order := h.SmallestLast()
	best := graph.Classes(h.FirstFit(order))
	pairs := int64(h.Size())
	work := max(min(workPerPair*pairs, mostWork), leastWorkPerPair*pairs) * int64(min(max(effort, 1), MaxEffort))
	bound := net.LowerBound(network.MLBS)
	colouring, cliques := h.NewTabu(order), h.NewCliqueSearch(order)
	isOpen := func() bool { return len(best) > max(bound, len(cliques.Best)) }
	for left := firstCliqueWorkPerPair * pairs; left > 0 && isOpen() && ctx.Err() == nil; {
		left -= cliques.Search(min(left, workPerTurn), len(best))
	}
	for work > 0 && isOpen() {
		if err := ctx.Err(); err != nil {
			return best, err
		}
		turn := min(workPerTurn, workPerPair*pairs)
		fewer, done := colouring.Improve(best, turn)
		if fewer != nil {
			best = fewer
		}
		work -= done + cliques.Search(done/colouringPerClique, len(best))
	}
	return best, nil
}
