package network

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// Link is an ordered pair of nodes, by their index in the layout.
type Link struct{ From, To int32 }

// Links gives a network's two relations directly, as a testbed measures them.
// Every link is directed: an undirected one is listed both ways. Their order,
// repeats and links from a node to itself make no difference.
type Links struct {
	Reaches []Link
	// Jams lists who jams whom besides the nodes that it reaches. Without jam
	// data, a node jams every node within ⌊α⌋ hops of it along Reaches.
	Jams []Link
	// JamsKnown says that Jams is complete even if it is empty.
	JamsKnown bool
}

func (l *Links) check(nodes int) error {
	if len(l.Reaches) > MaxPairs || len(l.Jams) > MaxPairs {
		return tooDense("raise the thresholds")
	}
	for _, links := range [][]Link{l.Reaches, l.Jams} {
		for _, link := range links {
			if min(link.From, link.To) < 0 || int(max(link.From, link.To)) >= nodes {
				return fmt.Errorf("the link from index %d to %d is not among the %d nodes", link.From, link.To, nodes)
			}
		}
	}
	return nil
}

// canonical returns the one form that all equivalent Links share: sorted, with
// no loops or repeats, and no jams that the reaches imply.
func (l *Links) canonical() *Links {
	c := &Links{
		Reaches:   sortedLinks(l.Reaches),
		JamsKnown: l.JamsKnown || len(l.Jams) > 0,
	}
	c.Jams = slices.DeleteFunc(sortedLinks(l.Jams), func(link Link) bool {
		_, implied := slices.BinarySearchFunc(c.Reaches, link, compareLinks)
		return implied
	})
	return c
}

func compareLinks(a, b Link) int {
	if a.From != b.From {
		return cmp.Compare(a.From, b.From)
	}
	return cmp.Compare(a.To, b.To)
}

func sortedLinks(links []Link) []Link {
	sorted := slices.DeleteFunc(slices.Clone(links), func(link Link) bool { return link.From == link.To })
	slices.SortFunc(sorted, compareLinks)
	return slices.Compact(sorted)
}

// digest writes canonical links to a hash.
func (l *Links) digest(h io.Writer) {
	buf := fmt.Appendf(nil, "links %d %d %t\n", len(l.Reaches), len(l.Jams), l.JamsKnown)
	for _, links := range [][]Link{l.Reaches, l.Jams} {
		for _, link := range links {
			buf = binary.LittleEndian.AppendUint32(buf, uint32(link.From))
			buf = binary.LittleEndian.AppendUint32(buf, uint32(link.To))
			if len(buf) >= 4096 {
				_, _ = h.Write(buf)
				buf = buf[:0]
			}
		}
	}
	_, _ = h.Write(buf)
}

// linkLists lists the links that a layout gives, which must be canonical.
func linkLists(l Layout) (lists, error) {
	reaches, jams := l.Links.Reaches, l.Links.Jams
	if len(reaches)+len(jams) > MaxPairs {
		return lists{}, tooDense("raise the thresholds")
	}
	out := newLists(len(l.Nodes), len(reaches)+len(jams))
	for u := range int32(len(l.Nodes)) {
		r := &out.rows[u]
		r.start = int32(len(out.nodes))
		reaches = out.take(u, reaches)
		r.near = int32(len(out.nodes))
		jams = out.take(u, jams)
		r.end = int32(len(out.nodes))
	}
	return out, nil
}

// take appends the ends of the first links, which leave u, and returns the rest.
func (l *lists) take(u int32, links []Link) []Link {
	for len(links) > 0 && links[0].From == u {
		l.nodes = append(l.nodes, links[0].To)
		links = links[1:]
	}
	return links
}

// mutual reports whether the relation, as out lists it from each node and in
// lists it to each node, holds both ways wherever it holds.
func mutual(nodes int, out, in func(int32) []int32) bool {
	listedBy := make([]int32, nodes)
	for u := range int32(nodes) {
		for _, v := range out(u) {
			listedBy[v] = u + 1
		}
		for _, v := range in(u) {
			if listedBy[v] != u+1 {
				return false
			}
		}
	}
	return true
}
