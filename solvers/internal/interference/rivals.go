package interference

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
)

// Rivals lists the nodes whose sending makes u's useless, given the nodes that u
// could inform in the slot. A rival is, or spoils u's link to, each of those receivers.
// The list is valid until the next call.
//
// An engine may forbid a sender together with any of its rivals. If some schedule fits
// a horizon, then so does one in which every sender informs a new node, because
// removing a sender that does not takes no reception away and adds no obligation.
// That holds for both broadcast problems, and under every channel.
func (t *Table) Rivals(u int32, receivers []int32) []int32 {
	t.rivals = t.rivals[:0]
	switch {
	case len(receivers) == 0:
	case t.jammers != nil:
		t.intersectJammers(receivers)
	default:
		t.countSpoilers(u, receivers)
	}
	return slices.DeleteFunc(t.rivals, func(w int32) bool { return w == u })
}

func (t *Table) countSpoilers(u int32, receivers []int32) {
	t.rivals = append(append(t.rivals, t.Spoilers(u, receivers[0])...), receivers[0])
	for _, w := range t.rivals {
		t.spoilt[w] = 0
	}
	for _, v := range receivers {
		t.spoilt[v]++
		spoilers := t.Spoilers(u, v)
		for _, w := range spoilers {
			t.spoilt[w]++
		}
		t.Work += int64(len(spoilers) / 4)
	}
	t.rivals = slices.DeleteFunc(t.rivals, func(w int32) bool { return int(t.spoilt[w]) < len(receivers) })
}

// intersectJammers does the work of countSpoilers many times faster in a dense network.
func (t *Table) intersectJammers(receivers []int32) {
	for i, v := range receivers {
		if t.jammers[v] == nil {
			t.jammers[v] = bitset.New(t.net.Len()).With(t.net.JammedBy(v))
			t.jammers[v].Add(v)
			t.Work += int64(len(t.net.JammedBy(v)))
		}
		if i == 0 {
			copy(t.common, t.jammers[v])
		}
		t.common.Intersect(t.jammers[v])
	}
	t.rivals = slices.AppendSeq(t.rivals, t.common.All())
	t.Work += int64(len(receivers)*len(t.common)/4 + len(t.rivals))
}
