package certificate

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
)

// Formula is a list of clauses, each a list of literals of which one must hold.
// Literal v says that variable v is true, and −v that it is false.
type Formula struct {
	Variables int32
	Clauses   [][]int32
	// Uses lists, under summed interference, the slots in which each link may be used.
	Uses     map[network.Link][]Use
	literals int // in all the clauses
}

// Variable 1 is always true, which gives the constants.
const (
	yes int32 = 1
	no  int32 = -1
)

// These limits keep a formula and its checker within a few gigabytes.
const (
	maxClauses  = 20_000_000
	maxLiterals = 5 * maxClauses
)

// ErrTooLarge says that a claim was not judged, because of the size of its formula.
var ErrTooLarge = network.Unsupported(
	fmt.Sprintf("the formula would have over %d clauses or %d literals", maxClauses, maxLiterals))

func (f *Formula) checkSize() error {
	if len(f.Clauses) > maxClauses || f.literals > maxLiterals {
		return ErrTooLarge
	}
	return nil
}

func (f *Formula) variable() int32 {
	f.Variables++
	return f.Variables
}

func (f *Formula) require(clause ...int32) {
	if !slices.Contains(clause, yes) {
		f.Clauses = append(f.Clauses, slices.Clone(clause))
		f.literals += len(clause)
	}
}

// Encode states that the claim is false. To believe it, check one thing: any
// valid schedule of LowerBound − 1 slots makes every clause true, when each
// variable has the meaning in its comment. A formula with no solution then rules
// out such a schedule, and so a shorter one, which can be padded with silence.
// A clause that is left out can only make the formula harder to refute.
func Encode(net *network.Network, claim Claim) (*Formula, error) {
	// The list is spelt out, so that a new problem or channel is refused until it has an encoding.
	rules, err := network.Support{
		Name:     "a certificate",
		Problems: []network.Problem{network.IABS, network.IFBS, network.MLBS},
		Channels: network.WakeSlots | network.SummedInterference,
	}.Check(net, claim.Problem)
	if err != nil {
		return nil, err
	}
	index := newNodeIndex(net)
	targets, err := index.lookUp(claim.Targets...)
	if err != nil {
		return nil, err
	}
	clique, err := index.lookUp(claim.Clique...)
	if err != nil {
		return nil, err
	}
	f := &Formula{Variables: 1, Clauses: [][]int32{{yes}}, Uses: map[network.Link][]Use{}}
	switch slots := claim.LowerBound - 1; {
	case slots < 0: // no schedule is shorter than an empty one
		f.require(no)
	case rules.Broadcast:
		err = f.broadcast(net, rules.InterferenceFree, slots, targets)
	default:
		err = f.beaconing(net, slots, targets, clique)
	}
	if err != nil {
		return nil, err
	}
	return f, f.forbidAll(net, index, claim.Spoilers)
}

// nodeIndex finds nodes by their ids.
type nodeIndex map[string]int32

func newNodeIndex(net *network.Network) nodeIndex {
	index := make(nodeIndex, net.Len())
	for u := range int32(net.Len()) {
		index[net.Node(u).ID] = u
	}
	return index
}

func (index nodeIndex) lookUp(ids ...string) ([]int32, error) {
	var nodes []int32
	for _, id := range ids {
		u, known := index[id]
		if !known {
			return nil, fmt.Errorf("the network has no node %.40q", id)
		}
		nodes = append(nodes, u)
	}
	return nodes, nil
}
