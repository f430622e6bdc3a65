package network

import (
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// Problem names the rules that a schedule must obey.
type Problem string

const (
	// IABS is interference-aware broadcast: only informed nodes send, and all
	// end up informed.
	IABS Problem = "iabs"
	// IFBS is interference-free broadcast: as IABS, and every uninformed node
	// that a sender reaches receives in that slot.
	IFBS Problem = "ifbs"
	// MLBS is beaconing: every node sends once, and all that it reaches receive.
	MLBS Problem = "mlbs"
)

// ParseProblem returns the problem of that name, in any letter case.
func ParseProblem(name string) (Problem, error) {
	name = strings.ToLower(strings.TrimSpace(name))
	return Problem(name), suggest.OneOf("problem", name, string(IABS), string(IFBS), string(MLBS))
}

// Unsupported is the error of an algorithm that is given a network outside its
// domain or its size limit. Its text is the reason.
type Unsupported string

func (u Unsupported) Error() string { return string(u) }

// Schedule lists the senders of each slot. Its latency is its length.
type Schedule [][]int32

// Transmissions counts the senders of all slots.
func (s Schedule) Transmissions() int {
	count := 0
	for _, senders := range s {
		count += len(senders)
	}
	return count
}

// LowerBound is the latency below which counting alone rules out any schedule:
// for beaconing, a node and all that reach it; for a broadcast, the depth, or
// more if every node jams every other.
func (n *Network) LowerBound(p Problem) int {
	if p != MLBS {
		return max(n.depth, n.oneAtATime())
	}
	most := 0
	for v := range int32(n.Len()) {
		most = max(most, len(n.ReachedBy(v)))
	}
	return most + 1
}

// oneAtATime is the bound of Calinescu and Tongngam's Lemma 10, or 0 if two
// senders could share a slot. A lone sender informs at most its neighbours,
// less (if links run both ways) the one that informed it.
func (n *Network) oneAtATime() int {
	most := 0
	for u := range int32(n.Len()) {
		if len(n.Jams(u)) < n.Len()-1 {
			return 0
		}
		most = max(most, len(n.Reaches(u)))
	}
	if n.undirected {
		most--
	}
	if most < 1 {
		return 0
	}
	return 1 + (n.Len()-1-len(n.Reaches(n.Source()))+most-1)/most
}
