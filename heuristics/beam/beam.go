// Package beam is castbench's own broadcast heuristic: a beam search over sets
// of informed nodes.
//
// Each state of the beam is extended by several slots, each filled by a
// randomised accumulated greedy that weights a receiver by the depth of the
// uninformed region behind it. States are ranked by the sum, over uninformed
// nodes, of a power of the hops still to go. The random numbers are seeded by a
// constant and the work is counted, not timed, so results are reproducible.
package beam

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
)

// MaxEffort is the greatest effort setting.
const MaxEffort = 1000

// The work at effort 1.
const (
	triesPerSlot  = 2400
	triesPerState = 8           // so the beam holds up to 300 states
	budget        = 150_000_000 // links read in one pass, which thins the tries on a large network
)

// Schedule solves IABS or IFBS on any network, and is never worse than the best
// of the greedies that solve the problem. Effort multiplies the work; 0 means 1.
// If the context ends, it returns the best schedule so far with the context's error.
func Schedule(ctx context.Context, net *network.Network, p network.Problem, effort int) (network.Schedule, error) {
	best, err := greedy.Best(ctx, net, p)
	if err != nil {
		return best, err
	}
	s := newSearch(net, p)
	effort = min(max(effort, 1), MaxEffort)
	// One try reads the links about once, and a pass makes its tries at each slot.
	perTry := (net.Len() + net.Links()) * len(best)
	tries := min(triesPerSlot*effort, budget*effort/max(1, perTry))
	// A narrow pass first: the bound that it finds prunes the wide one.
	for _, tries := range slices.Compact([]int{max(1, tries/16), max(1, tries)}) {
		if len(best) == net.Depth() {
			break
		}
		if found := s.pass(ctx, tries, perTry/budget/effort+1, len(best)-1); found != nil {
			best = found
		}
	}
	return best, ctx.Err()
}

// state is the outcome of some slots.
type state struct {
	parent    *state
	senders   []int32 // of the last slot
	receivers []int32
	hash      uint64 // of the informed set
	left      int    // uninformed nodes
	score     float64

	// Set only while the state is in the beam.
	informed []uint8 // 1 or 0, to count with
	frontier []int32 // the informed nodes that reach an uninformed one
	set      bitset  // informed again, if the beam is wider than one state
}

type search struct {
	net    *network.Network
	keys   []uint64 // a random key for each node; a set's hash is their sum
	survey *survey
	slot   *slot
}

func newSearch(net *network.Network, p network.Problem) *search {
	rng := rand.New(rand.NewPCG(1, 2))
	s := &search{net: net, keys: make([]uint64, net.Len()), survey: newSurvey(net), slot: newSlot(net, p, rng)}
	for v := range s.keys {
		s.keys[v] = rng.Uint64()
	}
	return s
}

// pass searches for a schedule of at most horizon slots, making about that many
// tries at each slot. With a single try it needs no ranking, and surveys the
// network only every stride slots.
func (s *search) pass(ctx context.Context, tries, stride, horizon int) network.Schedule {
	width := max(1, tries/triesPerState)
	empty := &state{informed: make([]uint8, s.net.Len())}
	beam := []*state{{parent: empty, receivers: []int32{s.net.Source()}, left: s.net.Len() - 1}}
	beam[0].set = make(bitset, s.net.Len()/64+1).with(beam[0].receivers)
	for t := 0; t < horizon && len(beam) > 0; t++ {
		s.settle(beam)
		var next []*state
		seen := map[uint64]bool{}
		for _, from := range beam {
			if ctx.Err() != nil {
				return nil
			}
			if t%stride == 0 {
				s.survey.weigh(from)
			}
			s.slot.prepare(from, s.survey)
			for try := range max(1, min(tries/len(beam), 4*len(from.frontier))) {
				to := s.extend(from, try, seen)
				switch {
				case to == nil:
				case to.left == 0:
					return to.schedule()
				case tries <= 1 || s.survey.rank(to, s.slot.fringe, horizon-t-1):
					next = append(next, to)
				}
			}
		}
		slices.SortStableFunc(next, func(a, b *state) int { return cmp.Compare(a.score, b.score) })
		beam = undominated(next, width)
	}
	return nil
}

// extend fills one slot, and returns the state after it unless that has been seen.
func (s *search) extend(from *state, try int, seen map[uint64]bool) *state {
	senders, receivers := s.slot.fill(try)
	hash := from.hash
	for _, v := range receivers {
		hash += s.keys[v]
	}
	if seen[hash] {
		return nil
	}
	seen[hash] = true
	return &state{
		parent:    from,
		senders:   slices.Clone(senders),
		receivers: slices.Clone(receivers),
		hash:      hash,
		left:      from.left - len(receivers),
	}
}

// settle works out the informed sets and frontiers of a new beam, and frees its parents'.
func (s *search) settle(beam []*state) {
	for _, st := range beam {
		if st.informed = st.parent.informed; len(beam) > 1 {
			st.informed = slices.Clone(st.informed)
		}
		for _, v := range st.receivers {
			st.informed[v] = 1
		}
		st.frontier = slices.DeleteFunc(slices.Concat(st.parent.frontier, st.receivers), func(u int32) bool {
			return !slices.ContainsFunc(s.net.Reaches(u), func(v int32) bool { return st.informed[v] == 0 })
		})
	}
	for _, st := range beam {
		st.receivers, st.parent.informed, st.parent.frontier, st.parent.set = nil, nil, nil, nil
	}
}

func (st *state) schedule() network.Schedule {
	var schedule network.Schedule
	for ; st.senders != nil; st = st.parent {
		slices.Sort(st.senders)
		schedule = append(schedule, st.senders)
	}
	slices.Reverse(schedule)
	return schedule
}
