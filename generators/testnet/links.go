package testnet

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/castbench/castbench/network"
)

// Linked returns count networks of that many nodes, given by random links that
// no disks could explain. Two in three are directed. They take turns to jam by
// hops, with α of 1, 2 or 3, and by random links. The source, which is any
// node, covers each.
func Linked(tb testing.TB, count, nodes int) []Case {
	tb.Helper()
	var cases []Case
	for i := range count {
		rng := rand.New(rand.NewPCG(uint64(nodes), uint64(i)))
		directed := i%3 != 2
		l := network.Layout{Alpha: []float64{1, 1, 2, 2.5, 3}[rng.IntN(5)], Links: &network.Links{}}
		for u := range nodes {
			l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(u)})
		}
		order := rng.Perm(nodes)
		l.Source = int32(order[0])
		span := 1 + rng.IntN(nodes) // a short one makes the network deep
		reaches := randomLinks(rng, order, span, rng.IntN(2*nodes))
		for k := 1; k < nodes; k++ {
			parent := order[k-1-rng.IntN(min(k, span))]
			reaches = append(reaches, network.Link{From: int32(parent), To: int32(order[k])})
		}
		l.Links.Reaches = reaches
		name := fmt.Sprintf("%d-hops-a%v", i, l.Alpha)
		if i%2 == 1 {
			l.Links.Jams = randomLinks(rng, order, 2*span, rng.IntN(4*nodes))
			l.Links.JamsKnown = true
			name = fmt.Sprintf("%d-jams", i)
		}
		if directed {
			name += "-directed"
		} else {
			l.Links.Reaches = bothWays(l.Links.Reaches)
			l.Links.Jams = bothWays(l.Links.Jams)
		}
		cases = append(cases, Case{name, Build(tb, l)})
	}
	return cases
}

// randomLinks joins nodes that are at most span apart in order.
func randomLinks(rng *rand.Rand, order []int, span, count int) []network.Link {
	var links []network.Link
	for range count {
		from := rng.IntN(len(order))
		low, high := max(0, from-span), min(len(order)-1, from+span)
		to := low + rng.IntN(high-low+1)
		links = append(links, network.Link{From: int32(order[from]), To: int32(order[to])})
	}
	return links
}

func bothWays(links []network.Link) []network.Link {
	for _, link := range links {
		links = append(links, network.Link{From: link.To, To: link.From})
	}
	return links
}

// Arcs makes a network in which the first node of each pair reaches the second,
// and jams go by ⌊α⌋ hops. Ids count from 0, the source.
func Arcs(tb testing.TB, alpha float64, pairs ...int32) *network.Network {
	tb.Helper()
	l := network.Layout{Alpha: alpha, Links: &network.Links{}}
	last := int32(0)
	for i := 0; i < len(pairs); i += 2 {
		l.Links.Reaches = append(l.Links.Reaches, network.Link{From: pairs[i], To: pairs[i+1]})
		last = max(last, pairs[i], pairs[i+1])
	}
	for u := range int(last) + 1 {
		l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(u)})
	}
	return Build(tb, l)
}
