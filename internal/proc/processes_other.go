//go:build unix && !linux

package proc

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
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
