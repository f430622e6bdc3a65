package targets

import (
	"errors"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/dp"
	"github.com/castbench/castbench/solvers/internal/race"
	"github.com/castbench/castbench/solvers/internal/race/racetest"
)

func TestEachProverAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	type kind struct {
		prover   string
		problem  network.Problem
		channels network.Channels
	}
	refuted := map[kind]int{}
	for _, c := range racetest.Small(t, 100) {
		for _, p := range network.Broadcasts() {
			want := testnet.Optimum(c.Net, p)
			for name, prover := range map[string]race.Method{Name: Search, WholeName: Whole} {
				b := racetest.Solve(t, c, p, prover)
				if b.Lower != want {
					t.Errorf("%s on %s %s: %d slots, want %d", name, c.Name, p, b.Lower, want)
				}
				if b.Method == name {
					refuted[kind{name, p, c.Net.Channels()}]++
				}
			}
		}
	}
	if len(refuted) != 2*2*4 {
		t.Errorf("some prover never refuted a horizon under some problem and channel: %v", refuted)
	}
}

// medium returns networks that are beyond exhaustive search, and in which cones and
// repairs leave out most nodes.
func medium(t *testing.T) []testnet.Case {
	t.Helper()
	cases := slices.Concat(testnet.Linked(t, 12, 30), testnet.Varied(t, 10, 30), testnet.Channels(t, 32, 26))
	radios := []network.Radio{{}, {Period: 3}, {SINRExponent: 4}, {}, {Period: 2, SINRExponent: 3}}
	for seed := range uint64(15) {
		s := generators.Settings{
			Nodes: 80, Degree: 6, Connect: "largest", Dimensions: 2 + int(seed%2), RangeRatio: 1 + float64(seed%3)/4,
			Radio: radios[seed%5],
		}
		cases = append(cases, testnet.Case{Name: s.Name(), Net: testnet.Generate(t, s, seed)})
	}
	return cases
}

// The expected values come from the other prover, and from dp, which shares no reduction with either.
func TestProversAgreeOnLargerNetworks(t *testing.T) {
	t.Parallel()
	fewTargets := 0
	for _, c := range medium(t) {
		for _, p := range network.Broadcasts() {
			b := racetest.Solve(t, c, p, Search)
			if whole := racetest.Solve(t, c, p, Whole); whole.Lower != b.Lower {
				t.Errorf("%s %s: targets says %d slots, and one formula %d", c.Name, p, b.Lower, whole.Lower)
			}
			if c.Net.Len() <= 41 && c.Net.Channels()&^dp.Channels == 0 {
				if want := racetest.Solve(t, c, p, dp.Search).Lower; b.Lower != want {
					t.Errorf("%s %s: targets says %d slots, and dp %d", c.Name, p, b.Lower, want)
				}
			}
			if 1 < len(b.Targets) && len(b.Targets) < c.Net.Len()/4 {
				fewTargets++
			}
		}
	}
	if fewTargets < 20 {
		t.Errorf("only %d refutations rested on a few targets", fewTargets)
	}
}

// Each schedule is an optimal one without its last senders, so a completion exists.
func TestCompleteInformsTheNodesThatAScheduleMisses(t *testing.T) {
	t.Parallel()
	tried := 0
	for _, c := range append(testnet.Varied(t, 10, 20), testnet.Channels(t, 20, 20)...) {
		for _, p := range network.Broadcasts() {
			optimal := racetest.Solve(t, c, p, Whole).Best
			cut := append(slices.Clone(optimal[:len(optimal)-1]), nil)
			if played, _ := network.Replay(c.Net, p, cut); len(played.Unfinished) != 1 || len(cut) == 1 {
				continue
			}
			tried++
			b := racetest.PoorBounds(c.Net, p)
			b.Lower = len(optimal)
			complete := func(thread *race.Thread) error { return NewCompleter(thread).Complete(cut) }
			if err := (race.Portfolio{Provers: []race.Method{complete}, Memory: racetest.Memory}).Run(t.Context(), b); err != nil {
				t.Errorf("%s %s: %d slots, want %d (%v)", c.Name, p, len(b.Best), len(optimal), err)
			}
		}
	}
	if tried < 10 {
		t.Errorf("only %d schedules missed one node", tried)
	}
}

// On the line a–b–c–d each node wakes once in 100,000 slots. Node b hears a in slot 90,001,
// c hears b in slot 150,001, and d hears c in slot 210,001.
func TestALongPeriodCostsLittle(t *testing.T) {
	t.Parallel()
	l := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0, 3, 0).Layout()
	l.DutyCycle = &network.DutyCycle{Period: 100_000, Wake: [][]int32{{0}, {90_000}, {50_000}, {10_000}}}
	net := testnet.Build(t, l)
	for _, prover := range []race.Method{Search, Whole} {
		b := racetest.PoorBounds(net, network.IABS)
		var thread *race.Thread
		watched := func(own *race.Thread) error {
			thread = own
			return prover(own)
		}
		err := race.Portfolio{Provers: []race.Method{watched}, Memory: racetest.Memory}.Run(t.Context(), b)
		if err != nil || len(b.Best) != 210_001 || thread.Spent > 3*race.Turn {
			t.Errorf("got %d slots after %d steps (%v)", len(b.Best), thread.Spent, err)
		}
	}
}

func TestAProverGivesUpWhenItsFormulaIsTooLarge(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 4}, 1)
	for _, prover := range []race.Method{Search, Whole} {
		b := racetest.PoorBounds(net, network.IABS)
		err := race.Portfolio{Provers: []race.Method{prover}, Memory: 1000}.Run(t.Context(), b)
		if !errors.Is(err, race.ErrMemory) || b.Lower != net.Depth() {
			t.Errorf("got the bound %d and %v", b.Lower, err)
		}
	}
}
