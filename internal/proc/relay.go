package proc

import (
	"encoding/json"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"time"
)

// relay is the supervisor's part in a Coprocess. It stands between the command's standard
// input and output and the messages of the process that started the supervisor.
type relay struct {
	stdin, stdout *os.File   // this process's ends of the command's pipes
	childEnds     []*os.File // the command's ends
	loaded        []byte
	meter         liveMeter
}

func newRelay(cmd *exec.Cmd) (*relay, error) {
	childStdin, stdin, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	stdout, childStdout, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	cmd.Stdin, cmd.Stdout = childStdin, childStdout
	// Otherwise writing to a parent that was killed would end this process before it has cleared up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	return &relay{stdin: stdin, stdout: stdout, childEnds: []*os.File{childStdin, childStdout}}, nil
}

// runCoprocess watches over a coprocess's command, which has started. The usage in its ending
// is as in a report: all the CPU time, and the peak of memory since the last report.
func (s *supervisor) runCoprocess(exited <-chan ending) (end ending, wanted bool) {
	for _, f := range s.relay.childEnds {
		_ = f.Close()
	}
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		s.relay.passOutput()
	}()
	end, wanted = s.watch(exited)
	end.Usage = s.usageSoFar()
	s.family.kill()
	end.Usage.CPU = max(end.Usage.CPU, s.family.usage().CPU)
	select {
	case <-drained:
	case <-time.After(time.Second): // A process that escaped may hold the pipe open.
	}
	return end, wanted
}

func (r *relay) passOutput() {
	buffer := make([]byte, maxData)
	for {
		n, err := r.stdout.Read(buffer)
		if err != nil || (message{output, buffer[:n]}).write(os.Stdout) != nil {
			return
		}
	}
}

// obey carries out a coprocess's message. It never waits for the command or for the
// parent, since the limits must hold whatever they do. If the command has closed
// its input, the parent finds that no answer comes.
func (s *supervisor) obey(m message) {
	switch r := s.relay; m.kind {
	case loadInput:
		r.loaded = append(r.loaded, m.data...)
	case sendInput:
		data := r.loaded
		r.loaded = nil
		go func() { _, _ = r.stdin.Write(data) }()
	case closeInput:
		go func() { _ = r.stdin.Close() }()
	case askUsage:
		report, _ := json.Marshal(s.usageSoFar()) // two numbers cannot fail
		go func() { _ = message{toldUsage, report}.write(os.Stdout) }()
	}
}

// usageSoFar is all the CPU time of the command, and its peak of memory since the last call.
func (s *supervisor) usageSoFar() Usage {
	used := s.relay.meter.read(s.family)
	used.PeakMemory = max(used.PeakMemory, s.peak)
	s.peak = 0
	return used
}
