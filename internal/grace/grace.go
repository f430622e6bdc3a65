// Package grace lets an algorithm finish a first answer just after its time limit.
package grace

import (
	"context"
	"time"

	"github.com/castbench/castbench/internal/clock"
)

// Period is how long an extended context outlasts its parent.
const Period = 500 * time.Millisecond

// Extend returns a context that ends a Period after ctx does.
func Extend(ctx context.Context) (context.Context, context.CancelFunc) {
	extended, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		defer cancel()
		period, end := clock.WithTimeout(extended, Period)
		defer end()
		<-period.Done()
	})
	return extended, func() {
		stop()
		cancel()
	}
}
