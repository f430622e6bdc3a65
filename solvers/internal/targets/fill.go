package targets

import (
	"cmp"
	"math"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

const (
	// surveyWork is about the most that one fill spends on surveys, in links read.
	surveyWork = 100_000_000
	// spare is the most slots by which one node counts as less urgent than another.
	spare = 40
)

// filler completes chains to a broadcast, by a greedy that never disturbs them.
// A receiver's weight grows steeply with the hops that the message has to go beyond it.
type filler struct {
	thread   *race.Thread
	net      *network.Network
	informed []bool
	frontier []int32 // the informed nodes that reach an uninformed one
	behind   []int32 // by uninformed node: the most hops that shortest paths go on beyond it
	hops     []int32 // scratch, for survey

	// Of the slot being filled: what a further sender wins by reaching a node and
	// loses by jamming it. Only the nodes of the fringe have either.
	wins, loses []float64
	fringe      []int32
	senders     []int32
}

// fill returns a valid schedule in which the chains' receivers are no later than in the chains.
func fill(thread *race.Thread, c chains) (network.Schedule, error) {
	net := thread.Net
	f := &filler{
		thread:   thread,
		net:      net,
		informed: make([]bool, net.Len()),
		frontier: []int32{net.Source()},
		behind:   make([]int32, net.Len()),
		hops:     make([]int32, net.Len()),
		wins:     make([]float64, net.Len()),
		loses:    make([]float64, net.Len()),
	}
	f.informed[net.Source()] = true
	var schedule network.Schedule
	surveyed := int64(0)
	for t := 0; len(f.frontier) > 0; t++ {
		if surveyed*int64(len(c.slots)) <= surveyWork*int64(t) {
			work, err := f.survey()
			if err != nil {
				return nil, err
			}
			surveyed += work
		}
		f.weigh()
		if t < len(c.slots) {
			f.keep(c.slots[t], c.receivers[t])
		}
		if err := f.choose(); err != nil {
			return nil, err
		}
		schedule = append(schedule, f.close())
	}
	return schedule, nil
}

// survey sets behind, by a breadth-first search of the uninformed nodes.
func (f *filler) survey() (work int64, err error) {
	clear(f.hops)
	order := slices.Clone(f.frontier)
	for i := 0; i < len(order); i++ {
		u := order[i]
		for _, v := range f.net.Reaches(u) {
			if f.hops[v] == 0 && !f.informed[v] {
				f.hops[v] = f.hops[u] + 1
				order = append(order, v)
			}
		}
		work += int64(len(f.net.Reaches(u)))
	}
	for _, u := range slices.Backward(order) {
		behind := int32(0)
		for _, v := range f.net.Reaches(u) {
			if f.hops[v] > f.hops[u] {
				behind = max(behind, f.behind[v]+1)
			}
		}
		f.behind[u] = behind
	}
	return work, f.thread.Spend(work)
}

// weigh opens a slot.
func (f *filler) weigh() {
	f.fringe = f.fringe[:0]
	deepest := int32(0)
	for _, u := range f.frontier {
		for _, v := range f.net.Reaches(u) {
			if !f.informed[v] && f.wins[v] == 0 {
				f.wins[v] = 1
				f.fringe = append(f.fringe, v)
				deepest = max(deepest, f.behind[v])
			}
		}
	}
	for _, v := range f.fringe {
		f.wins[v] = math.Ldexp(1, int(max(-spare, f.behind[v]-deepest)))
	}
}

// keep adds those of the chains' senders that are still needed, and protects their receivers.
func (f *filler) keep(senders, receivers []int32) {
	for _, v := range receivers {
		if !f.informed[v] {
			f.wins[v] = math.Inf(1)
		}
	}
	for _, u := range senders {
		if math.IsInf(sum(f.wins, f.net.Reaches(u)), 1) {
			f.add(u)
		}
	}
}

func sum(values []float64, nodes []int32) (total float64) {
	for _, v := range nodes {
		total += values[v]
	}
	return total
}

func (f *filler) gain(u int32) float64 {
	wins := sum(f.wins, f.net.Reaches(u))
	if wins <= 0 {
		return 0
	}
	return wins - sum(f.loses, f.net.Jams(u))
}

// choose adds senders in rounds, best first. One whose gain has dropped waits for the next round.
func (f *filler) choose() error {
	type candidate struct {
		node int32
		gain float64
	}
	var waiting []candidate
	for _, u := range f.frontier {
		waiting = append(waiting, candidate{u, f.gain(u)})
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
			waiting[i].gain = f.gain(c.node)
			work += int64(len(f.net.Jams(c.node)))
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

func (f *filler) add(u int32) {
	f.senders = append(f.senders, u)
	free := f.thread.Problem == network.IFBS
	reached := len(f.net.Reaches(u))
	for i, v := range f.net.Jams(u) {
		weight := f.wins[v]
		f.loses[v] = 0
		if weight == 0 {
			continue
		}
		f.wins[v] = 0
		if i < reached {
			f.loses[v] = weight
		}
		if free {
			f.wins[v] = math.Inf(-1)
			if i < reached {
				f.loses[v] = math.Inf(1)
			}
		}
	}
}

// close informs the slot's receivers, and returns its senders.
func (f *filler) close() []int32 {
	for _, v := range f.fringe {
		if f.loses[v] > 0 {
			f.informed[v] = true
			f.frontier = append(f.frontier, v)
		}
		f.wins[v] = 0
		f.loses[v] = 0
	}
	f.frontier = slices.DeleteFunc(f.frontier, func(u int32) bool {
		return !slices.ContainsFunc(f.net.Reaches(u), func(v int32) bool { return !f.informed[v] })
	})
	senders := f.senders
	f.senders = nil
	slices.Sort(senders)
	return senders
}
