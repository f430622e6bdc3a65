//go:build unix

package clock

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyALongIdleGapIsLeftOut(t *testing.T) {
	for _, c := range []struct{ gap, work, want time.Duration }{
		{Tick, 0, Tick},
		{Silence - 1, 0, Silence - 1},
		{time.Hour, 0, Tick / 2},
		{time.Second, 2 * Tick, Tick / 2},
		{time.Second, time.Second, time.Second},
	} {
		earlier := reading{at: time.Now()}
		if got := (reading{earlier.at.Add(c.gap), c.work}).since(earlier, 2); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestTimeoutEndsDerivedContextsAtItsDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		ctx, cancel := WithTimeout(t.Context(), time.Second)
		defer cancel()
		derived, stop := context.WithCancel(ctx)
		defer stop()
		if deadline, _ := derived.Deadline(); deadline.Sub(began) != time.Second {
			t.Errorf("the deadline is after %v", deadline.Sub(began))
		}
		<-derived.Done()
		if !errors.Is(derived.Err(), context.DeadlineExceeded) || time.Since(began) != time.Second {
			t.Errorf("got %v after %v", derived.Err(), time.Since(began))
		}
	})
}

func TestCancellingIsNoTimeout(t *testing.T) {
	parent, interrupt := context.WithCancel(t.Context())
	ctx, cancel := WithTimeout(parent, time.Hour)
	defer cancel()
	interrupt()
	if !errors.Is(ctx.Err(), context.Canceled) {
		t.Errorf("got %v", ctx.Err())
	}
}
