package anneal

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/race/racetest"
)

// withAnnealer calls a function inside a race that starts from poor bounds.
func withAnnealer(t *testing.T, net *network.Network, p network.Problem, f func(*Annealer) error) *race.Bounds {
	t.Helper()
	b := racetest.PoorBounds(net, p)
	method := func(thread *race.Thread) error { return f(New(thread)) }
	// A race whose only method returns before the bounds meet ends with ErrMemory.
	if err := (race.Portfolio{Provers: []race.Method{method}}).Run(t.Context(), b); err != nil && !errors.Is(err, race.ErrMemory) {
		t.Fatal(err)
	}
	return b
}

// The race verifies each schedule that it is offered.
func TestShortenReachesTheOptimumOfSmallNetworks(t *testing.T) {
	t.Parallel()
	runs, optimal := 0, 0
	for _, c := range append(testnet.Varied(t, 40, 10), testnet.Linked(t, 40, 10)...) {
		for _, p := range network.Broadcasts() {
			b := withAnnealer(t, c.Net, p, func(a *Annealer) error {
				closest, err := a.Shorten(a.thread.Best)
				played, _ := network.Replay(c.Net, p, closest)
				for _, slot := range played.Slots {
					if slot.Fault != nil && len(slot.Senders)+len(slot.Silent) > 0 {
						t.Errorf("%s %s: the closest schedule does more than miss nodes: %v", c.Name, p, slot.Fault)
					}
				}
				return err
			})
			runs++
			if len(b.Best) == testnet.Optimum(c.Net, p) {
				optimal++
			}
		}
	}
	if optimal < runs*97/100 {
		t.Errorf("only %d of %d runs found the optimum", optimal, runs)
	}
}

// unservedByTheRules finds each node's first event with the network's own channel.
func unservedByTheRules(net *network.Network, interferenceFree bool, s network.Schedule) (unserved []int32) {
	decided := map[int32]bool{net.Source(): true}
	for _, senders := range s {
		for v := range int32(net.Len()) {
			sends := slices.Contains(senders, v)
			reached := slices.ContainsFunc(senders, func(u int32) bool { return slices.Contains(net.Reaches(u), v) })
			hears := slices.ContainsFunc(senders, func(u int32) bool { return net.Hears(v, u, senders) })
			if _, done := decided[v]; !done && (sends || hears || reached && interferenceFree) {
				decided[v] = hears && !sends
			}
		}
	}
	for v := range int32(net.Len()) {
		if !decided[v] {
			unserved = append(unserved, v)
		}
	}
	return unserved
}

func TestMovesKeepTrackOfWhoIsServed(t *testing.T) {
	t.Parallel()
	for _, c := range append(testnet.Varied(t, 4, 70), testnet.Linked(t, 2, 70)...) {
		for _, p := range network.Broadcasts() {
			withAnnealer(t, c.Net, p, func(a *Annealer) error {
				a.restart(a.thread.Best[:max(2, c.Net.Depth()-1)])
				for move := 0; move < 600 && len(a.failing) > 0; move++ {
					a.move()
					a.failing = a.unserved(nil)
					if move%10 != 0 {
						continue
					}
					if want := unservedByTheRules(c.Net, a.interferenceFree, a.senders()); !slices.Equal(a.failing, want) {
						t.Errorf("%s %s: after move %d, %v fail, want %v", c.Name, p, move, a.failing, want)
						break
					}
				}
				return nil
			})
		}
	}
}

// An exponential distribution exceeds k times its mean with the probability e^-k.
func TestNoiseIsAboutExponential(t *testing.T) {
	t.Parallel()
	withAnnealer(t, testnet.Plane(t, 2, 0, 0, 1, 0), network.IABS, func(a *Annealer) error {
		const draws = 100_000
		above := 0.0
		for range draws {
			if a.noise() > 3*temperature {
				above++
			}
		}
		if want := draws * math.Exp(-3); math.Abs(above/want-1) > 0.1 {
			t.Errorf("%v draws were above three times the temperature, want about %.0f", above, want)
		}
		return nil
	})
}
