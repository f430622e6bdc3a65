package targets

import (
	"slices"

	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/interference"
)

// encoder turns windows into formulas, slot by slot. A node gets variables from
// the first slot in which a possible sender reaches it, and receives only while
// it is awake. The arrays are by node, and serve one window after another.
type encoder struct {
	*instance
	table      *interference.Table
	busyPhases []bool          // by phase: some node is awake in it; nil if some node always is
	learnt     [][]spoilingSet // by receiver, under an SINR: what earlier solutions ran into

	f    *formula
	slot int32
	hint []int32 // if set: the slot in which the solver should first try to inform each node

	spans   []span  // the zero span outside the window
	holding []int32 // the literal "it holds the message", as of this slot
	sending []int32 // the literal "it sends in this slot", or 0
	listed  []bool  // it is among this slot's receivers
	able    []int32 // the free nodes that may hold the message and be of use
	scratch []int32
}

func newEncoder(in *instance) *encoder {
	n := in.net.Len()
	e := &encoder{
		instance: in,
		table:    interference.NewTable(in.net),
		spans:    make([]span, n),
		holding:  slices.Repeat([]int32{no}, n),
		sending:  make([]int32, n),
		listed:   make([]bool, n),
	}
	if in.summed {
		e.learnt = make([][]spoilingSet, n)
	}
	e.busyPhases = make([]bool, in.net.Period())
	for v := range int32(n) {
		if in.net.Wake(v) == nil {
			e.busyPhases = nil
			break
		}
		for _, phase := range in.net.Wake(v) {
			e.busyPhases[phase] = true
		}
	}
	return e
}

// encode returns the formula of a window. After an error the encoder must not be used again.
func (e *encoder) encode(w window, hint []int32) (*formula, error) {
	f := &formula{thread: e.thread, solver: cdcl.New(0), sends: make([][]transmission, len(w.fixed))}
	if e.summed {
		f.summed = newSummedReceptions(e.net, e.learnt)
	}
	e.f = f
	e.hint = hint
	e.slot = 0
	e.able = e.able[:0]
	ending := make([][]int32, len(w.fixed)+1)
	for _, s := range w.spans {
		e.spans[s.node] = s
		if s.required {
			ending[s.last] = append(ending[s.last], s.node)
		}
	}
	e.inform(e.net.Source(), yes)
	for t, fixed := range w.fixed {
		e.slot = int32(t + 1)
		if e.busyPhases == nil || e.busyPhases[t%len(e.busyPhases)] {
			if err := e.addSlot(fixed); err != nil {
				return nil, err
			}
		}
		for _, v := range ending[e.slot] {
			f.add(e.holding[v])
			e.holding[v] = yes
		}
	}
	for _, s := range w.spans {
		e.spans[s.node] = span{}
		e.holding[s.node] = no
	}
	e.holding[e.net.Source()] = no
	e.f = nil
	return f, e.thread.Spend(int64(len(w.fixed)))
}

// pending reports whether a node may yet receive, in this slot or later.
func (e *encoder) pending(v int32) bool { return e.spans[v].last >= e.slot && e.holding[v] != yes }

// listening reports whether a node may receive in this slot.
func (e *encoder) listening(v int32) bool { return e.pending(v) && e.net.Awake(v, int(e.slot)) }

func (e *encoder) inform(v, holds int32) {
	if e.holding[v] == no && e.spans[v].until > e.slot {
		e.able = append(e.able, v)
	}
	e.holding[v] = holds
}

// charge passes on the work of the formula and the table, and some more.
func (e *encoder) charge(work int) error {
	e.f.uncharged += int64(work) + e.table.Work
	e.table.Work = 0
	return e.f.charge()
}

func (e *encoder) addSlot(fixed []int32) error {
	senders, err := e.declareSenders(fixed)
	if err != nil {
		return err
	}
	var receivers []int32
	for i, x := range senders {
		listeners := e.scratch[:0]
		for _, v := range e.net.Reaches(x.node) {
			if !e.listening(v) {
				continue
			}
			listeners = append(listeners, v)
			if !e.listed[v] {
				e.listed[v] = true
				receivers = append(receivers, v)
			}
		}
		e.scratch = listeners
		if i >= len(fixed) {
			e.excludeRivals(x, listeners)
		}
		if err := e.charge(len(e.net.Reaches(x.node)) / 2); err != nil {
			return err
		}
	}
	for _, v := range receivers {
		e.listed[v] = false
		if e.summed {
			e.receive(v, e.summedReception(v, fixed, len(senders) > len(fixed)))
		} else {
			e.receive(v, e.protocolReception(v))
		}
		if err := e.charge(len(e.net.JammedBy(v)) / 4); err != nil {
			return err
		}
	}
	for _, x := range senders {
		e.sending[x.node] = 0
	}
	return nil
}

// declareSenders gives a literal to each fixed sender, and then to each node that could inform another.
func (e *encoder) declareSenders(fixed []int32) (senders []transmission, err error) {
	for _, u := range fixed {
		e.sending[u] = yes
		senders = append(senders, transmission{u, yes})
	}
	work := 0
	e.able = slices.DeleteFunc(e.able, func(u int32) bool {
		work += len(e.net.Reaches(u)) / 4
		return e.spans[u].until < e.slot || !slices.ContainsFunc(e.net.Reaches(u), e.pending)
	})
	for _, u := range e.able {
		if e.slot >= e.spans[u].from && e.sending[u] != yes && slices.ContainsFunc(e.net.Reaches(u), e.listening) {
			e.sending[u] = e.f.solver.NewVariable()
			e.f.add(-e.sending[u], e.holding[u])
			senders = append(senders, transmission{u, e.sending[u]})
		}
	}
	e.f.sends[e.slot-1] = senders
	if e.summed {
		e.f.summed.declare(e.slot, senders)
	}
	return senders, e.charge(work)
}

// excludeRivals forbids a sender together with any that spoils its links to all its listeners.
func (e *encoder) excludeRivals(x transmission, listeners []int32) {
	for _, w := range e.table.Rivals(x.node, listeners) {
		if e.sending[w] != 0 {
			e.f.add(-x.literal, -e.sending[w])
		}
	}
}

// senders lists the literals of those nodes that may send in this slot.
func (e *encoder) senders(nodes []int32) (literals []int32) {
	for _, u := range nodes {
		if e.sending[u] != 0 {
			literals = append(literals, e.sending[u])
		}
	}
	return literals
}

// receive states when v holds the message after this slot, given the literal "it receives".
func (e *encoder) receive(v, receives int32) {
	f := e.f
	before := e.holding[v]
	after := before
	switch {
	case receives == no:
	case before == no || receives == yes:
		after = receives
	default:
		after = f.solver.NewVariable()
		f.add(-after, before, receives)
	}
	if e.hint != nil && e.hint[v] <= e.slot && after != yes && after != no {
		f.solver.Prefer(after)
		if e.hint[v] == e.slot && receives != no {
			f.solver.Prefer(receives)
		}
	}
	if e.interferenceFree {
		for _, sends := range e.senders(e.net.ReachedBy(v)) {
			f.add(-sends, after)
		}
	}
	if after != no {
		e.inform(v, after)
	}
}
