package beam_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/beam"
	"github.com/castbench/castbench/network"
)

var errSpent = errors.New("the work is spent")

// engine stands for an exact engine that proves nothing beyond its lower bound.
type engine struct {
	lower, upper int
	limit, work  int64
	offers       []network.Schedule
}

func (e *engine) run(ctx context.Context, net *network.Network, p network.Problem) error {
	return beam.Improve(ctx, net, p, beam.Progress{
		Spend: func(work int64) error {
			if e.work += work; e.work > e.limit {
				return errSpent
			}
			return nil
		},
		Offer: func(s network.Schedule) error {
			e.offers = append(e.offers, s)
			e.upper = min(e.upper, len(s))
			return network.Verify(net, p, s)
		},
		Bounds: func() (int, int) { return e.lower, e.upper },
	})
}

func TestImprovePassesThroughTheDefaultAndGoesOn(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 41, Side: 3}, 3)
	alone := valid(t, testnet.Case{Net: net}, network.IABS)
	// The engine already has a schedule that is as short, and no proof.
	e := engine{upper: len(alone), limit: 3e7}
	err := e.run(t.Context(), net, network.IABS)
	offered := slices.ContainsFunc(e.offers[1:], func(s network.Schedule) bool { return reflect.DeepEqual(s, alone) })
	if !errors.Is(err, errSpent) || !offered {
		t.Errorf("got %v after the offers %v, want %v among them", err, e.offers, alone)
	}
}

// The network is one on which the default misses the optimum.
func TestImproveRestartsFindMoreThanTheDefault(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 3, Radio: network.Radio{Period: 5}}, 2)
	alone := valid(t, testnet.Case{Net: net}, network.IABS)
	e := engine{lower: len(alone) - 1, upper: 1000, limit: 2e8}
	if err := e.run(t.Context(), net, network.IABS); err != nil || e.upper >= len(alone) {
		t.Errorf("%d slots (%v), and %d at effort 1", e.upper, err, len(alone))
	}
}
