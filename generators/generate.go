package generators

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/castbench/castbench/network"
)

// Redrawing gives up after maxDraws, or once it has built maxDrawWork nodes and
// links, so that a hopeless setting fails within seconds at any size.
const (
	maxDraws    = 20_000
	maxDrawWork = 25_000_000
)

// Generate draws a network that its source, the first node, covers.
func Generate(ctx context.Context, s Settings, seed uint64) (*network.Network, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	s = s.withDefaults()
	if !s.isShared() && s.Radio == (network.Radio{}) {
		return s.draw(ctx, seed, s.Name())
	}
	placing := s.placing()
	if s.Kind != "disk-grid" {
		placing.Alpha = 1 // It moves no node, and the smallest makes the shortest neighbour lists.
	}
	placed, err := placing.draw(ctx, seed, s.Name())
	if err != nil {
		return nil, err
	}
	l := placed.Layout()
	l.Alpha = s.Alpha
	s.widen(l.Nodes, seed)
	if l, err = s.Apply(l, seed); err != nil {
		return nil, err
	}
	return network.New(l)
}

// draw places nodes until the source covers them. Its errors start with the name.
func (s Settings) draw(ctx context.Context, seed uint64, name string) (*network.Network, error) {
	k, err := kindOf(s.Kind)
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(seed, 0x63617374))
	for draws, work := 1, 0; ctx.Err() == nil; draws++ {
		net, err := network.New(s.layout(k.place(s, rng), rng))
		switch {
		case err != nil || net.Connected():
			return net, err
		case s.Connect == "largest":
			return largest(net)
		case !k.random && s.RangeRatio == 1:
			return nil, fmt.Errorf("%s: %w", name, net.Covered())
		}
		work += 4*net.Len() + net.Links()
		if draws == maxDraws || work > maxDrawWork {
			return nil, fmt.Errorf("%s: no connected network in %d draws: raise nodes or range, lower side, "+
				"or keep the largest component (connect: largest, or --connect largest)", name, draws)
		}
	}
	return nil, ctx.Err()
}

func (s Settings) layout(points []position, rng *rand.Rand) network.Layout {
	nodes := make([]network.Node, len(points))
	for i, p := range points {
		nodes[i] = network.Node{ID: strconv.Itoa(i), X: p[0], Y: p[1], Z: p[2], Range: s.Range}
		if s.RangeRatio > 1 {
			nodes[i].Range *= 1 + float64(rng.Float64()*(s.RangeRatio-1))
		}
	}
	return network.Layout{Nodes: nodes, Dimensions: s.Dimensions, Alpha: s.Alpha}
}

// largest keeps the most nodes that one node covers. With equal ranges that is
// the largest component. The source comes first, and ids count from 0 again.
func largest(net *network.Network) (*network.Network, error) {
	rooted := net.WithSource(net.BestSource())
	l := net.Layout()
	l.Nodes = append(make([]network.Node, 0, rooted.Reached()), net.Node(rooted.Source()))
	for v := range int32(net.Len()) {
		if rooted.Hops(v) > 0 {
			l.Nodes = append(l.Nodes, net.Node(v))
		}
	}
	for i := range l.Nodes {
		l.Nodes[i].ID = strconv.Itoa(i)
	}
	return network.New(l)
}

// Sources picks up to count nodes that each cover the network: its own source,
// then others in an order that the seed fixes.
func Sources(net *network.Network, count int, seed uint64) []int32 {
	sources := []int32{net.Source()}
	if count <= 1 {
		return sources
	}
	for _, u := range rand.New(rand.NewPCG(seed, 0x726f6f74)).Perm(net.Len()) {
		if len(sources) < count && int32(u) != net.Source() && net.WithSource(int32(u)).Connected() {
			sources = append(sources, int32(u))
		}
	}
	return sources
}
