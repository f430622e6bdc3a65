package targets

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/network"
)

const (
	// surveyWork is about the most that one fill spends on surveys, in links read. A network
	// of 100,000 nodes is then surveyed every few slots, and a smaller one in each.
	surveyWork = 100_000_000
	// maxUrgencyGap is the most hops by which one node counts as less urgent than another.
	// Weights double with each hop, and their sums must stay within a float's 53 bits.
	maxUrgencyGap = 40
)

// filler completes chains to a broadcast, by a greedy that never disturbs them.
// A receiver's weight grows steeply with the time that the message has to go on beyond it.
type filler struct {
	*instance
	informed []bool
	frontier []int32 // the informed nodes that reach an uninformed one
	behind   []int32 // by uninformed node: the most slots that quickest paths go on beyond it
	delay    []int32 // scratch, for survey

	// Of the slot being filled. Its fringe is the awake, uninformed nodes that the frontier reaches.
	fringe  []int32
	weight  []float64 // by node; 0 outside the fringe, and infinite for the chains' receivers
	senders []int32
	slot    slotGains
}

// fill returns a valid schedule in which the chains' receivers are no later than in the chains.
func (in *instance) fill(c chains) (network.Schedule, error) {
	n := in.net.Len()
	f := &filler{
		instance: in,
		informed: make([]bool, n),
		frontier: []int32{in.net.Source()},
		behind:   make([]int32, n),
		delay:    make([]int32, n),
		weight:   make([]float64, n),
		slot:     newSlotGains(in),
	}
	f.informed[in.net.Source()] = true
	var schedule network.Schedule
	surveyed := int64(0)
	for len(f.frontier) > 0 {
		if idle := f.findFringe(len(schedule) + 1); idle > 0 {
			schedule = append(schedule, make(network.Schedule, idle)...)
			continue
		}
		t := len(schedule)
		if surveyed*int64(len(c.slots)) <= surveyWork*int64(t) {
			work, err := f.survey(t + 1)
			if err != nil {
				return nil, err
			}
			surveyed += work
		}
		f.weigh()
		var chained []int32
		if t < len(c.slots) {
			chained = f.protect(c.slots[t], c.receivers[t])
		}
		f.slot.open(f.fringe, f.weight)
		for _, u := range chained {
			f.add(u)
		}
		if err := f.choose(); err != nil {
			return nil, err
		}
		schedule = append(schedule, f.close())
	}
	return schedule, nil
}

// findFringe opens a slot. If no node can receive in it, it returns how many slots are idle.
func (f *filler) findFringe(slot int) (idle int) {
	f.fringe = f.fringe[:0]
	idle = math.MaxInt
	for _, u := range f.frontier {
		for _, v := range f.net.Reaches(u) {
			if f.informed[v] || f.weight[v] != 0 {
				continue
			}
			wait := f.net.NextAwake(v, slot) - slot
			idle = min(idle, wait)
			if wait == 0 {
				f.weight[v] = 1
				f.fringe = append(f.fringe, v)
			}
		}
	}
	return idle
}

// survey sets behind, from the slots in which the uninformed nodes would receive if nothing interfered.
func (f *filler) survey(slot int) (work int64, err error) {
	clear(f.delay)
	var order []int32
	byDelay := [][]int32{f.frontier}
	for delay := 0; delay < len(byDelay); delay++ {
		for _, u := range byDelay[delay] {
			for _, v := range f.net.Reaches(u) {
				if f.delay[v] != 0 || f.informed[v] {
					continue
				}
				later := f.net.NextAwake(v, slot+delay) - slot + 1
				byDelay = append(byDelay, make([][]int32, max(0, later+1-len(byDelay)))...)
				byDelay[later] = append(byDelay[later], v)
				f.delay[v] = int32(later)
			}
			work += int64(len(f.net.Reaches(u)))
		}
		order = append(order, byDelay[delay]...)
	}
	for _, u := range slices.Backward(order) {
		last := f.delay[u]
		for _, v := range f.net.Reaches(u) {
			if f.delay[v] > f.delay[u] {
				last = max(last, f.delay[v]+f.behind[v])
			}
		}
		f.behind[u] = last - f.delay[u]
	}
	work += int64(len(byDelay))
	return work, f.thread.Spend(work)
}

// weigh gives the fringe its weights, which halve with each hop less that lies behind a node.
func (f *filler) weigh() {
	deepest := int32(0)
	for _, v := range f.fringe {
		deepest = max(deepest, f.behind[v])
	}
	for _, v := range f.fringe {
		f.weight[v] = math.Ldexp(1, -int(min(maxUrgencyGap, (deepest-f.behind[v])/f.slotsPerHop)))
	}
}

// protect gives the chains' receivers an infinite weight, and returns those of their senders
// that are still needed. Under an SINR a sender's link may be what satisfies IFBS at a node
// that another sender reaches too, so there any sender stays that reaches the fringe.
func (f *filler) protect(senders, receivers []int32) (needed []int32) {
	for _, v := range receivers {
		if !f.informed[v] {
			f.weight[v] = math.Inf(1)
		}
	}
	for _, u := range senders {
		if reached := sum(f.weight, f.net.Reaches(u)); math.IsInf(reached, 1) || f.summed && reached > 0 {
			needed = append(needed, u)
		}
	}
	return needed
}

func (f *filler) add(u int32) {
	f.senders = append(f.senders, u)
	f.slot.add(u)
}

// choose adds senders in rounds, best first. One whose gain has dropped waits for the next round.
func (f *filler) choose() error {
	type candidate struct {
		node int32
		gain float64
	}
	var waiting []candidate
	for _, u := range f.frontier {
		waiting = append(waiting, candidate{u, f.slot.gain(u)})
	}
	for len(waiting) > 0 {
		waiting = slices.DeleteFunc(waiting, func(c candidate) bool { return c.gain <= 0 })
		slices.SortFunc(waiting, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.node, b.node))
		})
		work := int64(0)
		passed := 0.0 // the greatest gain among those that wait
		for i, c := range waiting {
			if c.gain < passed {
				break
			}
			waiting[i].gain = f.slot.gain(c.node)
			work += f.slot.work(c.node)
			if waiting[i].gain >= c.gain {
				f.add(c.node)
				waiting[i].gain = 0
			}
			passed = max(passed, waiting[i].gain)
		}
		if err := f.thread.Spend(work + int64(4*len(waiting))); err != nil {
			return err
		}
	}
	return nil
}

// close informs the slot's receivers, and returns its senders.
func (f *filler) close() []int32 {
	for _, v := range f.slot.close() {
		f.informed[v] = true
		f.frontier = append(f.frontier, v)
	}
	for _, v := range f.fringe {
		f.weight[v] = 0
	}
	f.frontier = slices.DeleteFunc(f.frontier, func(u int32) bool {
		return !slices.ContainsFunc(f.net.Reaches(u), func(v int32) bool { return !f.informed[v] })
	})
	senders := f.senders
	f.senders = nil
	slices.Sort(senders)
	return senders
}
