package transmissions

import (
	"errors"
	"math"
	"slices"

	"github.com/castbench/castbench/solvers/internal/race"
)

const (
	// longestIdle is for how many solutions a cut may be slack before it is forgotten.
	// Keeping cuts for longer saves a few rounds, but slows every pivot.
	longestIdle = 2
	// The rounds of cuts end when mostStalls of them have together raised the cost by less than leastRise.
	leastRise  = 0.002
	mostStalls = 10
	// fullShareLinks is the size, about 600 nodes of degree 16, beyond which the simplex method
	// is too slow to finish, and leaves ever more of the race to the other methods.
	fullShareLinks = 5000
)

// errMet ends the search when the bounds have met.
var errMet = errors.New("the bounds have met")

// branchAndCut decides whether a tree of so many links exists.
type branchAndCut struct {
	*race.Thread
	*steiner
	separation *separation
	lp         *covering
	required   []*row // by node: the row that makes it send in this branch, or nil
	allowed    int    // the most links in a solution
}

// BranchAndCut raises the bound one transmission at a time, until it finds a broadcast.
func BranchAndCut(t *race.Thread) error {
	t.SetShare(fullShareLinks / float64(1+t.Net.Links()))
	s, err := newSteiner(t)
	if err != nil {
		return err
	}
	b := &branchAndCut{
		Thread: t, steiner: s, separation: newSeparation(s), lp: newCovering(len(s.links)),
		required: make([]*row, t.Net.Len()),
	}
	for !t.Met() {
		b.allowed = t.Lower - 1 // no link leads into the source
		err := b.search(true)
		if err == nil {
			t.Raise(b.allowed+2, "branch-and-cut", nil)
		} else if !errors.Is(err, errMet) {
			return err
		}
	}
	return nil
}

// cutoff is the cost above which no solution is left.
func (b *branchAndCut) cutoff() float64 { return float64(b.allowed) + margin }

// search returns nil if the current branch has no solution. Only the root leaves the
// program as it was before it branched, to be used again for one more link.
func (b *branchAndCut) search(isRoot bool) error {
	lp := b.lp
	if err := b.relax(); err != nil {
		return err
	}
	bound, reduced := lp.bound()
	if bound > b.cutoff() {
		return nil
	}
	if err := b.offer(func(j int32) bool { return lp.value[j] > 0.5 }); err != nil {
		return err
	}
	v := b.chooseNode()
	if v < 0 { // every node that may send must, so their number is the branch's optimum
		return b.offer(func(j int32) bool { return !lp.barred[j] })
	}
	atRoot := lp.save()
	for j, cost := range reduced {
		lp.barred[j] = lp.barred[j] || bound+cost > b.cutoff()
	}
	before := lp.save()
	b.required[v] = newRow(b.in[v])
	lp.rows = append(lp.rows, b.required[v])
	if err := b.search(false); err != nil {
		return err
	}
	b.required[v] = nil
	if err := lp.restore(before, b.Spend); err != nil {
		return err
	}
	for _, j := range b.in[v] {
		lp.barred[j] = true
	}
	if err := b.search(false); err != nil || !isRoot {
		return err
	}
	return lp.restore(atRoot, b.Spend)
}

// offer offers the broadcast along the chosen links, if there is one. It returns errMet if the bounds have met.
func (b *branchAndCut) offer(chosen func(column int32) bool) error {
	if senders, complete := b.broadcast(chosen); complete {
		if err := b.Offer(OneASlot(senders)); err != nil {
			return err
		}
	}
	if b.Met() {
		return errMet
	}
	return nil
}

// relax solves the program, and adds violated cuts for as long as they raise its cost.
func (b *branchAndCut) relax() error {
	lp := b.lp
	for rounds := (cutRounds{}); ; {
		cost, err := lp.solve(b.cutoff()+margin, b.Memory, b.Spend)
		if err != nil || cost > b.cutoff()+margin || rounds.haveStalled(cost) {
			return err
		}
		lp.rows = withoutIdle(lp.rows, func(r *row) bool {
			return r.place >= 0 || r == b.required[b.links[r.columns[0]].To]
		})
		cuts, err := b.separation.violated(lp.value, b.Spend)
		if len(cuts) == 0 {
			return err
		}
		lp.rows = append(lp.rows, cuts...)
	}
}

// cutRounds follows the cost of a program from one round of cuts to the next.
type cutRounds struct {
	cost   float64 // after the last round that raised it
	stalls int
}

func (c *cutRounds) haveStalled(cost float64) bool {
	c.stalls++
	if cost >= c.cost+leastRise {
		c.cost, c.stalls = cost, 0
	}
	return c.stalls > mostStalls
}

// withoutIdle forgets the cuts that have not been in use of late. They are found again if they are needed.
func withoutIdle(rows []*row, inUse func(*row) bool) []*row {
	return slices.DeleteFunc(rows, func(r *row) bool {
		r.idle++
		if inUse(r) {
			r.idle = 0
		}
		return r.idle > longestIdle
	})
}

// chooseNode returns the undecided node that is nearest to half a sender, or -1 if all are decided.
func (b *branchAndCut) chooseNode() int32 {
	best, least := int32(-1), math.Inf(1)
	for v, columns := range b.in {
		if b.required[v] != nil || !slices.ContainsFunc(columns, func(j int32) bool { return !b.lp.barred[j] }) {
			continue
		}
		if distance := math.Abs(sumOf(b.lp.value, columns) - 0.5); best < 0 || distance < least {
			best, least = int32(v), distance
		}
	}
	return best
}
