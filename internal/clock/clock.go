// Package clock measures the time during which this process could run. Time spent
// suspended, by Ctrl-Z, a job scheduler or a paused virtual machine, does not count.
//
// Most suspensions come with no signal that can be caught. So a stopwatch looks at
// the time every Tick, and leaves out a long gap in which the process did no work.
package clock

import (
	"runtime"
	"sync"
	"time"
)

const (
	// Tick is how often a running process shows that it is running.
	Tick = 20 * time.Millisecond
	// Silence is the shortest gap between ticks that is taken for a suspension.
	Silence = 250 * time.Millisecond
)

// Stopwatch measures running time. It is safe for concurrent use.
type Stopwatch struct {
	mu      sync.Mutex
	elapsed time.Duration
	last    reading
	ticker  *time.Timer // nil once stopped
}

type reading struct {
	at   time.Time
	work time.Duration // this process's CPU time
}

func read() reading { return reading{time.Now(), cpuTime()} }

// since is the running time between two readings that were meant to be a Tick apart at most.
func (r reading) since(earlier reading, cores int) time.Duration {
	gap := r.at.Sub(earlier.at)
	// A tick is late too when the garbage collector waits for a busy thread.
	beforeSuspension := time.Duration(cores) * Tick
	busy := r.work-earlier.work > beforeSuspension+gap/4
	if gap < Silence || busy || !suspendable {
		return gap
	}
	return Tick / 2
}

// Start starts a stopwatch. The caller must Stop it.
func Start() *Stopwatch {
	s := &Stopwatch{}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ticker = time.AfterFunc(Tick, s.tick)
	s.last = read()
	return s
}

func (s *Stopwatch) tick() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ticker != nil {
		s.advance()
		s.ticker.Reset(Tick)
	}
}

func (s *Stopwatch) advance() {
	now := read()
	s.elapsed += now.since(s.last, runtime.NumCPU())
	s.last = now
}

// Elapsed is the running time from Start until now, or until Stop.
func (s *Stopwatch) Elapsed() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ticker != nil {
		s.advance()
	}
	return s.elapsed
}

// Stop stops the stopwatch, and returns Elapsed.
func (s *Stopwatch) Stop() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ticker != nil {
		s.advance()
		s.ticker.Stop()
		s.ticker = nil
	}
	return s.elapsed
}
