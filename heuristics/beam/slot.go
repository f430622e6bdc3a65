package beam

import (
	"math/rand/v2"

	"github.com/castbench/castbench/network"
)

// slot fills the next slot of one state, over and over. It renumbers the
// fringe, the uninformed nodes that the frontier reaches, since no others
// matter. Its inner loops are sums without branches.
type slot struct {
	net  *network.Network
	free bool // of interference
	rng  *rand.Rand

	frontier []int32
	fringe   []int32
	local    []int32   // 1 + a node's place in the fringe
	lists    []int32   // the storage of reach and jam
	reach    [][]int32 // of each frontier node, in the fringe
	jam      [][]int32
	urgency  []int32 // of each fringe node: 0 to levels, by the depth behind it

	// What a further sender wins by reaching a fringe node, and loses by jamming it.
	wins, loses        []int64
	candidates         []candidate
	senders, receivers []int32
}

// candidate is a frontier node, with its gain when last worked out.
type candidate struct {
	place int
	gain  int64
}

const (
	// levels is how many hops short of the deepest a receiver still gets more
	// than the least weight.
	levels = 6
	// forbidden outweighs a sum of weights (each at most 2¹⁷) over any node's
	// neighbours, and a sum of its own stays within 63 bits.
	forbidden = 1 << 40
)

func newSlot(net *network.Network, p network.Problem, rng *rand.Rand) *slot {
	n := net.Len()
	return &slot{
		net:   net,
		free:  p == network.IFBS,
		rng:   rng,
		local: make([]int32, n),
		wins:  make([]int64, n),
		loses: make([]int64, n),
	}
}

func (s *slot) prepare(st *state, sv *survey) {
	for _, v := range s.fringe {
		s.local[v] = 0
	}
	s.frontier, s.fringe, s.urgency = st.frontier, s.fringe[:0], s.urgency[:0]
	s.reach, s.jam = s.reach[:0], s.jam[:0]
	deepest, room := int32(0), 0
	for _, u := range st.frontier {
		room += len(s.net.Jams(u))
		for _, v := range s.net.Reaches(u) {
			if int32(st.informed[v])|s.local[v] == 0 {
				s.fringe = append(s.fringe, v)
				s.local[v], deepest = int32(len(s.fringe)), max(deepest, sv.behind[v])
			}
		}
	}
	for _, v := range s.fringe {
		s.urgency = append(s.urgency, max(0, sv.behind[v]-max(0, deepest-levels)))
	}
	if len(s.lists) < room {
		s.lists = make([]int32, 2*room)
	}
	free := s.lists
	for _, u := range st.frontier {
		reached := s.net.Reaches(u)
		near := s.restrict(free, reached)
		all := near + s.restrict(free[near:], s.net.Jams(u)[len(reached):])
		s.reach, s.jam, free = append(s.reach, free[:near]), append(s.jam, free[:all]), free[all:]
	}
}

// restrict writes out the places of the fringe nodes among nodes, and counts them.
func (s *slot) restrict(out, nodes []int32) int {
	count, local := 0, s.local
	for _, v := range nodes {
		out[count] = local[v] - 1
		count += int(uint32(-local[v]) >> 31)
	}
	return count
}

// fill runs the weighted greedy. The results are valid until the next call.
func (s *slot) fill(try int) (senders, receivers []int32) {
	s.weigh(try)
	s.senders, s.receivers, s.candidates = s.senders[:0], s.receivers[:0], s.candidates[:0]
	for k := range s.frontier {
		s.candidates = append(s.candidates, candidate{k, sum(s.wins, s.reach[k])})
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

// weigh starts a try. Try 0 is the plain one. The others draw how much a hop of
// depth is worth, and multiply each weight by a power of 2 up to 32.
func (s *slot) weigh(try int) {
	base := int64(3)
	if try > 0 {
		base = 2 + s.rng.Int64N(3)
	}
	power := [levels + 1]int64{1}
	for k := range levels {
		power[k+1] = power[k] * base
	}
	var random uint64
	for v, urgency := range s.urgency {
		if try > 0 && v%8 == 0 {
			random = s.rng.Uint64()
		}
		s.wins[v], s.loses[v] = power[urgency]<<(random&255*6>>8), 0
		random >>= 8
	}
}

// choose returns the best candidate, and drops those that gain nothing. Gains
// hardly ever rise, so it looks again only at those that could be the best.
func (s *slot) choose() (best candidate) {
	kept := s.candidates[:0]
	for _, c := range s.candidates {
		if c.gain > best.gain && len(s.senders) > 0 {
			if c.gain = sum(s.wins, s.reach[c.place]); c.gain > best.gain {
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

func sum(values []int64, places []int32) (total int64) {
	for _, v := range places {
		total += values[v]
	}
	return total
}

func (s *slot) add(k int) {
	s.senders = append(s.senders, s.frontier[k])
	var spent int64 // in IFBS a node may be reached only if it then receives
	if s.free {
		spent = -forbidden
	}
	for _, v := range s.reach[k] {
		s.wins[v], s.loses[v] = spent, s.wins[v]-spent
	}
	for _, v := range s.jam[k][len(s.reach[k]):] {
		s.wins[v], s.loses[v] = spent, 0
	}
}
