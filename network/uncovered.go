package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/castbench/castbench/internal/suggest"
)

// Uncovered is the error of a network in which the source cannot reach every node.
type Uncovered struct {
	// Outliers are the nodes whose positions look wrong, if any: see Outliers.
	Outliers []int32
	reason   string
}

func (u *Uncovered) Error() string { return u.reason }

// Covered returns nil if the network is Connected. If not, it returns an
// *Uncovered, which says what would connect it.
func (n *Network) Covered() error {
	if n.Connected() {
		return nil
	}
	err := &Uncovered{}
	var remedy string
	if n.ByLinks() {
		remedy = n.sourceRemedy()
	} else {
		err.Outliers = Outliers(n.layout.Nodes)
		remedy = rangeRemedy(n.layout.Nodes, err.Outliers)
	}
	lost := int32(slices.Index(n.hops, -1))
	err.reason = fmt.Sprintf("the source %q cannot reach %d of the %d nodes, such as %q: %s",
		n.name(n.Source()), n.unreached, n.Len(), n.name(lost), remedy)
	return err
}

func (n *Network) name(u int32) string { return suggest.Clip(n.Node(u).ID) }

func (n *Network) sourceRemedy() string {
	best := n.WithSource(n.BestSource())
	if best.Connected() {
		return fmt.Sprintf("links are directed, and %q would reach all as the source", n.name(best.Source()))
	}
	return fmt.Sprintf("no source reaches more than %d along these links", best.Reached())
}

// RangeAdvice says what range would connect the nodes, or else which of them is out of place.
func RangeAdvice(nodes []Node) string { return rangeRemedy(nodes, Outliers(nodes)) }

func rangeRemedy(nodes []Node, outliers []int32) string {
	if len(outliers) == 0 {
		return fmt.Sprintf("the smallest range that connects the network is %v", ConnectingRange(nodes))
	}
	rest := without(nodes, outliers)
	far := nodes[outliers[0]]
	position := fmt.Sprintf("%.10g, %.10g", far.X, far.Y)
	if far.Z != 0 {
		position += fmt.Sprintf(", %.10g", far.Z)
	}
	text := fmt.Sprintf("node %q at (%s) lies %.7g away from the others, which a range of %v connects",
		suggest.Clip(far.ID), position, gap(far, rest), ConnectingRange(rest))
	if len(outliers) > 1 {
		text += fmt.Sprintf(" (%d nodes lie far out)", len(outliers))
	}
	if far.X == 0 && far.Y == 0 {
		return text + ": if that is a placeholder for an unknown position, correct it or leave the node out"
	}
	return text + ": check its position, or leave the node out"
}

// Outliers lists by index the few nodes that lie so far from all the others that
// their positions are probably wrong: with them, the network needs over five
// times the range. They are those at the origin, the usual placeholder, or else
// up to a tenth of the nodes that are twice as far from the middle as any other.
func Outliers(nodes []Node) []int32 {
	const fewestOthers, rangeFactor = 4, 5
	for _, suspect := range []func([]Node) []int32{atOrigin, remote} {
		suspects := suspect(nodes)
		others := len(nodes) - len(suspects)
		if len(suspects) == 0 || others < fewestOthers || others <= len(suspects) {
			continue
		}
		rest := without(nodes, suspects)
		enough := ConnectingRange(rest)
		if enough > 0 && gap(nodes[suspects[0]], rest) > rangeFactor*enough {
			return suspects
		}
	}
	return nil
}

// gap is the distance from a node to the nearest of the others.
func gap(node Node, others []Node) float64 {
	at := node.point()
	nearest := math.Inf(1)
	for _, other := range others {
		p := other.point()
		nearest = min(nearest, squaredDistance(&at, &p))
	}
	return math.Sqrt(nearest)
}

func atOrigin(nodes []Node) (found []int32) {
	for u, n := range nodes {
		if n.X == 0 && n.Y == 0 {
			found = append(found, int32(u))
		}
	}
	return found
}

func remote(nodes []Node) []int32 {
	if len(nodes) < 2 {
		return nil
	}
	var middle point
	values := make([]float64, len(nodes))
	for axis := range middle {
		for u, n := range nodes {
			values[u] = n.point()[axis]
		}
		slices.Sort(values)
		middle[axis] = values[len(values)/2]
	}
	order := make([]int32, len(nodes))
	for u, n := range nodes {
		p := n.point()
		values[u] = math.Sqrt(squaredDistance(&middle, &p))
		order[u] = int32(u)
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(values[v], values[u]) })
	for count := max(1, len(nodes)/10); count > 0; count-- {
		if values[order[count-1]] > 2*values[order[count]] {
			return slices.Sorted(slices.Values(order[:count]))
		}
	}
	return nil
}

// without returns the nodes but for those of the sorted indices.
func without(nodes []Node, indices []int32) []Node {
	var rest []Node
	for u, n := range nodes {
		if _, found := slices.BinarySearch(indices, int32(u)); !found {
			rest = append(rest, n)
		}
	}
	return rest
}
