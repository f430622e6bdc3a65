//go:build !linux

package castbench_test

import (
	"os"
)

func peakMB(*os.ProcessState) float64 { return 0 }
