package solvers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/castbench/castbench/heuristics/cds"
	"github.com/castbench/castbench/internal/clock"
	"github.com/castbench/castbench/internal/grace"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/transmissions"
)

// AnyLatency is the slack that lets a schedule take any number of slots.
const AnyLatency = -1

// TransmissionAnswer is an Answer whose TransmissionBound is set. The schedule has the fewest
// transmissions if it has as many as that bound. Method names what proved that bound, and
// LowerBound still speaks of latency.
type TransmissionAnswer struct {
	Answer
	// Advice is empty, or says how a bound that was left open could be improved.
	Advice string
}

// FewestTransmissions solves IABS or IFBS with the fewest transmissions, among the schedules
// that are at most slack slots longer than the optimal latency, or among all for AnyLatency.
// It needs nothing installed, but uses HiGHS for better bounds on large networks if it finds it.
// It refuses wake slots and an SINR. Options.Solver is not used.
//
// At a limit it returns its best schedule and a proven bound with the error. If the optimal
// latency is then still open, the schedule may be the shortest one known and yet not within
// the slack. The bound is then below that schedule's transmissions.
func FewestTransmissions(
	ctx context.Context, net *network.Network, p network.Problem, slack int, o Options,
) (TransmissionAnswer, error) {
	support := network.Support{Name: "exact with the objective transmissions", Problems: network.Broadcasts()}
	rules, err := support.Check(net, p)
	if err = cmp.Or(err, net.Covered()); err != nil {
		return TransmissionAnswer{}, err
	}
	if slack < AnyLatency {
		return TransmissionAnswer{}, fmt.Errorf("the slack is %d slots: it may not be negative", slack)
	}
	s := &transmissionSearch{
		options: o, bounds: transmissions.Start(net, rules.Problem), leastLatency: net.LowerBound(rules.Problem),
	}
	var schedule network.Schedule
	if slack == AnyLatency {
		schedule, err = s.anyLatency(ctx)
	} else {
		schedule, err = s.withinSlack(ctx, min(slack, net.Len()))
	}
	a := TransmissionAnswer{Answer: s.answer(schedule, s.bounds)}
	if a.TransmissionBound == schedule.Transmissions() {
		return a, nil
	}
	a.Advice = s.advice
	return a, err
}

type transmissionSearch struct {
	options      Options
	bounds       *race.Bounds // on transmissions, as package transmissions keeps them
	leastLatency int
	advice       string
}

func (s *transmissionSearch) answer(schedule network.Schedule, b *race.Bounds) Answer {
	return Answer{Schedule: schedule, LowerBound: s.leastLatency, TransmissionBound: b.Lower, Method: b.Method}
}

func (s *transmissionSearch) portfolio(provers ...race.Method) race.Portfolio {
	p := s.options.portfolio(provers...)
	if p.Progress != nil {
		p.Progress = func(b *race.Bounds) { s.options.Progress.Improved(s.answer(b.Best, b)) }
	}
	return p
}

// anyLatency finds the fewest senders, and packs them into few slots.
func (s *transmissionSearch) anyLatency(ctx context.Context) (network.Schedule, error) {
	b := s.bounds
	p := s.portfolio(transmissions.BranchAndCut, transmissions.Packing)
	p.Heuristics = []race.Method{transmissions.LocalSearch}
	if h, err := highs.Find(); err == nil {
		p.Provers = append(p.Provers, transmissions.CuttingPlanes(s.linearSolver(ctx, h)))
	} else {
		s.advice = "HiGHS is not installed: `castbench setup` installs it. On networks of thousands of nodes, " +
			"it raises the bound on transmissions by about a tenth within minutes."
	}
	stopped := p.Run(ctx, b)
	if b.Met() {
		s.advice = ""
	}
	packing, cancel := grace.Extend(ctx)
	defer cancel()
	schedule, _ := cds.Pack(packing, b.Net, b.Problem, slices.Concat(b.Best...)) // cut short, it is only longer
	return schedule, stopped
}

// linearSolver adapts HiGHS. The other methods do not need it, so its failure only ends its part in the race.
func (s *transmissionSearch) linearSolver(ctx context.Context, h highs.Executable) transmissions.LinearSolver {
	return func(columns int, rows [][]int32) (values, multipliers []float64, err error) {
		values, multipliers, err = h.RelaxCovering(ctx, columns, rows, s.options.Memory)
		if err != nil && ctx.Err() == nil {
			s.advice = fmt.Sprintf("The bound on transmissions could be higher, but HiGHS failed: %v", err)
			err = race.ErrMemory
		}
		return values, multipliers, err
	}
}

// anyLatencyShare is the part of a time limit that a search with a slack gives to the bound without one.
const anyLatencyShare = 1.0 / 3

// withinSlack first solves the problem without the slack, which gives a bound and often the
// answer. It then finds the optimal latency, and so the horizon within which to search.
func (s *transmissionSearch) withinSlack(ctx context.Context, slack int) (network.Schedule, error) {
	b := s.bounds
	first := ctx
	if deadline, timed := ctx.Deadline(); timed {
		var cancel context.CancelFunc
		first, cancel = clock.WithTimeout(ctx, time.Duration(anyLatencyShare*float64(time.Until(deadline))))
		defer cancel()
	}
	fewest, err := s.anyLatency(first)
	if err != nil && first.Err() == nil && !errors.Is(err, ErrMemory) {
		return fewest, err
	}
	if b.Met() && len(fewest) <= s.leastLatency+slack {
		return fewest, nil
	}
	quiet := s.options
	quiet.Progress = nil
	shortest, err := Exact(ctx, b.Net, b.Problem, quiet)
	s.leastLatency = max(s.leastLatency, shortest.LowerBound)
	horizon := s.leastLatency + slack
	best := shortest.Schedule
	if len(fewest) <= horizon && (best == nil || len(best) > horizon || fewest.Transmissions() < best.Transmissions()) {
		best = fewest
	}
	if err == nil {
		return transmissions.Within(ctx, s.portfolio(), b, best, horizon)
	}
	// The bound holds for every horizon. But it must not seem to prove a schedule that may be too long.
	if len(best) > horizon {
		b.Lower = min(b.Lower, best.Transmissions()-1)
	}
	return best, err
}
