// Package anneal shortens a broadcast by simulated annealing at a fixed temperature, with node weights.
//
// It drops the schedule's last slot, and then changes senders until every node is served again.
// It polishes a good schedule much better than it builds one, because the first senders, on
// which all others depend, hardly move. So it is run briefly from many schedules.
package anneal

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// Weights are in units of an ordinary node, whose own weight is at first 1. They were tuned on
// networks of 200 to 1,000 nodes at α = 2 and 3.
const (
	// temperature lets a move lose a node about once in 150 tries. At several times as much, the
	// search forgets the schedule that it was given.
	temperature = 0.2
	// senderCost makes a sender that serves no node leave, so that there is room for others.
	senderCost = 0.1
	// relayWeight is added to the weight of each node that sends. Without it a schedule falls
	// apart into pieces, each of which costs only the one sender that lacks the message.
	relayWeight = 6
	// Every movesPerWeighting moves, each node that is not served gains weightStep and an equal part of
	// sharedWeight. The last few nodes thus become heavy enough to displace a relay.
	movesPerWeighting = 100
	weightStep        = 0.03
	sharedWeight      = 0.3
	// weightRetention is the part of the gained weight that stays each time, so that old failures fade.
	weightRetention = 0.99
)

const (
	// A run ends after movesPerNode moves for each node without progress. Near success it waits
	// longer: as long again for each time that the nodes not served go into nearSuccess.
	movesPerNode = 25
	nearSuccess  = 8
	// maxNodes is the size above which the sets of nodes are too long for a move to be quick.
	maxNodes = 2048
)

// Costs in words read. About wordsPerStep of those take as long as a step of the SAT solver.
const (
	workPerMove      = 20
	workPerCandidate = 4
	wordsPerStep     = 4
)

// Annealer improves schedules for one thread of a race.
type Annealer struct {
	*schedule
	thread *race.Thread
	rng    *rand.Rand

	// By node: the weight that its failures have earned, the slots in which it sends, and its weight from both.
	ownWeight []float64
	sendCount []int
	weight    []float64
	failing   []int32 // the nodes that are not served

	// Scratch, for the moves.
	trial, secondTrial *slot
	candidates         []int32
	wins               []float64
	exposed            []exposure
}

// Supports reports whether the network is small enough, and has the papers' channel.
func Supports(net *network.Network) bool { return net.Channels() == 0 && net.Len() <= maxNodes }

// New returns an annealer for a thread whose network is supported.
func New(thread *race.Thread) *Annealer {
	rules, _ := thread.Problem.Rules() // The caller of the race has checked the problem.
	n := thread.Net.Len()
	a := &Annealer{
		schedule:  newSchedule(thread.Net, rules),
		thread:    thread,
		rng:       rand.New(rand.NewPCG(1, 2)),
		ownWeight: make([]float64, n),
		sendCount: make([]int, n),
		weight:    make([]float64, n),
		wins:      make([]float64, n),
	}
	a.trial = a.newSlot(nil)
	a.secondTrial = a.newSlot(nil)
	return a
}

// Shorten starts from a schedule, which may miss nodes, and offers the race shorter and shorter ones
// than its best. When it gets no further, it returns the schedule of its last run that missed the fewest
// nodes and broke no other rule, or nil if there was none.
func (a *Annealer) Shorten(start network.Schedule) (closest network.Schedule, err error) {
	for !a.thread.Met() {
		a.restart(start[:min(len(start), len(a.thread.Best)-1)])
		if closest, err = a.run(); err != nil || len(a.failing) > 0 {
			return closest, err
		}
		start = slices.DeleteFunc(a.senders(), func(senders []int32) bool { return len(senders) == 0 })
		if err := a.thread.Offer(start); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (a *Annealer) restart(start network.Schedule) {
	a.load(start)
	clear(a.sendCount)
	for v := range a.weight {
		a.ownWeight[v] = 1
		a.weight[v] = 1
	}
	for _, r := range a.slots {
		a.countSenders(r, 1)
	}
	a.failing = a.unserved(a.failing[:0])
}

// run makes moves until no node fails, its patience ends, or the race has a schedule as short.
func (a *Annealer) run() (closest network.Schedule, err error) {
	fewestFailing, fewestMissed := math.MaxInt, math.MaxInt
	lastMove := 0
	for move := 0; move <= lastMove && len(a.failing) > 0 && len(a.slots) > 1; move++ {
		if len(a.failing) < fewestFailing {
			fewestFailing = len(a.failing)
			lastMove = move + movesPerNode*a.net.Len()*(1+nearSuccess/fewestFailing)
		}
		if len(a.failing) < fewestMissed && a.onlyMisses(a.failing) {
			fewestMissed = len(a.failing)
			closest = a.senders()
		}
		if move%movesPerWeighting == 0 {
			a.reweigh()
			if err := a.charge(); err != nil || len(a.thread.Best) <= len(a.slots) {
				return nil, err
			}
		}
		a.move()
		a.failing = a.unserved(a.failing[:0])
	}
	return closest, nil
}

func (a *Annealer) charge() error {
	work := a.work / wordsPerStep
	a.work = 0
	return a.thread.Spend(int64(work))
}

// move changes a random slot other than the first, in which the source sends. Of ten moves,
// five choose a sender anew, three serve a failing node, and two change the order of senders.
func (a *Annealer) move() {
	a.work += workPerMove
	t := 1 + a.rng.IntN(len(a.slots)-1)
	switch a.rng.IntN(10) {
	case 0:
		a.swap(t)
	case 1:
		a.shift(t)
	case 2, 3, 4:
		a.eject(t, a.failing[a.rng.IntN(len(a.failing))])
	default:
		a.resample(t)
	}
}

func (a *Annealer) reweigh() {
	for _, v := range a.failing {
		a.ownWeight[v] += weightStep + sharedWeight/float64(len(a.failing))
	}
	for v, weight := range a.ownWeight {
		// The conversion forbids a fused multiply-add, which would differ between machines.
		a.ownWeight[v] = 1 + float64((weight-1)*weightRetention)
		a.setWeight(int32(v))
	}
	a.work += len(a.weight)
}

// countSenders adds a step to the count of each sender of a slot.
func (a *Annealer) countSenders(r *slot, step int) {
	for _, u := range r.senders {
		a.sendCount[u] += step
		a.setWeight(u)
	}
}

func (a *Annealer) setWeight(v int32) {
	a.weight[v] = a.ownWeight[v]
	if a.sendCount[v] > 0 {
		a.weight[v] += relayWeight
	}
}
