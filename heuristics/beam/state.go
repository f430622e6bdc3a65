package beam

import (
	"slices"

	"github.com/castbench/castbench/internal/bitset"
	"github.com/castbench/castbench/network"
)

// state is the outcome of some slots.
type state struct {
	parent    *state
	slot      int     // the last of them, counted from 1; any since the parent's are empty
	senders   []int32 // of that slot
	receivers []int32
	hash      uint64 // of the informed set
	left      int    // uninformed nodes
	score     float64

	// These are set only while the state is in the beam.
	informed []uint8    // 1 or 0, to count with
	frontier []int32    // the informed nodes that reach an uninformed one
	set      bitset.Set // informed again, if the beam is wider than one state
}

// undominated takes up to width of the ranked states, passing over each whose
// informed nodes a better one has too. That leaves room for unlike states.
func undominated(ranked []*state, width int) (beam []*state) {
	if width == 1 {
		return ranked[:min(1, len(ranked))]
	}
	for _, st := range ranked {
		st.set = st.parent.set.With(st.receivers)
		covers := func(better *state) bool { return st.set.SubsetOf(better.set) }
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

// settle works out the informed sets and frontiers of a new beam, and frees its parents'.
func settle(net *network.Network, beam []*state) {
	for _, st := range beam {
		st.informed = st.parent.informed
		if len(beam) > 1 {
			st.informed = slices.Clone(st.informed)
		}
		for _, v := range st.receivers {
			st.informed[v] = 1
		}
		st.frontier = slices.DeleteFunc(slices.Concat(st.parent.frontier, st.receivers), func(u int32) bool {
			return !slices.ContainsFunc(net.Reaches(u), func(v int32) bool { return st.informed[v] == 0 })
		})
	}
	for _, st := range beam {
		st.receivers = nil
		st.parent.informed = nil
		st.parent.frontier = nil
		st.parent.set = nil
	}
}

// schedule returns the slots that led to the state, and empty ones after them up to the length.
func (st *state) schedule(length int) network.Schedule {
	schedule := make(network.Schedule, length)
	for ; st.slot > 0; st = st.parent {
		slices.Sort(st.senders)
		schedule[st.slot-1] = st.senders
	}
	return schedule
}
