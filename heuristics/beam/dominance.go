package beam

import "slices"

// undominated takes up to width of the ranked states, passing over each whose
// informed nodes a better one has too. That leaves room for unlike states.
func undominated(ranked []*state, width int) (beam []*state) {
	if width == 1 {
		return ranked[:min(1, len(ranked))]
	}
	for _, st := range ranked {
		st.set = st.parent.set.with(st.receivers)
		covers := func(better *state) bool { return st.set.within(better.set) }
		if slices.ContainsFunc(beam, covers) {
			st.set = nil
			continue
		}
		beam = append(beam, st)
		if len(beam) == width {
			break
		}
	}
	return beam
}

// bitset is a set of nodes.
type bitset []uint64

// with returns a copy that has these nodes too.
func (b bitset) with(nodes []int32) bitset {
	b = slices.Clone(b)
	for _, v := range nodes {
		b[v/64] |= 1 << (v % 64)
	}
	return b
}

func (b bitset) has(v int32) bool { return b[v>>6]>>(v&63)&1 != 0 }

func (b bitset) within(other bitset) bool {
	for i, word := range b {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}
