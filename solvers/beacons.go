package solvers

import (
	"cmp"
	"context"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// raceBeaconing is Exact for MLBS. A clique and first-fit often meet; if not, SAT closes the gap.
func raceBeaconing(ctx context.Context, net *network.Network, o Options) (*race.Bounds, error) {
	b := &race.Bounds{Net: net, Problem: network.MLBS, Lower: net.LowerBound(network.MLBS), Method: "counting"}
	c, err := model.NewColouring(ctx, net)
	if c == nil {
		return b, err
	}
	c.Recolour(ctx)
	b.Best = c.Best
	b.Raise(c.LowerBound(), "clique", nil)
	if err != nil {
		return b, err
	}
	colours := colourer{ctx: ctx, colouring: c}
	return b, race.Run(ctx, b, cmp.Or(o.Memory, defaultMemory)/2, colours.upwards, colours.downwards)
}

type colourer struct {
	ctx       context.Context
	colouring *model.Colouring
}

// upwards raises the lower bound.
func (c colourer) upwards(lane *race.Lane) error {
	for !lane.Met() {
		if err := c.decide(lane, lane.Lower); err != nil {
			return err
		}
	}
	return nil
}

// downwards shortens the schedule, which pays when the lower bound is stuck.
func (c colourer) downwards(lane *race.Lane) error {
	for len(lane.Best)-1 > lane.Lower {
		if err := c.decide(lane, len(lane.Best)-1); err != nil {
			return err
		}
	}
	return nil
}

// decide finds out whether the horizon suffices, unless another method does so first.
func (c colourer) decide(lane *race.Lane, horizon int) error {
	m, err := c.colouring.Model(horizon)
	if err != nil { // it is too large
		return race.ErrMemory
	}
	f, err := sat.Encode(c.ctx, m)
	if err != nil {
		return err
	}
	solver := f.Solver()
	for charged := int64(0); lane.Lower <= horizon && horizon < len(lane.Best); charged = solver.Work() {
		if solver.Bytes() > lane.Memory {
			return race.ErrMemory
		}
		switch solver.Search(race.Turn) {
		case cdcl.Unsatisfiable:
			lane.Raise(horizon+1, "sat", nil)
		case cdcl.Satisfiable:
			truth := make([]bool, len(m.Variables))
			for i := range truth {
				truth[i] = solver.Value(int32(i + 1))
			}
			return lane.Offer(c.colouring.Complete(model.Slots(m.Variables, truth, horizon)))
		}
		if err := lane.Spend(solver.Work() - charged); err != nil {
			return err
		}
	}
	return nil
}
