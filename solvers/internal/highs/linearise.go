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
	r := newRivalGraph(m)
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

// leastShare is the smallest share of a link's tolerance that gets a term. Solvers
// drop smaller factors, or warn of them.
const leastShare = 1e-8

// BoundSums adds the rule of summed interference, as one row for each link and slot: if
// the link is used, the other senders' shares of its tolerance sum to 1 at most.
func (p *Program) BoundSums(ctx context.Context, m *model.Model) error {
	terms := 0
	for _, r := range m.Receptions {
		terms += len(r.Links) * len(r.Senders)
	}
	if err := model.CheckSize(terms); err != nil {
		return err
	}
	for _, r := range m.Receptions {
		for _, link := range r.Links {
			p.boundSum(m, r, link)
		}
		if ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

func (p *Program) boundSum(m *model.Model, r model.Reception, link model.Literal) {
	// A sender that spoils the link alone needs no greater share than this, which keeps the big M small.
	const greatestShare = 2
	from := m.Variables[link-1].From
	tolerance := m.Net.Tolerance(from, r.Node)
	var sum row
	total := 0.0
	for _, x := range r.Senders {
		w := m.Variables[x-1].Node
		if w == from || w == r.Node {
			continue
		}
		if share := min(greatestShare, m.Net.Signal(w, r.Node)/tolerance); share >= leastShare {
			sum = sum.plus(share, x)
			total += share
		}
	}
	if total > 1 {
		sum.bound = total
		p.rows = append(p.rows, sum.plus(total-1, link))
	}
}

// rivalGraph is the graph of senders that exclude each other.
type rivalGraph struct {
	of     [][]model.Literal
	common []int // scratch: of how many in a growing clique each sender is a rival
}

func newRivalGraph(m *model.Model) rivalGraph {
	r := rivalGraph{of: make([][]model.Literal, len(m.Variables)+1), common: make([]int, len(m.Variables)+1)}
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
func (r rivalGraph) grow(senders []model.Literal) (clique, rest []model.Literal) {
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
func (r rivalGraph) cliques(senders []model.Literal) (count int) {
	for ; len(senders) > 0; count++ {
		_, senders = r.grow(senders)
	}
	return count
}
