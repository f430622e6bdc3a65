// Package race lets several methods work on one instance until its bounds meet.
//
// The methods take turns on one core, and a turn ends after a counted amount of
// work. So a race gives the same answer on every machine and under any load,
// unless its time runs out.
package race

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/castbench/castbench/network"
)

// ErrMemory is the error of a method that would need more memory than it may have.
var ErrMemory = errors.New("the proof needs more memory than the limit")

// errOver ends a method when the race is over.
var errOver = errors.New("the race is over")

// Turn is the work of one turn, in steps of a few nanoseconds.
const Turn = 1 << 20

const maxHandicap = 64

// Bounds are what is known of an instance.
type Bounds struct {
	Net     *network.Network
	Problem network.Problem
	Best    network.Schedule
	Lower   int
	Method  string  // what proved Lower
	Targets []int32 // nodes that no schedule of fewer than Lower slots informs; nil for all
}

// Met reports whether Best is proven optimal.
func (b *Bounds) Met() bool { return b.Lower >= len(b.Best) }

// Raise records a proof that there is no schedule of fewer slots.
func (b *Bounds) Raise(slots int, method string, targets []int32) {
	if slots > b.Lower {
		b.Lower = slots
		b.Method = method
		b.Targets = slices.Clone(targets)
	}
}

// Offer keeps a schedule if it is the best so far. An invalid one is an error.
func (b *Bounds) Offer(s network.Schedule) error {
	if len(s) >= len(b.Best) {
		return nil
	}
	if err := network.Verify(b.Net, b.Problem, s); err != nil {
		return fmt.Errorf("a method's schedule is invalid: %w", err)
	}
	b.Best = s
	return nil
}

// Lane is a method's place in a race.
type Lane struct {
	*Bounds
	Memory int64 // the bytes that it may use
	Spent  int64 // its work so far

	handicap int64 // multiplies the work that it is charged
	charged  int64
	pauseAt  int64
	pause    func(struct{}) bool
}

// Spend counts work, and may let the other methods change the bounds before it
// returns. After an error the method must return that error.
func (l *Lane) Spend(work int64) error {
	l.Spent += work
	l.charged += work * l.handicap
	if l.charged >= l.pauseAt && !l.pause(struct{}{}) {
		return errOver
	}
	return nil
}

// Method improves the bounds until they meet, or until it can do no more.
type Method func(*Lane) error

// Handicapped gives the method one turn where it would have had several.
func (m Method) Handicapped(factor float64) Method {
	return func(lane *Lane) error {
		lane.handicap = int64(min(max(1, factor), maxHandicap))
		return m(lane)
	}
}

// Run returns when the bounds meet, the context ends, a method fails, or all have
// run out of memory. Each method may use that many bytes.
func Run(ctx context.Context, b *Bounds, memory int64, methods ...Method) error {
	var runners []*runner
	for _, m := range methods {
		r := start(m, &Lane{Bounds: b, Memory: memory, handicap: 1})
		defer r.stop()
		runners = append(runners, r)
	}
	for !b.Met() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(runners) == 0 {
			return ErrMemory
		}
		r := slices.MinFunc(runners, func(a, b *runner) int { return int(a.lane.charged/Turn - b.lane.charged/Turn) })
		r.lane.pauseAt = r.lane.charged + Turn
		if _, more := r.resume(); more {
			continue
		}
		if r.err != nil && !errors.Is(r.err, ErrMemory) {
			return r.err
		}
		runners = slices.DeleteFunc(runners, func(other *runner) bool { return other == r })
	}
	if b.Lower > len(b.Best) {
		return fmt.Errorf("%s refuted %d slots, but there is a schedule of as many", b.Method, len(b.Best))
	}
	return nil
}

// runner is a method as a coroutine.
type runner struct {
	lane   *Lane
	resume func() (struct{}, bool)
	stop   func()
	err    error
}

func start(m Method, lane *Lane) *runner {
	r := &runner{lane: lane}
	r.resume, r.stop = iter.Pull(func(pause func(struct{}) bool) {
		lane.pause = pause
		r.err = m(lane)
	})
	return r
}
