package solvers

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
)

func needHiGHS(t *testing.T) highs.Executable {
	t.Helper()
	h, err := highs.Find()
	if err != nil {
		testtool.Missing(t, "highs")
	}
	return h
}

func ring(t *testing.T, nodes int) testnet.Case {
	return testnet.Case{Name: "ring", Net: modeltest.Ring(t, nodes)}
}

func small(t *testing.T, count int) []testnet.Case {
	return append(testnet.Varied(t, count, 12), ring(t, 7), ring(t, 11), testnet.Case{Name: "one node", Net: testnet.Plane(t, 2, 0, 0)},
		testnet.Case{Name: "disk", Net: testnet.Generate(t, generators.Settings{Kind: "disk-grid", Alpha: 3}, 0)})
}

// otherChannels returns small networks with wake slots or summed interference. The last has a spoiling set.
func otherChannels(t *testing.T, count int) []testnet.Case {
	return append(testnet.Channels(t, count, 10), testnet.Case{Name: "three arms", Net: modeltest.ThreeArms(t, 2)})
}

// definedOn lists the problems that are defined under the network's channel.
func definedOn(net *network.Network) []network.Problem {
	if net.Channels() != 0 {
		return network.Broadcasts()
	}
	return network.Problems()
}

type solveFunc func(context.Context, *network.Network, network.Problem, Options) (Answer, error)

func TestEnginesAgainstExhaustiveSearch(t *testing.T) {
	for name, solve := range map[string]solveFunc{"sat": SAT, "cadical": SAT, "highs": HiGHS, "highs-paper": HiGHSPaper} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var o Options
			if name == "cadical" {
				o.Solver = testtool.Need(t, name)
			} else if name != "sat" {
				needHiGHS(t)
			}
			for _, c := range append(small(t, 5), otherChannels(t, 8)...) {
				for _, p := range definedOn(c.Net) {
					if name == "highs-paper" && (p == network.MLBS || c.Net.Channels() != 0) {
						continue
					}
					a, err := solve(t.Context(), c.Net, network.Problem(strings.ToUpper(string(p))), o)
					if want := testnet.Optimum(c.Net, p); err != nil || len(a.Schedule) != want || a.LowerBound != want || network.Verify(c.Net, p, a.Schedule) != nil {
						t.Errorf("%s %s: got %v (%v), want %d slots", c.Name, p, a, err, want)
					}
				}
			}
		})
	}
}

// The heuristics solve most small networks, so the engines seldom have to find a
// schedule. Here each must refute the optimum less one and meet the optimum.
func checkEngine(t *testing.T, cases []testnet.Case, newEngine func() engine) {
	t.Helper()
	for _, c := range cases {
		for _, p := range definedOn(c.Net) {
			want := testnet.Optimum(c.Net, p)
			decide := newEngine().broadcasts(t.Context(), c.Net, p)
			if p == network.MLBS {
				colouring, _ := model.NewColouring(t.Context(), c.Net)
				decide = func(horizon int) (network.Schedule, error) { return newEngine().colour(colouring, horizon) }
			}
			for horizon := max(1, want-1); horizon <= want; horizon++ {
				s, err := decide(horizon)
				if err != nil || (s != nil) != (horizon == want) || s != nil && (len(s) > horizon || network.Verify(c.Net, p, s) != nil) {
					t.Errorf("%s %s in %d slots: got %v (%v); the optimum is %d", c.Name, p, horizon, s, err, want)
				}
			}
		}
	}
}

func TestSATDecidesEachHorizon(t *testing.T) {
	t.Parallel()
	relaxed, full := 0, 0
	var counting engine = func(m *model.Model) ([]bool, error) {
		if m.Reduced && m.Exclusions == nil {
			relaxed++
		} else if m.Reduced && m.Net.Channels() == 0 {
			full++
		}
		return satEngine(t.Context(), Options{})(m)
	}
	checkEngine(t, append(small(t, 60), otherChannels(t, 40)...), counting.relaxedFirst)
	if full == 0 || full >= relaxed {
		t.Errorf("%d relaxations and %d full models were solved; want some of each, and more relaxations", relaxed, full)
	}
}

func TestHiGHSDecidesEachHorizon(t *testing.T) {
	t.Parallel()
	h := needHiGHS(t)
	checkEngine(t, append(small(t, 3), otherChannels(t, 4)...), func() engine { return highsEngine(t.Context(), h, Options{}) })
}

// boundsLog keeps the lower bound and the latency of each answer.
type boundsLog [][2]int

func (l *boundsLog) Improved(a Answer) { *l = append(*l, [2]int{a.LowerBound, len(a.Schedule)}) }

// The bounds start at 2 and 12, and the optimum is 5. Bisection asks for 6, 3, 4 and 5 slots.
func TestCloseGap(t *testing.T) {
	start := Answer{LowerBound: 2, Schedule: make(network.Schedule, 12)}
	decide := func(horizon int) (network.Schedule, error) {
		if horizon < 5 {
			return nil, nil
		}
		return make(network.Schedule, horizon), nil
	}
	for _, c := range []struct {
		next func(Answer) int
		want boundsLog
	}{
		{lowestHorizon, boundsLog{{2, 12}, {3, 12}, {4, 12}, {5, 12}, {5, 5}}},
		{middleHorizon, boundsLog{{2, 12}, {2, 6}, {4, 6}, {5, 6}, {5, 5}}},
	} {
		var got boundsLog
		if _, err := (Options{Progress: &got}).closeGap(start, c.next, decide); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("got %v (%v), want %v", got, err, c.want)
		}
	}
	tooShort := func(int) (network.Schedule, error) { return make(network.Schedule, 1), nil }
	if _, err := (Options{}).closeGap(start, lowestHorizon, tooShort); err == nil {
		t.Error("a schedule below the lower bound was accepted")
	}
}

func TestEachEntryPointSolvesTheProblemGivenOrRefusesIt(t *testing.T) {
	ctx := t.Context()
	export := func(format string, plain bool) solveFunc {
		return func(_ context.Context, net *network.Network, p network.Problem, _ Options) (Answer, error) {
			return Answer{}, Export(ctx, io.Discard, net, Question{Problem: p, Horizon: 2, Plain: plain}, format)
		}
	}
	entries := map[string]solveFunc{
		"SAT": SAT, "HiGHS": HiGHS, "Paper.Solve": Paper{}.Solve, "Paper.Relax": Paper{}.Relax,
		"Export": export("cnf", false), "Paper's export": export("lp", true),
		"Prove": func(_ context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
			a, _, err := Prove(ctx, t.TempDir(), net, p, o)
			return a, err
		},
		"Certify": func(_ context.Context, net *network.Network, p network.Problem, o Options) (Answer, error) {
			return Answer{}, Certify(ctx, t.TempDir(), net, p, network.Schedule{{0}, {1}}, o)
		},
	}
	line := testnet.Plane(t, 2, 0, 0, 1, 0)
	sleepy := testnet.WithRadio(t, line, network.Radio{Period: 2}, 0)
	summed := testnet.WithRadio(t, line, network.Radio{SINRExponent: 3}, 0)
	for name, solve := range entries {
		refuses := func(net *network.Network, p network.Problem, want string) {
			a, err := solve(ctx, net, p, Options{})
			if a.Schedule != nil || err == nil || errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s of %s: got %v, %v; want %q", name, p, a, err, want)
			}
		}
		refuses(line, "gossip", "unknown problem")
		refuses(sleepy, network.MLBS, map[bool]string{false: "wake slots", true: "does not solve mlbs"}[strings.HasPrefix(name, "Paper.")])
		if strings.HasPrefix(name, "Paper") {
			refuses(sleepy, network.IABS, "does not support wake slots")
			refuses(summed, network.IFBS, "does not support summed interference")
		}
	}
}

func TestLimitsKeepTheBestSoFar(t *testing.T) {
	t.Parallel()
	stubborn := filepath.Join(t.TempDir(), "solver")
	if err := os.WriteFile(stubborn, []byte("#!"+testtool.Need(t, "sh")+"\ntrap '' TERM INT\nsleep 600\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	net := testnet.Generate(t, generators.Settings{Nodes: 81, Side: 4}, 0)
	for _, c := range []struct {
		limit   time.Duration
		options Options
		want    error
	}{
		{0, Options{}, context.DeadlineExceeded},
		{300 * time.Millisecond, Options{Solver: stubborn}, context.DeadlineExceeded},
		{time.Hour, Options{Memory: 1000}, ErrMemory},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), c.limit)
		a, err := SAT(ctx, net, network.IABS, c.options)
		if cancel(); !errors.Is(err, c.want) || network.Verify(net, network.IABS, a.Schedule) != nil || a.LowerBound != net.Depth() {
			t.Errorf("%+v: got %v, %v", c, a, err)
		}
	}
}
