package main

import (
	"fmt"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progress is a bar on a terminal, and otherwise a plain line now and then.
type progress struct {
	app           *app
	name          string
	bar           *progressbar.ProgressBar
	started, last time.Time
}

func (a *app) newProgress(name string) *progress { return &progress{app: a, name: name} }

func (p *progress) update(done, total int) {
	switch now := time.Now(); {
	case total == 0:
	case done == 0:
		p.started = now
		p.last = now
		p.start(total)
	case p.bar != nil:
		p.bar.Describe(fmt.Sprintf("%s, about %v left", p.name, p.left(done, total)))
		_ = p.bar.Set(done) // a terminal that has gone does not stop the runs
	case now.Sub(p.last) > max(5*time.Second, now.Sub(p.started)/20):
		p.last = now
		p.app.notice(fmt.Sprintf("%s: %d/%d runs, about %v left", p.name, done, total, p.left(done, total)))
	}
}

func (p *progress) start(total int) {
	width := terminalWidth(p.app.stderr)
	if width == 0 {
		p.app.notice(fmt.Sprintf("%s: 0/%d runs", p.name, total))
		return
	}
	// A line that wraps cannot be drawn over.
	text := len(fmt.Sprintf("%s, about 00h00m00s left 100%% || (%d/%d) ", p.name, total, total))
	p.bar = progressbar.NewOptions(total,
		progressbar.OptionSetWriter(p.app.stderr),
		progressbar.OptionSetDescription(p.name),
		progressbar.OptionSetWidth(min(24, max(1, width-text-1))),
		progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionClearOnFinish(),
	)
}

// left goes by the mean pace. The bar's own estimate goes by the last few runs,
// which swings wildly when exact runs and greedies alternate.
func (p *progress) left(done, total int) time.Duration {
	return (time.Since(p.started) / time.Duration(done) * time.Duration(total-done)).Round(time.Second)
}

// notice gives a message a line of its own. The next update draws the bar below it.
func (p *progress) notice(message string) {
	p.end()
	p.app.notice(message)
}

func (p *progress) end() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
