package beam

import (
	"container/heap"
	"math/rand/v2"

	"github.com/castbench/castbench/network"
)

// slotFiller fills the next slot of one state, over and over. It renumbers the fringe,
// the uninformed nodes that the frontier reaches and that are awake, since no others
// matter. Under the protocol model its inner loops are sums without branches.
type slotFiller struct {
	net              *network.Network
	interferenceFree bool
	rng              *rand.Rand

	frontier []int32 // the informed nodes that reach the fringe
	fringe   []int32
	local    []int32   // 1 + a node's place in the fringe
	lists    []int32   // the storage of reach and jam
	reach    [][]int32 // of each frontier node, in the fringe
	jam      [][]int32
	worth    []float64 // of each fringe node

	// What a further sender wins by reaching a fringe node, and loses by jamming it.
	// A node receives just if there is something to lose.
	wins, loses        []float64
	summed             *summedSlot // nil under the protocol model
	candidates         candidates
	senders, receivers []int32

	work int // links read since takeWork
}

// candidate is a frontier node, with its gain when last worked out.
type candidate struct {
	place int
	gain  float64
}

// candidates is a heap with the greatest gain on top. It only shrinks.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].gain > c[j].gain }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (*candidates) Push(any)            {}

func (c *candidates) Pop() any {
	*c = (*c)[:len(*c)-1]
	return nil
}

const (
	// forbidden outweighs the worth of all nodes, and a sum of its own stays finite.
	forbidden = 1e200
	// maxScanned is the number of candidates above which a heap finds the best sooner than a scan.
	maxScanned = 300
)

func newSlotFiller(net *network.Network, rules network.Rules, signals *signals, rng *rand.Rand) *slotFiller {
	n := net.Len()
	return &slotFiller{
		net:              net,
		interferenceFree: rules.InterferenceFree,
		rng:              rng,
		local:            make([]int32, n),
		wins:             make([]float64, n),
		loses:            make([]float64, n),
		summed:           newSummedSlot(signals),
	}
}

// takeWork returns the work since its last call.
func (s *slotFiller) takeWork() int {
	work := s.work
	s.work = 0
	return work
}

// prepare finds the fringe of a state in a slot, and who reaches and jams it.
func (s *slotFiller) prepare(st *state, slot int, worth []float64) {
	for _, v := range s.fringe {
		s.local[v] = 0
	}
	s.fringe = s.fringe[:0]
	s.worth = s.worth[:0]
	for _, u := range st.frontier {
		for _, v := range s.net.Reaches(u) {
			if int32(st.informed[v])|s.local[v] == 0 && s.net.Awake(v, slot) {
				s.fringe = append(s.fringe, v)
				s.worth = append(s.worth, worth[v])
				s.local[v] = int32(len(s.fringe))
			}
		}
	}
	s.frontier = s.frontier[:0]
	s.reach = s.reach[:0]
	s.jam = s.jam[:0]
	room := 1 // restrict writes one place beyond those that it keeps
	for _, u := range st.frontier {
		room += min(len(s.net.Jams(u)), len(s.fringe))
		s.work += len(s.net.Jams(u))
	}
	if len(s.lists) < room {
		s.lists = make([]int32, room+room/4)
	}
	unused := s.lists
	for _, u := range st.frontier {
		reached := s.net.Reaches(u)
		near := s.restrict(unused, reached)
		if near == 0 {
			continue
		}
		all := near + s.restrict(unused[near:], s.net.Jams(u)[len(reached):])
		s.frontier = append(s.frontier, u)
		s.reach = append(s.reach, unused[:near])
		s.jam = append(s.jam, unused[:all])
		unused = unused[all:]
	}
}

// restrict writes out the places of the fringe nodes among nodes, and counts them.
func (s *slotFiller) restrict(out, nodes []int32) int {
	count, local := 0, s.local
	for _, v := range nodes {
		out[count] = local[v] - 1
		count += int(uint32(-local[v]) >> 31)
	}
	return count
}

// fill runs the weighted greedy. The results are valid until the next call.
func (s *slotFiller) fill(try int) (senders, receivers []int32) {
	s.weigh(try)
	s.summed.reset(len(s.fringe))
	s.senders = s.senders[:0]
	s.receivers = s.receivers[:0]
	s.candidates = s.candidates[:0]
	for k := range s.frontier {
		s.candidates = append(s.candidates, candidate{k, sum(s.wins, s.reach[k])})
		s.work += fillReads * len(s.jam[k])
	}
	if len(s.candidates) > maxScanned {
		s.chooseFromHeap()
	}
	for best := s.choose(); best.gain > 0; best = s.choose() {
		s.add(best.place)
	}
	for k, v := range s.fringe {
		if s.loses[k] > 0 {
			s.receivers = append(s.receivers, v)
		}
	}
	return s.senders, s.receivers
}

// fillReads is about how often a fill reads each candidate's list.
const fillReads = 2

// weigh starts a try. Try 0 is the plain one. The others multiply each worth by 1, 2, 4 or 8,
// which takes two random bits.
func (s *slotFiller) weigh(try int) {
	const nodesPerDraw = 64 / 2
	var random uint64
	for v, worth := range s.worth {
		if try > 0 && v%nodesPerDraw == 0 {
			random = s.rng.Uint64()
		}
		s.wins[v] = worth * float64(int(1)<<(random&3))
		s.loses[v] = 0
		random >>= 2
	}
}

// chooseFromHeap adds senders, best first, until no candidate is left. Gains
// hardly ever rise, so one is worked out again only when it comes to the top.
func (s *slotFiller) chooseFromHeap() {
	heap.Init(&s.candidates)
	for len(s.candidates) > 0 {
		top := &s.candidates[0]
		gain := sum(s.wins, s.reach[top.place])
		if s.summed != nil {
			gain = s.summedGain(top.place, top.gain)
		} else if gain > 0 {
			gain -= sum(s.loses, s.jam[top.place])
		}
		if gain > 0 && gain < top.gain {
			top.gain = gain
			heap.Fix(&s.candidates, 0)
			continue
		}
		if gain > 0 {
			s.add(top.place)
		}
		heap.Pop(&s.candidates)
	}
}

// choose returns the best candidate, and drops those that gain nothing. Gains
// hardly ever rise, so it looks again only at those that could be the best.
func (s *slotFiller) choose() (best candidate) {
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		if c.gain > best.gain && len(s.senders) > 0 {
			if s.summed != nil {
				c.gain = s.summedGain(c.place, best.gain)
			} else if c.gain = sum(s.wins, s.reach[c.place]); c.gain > best.gain {
				c.gain -= sum(s.loses, s.jam[c.place])
			}
		}
		if c.gain > best.gain {
			best = c
		}
		if c.gain > 0 {
			kept = append(kept, c)
		}
	}
	s.candidates = kept
	return best
}

// add makes the frontier node in place k a sender.
func (s *slotFiller) add(k int) {
	s.senders = append(s.senders, s.frontier[k])
	if s.summed != nil {
		s.addSummed(k)
		return
	}
	var spent float64 // in IFBS a node may be reached only if it then receives
	if s.interferenceFree {
		spent = -forbidden
	}
	for _, v := range s.reach[k] {
		s.loses[v] = s.wins[v] - spent
		s.wins[v] = spent
	}
	for _, v := range s.jam[k][len(s.reach[k]):] {
		s.loses[v] = 0
		s.wins[v] = spent
	}
}
