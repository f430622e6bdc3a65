//go:build linux

package safefile

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestTheLockFileIsOpenForWriting(t *testing.T) {
	dir, _ := filepath.EvalSymlinks(t.TempDir())
	path := filepath.Join(dir, "lock")
	unlock, err := Lock(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer unlock()
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, descriptor := range descriptors {
		target, _ := os.Readlink(descriptor)
		// The link's own permissions are the descriptor's mode.
		if link, err := os.Lstat(descriptor); err == nil && target == path && link.Mode()&0o200 != 0 {
			return
		}
	}
	t.Error("no descriptor of the lock file is open for writing")
}

func TestAFileSystemWithoutLocks(t *testing.T) {
	for _, refusal := range []error{syscall.ENOLCK, syscall.ENOSYS, syscall.EOPNOTSUPP} {
		t.Setenv(noLocks, "")
		err := lockError("out/lock", refusal)
		if err == nil || !strings.Contains(err.Error(), "out has no locks") || !strings.Contains(err.Error(), noLocks) {
			t.Errorf("%v: got %v", refusal, err)
		}
		t.Setenv(noLocks, "1")
		if err := lockError("out/lock", refusal); err != nil {
			t.Errorf("%v, with %s: got %v", refusal, noLocks, err)
		}
	}
	if lockError("out/lock", syscall.EIO) == nil {
		t.Errorf("%s hides other errors", noLocks)
	}
}
