//go:build unix

package clock

import (
	"time"

	"golang.org/x/sys/unix"
)

func threadTime() time.Duration {
	var used unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &used) // it fails only on bad arguments
	return time.Duration(used.Nano())
}
