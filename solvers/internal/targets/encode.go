package targets

import (
	"slices"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/race"
)

// encoder turns windows into formulas, slot by slot. A node gets variables from
// the first slot in which a possible sender reaches it. The arrays are by node,
// and serve one window after another.
type encoder struct {
	*formula
	net    *network.Network
	thread *race.Thread
	slot   int32
	from   int32 // the first slot with free senders

	spans   []span  // the zero span outside the window
	holding []int32 // the literal "it holds the message", as of this slot
	sending []int32 // the literal "it sends in this slot", or 0
	heard   []int32 // the literal "it receives in this slot", or 0
	count   []int32 // scratch, for rivals
	able    []int32 // the free nodes that may hold the message and be of use
	hint    []int32 // if set: the slot in which the solver should first try to inform each node
}

func newEncoder(thread *race.Thread) *encoder {
	n := thread.Net.Len()
	return &encoder{
		net:     thread.Net,
		thread:  thread,
		spans:   make([]span, n),
		holding: slices.Repeat([]int32{no}, n),
		sending: make([]int32, n),
		heard:   make([]int32, n),
		count:   make([]int32, n),
	}
}

func (e *encoder) encode(w window, hint []int32) (*formula, error) {
	f := &formula{thread: e.thread, solver: cdcl.New(0)}
	e.formula = f
	e.hint = hint
	e.from = w.from
	e.slot = 0
	e.able = e.able[:0]
	ending := make([][]span, len(w.fixed)+1)
	for _, s := range w.spans {
		e.spans[s.node] = s
		ending[s.last] = append(ending[s.last], s)
	}
	defer func() {
		for _, s := range w.spans {
			e.spans[s.node] = span{}
			e.holding[s.node] = no
		}
		e.holding[e.net.Source()] = no
		e.formula = nil
	}()
	e.inform(e.net.Source(), yes)
	for t, fixed := range w.fixed {
		e.slot = int32(t + 1)
		if err := e.addSlot(fixed); err != nil {
			return nil, err
		}
		for _, s := range ending[e.slot] {
			if s.required {
				f.add(e.holding[s.node])
				e.holding[s.node] = yes
			}
		}
	}
	return f, nil
}

// open reports whether a node may yet receive, in this slot or later.
func (e *encoder) open(v int32) bool { return e.spans[v].last >= e.slot && e.holding[v] != yes }

func (e *encoder) inform(v, holds int32) {
	if e.holding[v] == no && e.spans[v].until > e.slot {
		e.able = append(e.able, v)
	}
	e.holding[v] = holds
}

func (e *encoder) addSlot(fixed []int32) error {
	var senders []transmission
	for _, u := range fixed {
		senders = append(senders, transmission{u, yes})
		e.sending[u] = yes
	}
	e.able = slices.DeleteFunc(e.able, func(u int32) bool {
		return e.spans[u].until < e.slot || !slices.ContainsFunc(e.net.Reaches(u), e.open)
	})
	for _, u := range e.able {
		if e.slot >= e.from && e.sending[u] != yes {
			e.sending[u] = e.solver.NewVariable()
			e.add(-e.sending[u], e.holding[u])
			senders = append(senders, transmission{u, e.sending[u]})
		}
	}
	var receivers []int32
	defer func() {
		for _, x := range senders {
			e.sending[x.node] = 0
		}
		for _, v := range receivers {
			e.heard[v] = 0
		}
	}()
	for _, x := range senders {
		for _, v := range e.net.Reaches(x.node) {
			if e.open(v) && e.heard[v] == 0 {
				e.heard[v] = no
				receivers = append(receivers, v)
			}
		}
	}
	for _, x := range senders[len(fixed):] {
		e.excludeRivals(x)
		if err := e.charge(); err != nil {
			return err
		}
	}
	for _, v := range receivers {
		e.receive(v)
		if err := e.charge(); err != nil {
			return err
		}
	}
	e.sends = append(e.sends, senders)
	return nil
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

// receive states when v holds the message after this slot.
func (e *encoder) receive(v int32) {
	reachedBy := e.net.ReachedBy(v)
	near := e.senders(reachedBy)
	far := e.senders(e.net.JammedBy(v)[len(reachedBy):])
	before := e.holding[v]
	after := before
	receives := e.reception(near, far)
	e.heard[v] = receives
	switch {
	case receives == no:
	case before == no || receives == yes:
		after = receives
	default:
		after = e.solver.NewVariable()
		e.add(-after, before, receives)
	}
	if e.hint != nil && e.hint[v] <= e.slot && after != yes && after != no {
		e.solver.Prefer(after)
		if e.hint[v] == e.slot && receives != no {
			e.solver.Prefer(receives)
		}
	}
	if e.thread.Problem == network.IFBS {
		for _, sends := range near {
			e.add(-sends, after)
		}
	}
	if after != no {
		e.inform(v, after)
	}
}

// reception returns a literal that holds only if one near sender sends, and no other.
func (e *encoder) reception(near, far []int32) int32 {
	if i := slices.Index(near, yes); i >= 0 {
		far = slices.Concat(far, near[:i], near[i+1:])
		near = near[i : i+1]
	}
	if slices.Contains(far, yes) {
		return no
	}
	if near[0] == yes && len(far) == 0 {
		return yes
	}
	receives := e.solver.NewVariable()
	e.add(append([]int32{-receives}, near...)...)
	for _, sends := range far {
		e.add(-receives, -sends)
	}
	if len(near) > 1 {
		e.lax = append(e.lax, reception{receives, near})
	}
	return receives
}

// excludeRivals forbids a sender together with any that jams all it could inform.
// A schedule with both is as good without the first.
func (e *encoder) excludeRivals(x transmission) {
	var rivals []int32
	receivers := int32(0)
	for _, v := range e.net.Reaches(x.node) {
		if !e.open(v) {
			continue
		}
		if receivers == 0 {
			rivals = slices.DeleteFunc(append(slices.Clone(e.net.JammedBy(v)), v), func(w int32) bool {
				return w == x.node || e.sending[w] == 0
			})
			for _, w := range rivals {
				e.count[w] = 0
			}
		}
		receivers++
		e.count[v]++
		for _, w := range e.net.JammedBy(v) {
			e.count[w]++
		}
		e.charged -= int64(len(e.net.JammedBy(v)) / 4)
	}
	for _, w := range rivals {
		if e.count[w] == receivers {
			e.add(-x.literal, -e.sending[w])
		}
	}
}
