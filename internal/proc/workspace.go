package proc

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// ErrWorkspace marks a failure of this machine, such as a full disk, which says
// nothing about the command.
var ErrWorkspace = errors.New("cannot use the temporary folder")

// Workspace is a temporary folder for one command's files.
type Workspace string

// NewWorkspace creates a workspace. The caller must Remove it.
func NewWorkspace() (Workspace, error) {
	dir, err := os.MkdirTemp("", fmt.Sprintf("%s%d-", workspacePrefix(), os.Getpid()))
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	return Workspace(dir), workspaceError(err)
}

// workspacePrefix begins the names of this user's workspaces on this machine, before
// the id of their process. Several machines or containers may share a temporary
// folder, and a process id means something in only one of them.
func workspacePrefix() string {
	host, _ := os.Hostname()
	container, _ := os.Readlink("/proc/self/ns/pid") // only Linux has it
	owner := fmt.Appendf(nil, "%s %s %d", host, container, os.Getuid())
	return fmt.Sprintf("castbench-%08x-", crc32.ChecksumIEEE(owner))
}

// Sweep removes the workspaces of this user's processes that no longer exist.
// They stay behind when a process and its supervisors are killed together.
func Sweep() {
	dir, err := os.Open(os.TempDir())
	if err != nil {
		return
	}
	names, _ := dir.Readdirnames(0) // what could be read is enough
	_ = dir.Close()
	prefix := workspacePrefix()
	for _, name := range names {
		rest, ours := strings.CutPrefix(name, prefix)
		owner, _, _ := strings.Cut(rest, "-")
		pid, err := strconv.Atoi(owner)
		if ours && err == nil && !exists(pid) {
			Workspace(filepath.Join(os.TempDir(), name)).Remove()
		}
	}
}

func workspaceError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrWorkspace, err)
}

// Remove deletes the workspace, as far as it can.
func (w Workspace) Remove() { _ = os.RemoveAll(string(w)) }

// Path locates a file of the workspace.
func (w Workspace) Path(name string) string { return filepath.Join(string(w), name) }

// Write creates a file of the workspace.
func (w Workspace) Write(name string, write func(io.Writer) error) error {
	f, err := os.Create(w.Path(name))
	if err != nil {
		return workspaceError(err)
	}
	buffered := bufio.NewWriterSize(f, 1<<16)
	return workspaceError(cmp.Or(write(buffered), buffered.Flush(), f.Close()))
}
