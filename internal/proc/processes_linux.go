package proc

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// adoptOrphans makes this process the parent of any descendant whose own parent
// ends, so that none escapes by detaching, and ties the child's life to ours.
func adoptOrphans(child *syscall.SysProcAttr) error {
	child.Pdeathsig = syscall.SIGKILL
	return unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
}

// processes reads the process table, skipping those that end meanwhile.
func processes() []process {
	entries, _ := os.ReadDir("/proc")
	var all []process
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		stat, _ := os.ReadFile("/proc/" + entry.Name() + "/stat")
		// The fields of proc_pid_stat(5) from the third on, after the name.
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) < 22 {
			continue
		}
		parent, _ := strconv.Atoi(fields[1])
		group, _ := strconv.Atoi(fields[2])
		pages, _ := strconv.ParseInt(fields[21], 10, 64)
		all = append(all, process{pid, parent, group, pages * int64(os.Getpagesize())})
	}
	return all
}

// share is the process's resident memory, with each page divided among all who
// share it. If the system will not tell, it is all that is resident.
func (p process) share() int64 {
	rollup, err := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", p.pid))
	if errors.Is(err, syscall.ESRCH) || !exists(p.pid) {
		return 0
	}
	_, rest, _ := strings.Cut(string(rollup), "\nPss:")
	var kilobytes int64
	if _, err := fmt.Sscan(rest, &kilobytes); err != nil {
		return p.resident
	}
	return kilobytes << 10
}
