//go:build linux

package proc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/internal/testtool"
)

func shell(ctx context.Context, t *testing.T, script string, memory int64) (Result, error) {
	t.Helper()
	return Workspace(t.TempDir()).Run(ctx, Command{Args: []string{"sh", "-c", script}, Memory: memory, MaxOutput: 1 << 20})
}

func TestResult(t *testing.T) {
	r, err := shell(t.Context(), t, "echo out; yes noise | head -n 99999 >&2; echo last >&2; exit 3", 0)
	if err != nil || string(r.Stdout) != "out\n" || r.Code != 3 || !strings.HasSuffix(r.Stderr, "last") || len(r.Stderr) > 5000 {
		t.Errorf("got %q, code %d, %d bytes of stderr, %v", r.Stdout, r.Code, len(r.Stderr), err)
	}
}

func TestNoDescendantSurvives(t *testing.T) {
	const family = "trap '' TERM INT HUP; (setsid sleep 600 & echo $!); sleep 600 & echo $! $$; "
	for _, end := range []string{"wait", "exit 0"} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		r, err := shell(ctx, t, family+end, 0)
		pids := strings.Fields(string(r.Stdout))
		if cancel(); errors.Is(err, context.DeadlineExceeded) != (end == "wait") || len(pids) != 3 {
			t.Fatalf("%s: got %v, %v", end, pids, err)
		}
		for _, pid := range pids {
			if _, err := os.Stat("/proc/" + pid); err == nil {
				t.Errorf("%s: process %s is left", end, pid)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	for script, want := range map[string]string{
		"yes": "stopped for writing over",
		"(head -c 300000000 /dev/zero; sleep 60) | tail -c 300000000 >/dev/null": "memory limit",
	} {
		if _, err := shell(t.Context(), t, script, 50<<20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

// workers holds 60 MB, and forks six workers. They share it, unless told to write to it.
const workers = `python3 -c '
import os, sys, time
table = bytearray(b"x") * 60_000_000
for _ in range(6):
    if os.fork() == 0:
        if sys.argv[1] == "write":
            table[::4096] = bytes(len(table[::4096]))
            time.sleep(60)
        time.sleep(0.5)
        os._exit(0)
for _ in range(6):
    os.wait()
' `

func TestSharedPagesCountOnce(t *testing.T) {
	testtool.Need(t, "python3")
	ctx, meter := WithMeter(t.Context())
	r, err := shell(ctx, t, workers+"read", 150e6)
	if peak := meter.Usage().PeakMemory; err != nil || r.Code != 0 || peak < 60e6 || peak > 150e6 {
		t.Errorf("got %+v, %v, and a peak of %d", r, err, peak)
	}
	if _, err := shell(ctx, t, workers+"write", 150e6); err == nil || !strings.Contains(err.Error(), "memory limit") {
		t.Errorf("workers with their own copies: got %v", err)
	}
}

func TestAStoppedCommandKeepsItsStderrAndUsage(t *testing.T) {
	ready := filepath.Join(t.TempDir(), "ready")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go func() {
		for _, err := os.Stat(ready); err != nil && ctx.Err() == nil; _, err = os.Stat(ready) {
			time.Sleep(10 * time.Millisecond)
		}
		cancel()
	}()
	outer, total := WithMeter(ctx)
	inner, meter := WithMeter(outer)
	busy := `(i=0; while [ $i -lt 100000 ]; do i=$((i+1)); done; echo halfway >&2; touch ` + ready + `; sleep 60) & wait`
	r, err := shell(inner, t, busy, 0)
	used := meter.Usage()
	if !errors.Is(err, context.Canceled) || r.Stderr != "halfway" || used.CPU < 20*time.Millisecond || used != total.Usage() {
		t.Errorf("got %+v, %v, %+v within %+v", r, err, used, total.Usage())
	}
}

func TestSweepRemovesOnlyTheWorkspacesOfTheDead(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	dead := exec.Command("true")
	if err := dead.Run(); err != nil {
		t.Fatal(err)
	}
	stays := map[string]bool{
		fmt.Sprintf("%s%d-1", workspacePrefix(), dead.Process.Pid): false,
		fmt.Sprintf("castbench-00000000-%d-1", dead.Process.Pid):   true, // another machine's
		"castbench-2024": true,
	}
	for name := range stays {
		if err := os.MkdirAll(filepath.Join(os.TempDir(), name, "inner"), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	living, err := NewWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	stays[filepath.Base(string(living))] = true
	Sweep()
	for name, want := range stays {
		if _, err := os.Stat(filepath.Join(os.TempDir(), name)); (err == nil) != want {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
