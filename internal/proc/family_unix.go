//go:build unix

package proc

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// ownGroup keeps a process out of reach of signals meant for its parent's group.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// family is a command and its descendants, by the id of its process group.
type family int

type process struct {
	pid, parent, group int
	resident           int64
}

func start(cmd *exec.Cmd) (family, error) {
	cmd.SysProcAttr = ownGroup()
	if err := adoptOrphans(cmd.SysProcAttr); err != nil {
		return 0, err
	}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	return family(cmd.Process.Pid), nil
}

// members lists the living processes of the group or below this process.
func (f family) members() []process {
	children := map[int][]process{}
	for _, p := range processes() {
		if p.group == int(f) {
			p.parent = os.Getpid()
		}
		children[p.parent] = append(children[p.parent], p)
	}
	found := children[os.Getpid()]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].pid]...)
	}
	return found
}

// memory is how much the members have resident, with each page counted once. That
// is slow to find, so any total that does not exceed enough may be too high.
func (f family) memory(enough int64) int64 {
	members := f.members()
	var total int64
	for _, p := range members {
		total += p.resident
	}
	if len(members) == 1 || total <= enough {
		return total
	}
	total = 0
	for _, p := range members {
		total += p.share()
	}
	return total
}

// usage is that of the members that have ended. Its peak is the largest single one's.
func (family) usage() Usage {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_CHILDREN, &used) // it fails only on bad arguments
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return Usage{
		CPU:        time.Duration(used.Utime.Nano() + used.Stime.Nano()),
		PeakMemory: int64(used.Maxrss) * unit, //nolint:unconvert // it is narrower on 32-bit systems
	}
}

// signal reaches every member. Its errors only ever say that one has already gone.
func (f family) signal(s syscall.Signal) {
	members := f.members()
	_ = syscall.Kill(-int(f), s)
	for _, p := range members {
		_ = syscall.Kill(p.pid, s)
	}
}

func (f family) suspend() { f.signal(syscall.SIGSTOP) }

func (f family) resume() { f.signal(syscall.SIGCONT) }

// kill goes on until none is left, since one may fork meanwhile.
func (f family) kill() {
	deadline := time.Now().Add(3 * time.Second)
	for f.alive() && time.Now().Before(deadline) {
		f.signal(syscall.SIGKILL)
		time.Sleep(time.Millisecond)
	}
}

// exists reports whether there is a process with that id.
func exists(pid int) bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }

// alive reaps the children that have ended, and reports whether a child or a
// member of the group remains.
func (f family) alive() bool {
	for {
		pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if pid <= 0 {
			return err == nil || syscall.Kill(-int(f), 0) == nil
		}
	}
}

// liveMeter measures a family that is still running.
type liveMeter struct {
	members  []process
	nextLook time.Time
}

// lookShare bounds the time spent listing the members: one part in so many. A coprocess may
// ask a thousand times a second, and a list takes milliseconds on a busy machine.
const lookShare = 20

// read returns all the family's CPU time, and the largest peak of memory that a member has had since the last call.
func (m *liveMeter) read(f family) Usage {
	if began := time.Now(); !began.Before(m.nextLook) {
		m.members = f.members()
		m.nextLook = began.Add(lookShare * time.Since(began))
	}
	used := liveUsage(m.members)
	used.CPU += f.usage().CPU
	return used
}
