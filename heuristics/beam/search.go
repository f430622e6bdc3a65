package beam

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

const (
	// triesPerCandidate limits the tries of a state with few possible senders, which has few successors.
	triesPerCandidate = 4
	// weightRetention is the share of its extra weight that a node keeps from one pass to the next.
	weightRetention = 0.95
	// maxWeight is worth about 20 hops. It keeps a node that cannot be helped from hiding all others.
	maxWeight = 1e6
	// heededStates is how many of a failed pass's best states say which nodes were missed.
	heededStates = 4
)

// search is a beam search that is run several times, and carries the nodes' weights from pass to pass.
type search struct {
	net    *network.Network
	plan   plan
	spend  func(work int) error
	keys   []uint64 // a random key for each node; a set's hash is their sum
	ahead  *lookahead
	filler *slotFiller
}

func newSearch(net *network.Network, rules network.Rules, signals *signals, pl plan, spend func(int) error) *search {
	rng := rand.New(rand.NewPCG(1, 2+pl.seed))
	s := &search{
		net:    net,
		plan:   pl,
		spend:  spend,
		keys:   make([]uint64, net.Len()),
		ahead:  newLookahead(net),
		filler: newSlotFiller(net, rules, signals, rng),
	}
	for v := range s.keys {
		s.keys[v] = rng.Uint64()
	}
	return s
}

// shorten makes one pass, and tries to repair its schedules if it fails. It returns
// a schedule of at most horizon slots, or nil if it finds none.
func (s *search) shorten(horizon int, repairs *localSearch, progress Progress) (network.Schedule, error) {
	last, err := s.pass(horizon)
	if err != nil {
		return nil, err
	}
	if best := last[0]; best.left == 0 {
		return best.schedule(best.slot), nil
	}
	s.reweigh(last)
	repaired, failing, err := repairs.repairAny(last, horizon)
	for _, v := range failing {
		s.ahead.weight[v] *= 1 + s.plan.weightGrowth
	}
	if repaired == nil && err == nil && progress.NearMiss != nil {
		err = progress.NearMiss(last[0].schedule(horizon))
	}
	return repaired, err
}

// pass searches for a schedule of at most horizon slots. It returns a state that
// informs all nodes, or else the last beam.
func (s *search) pass(horizon int) ([]*state, error) {
	width := max(1, s.plan.tries/triesPerState)
	empty := &state{informed: make([]uint8, s.net.Len())}
	beam := []*state{{parent: empty, receivers: []int32{s.net.Source()}, left: s.net.Len() - 1}}
	beam[0].set = bitset.New(s.net.Len()).With(beam[0].receivers)
	settle(s.net, beam)
	for step := 0; ; step++ {
		slot := s.nextSlot(beam)
		if slot > horizon {
			return beam, nil
		}
		next := &successors{seen: map[uint64]bool{}}
		for _, from := range beam {
			if step%s.plan.stride == 0 {
				s.ahead.weigh(from, slot)
			}
			s.filler.prepare(from, slot, s.ahead.worth)
			if err := s.extend(from, slot, s.plan.tries/len(beam), next); err != nil {
				return nil, err
			}
			if next.complete != nil {
				return []*state{next.complete}, nil
			}
		}
		slices.SortStableFunc(next.states, func(a, b *state) int { return cmp.Compare(a.score, b.score) })
		beam = undominated(next.states, width)
		settle(s.net, beam)
	}
}

// nextSlot is the first slot to come in which some state of the beam can inform a node.
func (s *search) nextSlot(beam []*state) int {
	soonest := beam[0].slot + 1
	slot := math.MaxInt
	for _, st := range beam {
		for _, u := range st.frontier {
			for _, v := range s.net.Reaches(u) {
				if st.informed[v] == 0 {
					slot = min(slot, s.net.NextAwake(v, soonest))
				}
			}
			if slot == soonest {
				return slot
			}
		}
	}
	return slot
}

// successors are the distinct states that one more slot leads to.
type successors struct {
	states   []*state
	seen     map[uint64]bool // their hashes
	complete *state          // one that informs all nodes
}

// extend fills the prepared slot about so many times, and adds the new states to next.
// A pass of a single try has no states to choose between, and does not rank them.
func (s *search) extend(from *state, slot, tries int, next *successors) error {
	for try := range max(1, min(tries, triesPerCandidate*len(s.filler.frontier))) {
		if err := s.spend(s.filler.takeWork() + s.ahead.takeWork()); err != nil {
			return err
		}
		senders, receivers := s.filler.fill(try)
		hash := from.hash
		for _, v := range receivers {
			hash += s.keys[v]
		}
		if next.seen[hash] {
			continue
		}
		next.seen[hash] = true
		to := &state{
			parent:    from,
			slot:      slot,
			senders:   slices.Clone(senders),
			receivers: slices.Clone(receivers),
			hash:      hash,
			left:      from.left - len(receivers),
		}
		if to.left == 0 {
			next.complete = to
			return nil
		}
		if s.plan.tries > 1 {
			to.score = s.ahead.score(to, s.filler.fringe)
		}
		next.states = append(next.states, to)
		// Under wake slots a slot often informs all that it could, and then no other try can do better.
		if s.net.Period() > 0 && len(receivers) == len(s.filler.fringe) {
			break
		}
	}
	return nil
}

// reweigh gives more weight to the nodes that the best states of a failed pass
// missed, and lets the weight from earlier passes fade.
func (s *search) reweigh(last []*state) {
	last = last[:min(len(last), heededStates)]
	for v, weight := range s.ahead.weight {
		weight = 1 + float64((weight-1)*weightRetention)
		for _, st := range last {
			if st.informed[v] == 0 {
				weight *= 1 + s.plan.weightGrowth/float64(len(last))
			}
		}
		s.ahead.weight[v] = min(weight, maxWeight)
	}
}
