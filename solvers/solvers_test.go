package solvers

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/crillab/gophersat/solver"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
	"github.com/castbench/castbench/solvers/internal/sat"
)

var problems = []network.Problem{network.IABS, network.IFBS, network.MLBS}

func needHiGHS(t *testing.T) highs.Executable {
	t.Helper()
	h, err := highs.Find()
	if err != nil {
		testtool.Missing(t, "highs")
	}
	return h
}

// ring is an odd cycle whose beacons need more slots than its largest clique.
func ring(t *testing.T, nodes int) testnet.Case {
	var xy []float64
	for i := range nodes {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(nodes))
		xy = append(xy, 0.45/math.Sin(math.Pi/float64(nodes))*cos, 0.45/math.Sin(math.Pi/float64(nodes))*sin)
	}
	return testnet.Case{Name: "ring", Net: testnet.Plane(t, 1, xy...)}
}

func small(t *testing.T, count int) []testnet.Case {
	return append(testnet.Varied(t, count, 12), ring(t, 7), ring(t, 11), testnet.Case{Name: "one node", Net: testnet.Plane(t, 2, 0, 0)},
		testnet.Case{Name: "disk", Net: testnet.Generate(t, generators.Settings{Kind: "disk-grid", Alpha: 3}, 0)})
}

func TestEnginesAgainstExhaustiveSearch(t *testing.T) {
	for name, solve := range map[string]func(context.Context, *network.Network, network.Problem, Options) (Answer, error){
		"sat": SAT, "cadical": SAT, "highs": HiGHS, "highs-paper": HiGHSPaper,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var o Options
			if name == "cadical" {
				o.Solver = testtool.Need(t, name)
			} else if name != "sat" {
				needHiGHS(t)
			}
			for _, c := range small(t, 15) {
				for _, p := range problems {
					if name == "highs-paper" && p == network.MLBS {
						continue
					}
					a, err := solve(t.Context(), c.Net, p, o)
					if want := exhaustive(c.Net, p); err != nil || len(a.Schedule) != want || a.LowerBound != want || network.Verify(c.Net, p, a.Schedule) != nil {
						t.Errorf("%s %s: got %v (%v), want %d slots", c.Name, p, a, err, want)
					}
				}
			}
		})
	}
}

// inProcess is the embedded solver without its child process, which only one test may use at a time.
func inProcess(t *testing.T, f *sat.Formula) []bool {
	var text bytes.Buffer
	if err := f.Write(&text); err != nil {
		t.Fatal(err)
	}
	problem, err := solver.ParseCNF(&text)
	if err != nil {
		t.Fatal(err)
	}
	if s := solver.New(problem); s.Solve() == solver.Sat {
		return append(s.Model(), false)
	}
	return nil
}

// The heuristics solve most small networks, so the engines seldom have to find a
// schedule. Here each model must refute the optimum less one and meet the optimum.
func checkModels(t *testing.T, cases []testnet.Case, e engine) {
	t.Helper()
	for _, c := range cases {
		for _, p := range problems {
			want := exhaustive(c.Net, p)
			if bound := c.Net.LowerBound(p); bound > want {
				t.Errorf("%s %s: lower bound %d, optimum %d", c.Name, p, bound, want)
			}
			colouring, _ := model.NewColouring(t.Context(), c.Net)
			for horizon := max(1, want-1); horizon <= want; horizon++ {
				s, err := e.beacons(colouring, horizon)
				if p != network.MLBS {
					s, err = e.broadcast(t.Context(), c.Net, p, horizon)
				}
				if err != nil || (s != nil) != (horizon == want) || s != nil && (len(s) > horizon || network.Verify(c.Net, p, s) != nil) {
					t.Errorf("%s %s in %d slots: got %v (%v); the optimum is %d", c.Name, p, horizon, s, err, want)
				}
			}
		}
	}
}

func TestRelaxationAgreesWithExhaustiveSearch(t *testing.T) {
	calls := 0
	var counting engine = func(m *model.Model) ([]bool, error) {
		calls++
		f, err := sat.Encode(t.Context(), m)
		return inProcess(t, f), err
	}
	var settled [3]int // by the number of formulas that it took
	for _, c := range small(t, 400) {
		for _, p := range problems[:2] {
			want := exhaustive(c.Net, p)
			for horizon := max(1, want-1); horizon <= want; horizon++ {
				calls = 0
				s, err := counting.relaxedFirst(p).broadcast(t.Context(), c.Net, p, horizon)
				if settled[calls]++; err != nil || (s != nil) != (horizon == want) || s != nil && network.Verify(c.Net, p, s) != nil {
					t.Errorf("%s %s in %d slots: got %v (%v); the optimum is %d", c.Name, p, horizon, s, err, want)
				}
			}
		}
	}
	if settled[1] == 0 || settled[2] == 0 {
		t.Errorf("%d questions were settled by the relaxation and %d by the full model; want some of each", settled[1], settled[2])
	}
}

func TestReductionsInSAT(t *testing.T) {
	checkModels(t, small(t, 400), func(m *model.Model) ([]bool, error) {
		if m.Reduced && m.Net.Source()%2 == 1 { // HiGHS alone gets them, but this is the quicker check
			m.AddSeparators(t.Context())
		}
		f, err := sat.Encode(t.Context(), m)
		return inProcess(t, f), err
	})
}

func TestReductionsInHiGHS(t *testing.T) {
	t.Parallel()
	checkModels(t, small(t, 15), highsEngine(t.Context(), needHiGHS(t), Options{}))
}

// Small networks seldom tell IFBS from IABS, so on larger ones the reduced model
// is held against the plain one, which shares none of its reductions.
func TestReducedModelAgreesWithPlain(t *testing.T) {
	differ := 0
	for seed := range uint64(40) {
		net := testnet.Generate(t, generators.Settings{Nodes: 45, Side: 4, RangeRatio: 1 + float64(seed%2)/2}, seed)
		var optima []int
		for _, p := range problems[:2] {
			for horizon, feasible := 1, false; !feasible; horizon++ {
				if feasible = exported(t, net, Question{p, horizon, false}); feasible != exported(t, net, Question{p, horizon, true}) {
					t.Fatalf("seed %d, %s in %d slots: the reduced model says %v", seed, p, horizon, feasible)
				} else if feasible {
					optima = append(optima, horizon)
				}
			}
		}
		if optima[0] != optima[1] {
			differ++
		}
	}
	if differ == 0 {
		t.Error("no network told IFBS from IABS")
	}
}

func exported(t *testing.T, net *network.Network, q Question) bool {
	var text bytes.Buffer
	if err := Export(t.Context(), &text, net, q, "cnf"); err != nil {
		t.Fatal(err)
	}
	problem, err := solver.ParseCNF(&text)
	if err != nil {
		t.Fatal(err)
	}
	return solver.New(problem).Solve() == solver.Sat
}

func TestTimeLimitKeepsTheBestSoFar(t *testing.T) {
	stubborn := filepath.Join(t.TempDir(), "solver")
	if err := os.WriteFile(stubborn, []byte("#!"+testtool.Need(t, "sh")+"\ntrap '' TERM INT\nsleep 600\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	net := testnet.Generate(t, generators.Settings{Nodes: 81, Side: 4}, 0)
	for _, limit := range []time.Duration{0, 300 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		a, err := SAT(ctx, net, network.IABS, Options{Solver: stubborn})
		if cancel(); !errors.Is(err, context.DeadlineExceeded) || network.Verify(net, network.IABS, a.Schedule) != nil || a.LowerBound != net.Depth() {
			t.Errorf("after %v: got %v, %v", limit, a, err)
		}
	}
}
