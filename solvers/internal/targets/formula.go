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

// transmission is a node that may send in some slot.
type transmission struct {
	node, literal int32
}

// reception is a node that may receive in some slot, from exactly one of the near senders.
type reception struct {
	literal int32
	near    []int32
}

// formula is a window as clauses. "Holds" may be false of a node that has the
// message, but never true of one that lacks it.
type formula struct {
	thread *race.Thread
	solver *cdcl.Solver
	sends  [][]transmission // by slot
	// Receptions that as yet allow several near senders. Those are mostly rivals,
	// so that the many clauses to forbid it are added only when a solution needs them.
	lax     []reception
	charged int64 // the solver's work that the thread knows of
	clause  []int32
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

// charge passes the solver's work on to the thread, and checks its memory.
func (f *formula) charge() error {
	if f.solver.Bytes() > f.thread.Memory {
		return race.ErrMemory
	}
	work := f.solver.Work() - f.charged
	f.charged += work
	return f.thread.Spend(work)
}

// solve searches until it has the answer, or stop says to.
func (f *formula) solve(stop func() bool) (cdcl.Status, error) {
	for {
		status := f.solver.Search(race.Turn / 4)
		if err := f.charge(); err != nil {
			return cdcl.Unknown, err
		}
		if status == cdcl.Satisfiable && f.tighten() {
			status = cdcl.Unknown
		}
		if status != cdcl.Unknown || stop() {
			return status, nil
		}
	}
}

// tighten forbids several near senders in each reception where the solution has
// them, and reports whether there was any.
func (f *formula) tighten() bool {
	var broken []reception
	f.lax = slices.DeleteFunc(f.lax, func(r reception) bool {
		if !f.value(r.literal) {
			return false
		}
		first := slices.IndexFunc(r.near, f.value)
		if !slices.ContainsFunc(r.near[first+1:], f.value) {
			return false
		}
		broken = append(broken, r)
		return true
	})
	for _, r := range broken {
		f.atMostOne(r)
	}
	return len(broken) > 0
}

func (f *formula) atMostOne(r reception) {
	const pairwise = 6
	if len(r.near) <= pairwise {
		for i, a := range r.near {
			for _, b := range r.near[:i] {
				f.add(-r.literal, -a, -b)
			}
		}
		return
	}
	earlier := r.near[0]
	for _, sends := range r.near[1:] {
		f.add(-r.literal, -earlier, -sends)
		next := f.solver.NewVariable()
		f.add(-earlier, next)
		f.add(-sends, next)
		earlier = next
	}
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
	}
	return s
}

// prefer makes the solver try a schedule's senders first.
func (f *formula) prefer(s network.Schedule) {
	for t, senders := range s[:min(len(s), len(f.sends))] {
		for _, x := range f.sends[t] {
			if x.literal != yes && slices.Contains(senders, x.node) {
				f.solver.Prefer(x.literal)
			}
		}
	}
}
