// Package beam is castbench's own broadcast heuristic: repeated beam searches
// over sets of informed nodes, with a local search after each.
//
// Each state of the beam is extended by several slots, each filled by a
// randomised accumulated greedy that weights a receiver by the uninformed region
// behind it. States are ranked by the sum, over uninformed nodes, of a power of
// the hops still to go. When a pass fails to save a slot, the nodes that it missed
// weigh more in the next one, and a local search tries to repair its schedules.
//
// The random numbers are seeded by a constant and the work is counted, not timed,
// so results are reproducible.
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

// The work at effort 1. A try is one filling of each slot, and reads the links about once.
const (
	maxTries      = 7200
	triesPerNode  = 36
	triesPerPass  = 80
	triesPerState = 8
	leastPasses   = 4
	budget        = 400_000_000 // links read, which thins the tries on a large network
)

// growth is the share by which a node's weight rises when a pass or its mending misses it.
const growth = 0.3

// Schedule solves IABS or IFBS on any network, and is never worse than the best
// of the greedies that solve the problem. Effort multiplies the work; 0 means 1.
// If the context ends, it returns the best schedule so far with the context's error.
func Schedule(ctx context.Context, net *network.Network, p network.Problem, effort int) (network.Schedule, error) {
	return schedule(ctx, net, p, float64(min(max(effort, 1), MaxEffort)))
}

// Draft is Schedule with a fifth of the least effort: a start for an exact engine.
func Draft(ctx context.Context, net *network.Network, p network.Problem) (network.Schedule, error) {
	return schedule(ctx, net, p, 0.2)
}

func schedule(ctx context.Context, net *network.Network, p network.Problem, effort float64) (network.Schedule, error) {
	best, err := greedy.Best(ctx, net, p)
	bound := net.LowerBound(p)
	if err != nil || len(best) == bound {
		return best, err
	}
	affordable := budget / float64((net.Len()+2*net.Links())*len(best))
	tries := effort * min(maxTries, triesPerNode*float64(net.Len()), affordable)
	perPass := min(triesPerPass, max(1, int(tries/leastPasses)))
	stride := 1 + int(2/tries)
	s := newSearch(net, p)
	mender := newMender(net, p)
	for range max(1, int(tries)/perPass) {
		last := s.pass(ctx, perPass, stride, len(best)-1)
		switch {
		case last == nil:
			return best, ctx.Err()
		case last[0].left == 0:
			best = last[0].schedule()
		default:
			s.stress(last)
			mended, failing := mender.mendAny(last)
			if mended != nil {
				best = mended
			}
			for _, v := range failing {
				s.survey.weight[v] *= 1 + growth
			}
		}
		if len(best) == bound {
			break
		}
	}
	return best, nil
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
// tries at each slot. It returns a state that informs all nodes, or else the last
// beam, or nil if the context ends. With a single try it needs no ranking, and
// surveys the network only every stride slots.
func (s *search) pass(ctx context.Context, tries, stride, horizon int) []*state {
	width := max(1, tries/triesPerState)
	empty := &state{informed: make([]uint8, s.net.Len())}
	beam := []*state{{parent: empty, receivers: []int32{s.net.Source()}, left: s.net.Len() - 1}}
	beam[0].set = make(bitset, s.net.Len()/64+1).with(beam[0].receivers)
	s.settle(beam)
	for t := range horizon {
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
				if to == nil {
					continue
				}
				if to.left == 0 {
					return []*state{to}
				}
				if tries > 1 {
					s.survey.rank(to, s.slot.fringe)
				}
				next = append(next, to)
			}
		}
		slices.SortStableFunc(next, func(a, b *state) int { return cmp.Compare(a.score, b.score) })
		beam = undominated(next, width)
		s.settle(beam)
	}
	return beam
}

// stress gives more weight to the nodes that the best states of a failed pass
// missed, and lets earlier stress fade.
func (s *search) stress(last []*state) {
	const (
		heeded    = 4 // states
		retention = 0.95
		maxWeight = 1e6
	)
	last = last[:min(len(last), heeded)]
	for v, weight := range s.survey.weight {
		weight = 1 + float64((weight-1)*retention)
		for _, st := range last {
			if st.informed[v] == 0 {
				weight *= 1 + growth/float64(len(last))
			}
		}
		s.survey.weight[v] = min(weight, maxWeight)
	}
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
		st.informed = st.parent.informed
		if len(beam) > 1 {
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
		st.receivers = nil
		st.parent.informed = nil
		st.parent.frontier = nil
		st.parent.set = nil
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
