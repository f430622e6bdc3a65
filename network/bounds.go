package network

// LowerBound is the latency below which counting alone rules out any schedule.
// For beaconing it counts a node and all that reach it. For a broadcast it is the
// EarliestArrival, or more if every node jams every other. It is 0 for an unknown problem.
func (n *Network) LowerBound(p Problem) int {
	r, err := p.Rules()
	if err != nil {
		return 0
	}
	return r.lowerBound(n)
}

func (n *Network) broadcastBound() int { return max(n.EarliestArrival(), n.oneAtATime()) }

func (n *Network) beaconingBound() int {
	most := 0
	for v := range int32(n.Len()) {
		most = max(most, len(n.ReachedBy(v)))
	}
	return most + 1
}

// oneAtATime is the bound of Calinescu and Tongngam's Lemma 10, or 0 if two
// senders could share a slot. A lone sender informs at most its neighbours,
// less (if links run both ways) the one that informed it.
func (n *Network) oneAtATime() int {
	if n.layout.SINR != nil {
		return 0
	}
	most := 0
	for u := range int32(n.Len()) {
		if len(n.Jams(u)) < n.Len()-1 {
			return 0
		}
		most = max(most, len(n.Reaches(u)))
	}
	if n.undirected {
		most--
	}
	if most < 1 {
		return 0
	}
	return 1 + (n.Len()-1-len(n.Reaches(n.Source()))+most-1)/most
}
