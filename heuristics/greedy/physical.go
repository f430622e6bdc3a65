package greedy

import "slices"

// roundingMargin overstates a sum of signals by more than its rounding error, so that
// the verifier, which adds them in another order, agrees with every reception.
const roundingMargin = 1 + 1e-12

// physical is the channel under summed interference. A node can hear only its loudest
// sender, since the threshold is at least 1. No node is ever jammed for good, because
// a louder sender may yet be heard over all the others.
type physical struct {
	*state
	listeners []listener // one for each touched node
	place     []int32    // by node: its index in listeners
	receivers []int32    // the indices of those in R
	reached   []bool     // by node: the sender that is being added reaches it
	raised    []int32    // the nodes whose gain the last sender may have raised
}

// listener is a node that can receive in this slot.
type listener struct {
	node         int32
	signal       float64 // of the loudest sender that reaches it, or 0
	tolerance    float64 // the most interference under which it hears that sender
	interference float64 // the sum of all other senders' signals
	// dependants are candidates whose last gain was lower because of this node's
	// reception, or its lack of one.
	dependants []int32
}

func newPhysical(s *state) *physical {
	return &physical{state: s, place: make([]int32, s.net.Len()), reached: make([]bool, s.net.Len())}
}

func tolerable(interference, tolerance float64) bool { return interference*roundingMargin <= tolerance }

func (p *physical) open() {
	p.receivers = p.receivers[:0]
	p.listeners = slices.Grow(p.listeners[:0], len(p.touched))[:len(p.touched)]
	for i, w := range p.touched {
		p.place[w] = int32(i)
		p.listeners[i] = listener{node: w, dependants: p.listeners[i].dependants[:0]}
	}
}

// wouldHear reports whether a listener that v reaches would hear v over all the senders so far.
func (p *physical) wouldHear(l *listener, v int32) bool {
	return tolerable(l.interference+l.signal, p.net.Tolerance(v, l.node))
}

func (p *physical) gain(v int32) int32 {
	gain := p.newReceivers(v)
	for _, i := range p.receivers {
		if gain == 0 {
			break
		}
		l := &p.listeners[i]
		if tolerable(l.interference+p.net.Signal(v, l.node), l.tolerance) ||
			p.wouldHear(l, v) && slices.Contains(p.net.Reaches(v), l.node) {
			continue
		}
		l.dependants = append(l.dependants, v)
		if p.rule != Accumulated {
			return 0
		}
		gain--
	}
	return gain
}

// newReceivers counts the nodes outside R that would hear v. For InterferenceFree it is 0 unless all would.
func (p *physical) newReceivers(v int32) (count int32) {
	for _, w := range p.net.Reaches(v) {
		if p.status[w] != open && p.status[w] != receiving {
			continue
		}
		switch l := &p.listeners[p.place[w]]; {
		case p.status[w] == receiving:
			l.dependants = append(l.dependants, v)
		case p.wouldHear(l, v):
			count++
		case p.rule == InterferenceFree:
			l.dependants = append(l.dependants, v)
			return 0
		}
	}
	return count
}

func (p *physical) add(v int32) {
	for _, w := range p.net.Reaches(v) {
		p.reached[w] = true
	}
	p.receivers = p.receivers[:0]
	p.raised = p.raised[:0]
	for i := range p.listeners {
		l := &p.listeners[i]
		signal := p.net.Signal(v, l.node)
		louder := p.reached[l.node] && signal > l.signal
		if louder {
			l.interference += l.signal
			l.signal = signal
			l.tolerance = p.net.Tolerance(v, l.node)
		} else {
			l.interference += signal
		}
		now := open
		if l.signal > 0 && tolerable(l.interference, l.tolerance) {
			now = receiving
			p.receivers = append(p.receivers, int32(i))
		}
		if louder || now != p.status[l.node] {
			p.status[l.node] = now
			p.raised = append(p.raised, l.dependants...)
			l.dependants = l.dependants[:0]
		}
	}
	for _, w := range p.net.Reaches(v) {
		p.reached[w] = false
	}
}

// More interference never raises a gain, unless it changes whom some node hears.
func (p *physical) raiseBounds(best *ranking) {
	for _, u := range p.raised {
		best.set(u, p.waiting[u])
	}
}
