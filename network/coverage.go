package network

// Conditions are harsher rules than those for which a schedule was made.
type Conditions struct {
	// SINR, if not nil, decides receptions in place of the network's own interference.
	SINR *SINR
	// Delivers, if not nil, is asked once about each reception that the channel
	// allows, in a fixed order. The reception fails if it returns false.
	Delivers func(Link) bool
}

// Coverage replays a schedule under harsher conditions, in which a sender that has not
// received the message stays silent. It returns the percentage of the nodes, the source
// included, that end up informed. For beacons it returns the percentage of the
// required receptions that succeed.
func Coverage(n *Network, p Problem, s Schedule, c Conditions) (float64, error) {
	rules, err := Support{Channels: AllChannels}.Check(n, p)
	if err != nil {
		return 0, err
	}
	r := newReplay(n, rules)
	r.delivers, r.unjudged = c.Delivers, true
	if c.SINR != nil {
		if err := (Layout{Links: n.layout.Links, SINR: c.SINR}).checkChannels(); err != nil {
			return 0, err
		}
		r.channel.sinr = c.SINR
	}
	for _, senders := range s {
		r.play(senders)
	}
	if !rules.sendsOnce {
		return percentage(n.Len()-r.left, n.Len()), nil
	}
	required := 0
	for u := range int32(n.Len()) {
		required += len(n.Reaches(u))
	}
	return percentage(r.receptions, required), nil
}

func percentage(part, whole int) float64 {
	if whole == 0 {
		return 100
	}
	return 100 * float64(part) / float64(whole)
}
