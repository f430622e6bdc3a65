package solvers

import (
	"context"

	"github.com/castbench/castbench/heuristics/beacon"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/fractional"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/sat"
)

// cliqueMethod is the Method of a bound that a clique proves. The bounds' Targets are then that clique.
const cliqueMethod = "clique"

const (
	// workPerTerm is about what it takes to build a model and load it into a solver. The
	// heuristics get as long first, since they often make the model needless.
	workPerTerm = 30
	// engineWorkPerTerm is the same for SAT and HiGHS, whose searches cannot be paused.
	engineWorkPerTerm = 300
	// longestWait caps either at a few seconds.
	longestWait = 1_000_000_000
	// SAT seldom decides a model of more than fullShareTerms, so its share of the race falls beyond that.
	fullShareTerms = 500_000
	leastSATShare  = 1.0 / 8
	// cliqueWorkPerWait makes the fractional bound wait for that part of the clique search's
	// work, by when the clique that it starts from is a large one.
	cliqueWorkPerWait = 8
)

// raceBeaconing is Exact for MLBS.
func raceBeaconing(ctx context.Context, net *network.Network, o Options) (*race.Bounds, error) {
	return runBeaconing(ctx, net, o, func(c *model.Colouring) []race.Method {
		share := max(leastSATShare, fullShareTerms/float64(1+c.Terms(len(c.FirstFit)-1)))
		return []race.Method{refuteHorizons(c, workPerTerm, pausedSAT(ctx)).WithShare(share), weighNodes(c)}
	})
}

// engineBeaconing is SAT or HiGHS for MLBS.
func engineBeaconing(ctx context.Context, net *network.Network, o Options, e engine) (Answer, error) {
	decide := func(t *race.Thread, c *model.Colouring, horizon int) error {
		found, err := e.colour(c, horizon)
		switch {
		case err != nil:
			return err
		case found == nil:
			t.Raise(horizon+1, "", nil)
			return nil
		}
		return t.Offer(found)
	}
	b, err := runBeaconing(ctx, net, o, func(c *model.Colouring) []race.Method {
		return []race.Method{refuteHorizons(c, engineWorkPerTerm, decide)}
	})
	return Answer{Schedule: b.Best, LowerBound: b.Lower}, err
}

// colour returns a beacon schedule within the horizon, or nil if there is none.
func (e engine) colour(c *model.Colouring, horizon int) (network.Schedule, error) {
	m, err := c.Model(horizon)
	if err != nil {
		return nil, err
	}
	truth, err := e(m)
	if truth == nil {
		return nil, err
	}
	return c.Complete(m.Schedule(truth)), nil
}

// runBeaconing is every engine's search for beacons. A tabu search for colourings and one
// for cliques often meet. The provers are for when they do not. The bounds are never nil.
func runBeaconing(
	ctx context.Context, net *network.Network, o Options, provers func(*model.Colouring) []race.Method,
) (b *race.Bounds, err error) {
	b = &race.Bounds{Net: net, Problem: network.MLBS}
	hub := hubClique(net)
	b.Raise(len(hub), cliqueMethod, hub)
	if len(hub) == net.Len() { // the conflicts could be far too many to list
		b.Best, err = beacon.FirstFit(ctx, net)
		return b, err
	}
	c, err := model.FirstColouring(ctx, net)
	if err != nil {
		return b, err
	}
	b.Best = c.FirstFit
	p := o.portfolio(provers(c)...)
	p.Heuristics = []race.Method{searchCliques(c), searchColourings(c)}
	return b, p.Run(ctx, b)
}

// hubClique returns the node that the most others reach, and those others.
func hubClique(net *network.Network) []int32 {
	hub := int32(0)
	for v := range int32(net.Len()) {
		if len(net.ReachedBy(v)) > len(net.ReachedBy(hub)) {
			hub = v
		}
	}
	return append([]int32{hub}, net.ReachedBy(hub)...)
}

// turnFor keeps a search's turns short on a small network, so that an easy one ends at once.
func turnFor(c *model.Colouring) int64 { return min(race.Turn, c.CliqueWork()/100) }

// searchCliques raises the bound. Its share of the race falls once it is unlikely to find more.
func searchCliques(c *model.Colouring) race.Method {
	return func(t *race.Thread) error {
		search := c.Graph.NewCliqueSearch(c.Order)
		worthwhile, turn := float64(c.CliqueWork()), turnFor(c)
		for !t.Met() {
			work := search.Search(turn, len(t.Best))
			t.Raise(len(search.Best), cliqueMethod, search.Best)
			t.SetShare(worthwhile / float64(1+t.Elapsed()))
			if err := t.Spend(work); err != nil {
				return err
			}
		}
		return nil
	}
}

func searchColourings(c *model.Colouring) race.Method {
	return func(t *race.Thread) error {
		search := c.Graph.NewTabu(c.Order)
		for turn := turnFor(c); !t.Met(); {
			fewer, work := search.Improve(t.Best, turn)
			if fewer != nil {
				if err := t.Offer(fewer); err != nil {
					return err
				}
			}
			if err := t.Spend(work); err != nil {
				return err
			}
		}
		return nil
	}
}

// beaconDecider refutes a horizon or offers a schedule within it, unless another method does so first.
type beaconDecider func(t *race.Thread, c *model.Colouring, horizon int) error

// wait lets the other methods work for so long, and keeps the largest clique that they find.
func wait(t *race.Thread, c *model.Colouring, work int64) error {
	for {
		if t.Method == cliqueMethod {
			c.Clique = t.Targets
		}
		if work <= 0 {
			return nil
		}
		if err := t.Spend(min(work, race.Turn)); err != nil {
			return err
		}
		work -= race.Turn
	}
}

// weighNodes raises the bound to the fractional chromatic number of a region around the largest clique.
func weighNodes(shared *model.Colouring) race.Method {
	return func(t *race.Thread) error {
		c := *shared
		if err := wait(t, &c, race.Turn+c.CliqueWork()/cliqueWorkPerWait); err != nil {
			return err
		}
		return fractional.Bound(t, c.Graph, c.Clique)
	}
}

// refuteHorizons decides each horizon from the lower bound up.
func refuteHorizons(shared *model.Colouring, workPerTerm int64, decide beaconDecider) race.Method {
	return func(t *race.Thread) error {
		c := *shared
		for !t.Met() {
			if err := wait(t, &c, min(race.Turn+workPerTerm*int64(c.Terms(t.Lower)), longestWait)); err != nil {
				return err
			}
			if err := decide(t, &c, t.Lower); err != nil {
				return err
			}
		}
		return nil
	}
}

// pausedSAT decides by castbench's own solver, in turns.
func pausedSAT(ctx context.Context) beaconDecider {
	return func(t *race.Thread, c *model.Colouring, horizon int) error {
		m, err := c.Model(horizon)
		if err != nil { // it is too large
			return race.ErrMemory
		}
		f, err := sat.Encode(ctx, m)
		if err != nil {
			return err
		}
		solver := f.Solver()
		for charged := solver.Work(); t.Lower <= horizon && horizon < len(t.Best); charged = solver.Work() {
			if solver.Bytes() > t.Memory {
				return race.ErrMemory
			}
			switch solver.Search(race.Turn) {
			case cdcl.Unsatisfiable:
				t.Raise(horizon+1, "sat", nil)
			case cdcl.Satisfiable:
				truth := make([]bool, len(m.Variables))
				for i := range truth {
					truth[i] = solver.Value(int32(i + 1))
				}
				return t.Offer(c.Complete(m.Schedule(truth)))
			}
			if err := t.Spend(solver.Work() - charged); err != nil {
				return err
			}
		}
		return nil
	}
}
