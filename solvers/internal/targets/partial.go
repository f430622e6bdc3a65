package targets

import (
	"math"
	"slices"

	"github.com/castbench/castbench/network"
)

// never is the arrival of a node that a schedule misses.
const never = math.MaxInt32

// partialSchedule is a schedule that may miss nodes and have empty slots, with what it achieves.
type partialSchedule struct {
	slots    network.Schedule
	arrival  []int32 // by node: the slot in which it first receives
	informer []int32 // and from which sender
}

// play follows slots whose senders all hold the message in time.
func (in *instance) play(slots network.Schedule) (*partialSchedule, error) {
	p := &partialSchedule{
		slots:    slots,
		arrival:  slices.Repeat([]int32{never}, in.net.Len()),
		informer: make([]int32, in.net.Len()),
	}
	p.arrival[in.net.Source()] = 0
	for t, senders := range slots {
		in.channel.Send(t+1, senders)
		for _, u := range senders {
			for _, v := range in.net.Reaches(u) {
				if p.arrival[v] == never && in.channel.Receives(v, u) {
					p.arrival[v] = int32(t + 1)
					p.informer[v] = u
				}
			}
		}
		if err := in.thread.Spend(in.slotWork(senders)); err != nil {
			return nil, err
		}
	}
	return p, in.thread.Spend(int64(in.net.Len()))
}

// slotWork is about what the channel takes to judge a slot.
func (in *instance) slotWork(senders []int32) int64 {
	workPerLink := 2
	if in.summed {
		workPerLink += len(senders)
	}
	links := 0
	for _, u := range senders {
		links += len(in.net.Jams(u))
	}
	return int64(1 + links*workPerLink)
}

// partition lists the nodes that receive, and the others.
func (p *partialSchedule) partition() (informed, missed []int32) {
	for v, slot := range p.arrival {
		if slot == never {
			missed = append(missed, int32(v))
		} else {
			informed = append(informed, int32(v))
		}
	}
	return informed, missed
}

// chains are the transmissions that some nodes depend on.
type chains struct {
	slots     network.Schedule
	receivers [][]int32 // by slot: the nodes that must hold the message after it
	// interfere says that they break the rule of IFBS: one reaches an uninformed node that does not receive.
	interfere bool
}

// chainsTo keeps only the transmissions that lead to some informed nodes.
func (in *instance) chainsTo(p *partialSchedule, nodes []int32) chains {
	kept := chains{slots: make(network.Schedule, len(p.slots)), receivers: make([][]int32, len(p.slots))}
	needed := make([]bool, in.net.Len())
	needed[in.net.Source()] = true
	need := func(v int32) {
		if !needed[v] {
			needed[v] = true
			kept.receivers[p.arrival[v]-1] = append(kept.receivers[p.arrival[v]-1], v)
		}
	}
	for _, v := range nodes {
		need(v)
	}
	for t := len(p.slots) - 1; t >= 0; t-- {
		// Under an SINR a sender may reach a node that hears only a nearer one, which IFBS
		// then needs too. So the slot is gone over until it gains no receiver.
		for count := 0; count < len(kept.receivers[t]); {
			count = len(kept.receivers[t])
			kept.slots[t] = p.informers(kept.receivers[t])
			for _, u := range kept.slots[t] {
				need(u)
			}
			for _, v := range in.disturbed(t+1, kept.slots[t]) {
				if int(p.arrival[v]) <= t+1 {
					need(v)
				} else {
					kept.interfere = true
				}
			}
		}
	}
	return kept
}

// informers lists in order the senders from which some nodes first receive.
func (p *partialSchedule) informers(nodes []int32) (senders []int32) {
	for _, v := range nodes {
		senders = append(senders, p.informer[v])
	}
	slices.Sort(senders)
	return slices.Compact(senders)
}

// disturbed lists the nodes that IFBS requires to hold the message before a slot:
// those that are awake and reached, but that do not receive. In IABS there are none.
func (in *instance) disturbed(slot int, senders []int32) (nodes []int32) {
	if !in.interferenceFree {
		return nil
	}
	in.channel.Send(slot, senders)
	for _, u := range senders {
		for _, v := range in.net.Reaches(u) {
			if in.net.Awake(v, slot) && !in.channel.Receives(v, u) {
				nodes = append(nodes, v)
			}
		}
	}
	if !in.summed {
		return nodes
	}
	return slices.DeleteFunc(nodes, func(v int32) bool {
		return slices.ContainsFunc(in.net.ReachedBy(v), func(u int32) bool {
			_, sends := slices.BinarySearch(senders, u)
			return sends && in.channel.Receives(v, u)
		})
	})
}

// essentials is a partial schedule without the senders that inform no new node.
func (in *instance) essentials(p *partialSchedule) (*partialSchedule, error) {
	informed, _ := p.partition()
	return in.play(in.chainsTo(p, informed).slots)
}

// offer gives the race a partial schedule that misses no node, without the slots that it can spare.
func (in *instance) offer(p *partialSchedule) error {
	schedule := slices.Clone(p.slots[:min(len(p.slots), int(slices.Max(p.arrival)))])
	if in.net.Period() == 0 {
		schedule = slices.DeleteFunc(schedule, func(senders []int32) bool { return len(senders) == 0 })
	}
	return in.thread.Offer(schedule)
}
