package beam

import "github.com/castbench/castbench/network"

// These constants set the work at effort 1. A try fills each slot of a schedule once,
// and reads the links about once for each slot.
const (
	// triesPerNode makes the search quick on a small network, which needs few tries.
	triesPerNode = 36
	// leastPasses lets the search learn from the nodes that it missed, even where there are few tries.
	leastPasses = 4
	// triesPerState is how many successors a state gets, and so sets the beam's width.
	triesPerState = 8
	// signalsPerReceiverPair is about how many signals a slot under summed interference
	// reads, over the square of the number of its receivers.
	signalsPerReceiverPair = 10
)

// tuning holds the constants that depend on whether nodes sleep.
type tuning struct {
	// maxTries is the number beyond which further tries seldom save a slot.
	maxTries float64
	// linkBudget is how many links all tries together may read. It thins the tries
	// on a large network, and keeps the search to a few seconds.
	linkBudget float64
	// triesPerPass trades the width of a pass against the number of passes, each of which
	// learns from the nodes that the last one missed.
	triesPerPass int
	// weightGrowth is the share by which a node's weight rises when a pass or a repair misses it.
	// More makes the passes swing from one hard region to another, and less makes them repeat.
	weightGrowth float64
}

// tuningFor favours many narrow passes under wake slots. A slot then has few ways to be filled,
// so width gains little, and what matters is to learn early which nodes must not miss their slot.
func tuningFor(net *network.Network) tuning {
	if net.Period() > 1 {
		return tuning{maxTries: 600, linkBudget: 1.2e9, triesPerPass: 8, weightGrowth: 1}
	}
	return tuning{maxTries: 7200, linkBudget: 4e8, triesPerPass: 80, weightGrowth: 0.3}
}

// plan says how much a search does.
type plan struct {
	passes int
	tries  int // in each pass
	// stride is how many slots share one look ahead. It is above 1 only on a network
	// so large that the budget does not pay for two tries.
	stride       int
	weightGrowth float64
	seed         uint64
}

// newPlan spends the effort on a network, given a greedy's schedule to show its size.
func newPlan(net *network.Network, greedy network.Schedule, effort float64) plan {
	busySlots := 0
	for _, senders := range greedy {
		busySlots += min(1, len(senders))
	}
	busySlots = max(1, busySlots)
	linksPerSlot := net.Len() + 2*net.Links()
	if _, summed := net.SINR(); summed {
		receivers := net.Len() / busySlots
		linksPerSlot += signalsPerReceiverPair * receivers * receivers
	}
	t := tuningFor(net)
	affordable := t.linkBudget / float64(linksPerSlot*busySlots)
	tries := effort * min(t.maxTries, triesPerNode*float64(net.Len()), affordable)
	perPass := min(t.triesPerPass, max(1, int(tries/leastPasses)))
	return plan{
		passes:       max(1, int(tries)/perPass),
		tries:        perPass,
		stride:       1 + int(2/tries),
		weightGrowth: t.weightGrowth,
	}
}
