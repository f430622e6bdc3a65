//go:build unix

package clock

import (
	"testing"
	"time"
)

func TestCPUCountsWorkAndNotWaitingOrOtherGoroutines(t *testing.T) {
	const work = 30 * time.Millisecond
	spin := func() {
		for start := threadTime(); threadTime()-start < work; {
			continue
		}
	}
	if own := CPU(spin); own < work {
		t.Errorf("its own work counts as %v", own)
	}
	waiting := CPU(func() {
		done := make(chan time.Duration)
		go func() { done <- CPU(spin) }()
		<-done
	})
	if waiting <= 0 || waiting > work/3 {
		t.Errorf("waiting for another goroutine counts as %v", waiting)
	}
}
