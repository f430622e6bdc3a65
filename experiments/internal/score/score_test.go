package score

import (
	"errors"
	"math"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

// task has nodes of range 1 at those places on a line, with α = 1. The first is the source.
func task(t *testing.T, problem network.Problem, schedule network.Schedule, places ...float64) Task {
	t.Helper()
	l := network.Layout{Dimensions: 2, Alpha: 1}
	for i, x := range places {
		l.Nodes = append(l.Nodes, network.Node{ID: string(rune('a' + i)), X: x, Range: 1})
	}
	net, err := network.New(l)
	if err == nil {
		_, err = network.Trim(net, problem, schedule)
	}
	if err != nil {
		t.Fatal(err)
	}
	return Task{Network: net, Schedule: schedule, Call: catalogue.Call{Problem: problem, TimeLimit: time.Minute}}
}

func compute(t *testing.T, s results.Score, task Task) results.Scored {
	t.Helper()
	scored, err := Scorer{Score: s}.Compute(t.Context(), task)
	if err != nil {
		t.Fatal(err)
	}
	return scored
}

// In the second slot the nodes at ±1 send to those at ±2, which hear the other sender from 3 ranges
// away. With exponent 2 and threshold 2 the ratio is 2m / (1 + 2m/9), which reaches 2 at a margin m of 9/7.
func TestSINRIsTheShareOfNodesThatAreStillInformed(t *testing.T) {
	outwards := task(t, network.IABS, network.Schedule{{0}, {1, 2}}, 0, -1, 1, -2, 2)
	for margin, want := range map[float64]float64{1.28: 60, 1.29: 100} {
		model := network.SINR{Exponent: 2, Threshold: 2, Margin: margin}
		if got := compute(t, results.Score{Kind: results.SINRScore, SINR: model}, outwards); got.Status != results.OK || got.Value != want {
			t.Errorf("margin %v: got %+v, want %v", margin, got, want)
		}
	}
}

// On a line of three nodes whose links deliver with p and q, 1 + p + pq nodes are informed on average. Each beacon
// arrives with its link's probability. The tolerance is four standard errors of the mean of the trials.
func TestLossIsTheMeanOverTrials(t *testing.T) {
	chain := task(t, network.IABS, network.Schedule{{0}, {1}}, 0, 1, 2)
	measured := chain
	measured.Delivery = func() (func(network.Link) float64, error) {
		return func(l network.Link) float64 { return []float64{0.9, 0.2, 0}[l.From] }, nil
	}
	beacons := task(t, network.MLBS, network.Schedule{{0}, {1}, {2}}, 0, 1, 2)
	for _, c := range []struct {
		score           results.Score
		task            Task
		want, tolerance float64
	}{
		{results.Score{Kind: results.LossScore}, chain, 100, 0},
		{results.Score{Kind: results.LossScore, Loss: 1}, chain, 100.0 / 3, 1e-9},
		{results.Score{Kind: results.LossScore, Loss: 0.2}, chain, 100 * (1 + 0.8 + 0.64) / 3, 3.4},
		{results.Score{Kind: results.MeasuredLossScore}, measured, 100 * (1 + 0.9 + 0.18) / 3, 2.2},
		{results.Score{Kind: results.LossScore, Loss: 0.2}, beacons, 80, 2.6},
	} {
		got := compute(t, c.score, c.task)
		if again := compute(t, c.score, c.task); math.Abs(got.Value-c.want) > c.tolerance || again.Value != got.Value {
			t.Errorf("%+v: got %v and then %v, want %v", c.score, got.Value, again.Value, c.want)
		}
	}
}

func TestAScoreThatCannotBeGivenSaysWhy(t *testing.T) {
	chain := task(t, network.IABS, network.Schedule{{0}, {1}}, 0, 1, 2)
	chain.Delivery = func() (func(network.Link) float64, error) { return nil, errors.New("no ratios") }
	if got := compute(t, results.Score{Kind: results.MeasuredLossScore}, chain); got.Status != results.Unsupported || got.Message != "no ratios" {
		t.Errorf("got %+v", got)
	}
	links := chain
	links.Network, _ = network.New(network.Layout{
		Alpha: 1, Nodes: []network.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}},
		Links: &network.Links{Reaches: []network.Link{{From: 0, To: 1}, {From: 1, To: 2}}},
	})
	summed := results.Score{Kind: results.SINRScore, SINR: network.SINR{Exponent: 3, Threshold: 2, Margin: 2}}
	if got := compute(t, summed, links); got.Status != results.Unsupported {
		t.Errorf("got %+v", got)
	}
	chain.Call.TimeLimit = time.Nanosecond
	if got := compute(t, results.Score{Kind: results.LossScore}, chain); got.Status != results.Timeout {
		t.Errorf("got %+v", got)
	}
}
