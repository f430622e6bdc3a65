package targets

import (
	"errors"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

const (
	// maxMissed is the most missed nodes with which a completion has a fair chance.
	maxMissed = 3
	// completionWork is the most that one completion takes. Those that succeed mostly take less than half.
	completionWork = 8 * race.Turn
	// A completion's window grows by a hop and a part in windowGrowth. The work grows steeply
	// with the length, so doubling it would skip the windows that can be afforded.
	windowGrowth = 4
)

// Completer is a large neighbourhood search. It keeps most of a schedule that
// misses a few nodes, and solves a window around each of them again.
type Completer struct{ encoder *encoder }

// NewCompleter returns a completer that works for a thread.
func NewCompleter(thread *race.Thread) *Completer { return &Completer{newEncoder(newInstance(thread))} }

// Complete tries for a limited time to inform all the nodes within a schedule's slots, and offers the
// result to the race. The schedule must break no rule, except that it may miss nodes and have empty slots.
// It gives up without an error if a window does not fit in the thread's memory.
func (c *Completer) Complete(s network.Schedule) error {
	err := c.encoder.complete(s)
	if errors.Is(err, race.ErrMemory) {
		c.encoder = newEncoder(c.encoder.instance)
		return nil
	}
	return err
}

func (e *encoder) complete(s network.Schedule) error {
	limit := e.thread.Spent + completionWork
	stop := func() bool { return e.thread.Spent > limit || len(e.thread.Best) <= len(s) }
	p, err := e.play(s)
	if err != nil {
		return err
	}
	_, missed := p.partition()
	if len(missed) > maxMissed {
		return nil
	}
	for _, v := range missed {
		if p.arrival[v] != never {
			continue
		}
		p, err = e.repair(p, v, func(length int32) int32 { return length + 1 + length/windowGrowth }, stop)
		if p == nil {
			return err
		}
	}
	return e.offer(p)
}

// repair returns a schedule that informs a missed node too, or nil if it finds none before
// stop says to give up. It tries windows whose lengths grow as longer says.
func (e *encoder) repair(
	p *partialSchedule, missed int32, longer func(length int32) int32, stop func() bool,
) (*partialSchedule, error) {
	for length := int32(shortestWindow); length <= longestWindow && !stop(); length = longer(length) {
		w, err := e.around(p, missed, length, windowMargin)
		if err != nil {
			return nil, err
		}
		repaired, _, err := e.solveWindow(w, p, stop)
		switch {
		case err != nil:
			return nil, err
		case repaired != nil:
			return e.essentials(repaired)
		case int(length*e.slotsPerHop) >= len(p.slots): // No window is longer.
			return nil, nil
		}
	}
	return nil, nil
}
