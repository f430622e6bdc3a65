package greedy

// protocol is the paper's channel, in which any second sender that jams a node spoils its reception.
type protocol struct {
	*state
	lost []int32 // the nodes that the last sender took out of R
}

func (p *protocol) open() {}

func (p *protocol) gain(v int32) int32 {
	s := p.state
	gain := s.count(s.net.Reaches(v), open)
	if gain == 0 || s.rule == InterferenceFree && gain < s.waiting[v] {
		return 0
	}
	lost := s.count(s.net.Jams(v), receiving)
	if lost > 0 && s.rule != Accumulated {
		return 0
	}
	return gain - lost
}

// count is how many of the nodes have the status. It compiles to no branches.
func (s *state) count(nodes []int32, wanted status) (count int32) {
	status := s.status
	for _, w := range nodes {
		var match int32
		if status[w] == wanted {
			match = 1
		}
		count += match
	}
	return count
}

func (p *protocol) add(v int32) {
	p.lost = p.lost[:0]
	status, touched := p.status, p.touched
	reached := len(p.net.Reaches(v))
	for i, w := range p.net.Jams(v) {
		switch status[w] {
		case open:
			touched = append(touched, w)
			status[w] = jammed
			if i < reached {
				status[w] = receiving
			}
		case receiving:
			status[w] = jammed
			p.lost = append(p.lost, w)
		}
	}
	if p.calendar == nil { // A calendar has listed all the open nodes already.
		p.touched = touched
	}
}

// A gain rises only when a receiver that the node would have jammed is lost to another sender.
func (p *protocol) raiseBounds(best *ranking) {
	for _, lost := range p.lost {
		for _, u := range p.net.JammedBy(lost) {
			if p.status[u] == informed && p.waiting[u] > 0 {
				best.set(u, best.bound[u]+1)
			}
		}
	}
}
