package proc

import (
	"context"
	"sync"
	"time"
)

// Usage is what commands and their descendants consumed.
type Usage struct {
	CPU        time.Duration // user and system time, of them all
	PeakMemory int64         // bytes resident, in the command that needed most
}

// Meter adds up the usage of commands, whether they end by themselves or are
// stopped. It is safe for concurrent use.
type Meter struct {
	mu    sync.Mutex
	total Usage
	outer *Meter
}

type meterKey struct{}

// WithMeter returns a context, and the meter of every command run under it.
func WithMeter(ctx context.Context) (context.Context, *Meter) {
	m := &Meter{outer: meterOf(ctx)}
	return context.WithValue(ctx, meterKey{}, m), m
}

// meterOf returns nil if the context has no meter.
func meterOf(ctx context.Context) *Meter {
	m, _ := ctx.Value(meterKey{}).(*Meter)
	return m
}

// Usage is that of the commands that have ended so far.
func (m *Meter) Usage() Usage {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.total
}

func (m *Meter) add(u Usage) {
	for ; m != nil; m = m.outer {
		m.mu.Lock()
		m.total.CPU += u.CPU
		m.total.PeakMemory = max(m.total.PeakMemory, u.PeakMemory)
		m.mu.Unlock()
	}
}
