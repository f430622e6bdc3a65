package solvers

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/race/racetest"
)

// racers are the engines that run a race, by name.
func racers() map[string]func(context.Context, *network.Network, network.Problem, Options) (Answer, error) {
	return map[string]func(context.Context, *network.Network, network.Problem, Options) (Answer, error){
		"exact": Exact, "dp": DP,
	}
}

func TestExactAndDPSolveOrRefuseEachProblemAndChannel(t *testing.T) {
	t.Parallel()
	for _, c := range racetest.Small(t, 16) {
		for _, p := range network.Problems() {
			for name, solve := range racers() {
				// The problem may be named in any letter case.
				a, err := solve(t.Context(), c.Net, network.Problem(strings.ToUpper(string(p))), Options{})
				_, summed := c.Net.SINR()
				refused := name == "dp" && summed || p == network.MLBS && (name == "dp" || c.Net.Channels() != 0)
				if refused {
					if !errors.As(err, new(network.Unsupported)) || a.Schedule != nil {
						t.Errorf("%s on %s %s: got %v (%v), want a refusal", name, c.Name, p, a, err)
					}
					continue
				}
				want := testnet.Optimum(c.Net, p)
				if err != nil || len(a.Schedule) != want || a.LowerBound != want || network.Verify(c.Net, p, a.Schedule) != nil {
					t.Errorf("%s on %s %s: got %v (%v), want %d slots", name, c.Name, p, a, err, want)
				}
			}
		}
	}
}

func TestExactAndDPRefuseAnUnknownProblem(t *testing.T) {
	t.Parallel()
	for name, solve := range racers() {
		a, err := solve(t.Context(), testnet.Plane(t, 2, 0, 0, 1, 0), "gossip", Options{})
		if err == nil || !strings.Contains(err.Error(), `unknown problem "gossip"`) || a.Schedule != nil {
			t.Errorf("%s: got %v and %v", name, a, err)
		}
	}
}

// history keeps what a search reports, and ends it when enough says so.
type history struct {
	answers []Answer
	enough  func(Answer)
}

func (h *history) Improved(a Answer) {
	h.answers = append(h.answers, a)
	if h.enough != nil {
		h.enough(a)
	}
}

func TestTheCoresChangeNeitherTheAnswerNorItsHistory(t *testing.T) {
	t.Parallel()
	for _, s := range []generators.Settings{
		{Nodes: 120, Side: 6, Alpha: 3},
		{Nodes: 100, Side: 4, Radio: network.Radio{Period: 4, SINRExponent: 3}},
	} {
		net := testnet.Generate(t, s, 1)
		var one, four history
		want, err := Exact(t.Context(), net, network.IABS, Options{Progress: &one})
		if err != nil || len(one.answers) < 2 || !reflect.DeepEqual(one.answers[len(one.answers)-1], want) {
			t.Fatalf("%s: the history %v does not lead to the answer %v (%v)", s.Name(), one.answers, want, err)
		}
		for i, a := range one.answers[1:] {
			if before := one.answers[i]; a.LowerBound <= before.LowerBound && len(a.Schedule) >= len(before.Schedule) {
				t.Errorf("%s: %v was reported after %v", s.Name(), a, before)
			}
		}
		got, err := Exact(t.Context(), net, network.IABS, Options{Cores: 4, Progress: &four})
		if err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(one.answers, four.answers) {
			t.Errorf("%s: four cores gave %v (%v), and one gave %v", s.Name(), four.answers, err, one.answers)
		}
	}
}

func TestALimitOnMemoryKeepsWhatIsProven(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 150, Side: 7, Alpha: 4}, 1)
	for name, solve := range racers() {
		a, err := solve(t.Context(), net, network.IABS, Options{Memory: 2_000_000})
		if !errors.Is(err, ErrMemory) || network.Verify(net, network.IABS, a.Schedule) != nil || a.LowerBound <= net.Depth() {
			t.Errorf("%s: got %d to %d slots at depth %d, and %v", name, a.LowerBound, len(a.Schedule), net.Depth(), err)
		}
	}
}

// No prover fits in a byte, so only the heuristics can move a bound.
func TestExactUsesItsTimeWhenNoModelFits(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 300, Degree: 20, Dimensions: 3, Alpha: 3}, 1)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	h := &history{}
	h.enough = func(a Answer) {
		if len(a.Schedule) < len(h.answers[0].Schedule) {
			cancel()
		}
	}
	a, err := Exact(ctx, net, network.IABS, Options{Memory: 1, Progress: h})
	if !errors.Is(err, context.Canceled) || network.Verify(net, network.IABS, a.Schedule) != nil {
		t.Errorf("got %d slots from %d, and %v", len(a.Schedule), len(h.answers[0].Schedule), err)
	}
}

// Beyond exhaustive search, the expected values come from SAT, which has a model of its own.
func TestExactAgreesWithSAT(t *testing.T) {
	t.Parallel()
	for _, c := range slices.Concat(testnet.Varied(t, 5, 35), testnet.Channels(t, 16, 25)) {
		for _, p := range network.Broadcasts() {
			want, satErr := SAT(t.Context(), c.Net, p, Options{})
			got, err := Exact(t.Context(), c.Net, p, Options{})
			if err != nil || satErr != nil || got.LowerBound != want.LowerBound || len(got.Schedule) != want.LowerBound {
				t.Errorf("%s %s: got %v (%v), but sat says %d (%v)", c.Name, p, got, err, want.LowerBound, satErr)
			}
		}
	}
}
