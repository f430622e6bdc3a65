package clock

import (
	"runtime"
	"time"
)

// CPU calls work, and returns the CPU time that it took, whatever else the process does meanwhile.
// That covers the calling goroutine and its coroutines from iter.Pull, which no other goroutine
// may resume. The result is never 0, even on a system whose clock is coarse.
func CPU(work func()) time.Duration {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	before := threadTime()
	work()
	return max(threadTime()-before, time.Microsecond)
}
