package beam

import "github.com/castbench/castbench/network"

// These constants set the work at effort 1. A try fills each slot of a schedule once,
// and reads the links about once for each slot.
const (
	// triesPerNode makes the search quick on a small network, which needs few tries.
	triesPerNode = 36
	// maxTries is reached at 200 nodes. Beyond it further tries seldom save a slot.
	maxTries = 7200
	// linkBudget is how many links all tries together may read. It thins the tries
	// on a large network, and keeps the search to a few seconds.
	linkBudget = 400_000_000
	// triesPerPass trades the width of a pass against the number of passes. Many narrow
	// passes beat a few wide ones, because each learns from the nodes that the last missed.
	triesPerPass = 80
	// leastPasses keeps some of that learning where there are few tries.
	leastPasses = 4
	// triesPerState is how many successors a state gets, and so sets the beam's width.
	triesPerState = 8
	// signalsPerReceiverPair is about how many signals a slot under summed interference
	// reads, over the square of the number of its receivers.
	signalsPerReceiverPair = 10
)

// plan says how much a search does.
type plan struct {
	passes int
	tries  int // in each pass
	// stride is how many slots share one look ahead. It is above 1 only on a network
	// so large that the budget does not pay for two tries.
	stride int
	seed   uint64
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
	affordable := linkBudget / float64(linksPerSlot*busySlots)
	tries := effort * min(maxTries, triesPerNode*float64(net.Len()), affordable)
	perPass := min(triesPerPass, max(1, int(tries/leastPasses)))
	return plan{passes: max(1, int(tries)/perPass), tries: perPass, stride: 1 + int(2/tries)}
}
