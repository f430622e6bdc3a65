// Package targets decides IABS and IFBS by SAT, on formulas for parts of the network.
// It handles every channel.
//
// A window is a part of a broadcast in space and time, and the encoder turns a window
// into a formula. Whole uses one window for all the nodes, and Search uses small ones.
package targets

import (
	"math"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// instance is what one method keeps at hand about the network and the problem.
type instance struct {
	thread           *race.Thread
	net              *network.Network
	channel          *network.Channel
	interferenceFree bool
	summed           bool // the network has an SINR
	// slotsPerHop is how long a hop takes on average if nothing interferes, and so 1
	// without wake slots. Lengths of time that are tuned in hops are multiplied by it.
	slotsPerHop int32
}

func newInstance(thread *race.Thread) *instance {
	net := thread.Net
	rules, _ := thread.Problem.Rules() // The caller of the race has checked the problem.
	_, summed := net.SINR()
	return &instance{
		thread:           thread,
		net:              net,
		channel:          network.NewChannel(net),
		interferenceFree: rules.InterferenceFree,
		summed:           summed,
		slotsPerHop:      int32(max(1, net.EarliestArrival()/max(1, net.Depth()))),
	}
}

// refute records that no schedule informs some nodes within a horizon; nil means all nodes.
// The last of them receives while it is awake, so the slots in which they all sleep are refuted too.
func (in *instance) refute(horizon int, method string, nodes []int32) {
	awaited := nodes
	if awaited == nil {
		awaited = in.everyNode()
	}
	bound := math.MaxInt
	for _, v := range awaited {
		if v != in.net.Source() {
			bound = min(bound, in.net.NextAwake(v, horizon+1))
		}
	}
	in.thread.Raise(bound, method, nodes)
}

func (in *instance) everyNode() []int32 {
	nodes := make([]int32, in.net.Len())
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

// lastAwake is the last slot up to this one in which v is awake. It is below 1 if there is none.
func (in *instance) lastAwake(v, slot int32) int32 {
	phases := in.net.Wake(v)
	if phases == nil || slot < 1 {
		return slot
	}
	period := int32(in.net.Period())
	phase := (slot - 1) % period
	if later, _ := slices.BinarySearch(phases, phase+1); later > 0 {
		return slot - phase + phases[later-1]
	}
	return slot - phase + phases[len(phases)-1] - period
}

// deadlines returns for each node the last slot in which it could receive and still
// inform one of some nodes by the horizon, if nothing interfered. Those nodes' own deadline
// is the horizon. A deadline that would be before the floor is the floor.
func (in *instance) deadlines(nodes []int32, horizon, floor int32) ([]int32, error) {
	deadline := slices.Repeat([]int32{floor}, in.net.Len())
	// This is Dijkstra's algorithm backwards in time, with a bucket for each slot.
	bySlot := make([][]int32, horizon-floor+1)
	set := func(v, slot int32) {
		deadline[v] = slot
		if awake := in.lastAwake(v, slot); awake > floor {
			bySlot[awake-floor] = append(bySlot[awake-floor], v)
		}
	}
	for _, v := range nodes {
		set(v, horizon)
	}
	for slot := horizon; slot > floor; slot-- {
		work := 1
		for _, v := range bySlot[slot-floor] {
			for _, u := range in.net.ReachedBy(v) {
				if deadline[u] < slot-1 {
					set(u, slot-1)
				}
			}
			work += len(in.net.ReachedBy(v))
		}
		if err := in.thread.Spend(int64(work)); err != nil {
			return nil, err
		}
	}
	return deadline, in.thread.Spend(int64(in.net.Len()))
}
