package proc

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/castbench/castbench/internal/clock"
)

// Coprocess is a command that stays, and answers each line of its standard input with a line
// of its standard output. Only one goroutine may use it at a time. The caller must Close it.
type Coprocess struct {
	program    string
	supervisor *supervision
	stop       context.CancelFunc
	stderr     *tail
	stdout     lineBuffer
	usage      chan Usage

	ended  chan struct{} // closed once no process is left, and the fields below are set
	end    ending
	endErr error
}

// Reply is a coprocess's answer to one request, and what that took.
type Reply struct {
	Line    []byte
	Elapsed time.Duration // without any suspension
	Usage   Usage
	Stderr  string // the last few kilobytes since the request
}

// StartCoprocess starts the command. Its Stdin is not used, and its MaxOutput bounds the output
// that waits to be read. If echo is not nil, it gets the command's stderr, which errors then lack.
func StartCoprocess(c Command, echo io.Writer) (*Coprocess, error) {
	w, err := NewWorkspace()
	if err != nil {
		return nil, err
	}
	messages, supervisorEnd, err := os.Pipe()
	if err != nil {
		w.Remove()
		return nil, workspaceError(err)
	}
	running, stop := context.WithCancel(context.Background())
	s := &Coprocess{
		program: filepath.Base(c.Args[0]), stop: stop, stderr: &tail{},
		stdout: lineBuffer{limit: c.MaxOutput, changed: make(chan struct{}, 1)},
		usage:  make(chan Usage, 1), ended: make(chan struct{}),
	}
	var stderr io.Writer = s.stderr
	if echo != nil {
		stderr = echo
	}
	s.supervisor, err = startSupervisor(running, orders{c, w, true}, supervisorEnd, stderr)
	_ = supervisorEnd.Close()
	if err != nil {
		stop()
		_ = messages.Close()
		w.Remove()
		return nil, supervisorError(s.program, err, "")
	}
	go s.listen(messages)
	return s, nil
}

// listen takes the supervisor's messages until it ends.
func (s *Coprocess) listen(messages *os.File) {
	in := bufio.NewReaderSize(messages, maxData)
	for m, err := readMessage(in); err == nil; m, err = readMessage(in) {
		var used Usage
		if m.kind == output {
			s.stdout.add(m.data)
		} else if json.Unmarshal(m.data, &used) == nil {
			s.usage <- used // There is room, since each report is awaited before the next is asked for.
		}
	}
	_ = messages.Close()
	s.end, s.endErr = s.supervisor.wait()
	s.supervisor.workspace.Remove()
	close(s.ended)
}

// send tells the supervisor something. If that has ended, the wait for an answer finds out.
func (s *Coprocess) send(kind byte, data []byte) {
	_ = message{kind, data}.write(s.supervisor.lifeline)
}

// measure returns all the command's CPU time, and its peak of memory since the last call.
func (s *Coprocess) measure() Usage {
	s.send(askUsage, nil)
	select {
	case used := <-s.usage:
		return used
	case <-s.ended:
		return s.end.Usage
	}
}

// Exchange writes a request, which must end its line, and reads a line of at most maxLine bytes.
// The time runs from the writing to the reading. If it reaches the limit, unless that is 0, the error
// is context.DeadlineExceeded. After any error no process of the command is left.
func (s *Coprocess) Exchange(ctx context.Context, request []byte, limit time.Duration, maxLine int) (Reply, error) {
	for piece := range slices.Chunk(request, maxData) {
		s.send(loadInput, piece)
	}
	before := s.measure()
	s.stderr.reset()
	s.stdout.setLimit(maxLine)
	limited := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = clock.WithTimeout(ctx, limit)
		defer cancel()
	}
	watch := clock.Start()
	s.send(sendInput, nil)
	line, err := s.awaitLine(limited)
	reply := Reply{Line: line, Elapsed: watch.Stop()}
	if err != nil {
		err = s.fail(ctx, err)
	}
	reply.Usage = s.measure()
	reply.Usage.CPU = max(0, reply.Usage.CPU-before.CPU)
	reply.Stderr = s.stderr.String()
	return reply, err
}

// ReadLine reads a line that needs no request. After an error no process of the command is left.
func (s *Coprocess) ReadLine(ctx context.Context) ([]byte, error) {
	line, err := s.awaitLine(ctx)
	if err != nil {
		return nil, s.fail(ctx, err)
	}
	return line, nil
}

var (
	errEnded    = errors.New("the command has ended")
	errOverflow = errors.New("the command wrote too much")
)

func (s *Coprocess) awaitLine(ctx context.Context) ([]byte, error) {
	for ended := false; ctx.Err() == nil; {
		if line, err := s.stdout.next(ended); line != nil || err != nil {
			return line, err
		}
		select {
		case <-ctx.Done():
		case <-s.stdout.changed:
		case <-s.ended:
			ended = true
		}
	}
	return nil, ctx.Err()
}

// fail ends the coprocess, and words the error of awaitLine as Run would.
func (s *Coprocess) fail(ctx context.Context, err error) error {
	s.Kill()
	result := Result{Stderr: s.stderr.String(), Status: s.end.Status}
	switch {
	case errors.Is(err, errOverflow):
		result.Status = tooMuchOutput(s.stdout.limit)
	case !errors.Is(err, errEnded):
		return err
	case s.endErr != nil || s.end.Interrupted:
		awaitOwnSignal(ctx)
	case s.end.Code == 0 && !s.end.Stopped:
		result.Status = "ended without an answer"
	}
	if s.endErr != nil {
		return supervisorError(s.program, s.endErr, result.Stderr)
	}
	return result.Failure(s.program)
}

// Ended reports whether the command has ended.
func (s *Coprocess) Ended() bool {
	select {
	case <-s.ended:
		return true
	default:
		return false
	}
}

// Unread returns what the command has written and nobody has read, without the blanks around it.
func (s *Coprocess) Unread() string { return s.stdout.unread() }

// Stderr is the last few kilobytes that the command wrote there, since its start or the last request.
func (s *Coprocess) Stderr() string { return s.stderr.String() }

// closingTime is how long a command has to exit by itself once its input is closed.
const closingTime = 2 * time.Second

// Close closes the command's input, and gives it a moment to exit. No process of it is left afterwards.
func (s *Coprocess) Close() {
	s.send(closeInput, nil)
	select {
	case <-s.ended:
	case <-time.After(closingTime):
	}
	s.Kill()
}

// Kill ends the command and all its descendants at once.
func (s *Coprocess) Kill() {
	s.stop()
	<-s.ended
}
