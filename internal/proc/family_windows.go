package proc

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// ownGroup keeps a process out of reach of the console's Ctrl-C.
func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// family is a job object that holds the supervisor, and so all that it starts.
// Windows ends them all when the supervisor exits.
type family struct {
	job   windows.Handle
	child *os.Process
}

func start(cmd *exec.Cmd) (family, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return family{}, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err != nil {
		return family{}, err
	}
	if err := windows.AssignProcessToJobObject(job, windows.CurrentProcess()); err != nil {
		return family{}, err
	}
	err = cmd.Start()
	return family{job, cmd.Process}, err
}

// memory is the most memory that the job has committed, or 0 if unknown.
func (f family) memory(int64) int64 {
	var usage windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	_ = windows.QueryInformationJobObject(f.job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&usage)), uint32(unsafe.Sizeof(usage)), nil)
	return int64(usage.PeakJobMemoryUsed)
}

func (f family) kill() { _ = f.child.Kill() }

// accounting is JOBOBJECT_BASIC_ACCOUNTING_INFORMATION. Its times are in units of 100 ns.
type accounting struct {
	user, kernel int64
	_            [2]int64
	_            [4]uint32
}

func (f family) usage() Usage {
	var used accounting
	_ = windows.QueryInformationJobObject(f.job, windows.JobObjectBasicAccountingInformation,
		uintptr(unsafe.Pointer(&used)), uint32(unsafe.Sizeof(used)), nil)
	return Usage{CPU: time.Duration(used.user+used.kernel) * 100, PeakMemory: f.memory(0)}
}

// Windows has no job control, so nothing is ever suspended.
func (family) suspend() {}

func (family) resume() {}

// exists reports whether there is a process with that id.
func exists(pid int) bool {
	handle, err := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, uint32(pid))
	if err == nil {
		_ = windows.CloseHandle(handle)
	}
	return !errors.Is(err, windows.ERROR_INVALID_PARAMETER)
}

// liveMeter measures a family that is still running.
type liveMeter struct{}

// read returns all the family's CPU time and its peak of memory, which Windows cannot reset.
func (liveMeter) read(f family) Usage { return f.usage() }
