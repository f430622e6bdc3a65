// Package transmissions proves the fewest transmissions of a broadcast.
//
// Without a limit on the latency, those are the size of a smallest connected dominating
// set that contains the source. One sender a slot always works, so the methods here race
// on schedules of that kind: the length of such a schedule is its transmissions, and the
// race's lower bound is a bound on transmissions.
package transmissions

import (
	"github.com/castbench/castbench/internal/dominating"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// The local search's work for each sender grows from pass to pass, so that an easy network
// is done at once, and a hard one is cooled ever more slowly.
const (
	firstWorkPerSender = 5000
	mostWorkPerSender  = 2_000_000
)

// Start returns the bounds that a greedy and counting give.
func Start(net *network.Network, p network.Problem) *race.Bounds {
	most := 1
	for u := range int32(net.Len()) {
		most = max(most, len(net.Reaches(u)))
	}
	return &race.Bounds{
		Net: net, Problem: p, Best: OneASlot(dominating.Greedy(net).Senders()),
		Lower: max(net.Depth(), (net.Len()-1+most-1)/most), Method: "counting",
	}
}

// OneASlot gives each sender in turn a slot of its own.
func OneASlot(senders []int32) network.Schedule {
	schedule := make(network.Schedule, len(senders))
	for i := range senders {
		schedule[i] = senders[i : i+1 : i+1]
	}
	return schedule
}

// LocalSearch looks for fewer senders for as long as the race goes on.
func LocalSearch(t *race.Thread) error {
	set := dominating.Greedy(t.Net)
	offer := func() error {
		if set.Len() >= len(t.Best) {
			return nil
		}
		return t.Offer(OneASlot(set.Senders()))
	}
	// An offer is verified, which reads the whole network, so offers may take only as long as the search.
	offerWork := int64(t.Net.Len() + 4*t.Net.Links())
	nextOffer := int64(0)
	spend := func(work int64) error {
		if t.Spent >= nextOffer {
			nextOffer = t.Spent + offerWork
			if err := offer(); err != nil {
				return err
			}
		}
		return t.Spend(work)
	}
	for work := int64(firstWorkPerSender); !t.Met(); work = min(2*work, mostWorkPerSender) {
		if err := set.Improve(work, spend); err != nil {
			return err
		}
	}
	return nil
}
