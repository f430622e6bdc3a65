package proc

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"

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
		fields := statFields(pid)
		if fields == nil {
			continue
		}
		parent, _ := strconv.Atoi(fields[1])
		group, _ := strconv.Atoi(fields[2])
		pages, _ := strconv.ParseInt(fields[21], 10, 64)
		all = append(all, process{pid, parent, group, pages * int64(os.Getpagesize())})
	}
	return all
}

// statFields returns the fields of proc_pid_stat(5) from the third on, after the name.
// It returns nil if the process has gone.
func statFields(pid int) []string {
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if len(fields) < 22 {
		return nil
	}
	return fields
}

// liveUsage is the CPU time of the processes and of the children that they have waited for,
// and the largest peak of memory that one of them has had since the last call.
func liveUsage(members []process) (used Usage) {
	for _, p := range members {
		used.CPU += p.cpuTime()
		used.PeakMemory = max(used.PeakMemory, p.takePeak())
	}
	return used
}

func (p process) cpuTime() time.Duration {
	fields := statFields(p.pid)
	if fields == nil {
		return 0
	}
	const tick = 10 * time.Millisecond // USER_HZ is 100 on every architecture that we build for.
	sum := func(user, system string) time.Duration {
		u, _ := strconv.ParseInt(user, 10, 64)
		s, _ := strconv.ParseInt(system, 10, 64)
		return time.Duration(u+s) * tick
	}
	own, children := sum(fields[11], fields[12]), sum(fields[13], fields[14])
	// The process's own clock counts nanoseconds. Its id is as clock_getcpuclockid(3) makes it.
	var exact unix.Timespec
	if unix.ClockGettime(int32(^p.pid<<3|2), &exact) == nil {
		own = time.Duration(exact.Nano())
	}
	return own + children
}

// takePeak returns the most memory that the process has had resident, and has the system
// count afresh. Where it cannot do that, it returns what is resident now.
func (p process) takePeak() int64 {
	dir := "/proc/" + strconv.Itoa(p.pid)
	status, _ := os.ReadFile(dir + "/status")
	field := "\nVmHWM:"
	const resetPeak = "5" // See proc_pid_clear_refs(5).
	if os.WriteFile(dir+"/clear_refs", []byte(resetPeak), 0) != nil {
		field = "\nVmRSS:"
	}
	_, rest, _ := strings.Cut(string(status), field)
	var kilobytes int64
	_, _ = fmt.Sscan(rest, &kilobytes) // A process that has gone has none.
	return kilobytes << 10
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
