package targets

import (
	"math"
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
)

// The constant literals. They never reach the solver.
const (
	yes int32 = math.MaxInt32
	no        = -yes
)

// searchStep is the solver's work between two looks at the bounds. It is well below a
// round of the race, so that a method does not overrun its share.
const searchStep = race.Turn / 4

// transmission is a node that may send in some slot.
type transmission struct {
	node, literal int32
}

// formula is a window as clauses. "Holds" may be false of a node that has the
// message, but never true of one that lacks it.
type formula struct {
	thread *race.Thread
	solver *cdcl.Solver
	sends  [][]transmission // by slot

	// Constraints that are added only when a solution breaks them.
	lazy   []lazyAtMostOne   // under the protocol model
	summed *summedReceptions // under an SINR, and otherwise nil

	charged   int64 // the solver's work that the thread knows of
	uncharged int64 // other work that it does not know of yet
	clause    []int32
}

func (f *formula) add(literals ...int32) {
	f.clause = f.clause[:0]
	for _, l := range literals {
		if l == yes {
			return
		}
		if l != no {
			f.clause = append(f.clause, l)
		}
	}
	f.solver.Add(f.clause...)
}

func (f *formula) value(l int32) bool { return l == yes || l != no && f.solver.Value(l) }

// charge passes the formula's work on to the thread, and checks its memory.
func (f *formula) charge() error {
	if f.solver.Bytes() > f.thread.Memory {
		return race.ErrMemory
	}
	work := f.solver.Work() - f.charged + f.uncharged
	f.charged = f.solver.Work()
	f.uncharged = 0
	return f.thread.Spend(work)
}

// solve searches until it has the answer, or stop says to.
func (f *formula) solve(stop func() bool) (cdcl.Status, error) {
	for {
		status := f.solver.Search(searchStep)
		if status == cdcl.Satisfiable && f.addBroken() {
			status = cdcl.Unknown
		}
		if err := f.charge(); err != nil {
			return cdcl.Unknown, err
		}
		if status != cdcl.Unknown || stop() {
			return status, nil
		}
	}
}

// addBroken adds the constraints that the solution breaks, and reports whether there was any.
func (f *formula) addBroken() bool {
	if f.summed != nil {
		return f.addBrokenLinks()
	}
	return f.addBrokenAtMostOnes()
}

// schedule is the solution's senders, with the fixed ones.
func (f *formula) schedule() network.Schedule {
	s := make(network.Schedule, len(f.sends))
	for t, slot := range f.sends {
		for _, x := range slot {
			if f.value(x.literal) {
				s[t] = append(s[t], x.node)
			}
		}
		slices.Sort(s[t])
	}
	return s
}

// prefer makes the solver try a schedule's senders first. Its slots must be sorted.
func (f *formula) prefer(s network.Schedule) {
	for t, senders := range s[:min(len(s), len(f.sends))] {
		for _, x := range f.sends[t] {
			if _, sends := slices.BinarySearch(senders, x.node); sends && x.literal != yes {
				f.solver.Prefer(x.literal)
			}
		}
	}
}

// solveWindow returns a solution of a window that is like an earlier schedule, if that is not
// nil. The solution is nil if there is none, or if stop says to give up.
func (e *encoder) solveWindow(
	w window, like *partialSchedule, stop func() bool,
) (*partialSchedule, cdcl.Status, error) {
	if like == nil {
		like = &partialSchedule{}
	}
	f, err := e.encode(w, like.arrival)
	if err != nil {
		return nil, cdcl.Unknown, err
	}
	f.prefer(like.slots)
	f.solver.DecideTrue = w.likelyRefuted
	status, err := f.solve(stop)
	if status != cdcl.Satisfiable {
		return nil, status, err
	}
	p, err := e.play(f.schedule())
	return p, status, err
}
