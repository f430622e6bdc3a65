package race

import (
	"errors"
	"iter"
	"sync/atomic"
)

// ErrMemory is the error of a method that would need more memory than it may have.
var ErrMemory = errors.New("the proof needs more memory than the limit")

// errOver ends a method when the race is over.
var errOver = errors.New("the race is over")

// Turn is the work of the shortest round, in steps of a few nanoseconds. A method
// should call Spend at least about that often.
const Turn = 1 << 20

// leastShare keeps every method in the race, in case the guess that it is unsuited is wrong.
const leastShare = 1.0 / 64

// Method improves the bounds until they meet, or until it can do no more. Methods
// may run at the same time, so they must not write to anything that they share.
type Method func(*Thread) error

// WithShare is the method with a share of each round, as in Thread.SetShare.
func (m Method) WithShare(share float64) Method {
	return func(t *Thread) error {
		t.SetShare(share)
		return m(t)
	}
}

// Thread is one running method's view of a race. Its Bounds are a copy of its own,
// which takes in the other methods' results only during Spend.
type Thread struct {
	*Bounds
	Memory int64 // the bytes that the method may use; it grows when other methods give up
	Spent  int64 // the method's work so far

	method    Method
	prover    bool
	share     float64
	nextShare func() float64 // if it is not nil, sets the share before each round
	clock     int64          // the work so far, divided by the share at which it was done
	roundEnd  int64
	interrupt atomic.Bool // the rest of this round is not needed

	pause  func(struct{}) bool
	resume func() (struct{}, bool)
	stop   func()
	ended  bool
	err    error
}

// SetShare lets the method work for only that part of each round from now on. The
// share is at first 1, and is kept between 1/64 and 1.
func (t *Thread) SetShare(share float64) { t.share = min(max(share, leastShare), 1) }

// AdaptShare sets the share now and before each round, from the bounds and the time that has elapsed.
func (t *Thread) AdaptShare(share func() float64) {
	t.nextShare = share
	t.SetShare(share())
}

// Share is the part of each round for which the method works.
func (t *Thread) Share() float64 { return t.share }

// Wait leaves the race to the other methods until that much has elapsed. It returns the errors of Spend.
func (t *Thread) Wait(elapsed int64) error {
	t.clock = max(t.clock, elapsed)
	return t.Spend(0)
}

// Elapsed is the length of the race so far: the work of a method with a share of 1.
func (t *Thread) Elapsed() int64 { return t.clock }

// Spend counts work. If that ends the method's round, it waits for the next one, and
// the bounds may then have changed. After an error the method must return that error.
func (t *Thread) Spend(work int64) error {
	t.Spent += work
	t.clock += int64(float64(work) / t.share)
	if (t.clock >= t.roundEnd || t.interrupt.Load()) && !t.pause(struct{}{}) {
		return errOver
	}
	return nil
}

// work runs the method, which is a coroutine, to the end of the round.
func (t *Thread) work() {
	if t.clock >= t.roundEnd || t.interrupt.Load() {
		return
	}
	if t.resume == nil {
		t.resume, t.stop = iter.Pull(func(pause func(struct{}) bool) {
			t.pause = pause
			t.err = t.method(t)
		})
	}
	_, more := t.resume()
	t.ended = !more
}

// end makes the method's Spend return an error, and waits for the method to return.
func (t *Thread) end() {
	if t.stop != nil {
		t.stop()
	}
}
