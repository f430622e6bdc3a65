package main

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/castbench/castbench/solvers"
)

const (
	// boundsDelay keeps a quick search from printing anything.
	boundsDelay = time.Second
	// boundsInterval is how often the line is drawn again.
	boundsInterval = 250 * time.Millisecond
	// clearLine returns to the start of the terminal's line, and erases it.
	clearLine = "\r\x1b[K"
)

// boundsLine shows the bounds of a long search on one line of a terminal.
type boundsLine struct {
	terminal io.Writer
	width    int
	started  time.Time

	mu     sync.Mutex
	bounds string
	shown  bool
}

// watchBounds returns what a search should tell its bounds to, and a function to call
// when the search has ended. Nothing is shown unless stderr is a terminal.
func (a *app) watchBounds() (progress solvers.Progress, end func()) {
	line := &boundsLine{terminal: a.stderr, width: terminalWidth(a.stderr), started: time.Now()}
	if line.width == 0 {
		return nil, func() {}
	}
	ended := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for {
			select {
			case <-ended:
				line.erase()
				return
			case now := <-time.After(boundsInterval):
				line.draw(now)
			}
		}
	})
	return line, sync.OnceFunc(func() {
		close(ended)
		drawing.Wait()
	})
}

// Improved keeps the latest bounds for the next time that the line is drawn.
func (l *boundsLine) Improved(a solvers.Answer) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if a.TransmissionBound > 0 {
		l.bounds = fmt.Sprintf("the fewest transmissions are %d to %d", a.TransmissionBound, a.Schedule.Transmissions())
	} else {
		l.bounds = fmt.Sprintf("the optimum is %d to %d slots", a.LowerBound, len(a.Schedule))
	}
}

func (l *boundsLine) draw(now time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	elapsed := now.Sub(l.started)
	if l.bounds == "" || elapsed < boundsDelay {
		return
	}
	text := fmt.Sprintf("after %v, %s", elapsed.Truncate(time.Second), l.bounds)
	// A line that wraps cannot be drawn over, and a terminal that has gone does not stop the search.
	_, _ = io.WriteString(l.terminal, clearLine+text[:min(len(text), l.width-1)])
	l.shown = true
}

func (l *boundsLine) erase() {
	if l.shown {
		_, _ = io.WriteString(l.terminal, clearLine)
	}
}
