package beam

import (
	"slices"

	"github.com/castbench/castbench/network"
)

const (
	// maxTabledNodes keeps the table of all signals within 8 MB.
	maxTabledNodes = 1024
	// safeRounding is half of the model's allowance for rounding. So whatever is heard here
	// is heard in the verifier too, which adds the same signals in another order.
	safeRounding = 1 + 5e-10
	// manyReceivers is the number above which it pays to look at the nearby ones first.
	manyReceivers = 100
	// workPerSignal is the counted work of reading a signal.
	workPerSignal = 2
)

// signals gives the strengths of signals under summed interference.
type signals struct {
	net   *network.Network
	table []float64 // by sender, then receiver; nil on a large network
	nodes int
	// perSignal is the interference, noise included, that each unit of a signal withstands.
	perSignal float64
}

// newSignals returns nil under the protocol model.
func newSignals(net *network.Network) *signals {
	model, summed := net.SINR()
	if !summed {
		return nil
	}
	s := &signals{net: net, nodes: net.Len(), perSignal: safeRounding / model.Threshold}
	if s.nodes <= maxTabledNodes {
		s.table = make([]float64, s.nodes*s.nodes)
		for i := range s.table {
			s.table[i] = net.Signal(int32(i/s.nodes), int32(i%s.nodes))
		}
	}
	return s
}

// between is u's signal at v.
func (s *signals) between(u, v int32) float64 {
	if s.table == nil {
		return s.net.Signal(u, v)
	}
	return s.table[int(u)*s.nodes+int(v)]
}

// at returns which of the senders is loudest at v, its signal, and the sum of the others'. It needs the table.
func (s *signals) at(v int32, senders []int32) (loudest int, strongest, rest float64) {
	for k, u := range senders {
		signal := s.table[int(u)*s.nodes+int(v)]
		if signal > strongest {
			loudest, strongest, signal = k, signal, strongest
		}
		rest += signal
	}
	return loudest, strongest, rest
}

// tolerance is the most that other signals may sum to while this one is heard.
func (s *signals) tolerance(signal float64) float64 { return max(0, float64(signal*s.perSignal)-1) }

// summedSlot is what a slotFiller knows of its fringe under summed interference.
type summedSlot struct {
	*signals
	total   []float64 // the sum of all senders' signals
	slack   []float64 // how much more interference a receiver withstands; negative for other nodes
	heard   []int32   // the places of the receivers
	checked []int     // the last evaluation of a gain that asked whether the receiver is drowned
	checks  int       // how many such evaluations there have been
}

// newSummedSlot returns nil under the protocol model.
func newSummedSlot(s *signals) *summedSlot {
	if s == nil {
		return nil
	}
	return &summedSlot{signals: s, checked: make([]int, s.nodes)}
}

// reset starts a slot without senders, for a fringe of so many nodes.
func (s *summedSlot) reset(size int) {
	if s == nil {
		return
	}
	s.total, s.slack, s.heard = s.total[:0], s.slack[:0], s.heard[:0]
	for range size {
		s.total = append(s.total, 0)
		s.slack = append(s.slack, -1)
	}
}

// summedGain is the worth of the receivers that the frontier node in place k would add, less
// that of those it would drown. It may stop early with an upper bound that is below toBeat.
func (s *slotFiller) summedGain(k int, toBeat float64) (gain float64) {
	m := s.summed
	u := s.frontier[k]
	s.work += len(s.reach[k])
	for _, v := range s.reach[k] {
		switch {
		case m.slack[v] >= 0:
		case m.total[v] <= m.tolerance(m.between(u, s.fringe[v])):
			gain += s.wins[v]
		case s.interferenceFree:
			return 0
		}
	}
	if gain <= 0 || gain < toBeat {
		return gain
	}
	m.checks++
	if len(m.heard) > manyReceivers {
		if gain -= s.nearbyLoss(u); gain <= 0 || gain < toBeat {
			return gain
		}
	}
	for _, v := range m.heard {
		if gain -= s.loss(u, v); gain <= 0 {
			break
		}
	}
	return gain
}

// nearbyLoss is the loss among the receivers within two hops of u, which it is likeliest to drown.
func (s *slotFiller) nearbyLoss(u int32) (loss float64) {
	for _, w := range s.net.Reaches(u) {
		s.work += len(s.net.Reaches(w))
		for _, v := range s.net.Reaches(w) {
			if place := s.local[v] - 1; place >= 0 && s.summed.slack[place] >= 0 {
				loss += s.loss(u, place)
			}
		}
	}
	return loss
}

// loss is what it costs the receiver in place v if u sends too. It counts once in each evaluation.
func (s *slotFiller) loss(u, v int32) float64 {
	m := s.summed
	if m.checked[v] == m.checks {
		return 0
	}
	m.checked[v] = m.checks
	s.work += workPerSignal
	signal := m.between(u, s.fringe[v])
	switch {
	case signal <= m.slack[v]:
		return 0
	case m.total[v] <= m.tolerance(signal):
		// The receiver hears u instead. A signal that beats one from within range is from within range too.
		return 0
	case s.interferenceFree:
		return forbidden
	}
	return s.wins[v]
}

// addSummed adds the signal of the frontier node in place k.
func (s *slotFiller) addSummed(k int) {
	m := s.summed
	u := s.frontier[k]
	s.work += workPerSignal * len(s.fringe)
	for _, v := range m.heard {
		m.slack[v] -= m.between(u, s.fringe[v])
	}
	for _, v := range s.reach[k] {
		if slack := m.tolerance(m.between(u, s.fringe[v])) - m.total[v]; slack >= 0 {
			m.slack[v] = slack
			if s.loses[v] == 0 {
				m.heard = append(m.heard, v)
			}
			s.loses[v] = s.wins[v]
		}
	}
	m.heard = slices.DeleteFunc(m.heard, func(v int32) bool {
		if m.slack[v] < 0 {
			s.loses[v] = 0
		}
		return m.slack[v] < 0
	})
	for v, node := range s.fringe {
		m.total[v] += m.between(u, node)
	}
}
