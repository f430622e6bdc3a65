package proc

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/castbench/castbench/internal/clock"
)

const (
	superviseRole = "--castbench-supervise"
	endingFile    = "ending.json"
)

// A program that imports this package can be its own supervisor, with no help
// from its main function.
func init() {
	if len(os.Args) == 3 && os.Args[1] == superviseRole {
		Exit(supervise(os.Args[2]))
	}
}

// Exit ends a process that was started for a role, with the role's outcome.
func Exit(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// Self is a path that starts this very program. On Linux it does so even after
// the program's file has been rebuilt or removed.
func Self() string {
	const link = "/proc/self/exe"
	if _, err := os.Lstat(link); err == nil && runtime.GOOS == "linux" {
		return link
	}
	if path, err := os.Executable(); err == nil {
		return path
	}
	return os.Args[0]
}

type orders struct {
	Command   Command
	Workspace Workspace
	Coprocess bool
}

type ending struct {
	Code        int
	Status      string
	Stopped     bool // it could not start, or met a limit
	Interrupted bool // by a signal
	Usage       Usage
}

// supervisor watches over one command.
type supervisor struct {
	limit     int64 // of memory, or 0
	family    family
	messages  chan message   // from the lifeline
	abandoned chan os.Signal // nobody waits for the command any longer
	peak      int64          // the most memory seen; in a coprocess, since the last report
	relay     *relay         // nil unless the command is a Coprocess's
}

func supervise(encoded string) error {
	var o orders
	if err := json.Unmarshal([]byte(encoded), &o); err != nil {
		return err
	}
	s := &supervisor{limit: o.Command.Memory, messages: make(chan message), abandoned: make(chan os.Signal, 1)}
	signal.Notify(s.abandoned, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go s.listen()
	end, wanted := s.run(o.Command, o.Coprocess)
	if !wanted {
		o.Workspace.Remove()
		return nil
	}
	return o.Workspace.Write(endingFile, func(w io.Writer) error { return json.NewEncoder(w).Encode(end) })
}

func (s *supervisor) listen() {
	lifeline := bufio.NewReader(os.Stdin)
	for {
		m, err := readMessage(lifeline)
		if err != nil { // any end of the lifeline means the same
			s.abandoned <- os.Kill
			return
		}
		s.messages <- m
	}
}

func stopped(why string) ending { return ending{Status: why, Stopped: true} }

// run runs the command, and leaves none of its processes.
func (s *supervisor) run(c Command, coprocess bool) (end ending, wanted bool) {
	cmd := exec.Command(c.Args[0], c.Args[1:]...)
	cmd.Dir = c.Dir
	cmd.Stdout = os.Stdout
	cmd.Stderr = os.Stderr
	cmd.Env = append(cmd.Environ(), c.Env...)
	if c.Stdin != "" {
		input, err := os.Open(c.Stdin)
		if err != nil {
			return stopped(err.Error()), true
		}
		cmd.Stdin = input
	}
	var err error
	if coprocess {
		if s.relay, err = newRelay(cmd); err != nil {
			return stopped(err.Error()), true
		}
	}
	s.family, err = start(cmd)
	if err != nil {
		return stopped(err.Error()), true
	}
	exited := make(chan ending, 1)
	go func() { exited <- await(cmd) }()
	if coprocess {
		return s.runCoprocess(exited)
	}
	end, wanted = s.watch(exited)
	s.family.kill()
	end.Usage = s.family.usage()
	end.Usage.PeakMemory = max(end.Usage.PeakMemory, s.peak)
	return end, wanted
}

func await(cmd *exec.Cmd) ending {
	err := cmd.Wait()
	if cmd.ProcessState == nil {
		return stopped(err.Error())
	}
	code := cmd.ProcessState.ExitCode()
	return ending{Code: code, Status: cmd.ProcessState.String(), Interrupted: code < 0}
}

// watch waits until the command ends, meets a limit or is abandoned.
func (s *supervisor) watch(exited <-chan ending) (end ending, wanted bool) {
	silence := time.NewTimer(clock.Silence)
	suspended := false
	check := time.NewTimer(s.interval(0))
	for {
		select {
		case <-s.abandoned:
			return ending{}, false
		case end := <-exited:
			return end, true
		case <-silence.C:
			s.family.suspend()
			suspended = true
			check.Stop()
		case m := <-s.messages:
			if m.kind == timeIsUp {
				return stopped("stopped at the time limit"), true
			}
			if suspended {
				s.family.resume()
				suspended = false
				check.Reset(s.interval(0))
			}
			s.obey(m)
			silence.Reset(clock.Silence)
		case <-check.C:
			began := time.Now()
			s.measure()
			if s.limit > 0 && s.peak > s.limit {
				return stopped("stopped at the memory limit of " + humanize.IBytes(uint64(s.limit))), true
			}
			check.Reset(s.interval(time.Since(began)))
		}
	}
}

// interval is the time until the next look at the memory, given what the last one
// took. Looking must stay cheap on a machine with thousands of processes.
func (s *supervisor) interval(cost time.Duration) time.Duration {
	if s.limit == 0 {
		return max(100*time.Millisecond, 100*cost)
	}
	return min(max(10*time.Millisecond, 20*cost), time.Second)
}

// measure raises the peak to the memory now in use. A rise must be seen twice: a
// process that ends during a look leaves its share of a page to be counted again.
func (s *supervisor) measure() {
	used := s.family.memory(s.peak)
	if used > s.peak {
		used = min(used, s.family.memory(s.peak))
	}
	s.peak = max(s.peak, used)
}
