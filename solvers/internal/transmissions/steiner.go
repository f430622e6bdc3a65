package transmissions

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// What a method holds for each link and for each entry of a cut, in bytes.
const (
	bytesPerLink     = 80
	bytesPerCutEntry = 8
)

// spender is told of work as it is done, in steps of a few nanoseconds. An error from it ends the work.
type spender func(work int64) error

// steiner states the problem as a group Steiner arborescence. There is a group for each
// node that the source does not reach: the node, and the nodes that reach it. A tree of
// links from the source that touches every group is a broadcast, and has one link into
// each sender but the source.
//
// So each link is a column of an integer program, and each cut is a row. A cut is the links
// that enter a set of nodes which includes a group but not the source; a tree has one of
// them. This is the directed cut formulation of Wong. Its linear relaxation is seldom a whole
// transmission too low, where one with a column for each node is a quarter too low.
type steiner struct {
	net     *network.Network
	links   []network.Link // by column
	out, in [][]int32      // by node: columns
	groups  [][]int32      // none includes another
}

// newSteiner leaves out the nodes and links that some smallest tree does without.
func newSteiner(t *race.Thread) (*steiner, error) {
	net, spend := t.Net, t.Spend
	if int64(2*net.Links())*bytesPerLink > t.Memory {
		return nil, race.ErrMemory
	}
	s := &steiner{net: net, out: make([][]int32, net.Len()), in: make([][]int32, net.Len())}
	r := &reduction{
		net: net, replaced: bitset.New(net.Len()), receivers: bitset.New(net.Len()), informers: bitset.New(net.Len()),
	}
	for u := range int32(net.Len()) {
		if u != net.Source() && r.isReplaceable(u) {
			r.replaced.Add(u)
		}
		if err := r.report(spend); err != nil {
			return nil, err
		}
	}
	for u := range int32(net.Len()) {
		for _, v := range r.children(u) {
			s.out[u] = append(s.out[u], int32(len(s.links)))
			s.in[v] = append(s.in[v], int32(len(s.links)))
			s.links = append(s.links, network.Link{From: u, To: v})
		}
		if err := r.report(spend); err != nil {
			return nil, err
		}
	}
	return s, s.addGroups(spend)
}

// addGroups adds the groups, without the nodes that cannot send, and smallest first.
func (s *steiner) addGroups(spend spender) error {
	var all [][]int32
	isSilent := func(u int32) bool { return len(s.in[u]) == 0 }
	for v := range int32(s.net.Len()) {
		if s.net.Hops(v) > 1 {
			all = append(all, slices.DeleteFunc(append(slices.Clone(s.net.ReachedBy(v)), v), isSilent))
		}
	}
	slices.SortStableFunc(all, func(a, b []int32) int { return len(a) - len(b) })
	byFirstMember := make([][][]int32, s.net.Len())
	members := bitset.New(s.net.Len())
	isIncluded := func(other []int32) bool {
		return !slices.ContainsFunc(other, func(u int32) bool { return !members.Has(u) })
	}
	startsIncluded := func(u int32) bool { return slices.ContainsFunc(byFirstMember[u], isIncluded) }
	for _, group := range all {
		addAll(members, group)
		if !slices.ContainsFunc(group, startsIncluded) {
			byFirstMember[group[0]] = append(byFirstMember[group[0]], group)
			s.groups = append(s.groups, group)
		}
		removeAll(members, group)
		if err := spend(int64(10 * len(group))); err != nil {
			return err
		}
	}
	return nil
}

// groupCuts returns the cut around each group.
func (s *steiner) groupCuts(t *race.Thread) (cuts []*row, err error) {
	bytes := int64(0)
	members := bitset.New(s.net.Len())
	for _, group := range s.groups {
		addAll(members, group)
		var cut []int32
		work := 0
		for _, v := range group {
			work += len(s.in[v])
			for _, column := range s.in[v] {
				if !members.Has(s.links[column].From) {
					cut = append(cut, column)
				}
			}
		}
		removeAll(members, group)
		slices.Sort(cut)
		cuts = append(cuts, newRow(cut))
		if bytes += int64(len(cut)) * bytesPerCutEntry; bytes > t.Memory {
			return nil, race.ErrMemory
		}
		if err := t.Spend(int64(5 * work)); err != nil {
			return nil, err
		}
	}
	return cuts, nil
}

// broadcast returns the nodes that the chosen links lead to from the source, after the
// source and in breadth-first order, and whether they reach every node.
func (s *steiner) broadcast(chosen func(column int32) bool) (senders []int32, complete bool) {
	sends := bitset.New(s.net.Len())
	senders = []int32{s.net.Source()}
	for i := 0; i < len(senders); i++ {
		for _, column := range s.out[senders[i]] {
			if v := s.links[column].To; !sends.Has(v) && chosen(column) {
				sends.Add(v)
				senders = append(senders, v)
			}
		}
	}
	isMissed := func(group []int32) bool { return !slices.ContainsFunc(group, sends.Has) }
	return senders, !slices.ContainsFunc(s.groups, isMissed)
}

// reduction finds the nodes and links that are not needed.
type reduction struct {
	net                  *network.Network
	replaced             bitset.Set
	receivers, informers bitset.Set // empty between calls
	work                 int64
}

func (r *reduction) report(spend spender) error {
	work := r.work
	r.work = 0
	return spend(work)
}

// isReplaceable reports whether u is of no use as a sender, or whether some node that is not
// yet replaced can always send in its place. Such a node reaches all that u usefully does, and
// is reached by the source or by all that reach u. A link is of no use if the source has it too.
func (r *reduction) isReplaceable(u int32) bool {
	net := r.net
	useful := slices.DeleteFunc(slices.Clone(net.Reaches(u)), func(v int32) bool { return net.Hops(v) <= 1 })
	r.work += int64(3 * (len(net.Reaches(u)) + len(net.ReachedBy(u))))
	if len(useful) == 0 {
		return true
	}
	addAll(r.receivers, useful)
	defer removeAll(r.receivers, useful)
	addAll(r.informers, net.ReachedBy(u))
	defer removeAll(r.informers, net.ReachedBy(u))
	replaces := func(w int32) bool {
		return w != u && !r.replaced.Has(w) && r.countIn(r.receivers, w, net.Reaches(w)) == len(useful) &&
			(net.Hops(w) == 1 || r.countIn(r.informers, w, net.ReachedBy(w)) == len(net.ReachedBy(u)))
	}
	return replaces(useful[0]) || slices.ContainsFunc(net.ReachedBy(useful[0]), replaces)
}

// countIn counts the members of a set among a node and its neighbours.
func (r *reduction) countIn(set bitset.Set, u int32, neighbours []int32) (count int) {
	if set.Has(u) {
		count++
	}
	for _, v := range neighbours {
		if set.Has(v) {
			count++
		}
	}
	r.work += int64(len(neighbours))
	return count
}

// children lists the nodes that can be u's children in a breadth-first tree of a smallest
// set of senders. Such a child reaches some node that neither u nor the source reaches.
func (r *reduction) children(u int32) []int32 {
	net := r.net
	if r.replaced.Has(u) {
		return nil
	}
	addAll(r.receivers, net.Reaches(u))
	defer removeAll(r.receivers, net.Reaches(u))
	isNew := func(w int32) bool {
		r.work++
		return w != u && net.Hops(w) > 1 && !r.receivers.Has(w)
	}
	return slices.DeleteFunc(slices.Clone(net.Reaches(u)), func(v int32) bool {
		return r.replaced.Has(v) || u != net.Source() && net.Hops(v) <= 1 || !slices.ContainsFunc(net.Reaches(v), isNew)
	})
}

func addAll(set bitset.Set, members []int32) {
	for _, v := range members {
		set.Add(v)
	}
}

func removeAll(set bitset.Set, members []int32) {
	for _, v := range members {
		set.Remove(v)
	}
}
