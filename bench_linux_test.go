package castbench_test

import (
	"os"
	"syscall"
)

func peakMB(process *os.ProcessState) float64 {
	return float64(process.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
}
