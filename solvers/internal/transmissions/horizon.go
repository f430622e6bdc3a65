package transmissions

import (
	"context"
	"errors"
	"slices"

	"github.com/castbench/castbench/heuristics/cds"
	"github.com/castbench/castbench/internal/dominating"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/sat"
)

const (
	// bytesPerCount is what the counter's clauses take for each sender variable and each number counted.
	bytesPerCount = 100
	// packedWorkPerSender is the local search's work between two sets that are packed. It is short,
	// because most sets of the least size are too deep to fit, and so many must be tried.
	packedWorkPerSender = 30_000
	// packingWorkPerLink is about what cds.Pack takes for its tries.
	packingWorkPerLink = 400
)

// Within finds the fewest transmissions among the schedules of at most horizon slots. It
// starts from such a schedule, and from bounds without a horizon, whose Lower it raises.
// It returns the best schedule, with the error of the race if that is cut short.
//
// A node may have to send twice here, so what counts is transmissions and not senders.
func Within(
	ctx context.Context, p race.Portfolio, b *race.Bounds, start network.Schedule, horizon int,
) (network.Schedule, error) {
	b.Best = OneASlot(slices.Concat(start...))
	searches := slices.Repeat([]horizonSearch{{ctx: ctx, horizon: horizon}}, 3)
	p.Provers = []race.Method{searches[0].upwards, searches[1].downwards}
	p.Heuristics = []race.Method{searches[2].packSets}
	err := p.Run(ctx, b)
	// The race keeps the senders but not their slots. The first method to have as few is the same on any cores.
	for _, s := range searches {
		if s.best != nil && s.best.Transmissions() == len(b.Best) {
			return s.best, err
		}
	}
	return start, err
}

// horizonSearch is one method of the race within a horizon.
type horizonSearch struct {
	ctx     context.Context
	horizon int
	best    network.Schedule
}

func (s *horizonSearch) offer(t *race.Thread, found network.Schedule) error {
	if len(found) > s.horizon || found.Transmissions() >= len(t.Best) {
		return nil
	}
	if err := network.Verify(t.Net, t.Problem, found); err != nil {
		return err
	}
	s.best = found
	return t.Offer(OneASlot(slices.Concat(found...)))
}

// packSets packs one small connected dominating set after another, in case one fits.
func (s *horizonSearch) packSets(t *race.Thread) error {
	for !t.Met() {
		set := dominating.Greedy(t.Net)
		set.Seed(uint64(t.Spent))
		if err := set.Improve(packedWorkPerSender, t.Spend); err != nil {
			return err
		}
		if set.Len() >= len(t.Best) {
			continue
		}
		packed, err := cds.Pack(s.ctx, t.Net, t.Problem, set.Senders())
		if err == nil {
			err = s.offer(t, packed)
		}
		if err != nil {
			return err
		}
		if err := t.Spend(int64(packingWorkPerLink * t.Net.Links())); err != nil {
			return err
		}
	}
	return nil
}

// upwards refutes one number of transmissions after another, each with a new formula.
func (s *horizonSearch) upwards(t *race.Thread) error {
	for !t.Met() {
		most := t.Lower
		f, err := s.encode(t, most)
		if err == nil {
			err = s.decide(t, f, most)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// downwards asks one formula for ever fewer transmissions, and so keeps what it has learnt.
func (s *horizonSearch) downwards(t *race.Thread) error {
	f, err := s.encode(t, len(t.Best)-1)
	for err == nil && !t.Met() {
		err = s.decide(t, f, len(t.Best)-1)
	}
	return err
}

// countedFormula is the broadcast's formula, with a count of its transmissions.
type countedFormula struct {
	*cdcl.Solver
	model   *model.Model
	atLeast []int32 // literal k is true if there are more than k transmissions
	charged int64
}

// encode builds a formula that can count to one more than the most transmissions of interest.
func (s *horizonSearch) encode(t *race.Thread, most int) (*countedFormula, error) {
	m, err := model.Broadcast(s.ctx, t.Net, t.Problem, s.horizon)
	if _, tooLarge := errors.AsType[network.Unsupported](err); tooLarge {
		return nil, race.ErrMemory
	}
	if err != nil {
		return nil, err
	}
	sends := make([][][]int32, t.Net.Len()) // by node: a count of 0 or 1 for each slot
	variables := int64(0)
	for i, v := range m.Variables {
		if v.Kind == 'x' {
			sends[v.Node] = append(sends[v.Node], []int32{int32(i + 1)})
			variables++
		}
	}
	if variables*int64(most)*bytesPerCount > t.Memory {
		return nil, race.ErrMemory
	}
	clauses, err := sat.Encode(s.ctx, m)
	if err != nil {
		return nil, err
	}
	f := &countedFormula{Solver: clauses.Solver(), model: m}
	// Summing layer by layer keeps together the nodes that can stand in for each other.
	var byNode [][]int32
	for _, u := range slices.Concat(t.Net.Layers()...) {
		byNode = append(byNode, f.sum(s.ctx, sends[u], most+1))
	}
	f.atLeast = f.sum(s.ctx, byNode, most+1)
	return f, s.ctx.Err()
}

// sum adds counts in unary, up to a cap, by Bailleux and Boufkhad's totaliser. Literal k
// of a count is true if the count is above k. The sum is incomplete if the context ends.
func (f *countedFormula) sum(ctx context.Context, counts [][]int32, limit int) []int32 {
	if len(counts) == 0 || ctx.Err() != nil {
		return nil
	}
	if len(counts) == 1 {
		return counts[0]
	}
	left := f.sum(ctx, counts[:len(counts)/2], limit)
	right := f.sum(ctx, counts[len(counts)/2:], limit)
	total := make([]int32, min(limit, len(left)+len(right)))
	for k := range total {
		total[k] = f.NewVariable()
	}
	for j, r := range right {
		f.Add(-r, total[j])
	}
	for i, l := range left {
		f.Add(-l, total[i])
		for j, r := range right[:min(len(right), len(total)-i-1)] {
			f.Add(-l, -r, total[i+j+1])
		}
	}
	return total
}

// decide finds out whether so many transmissions suffice, unless another method does so first.
func (s *horizonSearch) decide(t *race.Thread, f *countedFormula, most int) error {
	if most < len(f.atLeast) {
		f.Add(-f.atLeast[most])
	}
	for t.Lower <= most && most < len(t.Best) {
		if f.Bytes() > t.Memory {
			return race.ErrMemory
		}
		switch f.Search(race.Turn) {
		case cdcl.Unsatisfiable:
			t.Raise(most+1, "sat", nil)
		case cdcl.Satisfiable:
			truth := make([]bool, len(f.model.Variables))
			for i := range truth {
				truth[i] = f.Value(int32(i + 1))
			}
			if err := s.offer(t, f.model.Schedule(truth)); err != nil {
				return err
			}
		}
		work := f.Work() - f.charged
		f.charged += work
		if err := t.Spend(work); err != nil {
			return err
		}
	}
	return nil
}
