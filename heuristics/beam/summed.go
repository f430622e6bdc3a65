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

// row returns u's signals by receiver. Only those at the given nodes need be right,
// and a large network works them out into the scratch row.
func (s *signals) row(u int32, nodes, places []int32, scratch []float64) []float64 {
	if s.table != nil {
		return s.table[int(u)*s.nodes:][:s.nodes]
	}
	for _, k := range places {
		scratch[nodes[k]] = s.net.Signal(u, nodes[k])
	}
	return scratch
}

// between is u's signal at v. It needs the table.
func (s *signals) between(u, v int32) float64 { return s.table[int(u)*s.nodes+int(v)] }

// at returns which of the senders is loudest at v, its signal, and the sum of the others'. It needs the table.
func (s *signals) at(v int32, senders []int32) (loudest int, strongest, rest float64) {
	for k, u := range senders {
		signal := s.between(u, v)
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
	all     []int32   // the places of the whole fringe
	scratch []float64
}

// newSummedSlot returns nil under the protocol model.
func newSummedSlot(s *signals, nodes int) *summedSlot {
	if s == nil {
		return nil
	}
	return &summedSlot{signals: s, scratch: make([]float64, nodes)}
}

// reset starts a slot without senders, for a fringe of so many nodes.
func (s *summedSlot) reset(size int) {
	if s == nil {
		return
	}
	s.total, s.slack, s.heard, s.all = s.total[:0], s.slack[:0], s.heard[:0], s.all[:0]
	for k := range int32(size) {
		s.total = append(s.total, 0)
		s.slack = append(s.slack, -1)
		s.all = append(s.all, k)
	}
}

// summedGain is the worth of the receivers that the frontier node in place k would add, less
// that of those it would drown. It may stop early with an upper bound that is at most toBeat.
func (s *slotFiller) summedGain(k int, toBeat float64) (gain float64) {
	m := s.summed
	u := s.frontier[k]
	signal := m.row(u, s.fringe, s.reach[k], m.scratch)
	s.work += len(s.reach[k])
	for _, v := range s.reach[k] {
		switch {
		case m.slack[v] >= 0:
		case m.total[v] <= m.tolerance(signal[s.fringe[v]]):
			gain += s.wins[v]
		case s.interferenceFree:
			return 0
		}
	}
	if gain <= toBeat {
		return gain
	}
	signal = m.row(u, s.fringe, m.heard, m.scratch)
	s.work += len(m.heard)
	for _, v := range m.heard {
		strength := signal[s.fringe[v]]
		// A receiver is not lost if it hears the new sender instead. That signal is then the
		// strongest at a node which another sender reaches, so the new sender reaches it too.
		if strength <= m.slack[v] || m.total[v] <= m.tolerance(strength) {
			continue
		}
		gain -= s.wins[v]
		if gain <= 0 || s.interferenceFree {
			return 0
		}
	}
	return gain
}

// addSummed adds the signal of the frontier node in place k.
func (s *slotFiller) addSummed(k int) {
	m := s.summed
	signal := m.row(s.frontier[k], s.fringe, m.all, m.scratch)
	s.work += len(s.fringe)
	for _, v := range m.heard {
		m.slack[v] -= signal[s.fringe[v]]
	}
	for _, v := range s.reach[k] {
		if slack := m.tolerance(signal[s.fringe[v]]) - m.total[v]; slack >= 0 {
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
		m.total[v] += signal[node]
	}
}
