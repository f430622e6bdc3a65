package attempt

import (
	"context"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/network"
)

// How long after its context ends an algorithm is waited for. Child processes are
// killed well within that. Go code cannot be: it is left behind.
const (
	patience        = 6 * time.Second
	patienceUsersGo = time.Second
)

type outcome struct {
	answer catalogue.Answer
	err    error
}

// guard turns a panic into an error, and gives up on an algorithm that ignores its context.
func guard(
	ctx context.Context, a catalogue.Algorithm, net *network.Network, c catalogue.Call,
) (catalogue.Answer, error) {
	if err := a.Supports(net, c.Problem); err != nil {
		return catalogue.Answer{}, err
	}
	done := make(chan outcome, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- outcome{err: fmt.Errorf("panic: %v, in %s", cause, panicSite())}
			}
		}()
		answer, err := a.Run(ctx, net, c)
		if a.UsersGo && ctx.Err() != nil { // an answer after the limit does not count
			err = ctx.Err()
		}
		done <- outcome{answer, err}
	}()
	select {
	case o := <-done:
		return o.answer, o.err
	case <-ctx.Done():
	}
	wait := patience
	if a.UsersGo {
		wait = patienceUsersGo
	}
	select {
	case o := <-done:
		return o.answer, o.err
	case <-time.After(wait):
		return catalogue.Answer{}, ctx.Err()
	}
}

// panicSite is the file and line that panicked, when called while recovering.
func panicSite() string {
	_, below, _ := strings.Cut(string(debug.Stack()), "\npanic(")
	for line := range strings.Lines(below) {
		if strings.HasPrefix(line, "\t") && !strings.Contains(line, "runtime/") {
			site, _, _ := strings.Cut(strings.TrimSpace(line), " +0x")
			return site
		}
	}
	return "an unknown place"
}
