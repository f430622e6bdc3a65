//go:build linux

package proc

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"
)

func coprocess(t *testing.T, script string, memory int64) *Coprocess {
	t.Helper()
	s, err := StartCoprocess(Command{Args: []string{"sh", "-c", script}, Memory: memory, MaxOutput: 1 << 20}, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Kill)
	return s
}

// ask waits for as long as a loaded machine may need.
func ask(t *testing.T, s *Coprocess, request string) (Reply, error) {
	t.Helper()
	return s.Exchange(t.Context(), []byte(request+"\n"), time.Minute, 1<<20)
}

func TestACoprocessAnswersLineByLine(t *testing.T) {
	t.Parallel()
	s := coprocess(t, "cat", 0)
	for _, request := range []string{"short", strings.Repeat("longer than one message ", 20_000) + "!", "again"} {
		if reply, err := ask(t, s, request); err != nil || string(reply.Line) != request {
			t.Fatalf("got %d bytes for %d, %v", len(reply.Line), len(request), err)
		}
	}
	if s.Close(); s.end.Code != 0 || s.end.Stopped {
		t.Errorf("it did not exit by itself when its input closed: %+v", s.end)
	}
}

func TestARequestIsChargedOnlyItsOwnUsage(t *testing.T) {
	t.Parallel()
	const script = `while read -r n; do
		i=0; while [ $i -lt $n ]; do i=$((i+1)); done
		[ $n = 0 ] || echo counted >&2
		echo done
	done`
	s := coprocess(t, script, 0)
	busy, err := ask(t, s, "100000")
	if err != nil || busy.Usage.CPU < 20*time.Millisecond || busy.Usage.PeakMemory < 100_000 {
		t.Fatalf("got %+v, %v", busy, err)
	}
	if idle, err := ask(t, s, "0"); err != nil || idle.Usage.CPU > busy.Usage.CPU/4 {
		t.Errorf("got %+v after %+v, %v", idle, busy, err)
	}
}

func TestAFailedExchangeLeavesNoProcess(t *testing.T) {
	const start = "trap '' TERM INT HUP; (setsid sleep 600 >/dev/null & echo $! $$); read -r request; "
	for script, want := range map[string]string{
		"echo broke >&2; exit 3": "exit status 3\nbroke",
		"exit 0":                 "ended without an answer",
		"exec cat /dev/zero":     "stopped for writing over 1.0 MiB",
		"sleep 600":              context.DeadlineExceeded.Error(),
		"(head -c 300000000 /dev/zero; sleep 60) | tail -c 300000000 >/dev/null": "memory limit",
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			s := coprocess(t, start+script, 50<<20)
			pids, err := s.ReadLine(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			limit := time.Minute
			if script == "sleep 600" {
				limit = 50 * time.Millisecond
			}
			if _, err = s.Exchange(t.Context(), []byte("go\n"), limit, 1<<20); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v", err)
			}
			for _, pid := range strings.Fields(string(pids)) {
				if _, err := os.Stat("/proc/" + pid); err == nil {
					t.Errorf("process %s is left", pid)
				}
			}
		})
	}
}

func TestTheTimeLimitHoldsWhenTheCommandReadsNothing(t *testing.T) {
	t.Parallel()
	request := []byte(strings.Repeat("x", 1<<20) + "\n") // more than a pipe holds
	_, err := coprocess(t, "sleep 600", 0).Exchange(t.Context(), request, 50*time.Millisecond, 100)
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestTheLastAnswerNeedsNoLineEnd(t *testing.T) {
	t.Parallel()
	reply, err := ask(t, coprocess(t, `read -r request; printf '\n\nlast'`, 0), "go")
	if err != nil || string(reply.Line) != "last" {
		t.Errorf("got %q, %v", reply.Line, err)
	}
}

func TestTheTailOfStderrHasWholeLines(t *testing.T) {
	var end tail
	_, _ = end.Write([]byte(strings.Repeat("a line of a traceback\n", 1000)))
	if lines := strings.Split(end.String(), "\n"); lines[0] != "a line of a traceback" || len(lines) != tailSize/22 {
		t.Errorf("got %d lines, the first of which is %q", len(lines), lines[0])
	}
}
