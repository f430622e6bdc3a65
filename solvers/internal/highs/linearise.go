package highs

import (
	"context"
	"fmt"
	"slices"

	"github.com/castbench/castbench/solvers/internal/model"
)

// Linearise turns a model into a program. Senders that exclude each other form
// cliques, of which at most one sends. Those make rows without a big M, and
// lower the big M of the other exclusions to the number of cliques they span.
func Linearise(ctx context.Context, m *model.Model) (*Program, error) {
	if m.Reduced && model.Crowded(m.Net) {
		m.AddSeparators(ctx)
	}
	p := &Program{Variables: m.Variables}
	for _, clause := range m.Clauses {
		p.AtLeast(1, clause...)
	}
	r := newRivalry(m)
	seen := map[string]bool{}
	for _, x := range m.Exclusions {
		if ctx.Err() != nil {
			break
		}
		if m.IsSender(x.When) {
			// The cliques need not cover every pair: rivals only prune the search.
			clique, _ := r.grow(append([]model.Literal{x.When}, r.of[x.When]...))
			slices.Sort(clique)
			if key := fmt.Sprint(clique); len(clique) > 1 && !seen[key] {
				seen[key] = true
				p.AtMost(1, clique...)
			}
			continue
		}
		if n := float64(r.cliques(x.AtMostOne)); n > 1 {
			p.rows = append(p.rows, row{bound: n}.plus(1, x.AtMostOne...).plus(n-1, x.When))
		} else if len(x.AtMostOne) > 1 {
			p.AtMost(1, x.AtMostOne...)
		}
		if n := float64(r.cliques(x.None)); n > 0 {
			p.rows = append(p.rows, row{bound: n}.plus(1, x.None...).plus(n, x.When))
		}
	}
	return p, ctx.Err()
}

// rivalry is the graph of senders that exclude each other.
type rivalry struct {
	of     [][]model.Literal
	common []int // scratch: of how many in a growing clique each sender is a rival
}

func newRivalry(m *model.Model) rivalry {
	r := rivalry{of: make([][]model.Literal, len(m.Variables)+1), common: make([]int, len(m.Variables)+1)}
	for _, x := range m.Exclusions {
		if !m.IsSender(x.When) {
			continue
		}
		for _, rival := range x.None {
			r.of[x.When] = append(r.of[x.When], rival)
			r.of[rival] = append(r.of[rival], x.When)
		}
	}
	for x := range r.of {
		slices.Sort(r.of[x])
		r.of[x] = slices.Compact(r.of[x])
	}
	return r
}

// grow takes each sender in turn that is a rival of all taken before it.
func (r rivalry) grow(senders []model.Literal) (clique, rest []model.Literal) {
	for _, x := range senders {
		r.common[x] = 0
	}
	for _, x := range senders {
		if r.common[x] < len(clique) {
			rest = append(rest, x)
			continue
		}
		clique = append(clique, x)
		for _, rival := range r.of[x] {
			r.common[rival]++
		}
	}
	return clique, rest
}

// cliques counts those that the senders fall into, and so bounds how many of them send.
func (r rivalry) cliques(senders []model.Literal) (count int) {
	for ; len(senders) > 0; count++ {
		_, senders = r.grow(senders)
	}
	return count
}
