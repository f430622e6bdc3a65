package certificate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/castbench/castbench/network"
)

// Use is the variables of one link in one slot, under summed interference.
type Use struct {
	Used  int32   // the link's receiver first receives in this slot, and from the link's sender
	Sends []int32 // by node: it sends in this slot
}

// receptionByLink says that if v hears, it hears some node that reaches it and sends.
// Interference enters the formula only through Forbid.
func (f *Formula) receptionByLink(net *network.Network, v, hears int32, sends []int32) {
	someLink := []int32{-hears}
	for _, u := range net.ReachedBy(v) {
		if sends[u] != no {
			used := f.variable()
			f.require(-used, sends[u])
			someLink = append(someLink, used)
			link := network.Link{From: u, To: v}
			f.Uses[link] = append(f.Uses[link], Use{used, sends})
		}
	}
	f.require(someLink...)
}

// Forbid says that a link is never used while all of some nodes send. It first confirms,
// by the verifier's own rule, that they spoil the link. Further senders only add interference.
func (f *Formula) Forbid(net *network.Network, link network.Link, senders []int32) error {
	nodes := append([]int32{link.From, link.To}, senders...)
	slices.Sort(nodes)
	switch {
	case !slices.Contains(net.Reaches(link.From), link.To):
		return errors.New("the network has no such link")
	case len(slices.Compact(nodes)) < len(senders)+2:
		return errors.New("it repeats a node, or has an end of the link")
	case net.Hears(link.To, link.From, senders):
		return errors.New("it does not spoil the link")
	}
	for _, use := range f.Uses[link] {
		clause := []int32{-use.Used}
		for _, w := range senders {
			clause = append(clause, -use.Sends[w])
		}
		f.require(clause...)
	}
	return f.checkSize()
}

// forbidAll confirms and forbids each set of a claim.
func (f *Formula) forbidAll(net *network.Network, index nodeIndex, claimed []Spoilers) error {
	for _, s := range claimed {
		for _, set := range s.Sets {
			nodes, err := index.lookUp(append([]string{s.From, s.To}, set...)...)
			if err == nil {
				err = f.Forbid(net, network.Link{From: nodes[0], To: nodes[1]}, nodes[2:])
			}
			if err != nil {
				return fmt.Errorf("the set %.40q for the link from %.40q to %.40q: %w", set, s.From, s.To, err)
			}
		}
	}
	return nil
}
