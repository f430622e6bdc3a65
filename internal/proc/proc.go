// Package proc runs child processes under hard limits.
//
// Every command runs beneath a supervisor, which is this same program started
// again. The supervisor holds one end of a pipe, the lifeline, down which this
// process sends a steady beat. While the beat is missing this process is suspended,
// and the supervisor suspends the command too. When the time is up it kills the
// command and all its descendants. When the pipe closes, because this process has
// died, it also removes the workspace.
//
// A [Coprocess] is a command that stays, and answers one line after another. Its
// supervisor also passes those lines on, and tells what the command has consumed.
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
	"sync"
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
	var end ending
	supervised, err := startSupervisor(running, orders{Command: c, Workspace: w}, stdout, stderr)
	if err == nil {
		end, err = supervised.wait()
	}
	meterOf(ctx).add(end.Usage)
	if running.Err() == nil && (err != nil || end.Interrupted) {
		awaitOwnSignal(ctx)
	}
	result := Result{stdout.data.Bytes(), stderr.String(), end.Code, end.Status}
	program := filepath.Base(c.Args[0])
	switch {
	case ctx.Err() != nil:
		return result, ctx.Err()
	case running.Err() != nil:
		result.Status = tooMuchOutput(c.MaxOutput)
		return result, result.Failure(program)
	case err != nil:
		return result, supervisorError(program, err, result.Stderr)
	case end.Stopped:
		return result, result.Failure(program)
	}
	return result, nil
}

// awaitOwnSignal follows the death of a command by a signal. A job scheduler signals
// every process at once, so this one waits for its own signal, lest the run be blamed.
func awaitOwnSignal(ctx context.Context) {
	select {
	case <-ctx.Done():
	case <-time.After(time.Second):
	}
}

func tooMuchOutput(limit int) string {
	return "stopped for writing over " + humanize.IBytes(uint64(limit)) + " to stdout"
}

func supervisorError(program string, err error, stderr string) error {
	return workspaceError(fmt.Errorf("the supervisor of %s failed: %w %s", program, err, stderr))
}

// supervision is a running supervisor, as the process that started it sees it.
type supervision struct {
	cmd       *exec.Cmd
	lifeline  io.Writer
	workspace Workspace
}

// startSupervisor starts a supervisor, which stops its command when the context ends.
func startSupervisor(ctx context.Context, o orders, stdout, stderr io.Writer) (*supervision, error) {
	order, err := json.Marshal(o)
	if err != nil {
		return nil, err
	}
	_ = os.Remove(o.Workspace.Path(endingFile)) // an earlier command's, if there was one
	cmd := exec.CommandContext(ctx, Self(), superviseRole, string(order))
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	cmd.SysProcAttr = ownGroup()
	cmd.WaitDelay = 5 * time.Second
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	cmd.Cancel = func() error { return message{kind: timeIsUp}.write(lifeline) }
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	go sendBeats(lifeline)
	return &supervision{cmd, lifeline, o.Workspace}, nil
}

// wait returns what the supervisor reports when it has ended.
func (s *supervision) wait() (ending, error) {
	runErr := s.cmd.Wait()
	var end ending
	report, err := os.ReadFile(s.workspace.Path(endingFile))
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
		if err := (message{kind: beat}).write(lifeline); err != nil {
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

// tail keeps the end of what is written to it. It is safe for concurrent use.
type tail struct {
	mu   sync.Mutex
	data []byte
	cut  bool // the start is lost
}

// tailSize holds a Python traceback of about twenty calls.
const tailSize = 4 << 10

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.cut = t.cut || len(t.data)+len(p) > tailSize
	t.data = append(t.data, p[max(0, len(p)-tailSize):]...)
	t.data = t.data[max(0, len(t.data)-tailSize):]
	return len(p), nil
}

func (t *tail) reset() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data, t.cut = t.data[:0], false
}

// String leaves out a first line whose start is lost, unless there is no other.
func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := strings.TrimSpace(strings.ToValidUTF8(string(t.data), "?"))
	if _, whole, found := strings.Cut(text, "\n"); t.cut && found {
		return whole
	}
	return text
}
