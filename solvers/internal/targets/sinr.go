package targets

import (
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/interference"
)

// Under an SINR each link has a variable for each slot, which excludes every sender that
// would spoil it alone. When a solution relies on a link that several senders spoil together,
// that set is forbidden in every slot, and in every later formula.

// summedReception is a node that may receive in some slot.
type summedReception struct {
	slot, node, literal int32
	links               []transmission // a sender, and the literal "the node hears it"
}

// spoilingSet is senders that together keep some receiver from hearing another.
type spoilingSet struct {
	sender       int32
	members      []int32
	loudest, sum float64 // of the members' signals at the receiver
}

type slotAndNode struct{ slot, node int32 }

// summedReceptions is the part of a formula that is checked against the SINR itself.
type summedReceptions struct {
	net     *network.Network
	all     []summedReception
	byNode  map[int32][]int // places in all
	sending map[slotAndNode]int32
	learnt  [][]spoilingSet // the encoder's
}

func newSummedReceptions(net *network.Network, learnt [][]spoilingSet) *summedReceptions {
	return &summedReceptions{net: net, byNode: map[int32][]int{}, sending: map[slotAndNode]int32{}, learnt: learnt}
}

func (s *summedReceptions) declare(slot int32, senders []transmission) {
	for _, x := range senders {
		s.sending[slotAndNode{slot, x.node}] = x.literal
	}
}

// summedReception returns a literal that holds only if some sender reaches v, and no single
// other sender spoils that link. anyFree says that the slot has more senders than the fixed ones.
func (e *encoder) summedReception(v int32, fixed []int32, anyFree bool) int32 {
	f := e.f
	r := summedReception{slot: e.slot, node: v}
	var someLink []int32
	for _, u := range e.net.ReachedBy(v) {
		if e.sending[u] == 0 {
			continue
		}
		f.uncharged += int64(2 * len(fixed))
		if len(fixed) > 0 && !e.net.Hears(v, u, fixed) {
			continue
		}
		if !anyFree {
			return yes
		}
		hears := f.solver.NewVariable()
		f.add(-hears, e.sending[u])
		for _, w := range e.table.Spoilers(u, v) {
			if w != u && e.sending[w] != 0 {
				f.add(-hears, -e.sending[w])
			}
		}
		r.links = append(r.links, transmission{u, hears})
		someLink = append(someLink, hears)
	}
	switch len(someLink) {
	case 0:
		return no
	case 1:
		r.literal = someLink[0]
	default:
		r.literal = f.solver.NewVariable()
		f.add(append(someLink, -r.literal)...)
	}
	f.summed.byNode[v] = append(f.summed.byNode[v], len(f.summed.all))
	f.summed.all = append(f.summed.all, r)
	for _, set := range e.learnt[v] {
		f.forbid(r, set)
	}
	return r.literal
}

// forbid excludes a spoiling set from the link that it was found for, and from each other link
// to the receiver that it spoils and that none of its members spoils alone.
func (f *formula) forbid(r summedReception, set spoilingSet) {
	const lookupWork = 8
	f.uncharged += int64(lookupWork*len(set.members) + 4*len(r.links))
	clause := make([]int32, 1, 1+len(set.members))
	for _, w := range set.members {
		sends, declared := f.summed.sending[slotAndNode{r.slot, w}]
		if !declared {
			return
		}
		clause = append(clause, -sends)
	}
	for _, link := range r.links {
		tolerance := f.summed.net.Tolerance(link.node, r.node)
		spoilt := set.loudest <= tolerance && tolerance < set.sum && !slices.Contains(set.members, link.node)
		if spoilt || link.node == set.sender {
			clause[0] = -link.literal
			f.add(clause...)
		}
	}
}

// addBrokenLinks forbids a spoiling set for each reception that the solution claims
// but the SINR denies, and reports whether there was any.
func (f *formula) addBrokenLinks() bool {
	s := f.summed
	schedule := f.schedule()
	type finding struct {
		receiver int32
		set      spoilingSet
	}
	var found []finding
	for _, r := range s.all {
		if !f.value(r.literal) {
			continue
		}
		senders := schedule[r.slot-1]
		f.uncharged += int64(len(r.links) + 8*len(senders))
		heard := func(link transmission) bool {
			return slices.Contains(senders, link.node) && s.net.Hears(r.node, link.node, senders)
		}
		// A node that sends has the message already, so nothing rests on its reception.
		if slices.Contains(senders, r.node) || slices.ContainsFunc(r.links, heard) {
			continue
		}
		claimed := r.links[slices.IndexFunc(r.links, func(link transmission) bool { return f.value(link.literal) })]
		found = append(found, finding{r.node, newSpoilingSet(s.net, claimed.node, r.node, senders)})
	}
	f.uncharged += int64(len(s.all))
	for _, x := range found {
		s.learnt[x.receiver] = append(s.learnt[x.receiver], x.set)
		for _, i := range s.byNode[x.receiver] {
			f.forbid(s.all[i], x.set)
		}
	}
	return len(found) > 0
}

func newSpoilingSet(net *network.Network, u, v int32, senders []int32) spoilingSet {
	set := spoilingSet{sender: u, members: interference.SpoilingSet(net, u, v, senders)}
	set.loudest = net.Signal(set.members[0], v)
	for _, w := range set.members {
		set.sum += net.Signal(w, v)
	}
	return set
}
