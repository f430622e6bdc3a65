package beam

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/castbench/castbench/network"
)

const (
	mendableNodes = 1024 // above this the bitsets are too long to pay
	firstWeight   = 5
	fadeSteps     = 10 // so often, a quarter of the weight that a node has gained fades
)

// mender is a local search among schedules of a fixed length, valid or not.
//
// A node's first event is the first slot in which it sends, receives or, in IFBS,
// is reached with interference. A schedule is valid just if that is a reception for
// every node but the source. Each step takes a node that fails so, and changes one
// slot to put it right. The nodes that stay wrong gain weight.
type mender struct {
	net        *network.Network
	rng        *rand.Rand
	free       uint64   // all ones in IFBS
	reach, jam []bitset // by node
	uninformed bitset   // before the first slot
	rounds     []round  // one for each slot, and an empty one after them
	trial      round    // a slot less the senders that a step removes
	weight     []int64
	failing    []int32
	step       int32
}

// round is a slot.
type round struct {
	senders []int32
	words   []word
	open    bitset  // the nodes without an event before it
	fine    bitset  // those whose first event from here on is a reception
	frozen  []int32 // by node: the last step in which it may not join or leave
}

// word is what a slot does to 64 nodes.
type word struct{ sends, reached, jammed, jammedTwice uint64 }

// move adds a sender to a slot, or nobody, and removes those that are in a node's way.
type move struct {
	slot   int
	sender int32
	gain   int64
	frozen int32
}

const nobody = -1

// newMender returns nil for a large network.
func newMender(net *network.Network, p network.Problem) *mender {
	if net.Len() > mendableNodes {
		return nil
	}
	m := &mender{net: net, rng: rand.New(rand.NewPCG(3, 4))}
	if p == network.IFBS {
		m.free = math.MaxUint64
	}
	m.trial = m.newRound(nil)
	m.uninformed = m.trial.open.with(slices.Concat(net.Layers()[1:]...))
	for u := range int32(net.Len()) {
		m.reach = append(m.reach, m.trial.open.with(net.Reaches(u)))
		m.jam = append(m.jam, m.trial.open.with(net.Jams(u)))
	}
	return m
}

func (m *mender) newRound(senders []int32) round {
	words := (m.net.Len() + 63) / 64
	r := round{
		senders: slices.Clone(senders),
		words:   make([]word, words),
		open:    make(bitset, words),
		fine:    make(bitset, words),
		frozen:  make([]int32, m.net.Len()),
	}
	m.build(&r)
	return r
}

// mendAny returns the first of a beam's schedules that can be mended, or else the
// nodes that stayed wrong in the best one. Several short searches find more than one long one.
func (m *mender) mendAny(beam []*state) (mended network.Schedule, failing []int32) {
	if m == nil {
		return nil, nil
	}
	for i, st := range beam {
		if mended = m.mend(st.schedule()); mended != nil {
			return mended, nil
		}
		if i == 0 {
			failing = slices.Clone(m.failing)
		}
	}
	return nil, failing
}

// patience is how many steps may pass without fewer failing nodes than ever. It is greater near success.
func (m *mender) patience() int32 {
	const nodesPerStep, nearly, longer = 4, 2, 5
	steps := int32(m.net.Len() / nodesPerStep)
	if len(m.failing) <= nearly {
		return longer * steps
	}
	return steps
}

// mend returns a valid schedule that is no longer than the start, or nil.
func (m *mender) mend(start network.Schedule) (mended network.Schedule) {
	m.rounds = m.rounds[:0]
	for _, senders := range append(start, nil) {
		m.rounds = append(m.rounds, m.newRound(senders))
	}
	copy(m.rounds[0].open, m.uninformed)
	m.weight = slices.Repeat([]int64{firstWeight}, m.net.Len())
	m.update(len(start) - 1)
	m.update(0)
	fewest := math.MaxInt
	var lastStep int32
	for m.step = 1; len(m.failing) > 0; m.step++ {
		if len(m.failing) < fewest {
			fewest = len(m.failing)
			lastStep = m.step + m.patience()
		}
		if m.step > lastStep {
			return nil
		}
		m.improve(m.failing[m.rng.IntN(len(m.failing))])
	}
	for _, r := range m.rounds {
		if len(r.senders) > 0 {
			mended = append(mended, slices.Sorted(slices.Values(r.senders)))
		}
	}
	return mended
}

// improve makes the best move for a failing node. One that loses a little is made now and then.
func (m *mender) improve(v int32) {
	best := m.choose(v)
	if m.step%fadeSteps == 0 {
		for w, weight := range m.weight {
			m.weight[w] = firstWeight + (weight-firstWeight)*3/4
		}
	}
	if best.gain <= 0 {
		for _, w := range m.failing {
			m.weight[w]++
		}
	}
	tolerated := int64(bits.TrailingZeros64(m.rng.Uint64()))
	if best.gain < -tolerated {
		return
	}
	r := &m.rounds[best.slot]
	r.senders = slices.DeleteFunc(r.senders, func(u int32) bool {
		leaves := u != best.sender && m.hinders(u, v)
		if leaves {
			r.frozen[u] = m.step + 2 + m.rng.Int32N(3)
		}
		return leaves
	})
	if best.sender != nobody && !slices.Contains(r.senders, best.sender) {
		r.senders = append(r.senders, best.sender)
		r.frozen[best.sender] = m.step + 1
	}
	m.build(r)
	m.update(best.slot)
}

func (m *mender) hinders(u, v int32) bool { return u == v || m.jam[u].has(v) }

// choose tries each slot up to the node's first event. Among equal moves it takes the longest untried.
func (m *mender) choose(v int32) move {
	best := move{gain: math.MinInt64}
	for t := m.net.Hops(v) - 1; t < len(m.rounds)-1 && m.rounds[t].open.has(v); t++ {
		r := &m.rounds[t]
		if !m.clearFor(r, v) {
			continue
		}
		consider := func(u, frozen int32) {
			gain := m.gain(t, u)
			if gain > best.gain || gain == best.gain && frozen < best.frozen {
				best = move{t, u, gain, frozen}
			}
		}
		if next := &m.rounds[t+1]; !next.open.has(v) && next.fine.has(v) {
			consider(nobody, 0)
		}
		for _, u := range m.net.ReachedBy(v) {
			if m.net.Hops(u) <= t && r.frozen[u] < m.step {
				consider(u, r.frozen[u])
			}
		}
	}
	return best
}

// clearFor makes the trial a slot less the senders in a node's way, unless one of those is frozen.
func (m *mender) clearFor(r *round, v int32) bool {
	m.trial.senders = m.trial.senders[:0]
	for _, u := range r.senders {
		if !m.hinders(u, v) {
			m.trial.senders = append(m.trial.senders, u)
		} else if r.frozen[u] >= m.step {
			return false
		}
	}
	m.build(&m.trial)
	return true
}

// gain is the weight that stops failing, less that which starts, if slot t becomes the trial with one more sender.
func (m *mender) gain(t int, u int32) (gain int64) {
	r := &m.rounds[t]
	later := m.rounds[t+1].fine
	for i, w := range m.trial.words {
		if u != nobody {
			w = m.join(w, i, u)
		}
		fine := m.fine(w, later[i])
		for changed := (fine ^ r.fine[i]) & r.open[i]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			sign := int64(fine>>bit&1)*2 - 1
			gain += sign * m.weight[i*64+bit]
		}
	}
	return gain
}

// join adds a sender to a slot's word i.
func (m *mender) join(w word, i int, u int32) word {
	w.reached |= m.reach[u][i]
	w.jammedTwice |= w.jammed & m.jam[u][i]
	w.jammed |= m.jam[u][i]
	if int(u>>6) == i {
		w.sends |= 1 << (u & 63)
	}
	return w
}

func (m *mender) fine(w word, later uint64) uint64 {
	receives := w.reached &^ w.jammedTwice
	return (receives | later&^(w.reached&m.free)) &^ w.sends
}

func (m *mender) build(r *round) {
	for i := range r.words {
		var w word
		for _, u := range r.senders {
			w = m.join(w, i, u)
		}
		r.words[i] = w
	}
}

// update follows a change to slot t through the other slots, and lists the failing nodes.
func (m *mender) update(t int) {
	for k := t; k >= 0; k-- {
		for i, w := range m.rounds[k].words {
			m.rounds[k].fine[i] = m.fine(w, m.rounds[k+1].fine[i])
		}
	}
	for k := t; k < len(m.rounds)-1; k++ {
		for i, w := range m.rounds[k].words {
			event := w.sends | w.reached&(m.free|^w.jammedTwice)
			m.rounds[k+1].open[i] = m.rounds[k].open[i] &^ event
		}
	}
	m.failing = m.failing[:0]
	for i, open := range m.rounds[0].open {
		for w := open &^ m.rounds[0].fine[i]; w != 0; w &= w - 1 {
			m.failing = append(m.failing, int32(i*64+bits.TrailingZeros64(w)))
		}
	}
}
