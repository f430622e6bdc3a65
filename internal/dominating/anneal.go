package dominating

import (
	"math/rand/v2"
	"slices"
)

// Costs are integers, so that every processor takes the same steps. The values were tuned on
// random networks of 200 to 10,000 nodes, where halving or doubling any one changed little.
const (
	// senderCost is the cost of one sender.
	senderCost = 1000
	// The temperature falls evenly. At the first, branches of senders still move freely.
	firstTemperature = 250
	lastTemperature  = 120
	// The penalty for each unreached vertex starts low, so that the search can pass through sets
	// that are not solutions. It ends as high as a sender, so that the search ends at a solution.
	firstPenalty = 200
	lastPenalty  = senderCost
	// weightRise is added to a vertex's own penalty after each sweep that leaves it unreached.
	// Without that, a remote vertex that needs several senders of its own would be given up.
	weightRise = 20
	// Each vertex's own penalty falls by one part in weightDecay after every sweepsPerDecay sweeps.
	weightDecay    = 8
	sweepsPerDecay = 50
	// workPerMove is the cost of a move apart from the lists that it reads: mostly random numbers.
	workPerMove = 10
)

// search is simulated annealing over the sets of senders that are connected to the source.
// A set costs its senders, and a penalty for each vertex that it does not reach.
type search struct {
	*window
	rng  *rand.Rand
	best []int32 // the senders of the latest solution among the smallest

	senders, unreached indexedSet
	backbone           *backbone
	covers             []int32 // how many senders reach each vertex
	weight             []int64 // each vertex's own penalty

	temperature, penalty int64
	sweeps               int
	work, budget         int64
}

// newSearch prepares a search that cools over about that much work for each sender.
func newSearch(w *window, workPerSender int64, rng *rand.Rand) *search {
	n := len(w.node)
	s := &search{
		window: w, rng: rng,
		senders: newIndexedSet(n), unreached: newIndexedSet(n), backbone: newBackbone(w),
		covers: make([]int32, n), weight: make([]int64, n),
	}
	for v := range int32(n) {
		if v == w.source {
			s.covers[v] = 2 // it needs no sender, so none is ever its only one
		} else {
			s.unreached.add(v)
		}
	}
	for u, sends := range w.sends {
		if sends {
			s.add(int32(u))
		}
	}
	s.best = slices.Clone(s.senders.members)
	s.budget = s.work + workPerSender*int64(len(s.best))
	return s
}

// sweep tries two moves for each sender.
func (s *search) sweep() {
	const whole = 1000
	progress := whole * s.work / s.budget
	s.temperature = firstTemperature + (lastTemperature-firstTemperature)*progress/whole
	s.penalty = firstPenalty + (lastPenalty-firstPenalty)*progress*progress/(whole*whole)
	for range len(s.senders.members) {
		s.tryReplacing(s.pick(s.senders.members))
		s.tryAdding(s.rng.Int32N(int32(len(s.node))))
		s.work += 2 * workPerMove
		if len(s.unreached.members) == 0 && len(s.senders.members) <= len(s.best) {
			s.best = append(s.best[:0], s.senders.members...)
		}
	}
	for _, v := range s.unreached.members {
		s.weight[v] += weightRise
	}
	s.sweeps++
	if s.sweeps%sweepsPerDecay == 0 {
		for v := range s.weight {
			s.weight[v] -= s.weight[v] / weightDecay
		}
		s.work += int64(len(s.weight))
	}
}

func (s *search) pick(from []int32) int32 { return from[s.rng.IntN(len(from))] }

// tolerated draws the rise in cost that the Metropolis rule accepts in one move.
func (s *search) tolerated() int64 { return int64(s.rng.ExpFloat64() * float64(s.temperature)) }

func (s *search) canAdd(v int32) bool {
	return s.covers[v] > 0 && s.role[v] == free && !s.senders.has(v)
}

// penalties sums the penalties of the vertices that u reaches and that have so many covers.
func (s *search) penalties(u, covers int32) (sum int64) {
	for _, v := range s.out[u] {
		if s.covers[v] == covers {
			sum += s.penalty + s.weight[v]
		}
	}
	s.work += int64(len(s.out[u]))
	return sum
}

func (s *search) tryAdding(v int32) {
	if s.canAdd(v) && senderCost-s.penalties(v, 0) <= s.tolerated() {
		s.add(v)
	}
}

// tryReplacing tries to silence a sender, or else to put another in its place.
func (s *search) tryReplacing(u int32) {
	if s.role[u] == fixed || u == s.source {
		return
	}
	tolerated := s.tolerated()
	loss := s.penalties(u, 1)
	if loss-senderCost <= tolerated && s.backbone.canSpare(u, &s.work) {
		s.remove(u)
		return
	}
	// A substitute shares a receiver with u, and for choice one that passes the message on.
	receivers := s.backbone.successors[u]
	if len(receivers) == 0 {
		receivers = s.out[u]
	}
	v := s.pick(s.in[s.pick(receivers)])
	if !s.canAdd(v) {
		return
	}
	s.changeCovers(u, -1)
	isAccepted := s.covers[v] > 0 && loss-s.penalties(v, 0) <= tolerated
	s.changeCovers(u, 1)
	if !isAccepted {
		return
	}
	s.add(v)
	if s.backbone.canSpare(u, &s.work) {
		s.remove(u)
	} else {
		s.remove(v)
	}
}

func (s *search) changeCovers(u, change int32) {
	for _, v := range s.out[u] {
		s.covers[v] += change
	}
	s.work += int64(len(s.out[u])) / 2
}

func (s *search) add(u int32) {
	s.senders.add(u)
	s.backbone.add(u, &s.senders)
	for _, v := range s.out[u] {
		s.covers[v]++
		if s.covers[v] == 1 {
			s.unreached.remove(v)
		}
	}
	s.work += int64(2*len(s.out[u]) + len(s.in[u]))
}

func (s *search) remove(u int32) {
	s.senders.remove(u)
	s.backbone.remove(u)
	for _, v := range s.out[u] {
		s.covers[v]--
		if s.covers[v] == 0 {
			s.unreached.add(v)
		}
	}
	s.work += int64(len(s.out[u]))
}

// indexedSet lists its members, and adds or removes one in constant time.
type indexedSet struct {
	members []int32
	place   []int32 // 1 + the position in members, or 0
}

func newIndexedSet(size int) indexedSet { return indexedSet{place: make([]int32, size)} }

func (s *indexedSet) has(v int32) bool { return s.place[v] != 0 }

func (s *indexedSet) add(v int32) {
	s.members = append(s.members, v)
	s.place[v] = int32(len(s.members))
}

func (s *indexedSet) remove(v int32) {
	last := s.members[len(s.members)-1]
	s.members[s.place[v]-1] = last
	s.place[last] = s.place[v]
	s.place[v] = 0
	s.members = s.members[:len(s.members)-1]
}
