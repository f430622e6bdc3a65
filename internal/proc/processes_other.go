//go:build unix && !linux

package proc

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// adoptOrphans has nothing to work with outside Linux: a descendant that leaves
// the process group and outlives its parent escapes.
func adoptOrphans(*syscall.SysProcAttr) error { return nil }

// processes reads the process table through ps, leaving out ps itself.
func processes() []process {
	ps := exec.Command("ps", "-axo", "pid=,ppid=,pgid=,rss=")
	table, _ := ps.Output()
	var all []process
	for line := range strings.Lines(string(table)) {
		var p process
		_, err := fmt.Sscan(line, &p.pid, &p.parent, &p.group, &p.resident)
		if err == nil && p.pid != ps.Process.Pid {
			p.resident <<= 10
			all = append(all, p)
		}
	}
	return all
}

// share is all that is resident, since ps does not tell which pages are shared.
func (p process) share() int64 { return p.resident }

// liveUsage is the CPU time of the processes and of the children that they have waited for,
// and the most memory that one of them has resident now.
func liveUsage(members []process) (used Usage) {
	var pids []string
	for _, p := range members {
		pids = append(pids, strconv.Itoa(p.pid))
	}
	table, _ := exec.Command("ps", "-S", "-o", "rss=,time=", "-p", strings.Join(pids, ",")).Output()
	for line := range strings.Lines(string(table)) {
		var kilobytes int64
		var minutes, seconds float64
		if _, err := fmt.Sscan(strings.Replace(line, ":", " ", 1), &kilobytes, &minutes, &seconds); err == nil {
			used.CPU += time.Duration((60*minutes + seconds) * float64(time.Second))
			used.PeakMemory = max(used.PeakMemory, kilobytes<<10)
		}
	}
	return used
}
