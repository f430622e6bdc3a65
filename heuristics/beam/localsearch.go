package beam

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

const (
	// maxRepairedNodes is the size above which the bitsets are too long to pay.
	// It must not exceed maxTabledNodes.
	maxRepairedNodes = 1024
	// maxRepairedSlots leaves out the schedules of long periods, whose empty slots would take most of the work.
	maxRepairedSlots = 1024
	// firstWeight is a node's weight at the start. A failing node gains 1 in each step that
	// gains nothing, so a higher one makes the search slower to give up one node for another.
	firstWeight = 5
	// Every fadeSteps steps a quarter of the weight that a node has gained fades, so that old failures are forgotten.
	fadeSteps = 10
	// A repair ends after a step for every nodesPerStep nodes without progress. It waits
	// nearSuccessPatience times as long if at most nearSuccess nodes fail.
	nodesPerStep, nearSuccess, nearSuccessPatience = 4, 2, 5
	// A sender that leaves a slot may not return for leastTenure steps and fewer than tenureSpread more.
	// The tenure is random so that the search does not cycle.
	leastTenure, tenureSpread = 2, 3
)

// localSearch is a tabu search with node weights among schedules of a fixed length, valid or not.
//
// A node's first event is the first slot in which it sends, receives or, in IFBS,
// is reached with interference. A schedule is valid just if that is a reception for
// every node but the source. Each step takes a node that fails so, and changes one
// slot to put it right. The nodes that stay wrong gain weight.
type localSearch struct {
	net        *network.Network
	problem    network.Problem
	signals    *signals // nil under the protocol model
	rng        *rand.Rand
	spend      func(work int) error
	ifbsMask   uint64     // all ones in IFBS
	alone      [][]effect // of each sender, at 1 + its index
	uninformed bitset.Set // before the first slot

	slots   []slotState // one for each slot, and an empty one after them
	trial   slotState   // a slot as a move would leave it
	weight  []int64
	failing []int32
	step    int32
	work    int // since the last step
}

// newLocalSearch returns nil for a large network.
func newLocalSearch(
	net *network.Network, rules network.Rules, signals *signals, seed uint64, spend func(int) error,
) *localSearch {
	if net.Len() > maxRepairedNodes {
		return nil
	}
	s := &localSearch{
		net: net, problem: rules.Problem, signals: signals, rng: rand.New(rand.NewPCG(3, 4+seed)), spend: spend,
	}
	if rules.InterferenceFree {
		s.ifbsMask = math.MaxUint64
	}
	none := bitset.New(net.Len())
	s.trial.effects = make([]effect, len(none))
	s.uninformed = none.With(slices.Concat(net.Layers()[1:]...))
	s.alone = effectsAlone(net)
	return s
}

// repairAny returns the first of a beam's schedules that can be repaired, or else the nodes
// that stayed wrong in the best one. Several short searches find more than one long one.
func (s *localSearch) repairAny(beam []*state, horizon int) (repaired network.Schedule, failing []int32, err error) {
	if s == nil || horizon > maxRepairedSlots {
		return nil, nil, nil
	}
	for i, st := range beam {
		if repaired, err = s.repair(st.schedule(horizon)); repaired != nil || err != nil {
			return repaired, nil, err
		}
		if i == 0 {
			failing = slices.Clone(s.failing)
		}
	}
	return nil, failing, nil
}

// patience is how many steps may pass without fewer failing nodes than ever.
func (s *localSearch) patience() int32 {
	steps := int32(s.net.Len() / nodesPerStep)
	if len(s.failing) <= nearSuccess {
		return nearSuccessPatience * steps
	}
	return steps
}

// repair returns a valid schedule that is no longer than the start, or nil.
func (s *localSearch) repair(start network.Schedule) (network.Schedule, error) {
	s.load(start)
	fewest := math.MaxInt
	var lastStep int32
	for s.step = 1; len(s.failing) > 0; s.step++ {
		if len(s.failing) < fewest {
			fewest = len(s.failing)
			lastStep = s.step + s.patience()
		}
		if s.step > lastStep {
			return nil, nil
		}
		s.improve(s.failing[s.rng.IntN(len(s.failing))])
		if err := s.spend(s.work); err != nil {
			return nil, err
		}
		s.work = 0
	}
	var repaired network.Schedule
	for _, slot := range s.slots {
		if len(slot.senders) > 0 || s.net.Period() > 0 {
			repaired = append(repaired, slices.Sorted(slices.Values(slot.senders)))
		}
	}
	if s.net.Channels() != 0 {
		return network.Trim(s.net, s.problem, repaired)
	}
	return repaired, nil
}

// improve makes the best move for a failing node. One that loses a little is made now and then.
func (s *localSearch) improve(v int32) {
	best := s.choose(v)
	if s.step%fadeSteps == 0 {
		for w, weight := range s.weight {
			s.weight[w] = firstWeight + (weight-firstWeight)*3/4
		}
		s.work += len(s.weight)
	}
	if best.gain <= 0 {
		for _, w := range s.failing {
			s.weight[w]++
		}
	}
	tolerated := int64(bits.TrailingZeros64(s.rng.Uint64()))
	if best.gain < -tolerated {
		return
	}
	slot := &s.slots[best.slot]
	s.clearFor(slot, v, best.sender)
	slot.senders = slices.DeleteFunc(slot.senders, func(u int32) bool {
		leaves := u != best.sender && !slices.Contains(s.trial.senders, u)
		if leaves {
			slot.tabuUntil[u] = s.step + leastTenure + s.rng.Int32N(tenureSpread)
		}
		return leaves
	})
	if best.sender != nobody && !slices.Contains(slot.senders, best.sender) {
		slot.senders = append(slot.senders, best.sender)
		slot.tabuUntil[best.sender] = s.step + 1
	}
	s.build(slot, s.uninformed)
	s.update(best.slot)
}
