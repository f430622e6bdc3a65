package safefile

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// noLocks is the environment variable by which a user does without locks.
const noLocks = "CASTBENCH_NO_LOCKS"

// Lock takes the lock of that path, creating its folder. If another process
// holds it, Lock calls waiting, and waits. The system frees a dead process's lock.
func Lock(ctx context.Context, path string, waiting func()) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	// NFS grants an exclusive lock only on a file that is open for writing.
	lock := flock.New(path, flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	locked, err := lock.TryLock()
	if errors.Is(err, os.ErrPermission) {
		// A colleague's lock file in a shared folder can still be locked on a local disk.
		lock = flock.New(path, flock.SetPermissions(0o666))
		locked, err = lock.TryLock()
	}
	if err == nil && !locked {
		waiting()
		_, err = lock.TryLockContext(ctx, 100*time.Millisecond)
	}
	if err := lockError(path, err); err != nil {
		return nil, err
	}
	return func() { _ = lock.Close() }, nil // nothing was written, so nothing can be lost
}

// lockError explains a failure to lock, or returns nil if the work may go on.
func lockError(path string, err error) error {
	lockless := errors.Is(err, syscall.ENOLCK) || errors.Is(err, errors.ErrUnsupported)
	switch {
	case err == nil, lockless && os.Getenv(noLocks) == "1":
		return nil
	case lockless:
		return fmt.Errorf("the file system of %s has no locks (%w): use a folder on another one, "+
			"have it mounted with locks (Lustre: -o flock; NFS: with its lock service), "+
			"or set %s=1 and never run the same shard or report twice at once", filepath.Dir(path), err, noLocks)
	}
	return fmt.Errorf("cannot lock %s: %w", path, err)
}
