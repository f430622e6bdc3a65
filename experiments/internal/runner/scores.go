package runner

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"github.com/castbench/castbench/experiments/internal/attempt"
	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/score"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

// scorer is a score of the experiment, with its program found.
type scorer struct {
	spec.Score
	origin results.Origin // as the campaign starts
}

func (c *campaign) findScorers(origin results.Origin) error {
	for _, s := range c.Scores {
		var err error
		if origin.Solver, err = (score.Scorer{Program: s.Program}).Version(); err != nil {
			return c.mistake(s.Line, err)
		}
		c.scorers = append(c.scorers, &scorer{s, origin})
	}
	return nil
}

// score computes and saves the task's scores for a verified schedule.
func (x *execution) score(ctx context.Context, t task, in instance, solution *attempt.Solution) error {
	for _, s := range t.scores {
		scorer := score.Scorer{Score: s.Score.Score, Program: s.Program, Pool: x.pools.of(s.Worker)}
		scored, err := scorer.Compute(ctx, score.Task{
			Network: in.net, Schedule: solution.Schedule, Delivery: in.delivery,
			Call: catalogue.Call{
				Problem: t.Algorithm.Problem, Seed: t.Seed, Repetition: t.Repetition,
				TimeLimit: s.TimeLimit, MemoryLimit: s.MemoryLimit,
			},
		})
		if err != nil {
			return err
		}
		ran := scored.Solver
		scored.Origin = s.origin
		scored.Solver = cmp.Or(ran, s.origin.Solver)
		scored.RunStarted = solution.Started
		scored.Input = x.scoreInput(s, t.Job)
		if err := x.store.SaveScore(t.Job, scored); err != nil {
			return err
		}
		x.mu.Lock()
		x.outcome.Scored++
		x.noteScore(t.Job, s, &scored)
		x.mu.Unlock()
	}
	return nil
}

// scoreInput identifies what a score reads besides the network and the schedule.
func (c *campaign) scoreInput(s *scorer, j results.Job) string {
	if s.Kind != results.MeasuredLossScore {
		return ""
	}
	return c.byInstance[j.Instance].ratios
}

func (c *campaign) measuresLoss() bool {
	return slices.ContainsFunc(c.Scores, func(s spec.Score) bool { return s.Kind == results.MeasuredLossScore })
}

// deliveryRatios reads each link's measured delivery ratio.
func (t *topology) deliveryRatios() (func(network.Link) float64, error) {
	switch {
	case t.point.Generator != nil:
		return nil, errors.New("a generated network has no measured delivery ratios")
	case t.point.Own == nil:
		return netfile.ReadDelivery(t.point.Path, t.point.Read)
	}
	printed, err := t.drawn.Output()
	if err != nil {
		return nil, err
	}
	return netfile.ParseDelivery(outputName, printed, t.drawOptions(t.drawn.Seed, nil))
}

// hashDeliveryRatios returns "" for a network without them.
func (t *topology) hashDeliveryRatios(net *network.Network) string {
	ratio, err := t.deliveryRatios()
	if err != nil {
		return ""
	}
	hash := sha256.New()
	for u := range int32(net.Len()) {
		for _, v := range net.Reaches(u) {
			_, _ = fmt.Fprintln(hash, ratio(network.Link{From: u, To: v})) // A hash takes every write.
		}
	}
	return hex.EncodeToString(hash.Sum(nil)[:12])
}

// checkDeliveryRatios refuses two instances that are the same network, and so share
// their runs and scores, if a score of measured loss would differ between them.
func (c *campaign) checkDeliveryRatios() error {
	if !c.measuresLoss() {
		return nil
	}
	first := map[string]*topology{}
	for _, t := range c.topologies {
		for _, in := range t.instances {
			other := cmp.Or(first[in.Digest], t)
			first[in.Digest] = other
			if other.ratios != t.ratios {
				const text = "%s and %s have the same links, so they share their runs, but " +
					"loss: measured would differ between them: put them in separate experiments"
				return c.mistake(t.point.Line, fmt.Errorf(text, other.instances[0].Topology, in.Topology))
			}
		}
	}
	return nil
}
