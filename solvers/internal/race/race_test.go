package race_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
)

// repeats is a broadcast between two nodes, in which the source sends so many times.
func repeats(slots int) network.Schedule { return slices.Repeat(network.Schedule{{0}}, slots) }

func bounds(t *testing.T, lower, upper int) *race.Bounds {
	t.Helper()
	return &race.Bounds{Net: testnet.Plane(t, 2, 0, 0, 1, 0), Problem: network.IABS, Best: repeats(upper), Lower: lower}
}

// every calls a function after each so much work, until the race is over.
func every(work int64, step func(*race.Thread) error) race.Method {
	return func(thread *race.Thread) error {
		for {
			if err := thread.Spend(work); err != nil {
				return err
			}
			if err := step(thread); err != nil {
				return err
			}
		}
	}
}

func raise(name string) func(*race.Thread) error {
	return func(thread *race.Thread) error {
		if !thread.Met() {
			thread.Raise(thread.Lower+1, name, []int32{int32(thread.Spent / race.Turn)})
		}
		return nil
	}
}

func shorten(thread *race.Thread) error {
	if thread.Met() {
		return nil
	}
	return thread.Offer(repeats(len(thread.Best) - 1))
}

func idle(*race.Thread) error { return nil }

// Each method's next step depends on the bounds that it sees, and each yields the processor at random.
func TestTheHistoryIsTheSameOnAnyNumberOfCores(t *testing.T) {
	t.Parallel()
	runtime.LockOSThread() // A caller may have done so.
	defer runtime.UnlockOSThread()
	jitter := func(step func(*race.Thread) error) func(*race.Thread) error {
		return func(thread *race.Thread) error {
			if rand.IntN(2) == 0 {
				runtime.Gosched()
			}
			return errors.Join(step(thread), thread.Spend(int64(thread.Lower)*race.Turn/64))
		}
	}
	run := func(cores int) (history []string) {
		err := race.Portfolio{
			Provers: []race.Method{every(race.Turn/3, jitter(raise("a"))).WithShare(0.4), every(race.Turn, jitter(raise("b")))},
			Cores:   cores,
			Progress: func(b *race.Bounds) {
				history = append(history, fmt.Sprint(b.Lower, len(b.Best), b.Method, b.Targets))
			},
		}.Run(t.Context(), bounds(t, 1, 100))
		return append(history, fmt.Sprint(err))
	}
	want := run(0)
	if all := strings.Join(want, ","); !strings.Contains(all, "a") || !strings.Contains(all, "100 100b") {
		t.Fatalf("both provers should have raised the bound: %v", want)
	}
	for _, cores := range []int{1, 2, 2, 2, 8} {
		if got := run(cores); !slices.Equal(got, want) {
			t.Errorf("on %d cores the history is %v, want %v", cores, got, want)
		}
	}
}

// The first two provers' results meet. The third has run too, but must not count.
func TestLaterMethodsDoNotCountOnceTheBoundsMeet(t *testing.T) {
	t.Parallel()
	for _, cores := range []int{1, 3} {
		b := bounds(t, 1, 9)
		err := race.Portfolio{Cores: cores, Provers: []race.Method{
			func(thread *race.Thread) error { thread.Raise(5, "first", nil); return nil },
			func(thread *race.Thread) error { return thread.Offer(repeats(5)) },
			func(*race.Thread) error { return errors.New("too late") },
		}}.Run(t.Context(), b)
		if err != nil || b.Method != "first" || len(b.Best) != 5 {
			t.Errorf("on %d cores: %d to %d slots by %s (%v)", cores, b.Lower, len(b.Best), b.Method, err)
		}
	}
}

func TestAnEasyInstanceStartsNoOtherMethod(t *testing.T) {
	t.Parallel()
	err := race.Portfolio{Provers: []race.Method{
		every(1, raise("a")),
		func(*race.Thread) error { t.Error("the second method ran"); return nil },
	}}.Run(t.Context(), bounds(t, 1, 3))
	if err != nil {
		t.Error(err)
	}
}

func TestWorkFollowsTheShares(t *testing.T) {
	t.Parallel()
	const length = 6400 // turns
	spent := make([]int64, 5)
	counted := func(i int) race.Method {
		return every(race.Turn/8, func(thread *race.Thread) error { spent[i] = thread.Spent / race.Turn; return nil })
	}
	err := race.Portfolio{Provers: []race.Method{
		every(length*race.Turn, raise("a")),
		counted(0).WithShare(7),
		counted(1).WithShare(0.25),
		counted(2).WithShare(0),
		func(thread *race.Thread) error {
			thread.AdaptShare(func() float64 { return min(1, 0.5+float64(thread.Elapsed()/(length/2*race.Turn))) })
			return counted(3)(thread)
		},
		func(thread *race.Thread) error {
			return errors.Join(thread.Wait(length*0.9*race.Turn), counted(4)(thread))
		},
	}}.Run(t.Context(), bounds(t, 1, 2))
	// The race ends within a round, of 32 turns, of its length.
	for i, share := range []float64{1, 0.25, 1.0 / 64, 0.75, 0.1} {
		if off := float64(spent[i]) - share*length; err != nil || off < -33 || off > 33 || spent[i] == 0 {
			t.Errorf("method %d worked for %d turns (%v), want about %v", i, spent[i], err, share*length)
		}
	}
}

func TestTheMemoryOfAProverThatGivesUpPassesToTheOthers(t *testing.T) {
	t.Parallel()
	var memories []int64
	err := race.Portfolio{
		Provers: []race.Method{
			func(*race.Thread) error { return race.ErrMemory },
			func(thread *race.Thread) error {
				memories = append(memories, thread.Memory)
				err := thread.Spend(race.Turn)
				memories = append(memories, thread.Memory)
				return errors.Join(err, race.ErrMemory)
			},
		},
		Heuristics: []race.Method{every(race.Turn, idle)},
		Memory:     600,
	}.Run(t.Context(), bounds(t, 1, 3))
	if !errors.Is(err, race.ErrMemory) || !slices.Equal(memories, []int64{300, 600}) {
		t.Errorf("the second prover had %v bytes, and the race ended with %v", memories, err)
	}
}

func TestHeuristicsUseTheTimeUpToADeadline(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	b := bounds(t, 2, 9)
	err := race.Portfolio{
		Provers:    []race.Method{func(*race.Thread) error { return race.ErrMemory }},
		Heuristics: []race.Method{every(race.Turn, shorten)},
	}.Run(ctx, b)
	if err != nil || len(b.Best) != 2 {
		t.Errorf("got %d slots and %v", len(b.Best), err)
	}
}

// The method counts no work, so only an interruption can end its round.
func TestTheEndOfTheContextInterruptsARound(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	b := bounds(t, 1, 9)
	returned := false
	err := race.Portfolio{Provers: []race.Method{func(thread *race.Thread) error {
		defer func() { returned = true }()
		thread.Raise(4, "a", nil)
		cancel()
		return every(0, idle)(thread)
	}}}.Run(ctx, b)
	if !errors.Is(err, context.Canceled) || b.Lower != 4 || !returned {
		t.Errorf("got the bound %d and %v; the method returned: %v", b.Lower, err, returned)
	}
}

func TestAWrongResultIsAnError(t *testing.T) {
	t.Parallel()
	for want, method := range map[string]race.Method{
		"a method's schedule is invalid": func(thread *race.Thread) error { return thread.Offer(network.Schedule{{1}}) },
		"liar refuted 3 slots":           func(thread *race.Thread) error { thread.Raise(4, "liar", nil); return nil },
	} {
		err := race.Portfolio{Provers: []race.Method{method}}.Run(t.Context(), bounds(t, 1, 3))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
