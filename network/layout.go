package network

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"

	"github.com/castbench/castbench/internal/suggest"
)

// Limits on a network. New checks them before it allocates the neighbour lists.
const (
	// MaxNodes is the most nodes in a network.
	MaxNodes = 5_000_000
	// MaxPairs is the most ordered pairs of nodes within interference range.
	MaxPairs = 250_000_000

	maxMagnitude  = 1e15 // of a coordinate or a range; squares stay far from overflow
	maxAlpha      = 1e6
	maxRangeRatio = 1e6
	maxExtent     = 1e12 // in ranges; beyond it rounding decides who is a neighbour
)

// Node is a radio at a position. Z is 0 in two dimensions. In a network given
// by links, the position is optional and Range plays no part.
type Node struct {
	ID      string
	X, Y, Z float64
	Range   float64
}

// Layout is everything that defines a network.
type Layout struct {
	Nodes      []Node
	Dimensions int     // 2 or 3; with Links, 0 if the nodes have no positions
	Alpha      float64 // interference range over transmission range, at least 1
	Source     int32   // index into Nodes
	// Links, if not nil, say who reaches and jams whom. Positions then serve
	// only for drawing.
	Links *Links `json:",omitempty"`
	// DutyCycle, if not nil, says in which slots each node can receive.
	DutyCycle *DutyCycle `json:",omitempty"`
	// SINR, if not nil, decides receptions in place of Alpha. It cannot go with Links.
	SINR *SINR `json:",omitempty"`
}

// Digest identifies the layout by its content.
func (l Layout) Digest() string {
	h := sha256.New()
	buf := fmt.Appendf(nil, "%d %x %d\n", l.Dimensions, math.Float64bits(l.Alpha), l.Source)
	for _, n := range l.Nodes {
		buf = append(binary.AppendUvarint(buf, uint64(len(n.ID))), n.ID...)
		for _, v := range [...]float64{n.X, n.Y, n.Z, n.Range} {
			buf = binary.LittleEndian.AppendUint64(buf, math.Float64bits(v))
		}
		h.Write(buf)
		buf = buf[:0]
	}
	if l.Links != nil {
		l.Links.canonical().digest(h)
	}
	if l.DutyCycle != nil {
		l.DutyCycle.canonical(len(l.Nodes)).digest(h)
	}
	if s := l.SINR; s != nil {
		_, _ = fmt.Fprintf(h, "sinr %x %x %x\n", s.Exponent, s.Threshold, s.Margin)
	}
	return hex.EncodeToString(h.Sum(nil)[:12])
}

// CheckAlpha reports whether alpha can be a network's interference ratio.
func CheckAlpha(alpha float64) error {
	if !(alpha >= 1 && alpha <= maxAlpha) {
		return fmt.Errorf("alpha is %v: it must be at least 1 (a node jams as far as it reaches) and at most %g",
			alpha, maxAlpha)
	}
	return nil
}

func (l Layout) check() error {
	switch {
	case len(l.Nodes) == 0:
		return errors.New("the network has no nodes")
	case len(l.Nodes) > MaxNodes:
		return fmt.Errorf("%d nodes exceed the limit of %d", len(l.Nodes), MaxNodes)
	case l.Dimensions != 2 && l.Dimensions != 3 && (l.Dimensions != 0 || l.Links == nil):
		return fmt.Errorf("dimensions is %d: it must be 2 or 3", l.Dimensions)
	case l.Source < 0 || int(l.Source) >= len(l.Nodes):
		return fmt.Errorf("source index %d is not among the %d nodes", l.Source, len(l.Nodes))
	}
	if err := CheckAlpha(l.Alpha); err != nil {
		return err
	}
	if l.Links != nil {
		if err := l.Links.check(len(l.Nodes)); err != nil {
			return err
		}
	}
	if err := l.checkChannels(); err != nil {
		return err
	}
	repeated := firstRepeat(l.Nodes)
	shortest, _ := l.ranges()
	for i, n := range l.Nodes {
		if i == repeated {
			return fmt.Errorf("node id %q is repeated: ids must be unique", suggest.Clip(n.ID))
		}
		if err := l.checkNode(n, shortest); err != nil {
			return fmt.Errorf("node %q: %w", suggest.Clip(n.ID), err)
		}
	}
	return nil
}

func (l Layout) checkChannels() error {
	if l.DutyCycle != nil {
		if err := l.DutyCycle.check(l.Nodes); err != nil {
			return err
		}
	}
	switch {
	case l.SINR == nil:
		return nil
	case l.Links != nil:
		return errSINROnLinks
	}
	return l.SINR.Check()
}

const errSINROnLinks = Unsupported("summed interference needs positions and ranges, and this network is given by links")

// indexBits hold 1 + the index of any node; the second line would not compile otherwise.
const (
	indexBits      = 23
	_         uint = 1<<indexBits - 1 - MaxNodes
)

// firstRepeat is the index of the first node with an earlier one's id, or -1.
// Its hash table is a fifth of a map's size, and so stays in the processor's cache.
func firstRepeat(nodes []Node) int {
	// An entry is some bits of an id's hash, above 1 + the node's index.
	table := make([]uint32, 1<<bits.Len(uint(len(nodes)+len(nodes)/2)))
	mask := uint64(len(table) - 1)
	seed := maphash.MakeSeed()
	for u := range nodes {
		hash := maphash.String(seed, nodes[u].ID)
		tag := uint32(hash>>32) >> indexBits << indexBits
		for ; table[hash&mask] != 0; hash++ {
			other := table[hash&mask] ^ tag
			if other < 1<<indexBits && nodes[other-1].ID == nodes[u].ID {
				return u
			}
		}
		table[hash&mask] = tag | uint32(u+1)
	}
	return -1
}

func (l Layout) checkNode(n Node, shortest float64) error {
	far := max(math.Abs(n.X), math.Abs(n.Y), math.Abs(n.Z))
	switch {
	case !(far <= maxMagnitude):
		return fmt.Errorf("position (%v, %v, %v) must be finite and within ±%g", n.X, n.Y, n.Z, maxMagnitude)
	case l.Dimensions == 0 && far != 0:
		return errors.New("it has a position, but dimensions is 0: set it to 2 or 3")
	case l.Links == nil && !(n.Range >= 1/maxMagnitude && n.Range <= maxMagnitude):
		return fmt.Errorf("range is %v: it must be positive, between %g and %g",
			n.Range, 1/maxMagnitude, maxMagnitude)
	case l.Dimensions == 2 && n.Z != 0:
		return fmt.Errorf("z is %v in a two-dimensional network", n.Z)
	case l.Links != nil:
		return nil
	case shortest > 0 && n.Range > shortest*maxRangeRatio:
		return fmt.Errorf("range %v is over %g times the shortest, %v", n.Range, maxRangeRatio, shortest)
	case shortest > 0 && far > shortest*maxExtent:
		return fmt.Errorf("it lies over %g ranges from the origin: move the origin or check the units", maxExtent)
	}
	return nil
}

func (l Layout) ranges() (shortest, longest float64) {
	shortest = math.Inf(1)
	for _, n := range l.Nodes {
		shortest = min(shortest, n.Range)
		longest = max(longest, n.Range)
	}
	return shortest, longest
}

// point is a position. Its products are rounded one by one, which forbids
// fused multiply-adds, so that every processor finds the same neighbours.
type point [3]float64

func (n Node) point() point { return point{n.X, n.Y, n.Z} }

func squaredDistance(a, b *point) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

// tolerant widens a radius by the model's relative 1e-9, so that nodes spaced
// exactly one radius apart stay within it whatever the rounding.
func tolerant(radius float64) float64 { return radius * (1 + 1e-9) }
