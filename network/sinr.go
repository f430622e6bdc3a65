package network

import (
	"fmt"
	"math"
)

// SINR is the physical model, in which a node receives if the ratio of a sender's
// signal to the noise and all other senders' signals is high enough. A node still
// reaches those within its range, and α plays no part.
type SINR struct {
	// Exponent is the path-loss exponent, from 2 to 6.
	Exponent float64 `json:"exponent"`
	// Threshold is the ratio that a reception needs. It is at least 1, and not in decibels.
	Threshold float64 `json:"threshold"`
	// Margin is how many times stronger than it needs to be a link of full length is,
	// when no other node sends. It is at least 1.
	Margin float64 `json:"margin"`
}

const (
	// nearestDistance, in ranges, keeps the signal finite between nodes that share a position.
	nearestDistance = 1e-6
	// maxSINRRatio keeps sums of signals far from overflow.
	maxSINRRatio = 1e12
)

// Check reports whether the model's numbers are in their ranges.
func (s SINR) Check() error {
	_, err := s.check()
	return err
}

// check also names the setting that is wrong.
func (s SINR) check() (setting string, err error) {
	const ratio = "the SINR %s is %v: it must be a plain ratio (not decibels) from 1 to %g"
	switch {
	case !(s.Exponent >= 2 && s.Exponent <= 6):
		return "sinr_exponent", fmt.Errorf("the SINR exponent is %v: it must be from 2 to 6", s.Exponent)
	case !(s.Threshold >= 1 && s.Threshold <= maxSINRRatio):
		return "sinr_threshold", fmt.Errorf(ratio, "threshold", s.Threshold, maxSINRRatio)
	case !(s.Margin >= 1 && s.Margin <= maxSINRRatio):
		return "sinr_margin", fmt.Errorf(ratio, "margin", s.Margin, maxSINRRatio)
	}
	return "", nil
}

// SINR returns the network's physical model, if it has one.
func (n *Network) SINR() (SINR, bool) {
	if n.layout.SINR == nil {
		return SINR{}, false
	}
	return *n.layout.SINR, true
}

// Signal is the strength of u's signal at v, in units of the noise. The network must have an SINR.
func (n *Network) Signal(u, v int32) float64 {
	return n.layout.SINR.signal(&n.layout.Nodes[u], &n.layout.Nodes[v])
}

// Tolerance is the most interference under which v still receives from u, which must
// reach it: v receives if the Signals of the other senders sum to no more than this.
// It is never negative. The network must have an SINR.
func (n *Network) Tolerance(u, v int32) float64 { return n.layout.SINR.tolerance(n.Signal(u, v)) }

// tolerance is at least 0, so that a link which is longer than its range only by
// rounding works when no other node sends.
func (s *SINR) tolerance(signal float64) float64 { return max(0, tolerant(signal)/s.Threshold-1) }

func (s *SINR) signal(from, to *Node) float64 {
	a, b := from.point(), to.point()
	// closeness is the square of the range over the distance.
	closeness := min(from.Range*from.Range/squaredDistance(&a, &b), 1/(nearestDistance*nearestDistance))
	var gain float64
	switch s.Exponent { // The usual exponents are several times faster without math.Pow.
	case 2:
		gain = closeness
	case 3:
		gain = closeness * math.Sqrt(closeness)
	case 4:
		gain = closeness * closeness
	default:
		gain = math.Pow(closeness, s.Exponent/2)
	}
	// The conversion forbids a fused multiply-add in the caller's sum.
	return float64(s.Margin * s.Threshold * gain)
}

// hears reports whether v receives from u, which reaches it, while the senders send.
func (s *SINR) hears(nodes []Node, v, u int32, senders []int32) bool {
	tolerance := s.tolerance(s.signal(&nodes[u], &nodes[v]))
	interference := 0.0
	for _, w := range senders {
		if w == u {
			continue
		}
		interference += s.signal(&nodes[w], &nodes[v])
		if interference > tolerance {
			return false
		}
	}
	return true
}

// ratio returns the SINR of u's signal at v, and the other sender that is loudest there.
func (s *SINR) ratio(nodes []Node, v, u int32, senders []int32) (ratio float64, loudest int32) {
	var interference, strongest float64
	for _, w := range senders {
		if w == u {
			continue
		}
		signal := s.signal(&nodes[w], &nodes[v])
		interference += signal
		if signal >= strongest {
			strongest, loudest = signal, w
		}
	}
	return s.signal(&nodes[u], &nodes[v]) / (1 + interference), loudest
}
