// Package race runs a portfolio of methods on one instance until its bounds meet.
//
// The race goes in rounds. In a round each method does a counted amount of work on
// its own copy of the bounds, and only between rounds are the copies merged, in a
// fixed order. So the answer is the same on every machine, under any load and on
// any number of cores, unless the time runs out. This is the deterministic
// synchronisation that parallel SAT portfolios use.
package race

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
)

// Rounds start short, so that an easy instance ends at once, and then grow, so that
// cores wait for each other less often and caches stay warm.
const (
	// roundsPerDoubling makes a round that fraction of the race so far, which bounds
	// the work that is lost because a result arrives a round late.
	roundsPerDoubling = 32
	// longestRound is about a tenth of a second, so that the bounds are seen to move.
	longestRound = 32 * Turn
)

// Portfolio is the methods of a race, and the resources that they have.
type Portfolio struct {
	// Provers can raise the lower bound.
	Provers []Method
	// Heuristics only look for shorter schedules, and need never return.
	Heuristics []Method
	// Memory is in bytes. The provers that are still running share it equally.
	Memory int64
	// Cores is how many methods may run at once; 0 means 1.
	Cores int
	// Progress, if it is not nil, is called at the start and whenever a bound has moved.
	Progress func(*Bounds)
}

// Run improves the bounds until they meet, the context ends, or a method fails.
//
// If every prover gives up, the heuristics use the time up to the context's deadline.
// Where it has none, or they give up too, the error is ErrMemory.
func (p Portfolio) Run(ctx context.Context, b *Bounds) error {
	p.report(b)
	var threads []*Thread
	for i, m := range slices.Concat(p.Provers, p.Heuristics) {
		threads = append(threads, &Thread{Bounds: &Bounds{}, method: m, prover: i < len(p.Provers), share: 1})
	}
	all := slices.Clone(threads)
	defer p.onCores(len(all), func(i int) { all[i].end() })
	defer context.AfterFunc(ctx, func() { interrupt(all) })()
	_, timed := ctx.Deadline()
	for !b.Met() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(threads) == 0 || countProvers(threads) == 0 && !timed {
			return ErrMemory
		}
		if err := p.round(b, threads); err != nil {
			return err
		}
		threads = slices.DeleteFunc(threads, func(t *Thread) bool { return t.ended })
	}
	if b.Lower > len(b.Best) {
		return fmt.Errorf("%s refuted %d slots, but there is a schedule of as many", b.Method, len(b.Best))
	}
	return nil
}

func (p Portfolio) report(b *Bounds) {
	if p.Progress != nil {
		p.Progress(b)
	}
}

// round lets every thread work, and then merges their bounds.
func (p Portfolio) round(b *Bounds, threads []*Thread) error {
	now := slices.MinFunc(threads, func(s, t *Thread) int { return cmp.Compare(s.clock, t.clock) }).clock
	memory := p.Memory / int64(max(1, countProvers(threads)))
	for _, t := range threads {
		*t.Bounds = *b
		t.Memory = memory
		t.roundEnd = now + min(max(Turn, now/roundsPerDoubling), longestRound)
		if t.nextShare != nil {
			t.SetShare(t.nextShare())
		}
	}
	// Starting the longest jobs first keeps the cores evenly loaded.
	slices.SortStableFunc(threads, func(s, t *Thread) int { return cmp.Compare(t.share, s.share) })
	p.work(threads)
	lower, upper := b.Lower, len(b.Best)
	for _, t := range threads {
		b.merge(t.Bounds)
		if t.err != nil && !errors.Is(t.err, ErrMemory) {
			return t.err
		}
		if b.Met() {
			break
		}
	}
	if b.Lower != lower || len(b.Best) != upper {
		p.report(b)
	}
	return nil
}

// work spreads the threads over the cores. When one thread's own bounds meet, those
// after it are interrupted. That cannot change the answer, because the merge stops
// before it comes to them.
func (p Portfolio) work(threads []*Thread) {
	p.onCores(len(threads), func(i int) {
		threads[i].work()
		if threads[i].Met() {
			interrupt(threads[i+1:])
		}
	})
}

// onCores starts that many jobs in order, and waits for them. With one core they run on
// the caller's goroutine, whose time an experiment measures. With more, none does: the
// caller may be locked to a thread of the system, and its coroutines could not move.
func (p Portfolio) onCores(jobs int, job func(i int)) {
	var taken atomic.Int64
	core := func() {
		for i := int(taken.Add(1)) - 1; i < jobs; i = int(taken.Add(1)) - 1 {
			job(i)
		}
	}
	if p.Cores <= 1 {
		core()
		return
	}
	var cores sync.WaitGroup
	for range min(p.Cores, jobs) {
		cores.Go(core)
	}
	cores.Wait()
}

func interrupt(threads []*Thread) {
	for _, t := range threads {
		t.interrupt.Store(true)
	}
}

func countProvers(threads []*Thread) (count int) {
	for _, t := range threads {
		if t.prover {
			count++
		}
	}
	return count
}
