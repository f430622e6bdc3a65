package heuristics_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/beacon"
	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/heuristics/blocks"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/heuristics/tiling"
	"github.com/castbench/castbench/heuristics/trees"
	"github.com/castbench/castbench/network"
)

type algorithm func(context.Context, *network.Network) (network.Schedule, error)

func first(rule greedy.Rule) algorithm {
	return func(ctx context.Context, net *network.Network) (network.Schedule, error) {
		return greedy.FirstAvailable(ctx, net, rule, greedy.ByIndex)
	}
}

func most(rule greedy.Rule) algorithm {
	return func(ctx context.Context, net *network.Network) (network.Schedule, error) {
		return greedy.MaxAvailable(ctx, net, rule)
	}
}

func search(p network.Problem) algorithm {
	return func(ctx context.Context, net *network.Network) (network.Schedule, error) {
		return beam.Schedule(ctx, net, p, 1)
	}
}

func thinStrip(ctx context.Context, net *network.Network) (network.Schedule, error) {
	s, _, err := beacon.ThinStrip(ctx, net)
	return s, err
}

func balancedBlocks(ctx context.Context, net *network.Network) (network.Schedule, error) {
	return blocks.Schedule(ctx, net, blocks.Balanced)
}

// linked returns random link networks. Some have positions and ranges, which must change nothing.
func linked(t *testing.T) []testnet.Case {
	cases := append(testnet.Linked(t, 120, 12), testnet.Linked(t, 18, 90)...)
	for i := 0; i < len(cases); i += 5 {
		l := cases[i].Net.Layout()
		l.Dimensions = 2
		for u := range l.Nodes {
			l.Nodes[u].X, l.Nodes[u].Range = float64(u), 1
		}
		cases[i].Net = testnet.Build(t, l)
	}
	return cases
}

func TestOnLinksEachSolvesOrSaysWhyNot(t *testing.T) {
	const positions, undirected = "positions", "undirected"
	cases := linked(t)
	for _, a := range []struct {
		name    string
		run     algorithm
		problem network.Problem
		needs   string
	}{
		{"ia-fam", first(greedy.Marginal), network.IABS, ""},
		{"ia-faa", first(greedy.Accumulated), network.IABS, ""},
		{"if-fa", first(greedy.InterferenceFree), network.IFBS, ""},
		{"ia-mam", most(greedy.Marginal), network.IABS, ""},
		{"ia-maa", most(greedy.Accumulated), network.IABS, ""},
		{"if-ma", most(greedy.InterferenceFree), network.IFBS, ""},
		{"beam", search(network.IABS), network.IABS, ""},
		{"beam", search(network.IFBS), network.IFBS, ""},
		{"first-fit", beacon.FirstFit, network.MLBS, ""},
		{"iabbs", trees.IABBS, network.IABS, undirected},
		{"iaebs", trees.IAEBS, network.IABS, undirected},
		{"cabs", trees.CABS, network.IABS, positions},
		{"bsa", tiling.BSA, network.IABS, positions},
		{"blocks", balancedBlocks, network.IFBS, positions},
		{"strip", beacon.Strip, network.MLBS, positions},
		{"thin-strip", thinStrip, network.MLBS, positions},
	} {
		for _, c := range cases {
			s, err := a.run(t.Context(), c.Net)
			if a.needs == positions || a.needs == undirected && !c.Net.Undirected() {
				if reason, _ := errors.AsType[network.Unsupported](err); !strings.Contains(string(reason), a.needs) {
					t.Errorf("%s on %s: got %v, want a refusal about %s", a.name, c.Name, err, a.needs)
				}
				continue
			}
			err = errors.Join(err, network.Verify(c.Net, a.problem, s))
			if bound := c.Net.LowerBound(a.problem); err != nil || len(s) < bound {
				t.Errorf("%s on %s: %d slots, with a lower bound of %d (%v)", a.name, c.Name, len(s), bound, err)
			}
		}
	}
}

func TestTreesNeedNoMutualJams(t *testing.T) {
	for _, c := range testnet.Linked(t, 90, 30) {
		l := c.Net.Layout()
		links := *l.Links
		for _, link := range l.Links.Reaches {
			links.Reaches = append(links.Reaches, network.Link{From: link.To, To: link.From})
		}
		l.Links = &links
		net := testnet.Build(t, l)
		for _, run := range []algorithm{trees.IABBS, trees.IAEBS} {
			s, err := run(t.Context(), net)
			if err := errors.Join(err, network.Verify(net, network.IABS, s)); err != nil {
				t.Errorf("%s: %v", c.Name, err)
			}
		}
	}
}

func TestNoGuaranteeOnLinksOrOtherChannels(t *testing.T) {
	for _, c := range append(linked(t), testnet.Channels(t, 40, 12)...) {
		got := [...]int{
			trees.Guarantee(c.Net), trees.TransmissionGuarantee(c.Net), tiling.Guarantee(c.Net),
			blocks.Guarantee(c.Net, blocks.Phases), blocks.Guarantee(c.Net, blocks.Cells),
			beacon.StripGuarantee(t.Context(), c.Net),
		}
		if got != [len(got)]int{} {
			t.Errorf("%s: guarantees %v", c.Name, got)
		}
	}
}

func TestPapersAlgorithmsRefuseOtherChannels(t *testing.T) {
	for _, c := range testnet.Channels(t, 40, 12) {
		for name, run := range map[string]algorithm{
			"iabbs": trees.IABBS, "iaebs": trees.IAEBS, "cabs": trees.CABS, "bsa": tiling.BSA, "blocks": balancedBlocks,
		} {
			_, err := run(t.Context(), c.Net)
			reason, refused := errors.AsType[network.Unsupported](err)
			if !refused || c.Net.Undirected() && !strings.Contains(string(reason), c.Net.Channels().String()) {
				t.Errorf("%s on %s: got %v, want a refusal about %s", name, c.Name, err, c.Net.Channels())
			}
		}
	}
}
