//go:build !unix

package clock

import "time"

// Without job control, all time counts.
const suspendable = false

func cpuTime() time.Duration { return 0 }
