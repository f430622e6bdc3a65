// Package proc runs child processes under hard limits.
//
// Every command runs beneath a supervisor, which is this same program started
// again. The supervisor holds one end of a pipe, the lifeline, down which this
// process sends a steady beat. While the beat is missing this process is suspended,
// and the supervisor suspends the command too. When the time is up it kills the
// command and all its descendants. When the pipe closes, because this process has
// died, it also removes the workspace.
package proc

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/internal/clock"
)

// Command is a program to run, and its limits. Its time limit is the context's.
type Command struct {
	Args      []string
	Env       []string // added to this process's
	Dir       string   // default: this process's
	Stdin     string   // a file; default: no input
	Memory    int64    // bytes resident in it and its descendants; 0 for no limit
	MaxOutput int      // bytes of stdout; more is an error
}

// Result is how a command ended by itself.
type Result struct {
	Stdout []byte
	Stderr string // its last few kilobytes
	Code   int    // -1 after a signal
	Status string // such as "exit status 3"
}

// Failure describes a result that the caller takes for a crash.
func (r Result) Failure(program string) error {
	if r.Stderr == "" {
		return fmt.Errorf("%s: %s", program, r.Status)
	}
	return fmt.Errorf("%s: %s\n%s", program, r.Status, r.Stderr)
}

// Run runs the command to its end. If the context ends first, it returns the
// context's error with the output so far. Either way, no process of the command
// is left when it returns, and the context's Meter has the command's usage.
func (w Workspace) Run(ctx context.Context, c Command) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	running, stop := context.WithCancel(ctx)
	defer stop()
	stdout := &head{limit: c.MaxOutput, full: stop}
	stderr := &tail{}
	end, err := w.supervised(running, c, stdout, stderr)
	meterOf(ctx).add(end.Usage)
	if running.Err() == nil && (err != nil || end.Interrupted) {
		// A job scheduler signals every process at once. Wait for our own
		// signal, lest the run be blamed for it.
		select {
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
	result := Result{stdout.data.Bytes(), stderr.String(), end.Code, end.Status}
	program := filepath.Base(c.Args[0])
	switch {
	case ctx.Err() != nil:
		return result, ctx.Err()
	case running.Err() != nil:
		result.Status = "stopped for writing over " + humanize.IBytes(uint64(c.MaxOutput)) + " to stdout"
		return result, result.Failure(program)
	case err != nil:
		return result, workspaceError(fmt.Errorf("the supervisor of %s failed: %w %s", program, err, result.Stderr))
	case end.Stopped:
		return result, result.Failure(program)
	}
	return result, nil
}

// supervised starts a supervisor for the command, and returns what that reports.
func (w Workspace) supervised(ctx context.Context, c Command, stdout, stderr io.Writer) (ending, error) {
	order, err := json.Marshal(orders{c, w})
	if err != nil {
		return ending{}, err
	}
	_ = os.Remove(w.Path(endingFile)) // an earlier command's, if there was one
	cmd := exec.CommandContext(ctx, Self(), superviseRole, string(order))
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	cmd.SysProcAttr = ownGroup()
	cmd.WaitDelay = 5 * time.Second
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return ending{}, err
	}
	cmd.Cancel = func() error {
		_, err := lifeline.Write([]byte{timeIsUp})
		return err
	}
	if err := cmd.Start(); err != nil {
		return ending{}, err
	}
	go sendBeats(lifeline)
	runErr := cmd.Wait()

	var end ending
	report, err := os.ReadFile(w.Path(endingFile))
	if err == nil {
		err = json.Unmarshal(report, &end)
	}
	if err != nil {
		return end, cmp.Or(runErr, err)
	}
	return end, nil
}

// sendBeats goes on until the lifeline is closed, which waiting for the supervisor does.
func sendBeats(lifeline io.Writer) {
	for {
		time.Sleep(2 * clock.Tick)
		if _, err := lifeline.Write([]byte{beat}); err != nil {
			return
		}
	}
}

// head keeps what is written to it, and calls full once that exceeds the limit.
type head struct {
	data  bytes.Buffer
	limit int
	full  func()
}

func (h *head) Write(p []byte) (int, error) {
	if h.data.Len()+len(p) > h.limit {
		h.full()
		return len(p), nil
	}
	return h.data.Write(p)
}

// tail keeps the end of what is written to it.
type tail struct{ data []byte }

func (t *tail) Write(p []byte) (int, error) {
	const size = 4 << 10
	t.data = append(t.data, p[max(0, len(p)-size):]...)
	t.data = t.data[max(0, len(t.data)-size):]
	return len(p), nil
}

func (t *tail) String() string { return strings.TrimSpace(strings.ToValidUTF8(string(t.data), "?")) }
