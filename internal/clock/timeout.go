package clock

import (
	"context"
	"errors"
	"time"
)

// WithTimeout is context.WithTimeout in running time. Its deadline moves on by
// the length of each suspension.
func WithTimeout(parent context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	inner, cancel := context.WithCancelCause(parent)
	t := &timeout{Context: parent, inner: inner, expire: cancel, limit: limit, watch: Start()}
	context.AfterFunc(inner, func() { t.watch.Stop() })
	if t.left() <= 0 {
		cancel(context.DeadlineExceeded)
	} else {
		go t.wait()
	}
	return t, func() { cancel(nil) }
}

// timeout takes its values from the parent and not from inner, so that the
// contexts derived from it ask its own Err, and end with DeadlineExceeded too.
type timeout struct {
	context.Context
	inner  context.Context
	expire context.CancelCauseFunc
	limit  time.Duration
	watch  *Stopwatch
}

func (t *timeout) left() time.Duration { return t.limit - t.watch.Elapsed() }

func (t *timeout) wait() {
	for left := t.left(); left > 0; left = t.left() {
		select {
		case <-t.inner.Done():
			return
		case <-time.After(left):
		}
	}
	t.expire(context.DeadlineExceeded)
}

func (t *timeout) Done() <-chan struct{} { return t.inner.Done() }

func (t *timeout) Err() error {
	err := t.inner.Err()
	if err != nil && errors.Is(context.Cause(t.inner), context.DeadlineExceeded) {
		return context.DeadlineExceeded
	}
	return err
}

func (t *timeout) Deadline() (time.Time, bool) {
	own := time.Now().Add(t.left())
	if inherited, ok := t.Context.Deadline(); ok && inherited.Before(own) {
		return inherited, true
	}
	return own, true
}
