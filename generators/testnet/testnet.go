// Package testnet supplies tests with seeded networks of every kind: castbench's
// own tests, and those of your algorithm.
package testnet

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
)

// Case is a connected network with a name for t.Run.
type Case struct {
	Name string
	Net  *network.Network
}

// Generate draws a network or fails the test.
func Generate(tb testing.TB, s generators.Settings, seed uint64) *network.Network {
	tb.Helper()
	net, err := generators.Generate(context.Background(), s, seed)
	if err != nil {
		tb.Fatal(err)
	}
	return net
}

// Build makes a network or fails the test.
func Build(tb testing.TB, l network.Layout) *network.Network {
	tb.Helper()
	net, err := network.New(l)
	if err != nil {
		tb.Fatal(err)
	}
	return net
}

// Plane makes a network of range 1 from x, y pairs. Ids count from 0, the source.
func Plane(tb testing.TB, alpha float64, xy ...float64) *network.Network {
	tb.Helper()
	l := network.Layout{Dimensions: 2, Alpha: alpha}
	for i := 0; i < len(xy); i += 2 {
		l.Nodes = append(l.Nodes, network.Node{ID: strconv.Itoa(i / 2), X: xy[i], Y: xy[i+1], Range: 1})
	}
	return Build(tb, l)
}

// Varied returns count networks of about that many nodes. They run through two
// and three dimensions, equal and mixed ranges, several α, random layouts, and
// grids with exact ties; some are moved to negative coordinates, have
// coincident nodes, or have another source than the first node.
func Varied(tb testing.TB, count, nodes int) []Case {
	tb.Helper()
	var cases []Case
	for i := range count {
		rng := rand.New(rand.NewPCG(uint64(nodes), uint64(i)))
		s := settings(rng, i, nodes)
		l := Generate(tb, s, uint64(i)).Layout()
		if rng.IntN(2) == 0 {
			for k := range l.Nodes {
				l.Nodes[k].X -= float64(3 * s.Range)
				l.Nodes[k].Y -= float64(1.5 * s.Range)
			}
		}
		if rng.IntN(3) == 0 {
			twin := l.Nodes[rng.IntN(len(l.Nodes))]
			twin.ID = "twin"
			l.Nodes = append(l.Nodes, twin)
		}
		net := Build(tb, l)
		sources := generators.Sources(net, 2, uint64(i))
		net = net.WithSource(sources[rng.IntN(len(sources))])
		cases = append(cases, Case{fmt.Sprintf("%d-%s", i, s.Name()), net})
	}
	return cases
}

func settings(rng *rand.Rand, i, nodes int) generators.Settings {
	pick := func(from ...float64) float64 { return from[rng.IntN(len(from))] }
	s := generators.Settings{
		Kind:       []string{"uniform", "grid", "clustered", "uniform", "corridor"}[i%5],
		Nodes:      nodes,
		Dimensions: int(pick(2, 2, 3)),
		Range:      pick(1, 0.1, 70),
		RangeRatio: pick(1, 1, 1.6),
		Alpha:      pick(1, 1.5, 2, 2, 3, 4.5),
	}
	switch s.Kind {
	case "grid":
		s.Spacing = s.Range * pick(1, 1, 0.5, 0.6)
	case "corridor":
		s.Side = s.Range * min(float64(nodes)/pick(3, 5), 12)
	case "clustered":
		s.Degree = 4
		s.Clusters = 3
	default:
		s.Degree = min(float64(nodes)/pick(3, 4), pick(9, 14))
	}
	return s
}
