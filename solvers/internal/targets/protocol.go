package targets

import "slices"

// maxPairwise is the most senders for which an at-most-one constraint has a clause for
// each pair. Beyond it Sinz's sequential encoding is smaller.
const maxPairwise = 6

// lazyAtMostOne says that if its literal holds, at most one of some senders sends. The senders
// that reach one receiver are mostly rivals, so it is added only when a solution breaks it.
type lazyAtMostOne struct {
	when    int32
	senders []int32
}

// protocolReception returns a literal that holds only if one sender reaches v, and no other jams it.
func (e *encoder) protocolReception(v int32) int32 {
	reachedBy := e.net.ReachedBy(v)
	near := e.senders(reachedBy)
	far := e.senders(e.net.JammedBy(v)[len(reachedBy):])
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
	f := e.f
	receives := f.solver.NewVariable()
	f.add(append([]int32{-receives}, near...)...)
	for _, sends := range far {
		f.add(-receives, -sends)
	}
	if len(near) > 1 {
		f.lazy = append(f.lazy, lazyAtMostOne{receives, near})
	}
	return receives
}

// addBrokenAtMostOnes adds each lazy constraint that the solution breaks, and reports whether there was any.
func (f *formula) addBrokenAtMostOnes() bool {
	var broken []lazyAtMostOne
	f.lazy = slices.DeleteFunc(f.lazy, func(c lazyAtMostOne) bool {
		if !f.value(c.when) {
			return false
		}
		first := slices.IndexFunc(c.senders, f.value)
		if !slices.ContainsFunc(c.senders[first+1:], f.value) {
			return false
		}
		broken = append(broken, c)
		return true
	})
	for _, c := range broken {
		f.addAtMostOne(c)
	}
	return len(broken) > 0
}

func (f *formula) addAtMostOne(c lazyAtMostOne) {
	if len(c.senders) <= maxPairwise {
		for i, a := range c.senders {
			for _, b := range c.senders[:i] {
				f.add(-c.when, -a, -b)
			}
		}
		return
	}
	earlier := c.senders[0]
	for _, sends := range c.senders[1:] {
		f.add(-c.when, -earlier, -sends)
		next := f.solver.NewVariable()
		f.add(-earlier, next)
		f.add(-sends, next)
		earlier = next
	}
}
