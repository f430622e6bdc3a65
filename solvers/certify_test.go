package solvers

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
)

func prove(t *testing.T, net *network.Network, p network.Problem, o Options) (string, Certificate) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "proof")
	_, c, err := Prove(t.Context(), dir, net, p, o)
	if err != nil {
		t.Fatal(p, err)
	}
	return dir, c
}

func TestProveAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	for _, c := range slices.Concat(small(t, 6), testnet.Linked(t, 6, 10), otherChannels(t, 24)) {
		for _, p := range definedOn(c.Net) {
			dir, proved := prove(t, c.Net, p, Options{})
			checked, err := CheckCertificate(t.Context(), dir)
			if err != nil || checked != proved || !checked.SameFormula || checked.Optimum != testnet.Optimum(c.Net, p) {
				t.Errorf("%s %s: got %+v (%v), want %d slots", c.Name, p, checked, err, testnet.Optimum(c.Net, p))
			}
		}
	}
}

// hard is a network whose proof needs thousands of lemmas, and deletes some.
func hard(t *testing.T) *network.Network {
	return testnet.Generate(t, generators.Settings{Nodes: 100, Side: 5, Alpha: 3}, 1)
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAnotherCheckerAccepts(t *testing.T) {
	t.Parallel()
	checker := testtool.Need(t, "cdclkit")
	accepts := func(dir string) bool {
		cmd := exec.CommandContext(t.Context(), checker, "check", certificate.FormulaFile, certificate.ProofFile)
		cmd.Dir = dir
		_ = cmd.Run()
		return cmd.ProcessState.ExitCode() == 20
	}
	square := testnet.Generate(t, generators.Settings{Nodes: 61, Side: 4}, 1)
	for _, c := range []struct {
		name    string
		net     *network.Network
		problem network.Problem
		solver  string
	}{
		{"iabs", hard(t), network.IABS, ""},
		{"ifbs", square, network.IFBS, ""},
		{"clique", square, network.MLBS, ""},
		{"odd ring", ring(t, 11).Net, network.MLBS, ""},
		{"links", testnet.Linked(t, 1, 30)[0].Net, network.IABS, ""},
		{"one node", testnet.Plane(t, 2, 0, 0), network.IABS, ""},
		{"wake slots", testnet.WithRadio(t, square, network.Radio{Period: 3}, 0), network.IABS, ""},
		{"spoiling sets", modeltest.ThreeArms(t, 2), network.IABS, ""},
		{"spoiling sets for cadical", modeltest.ThreeArms(t, 2), network.IFBS, "cadical"},
		{"cadical", square, network.IABS, "cadical"},
		{"kissat", square, network.IFBS, "kissat"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.solver != "" {
				testtool.Need(t, c.solver)
			}
			dir, _ := prove(t, c.net, c.problem, Options{Solver: c.solver})
			if !accepts(dir) {
				t.Error("it refuses the proof")
			}
			if c.name == "iabs" && (os.WriteFile(filepath.Join(dir, certificate.ProofFile), []byte("0\n"), 0o666) != nil || accepts(dir)) {
				t.Error("it accepts a proof of no steps")
			}
		})
	}
}

// forgery alters a copy of a certificate.
type forgery struct {
	*testing.T
	dir string
}

func (f forgery) write(name, text string) {
	if err := os.WriteFile(filepath.Join(f.dir, name), []byte(text), 0o666); err != nil {
		f.Fatal(err)
	}
}

func edit[T any](f forgery, name string, change func(*T)) {
	var value T
	if err := json.Unmarshal([]byte(read(f.T, f.dir, name)), &value); err != nil {
		f.Fatal(err)
	}
	change(&value)
	text, _ := json.Marshal(value)
	f.write(name, string(text))
}

func (f forgery) claim(change func(*certificate.Claim)) { edit(f, certificate.ClaimFile, change) }
func (f forgery) slots(change func(*netfile.Schedule))  { edit(f, certificate.ScheduleFile, change) }

func (f forgery) layout(l network.Layout) {
	var text strings.Builder
	if err := netfile.Write(&text, l); err != nil {
		f.Fatal(err)
	}
	f.write(certificate.NetworkFile, text.String())
}

func TestAlteredCertificatesFail(t *testing.T) {
	t.Parallel()
	net := hard(t)
	original, c := prove(t, net, network.IABS, Options{})
	proof := read(t, original, certificate.ProofFile)
	if c.Lemmas < 2000 || !strings.Contains(proof, "\nd ") {
		t.Errorf("the proof has %d lemmas: too few to test deletions", c.Lemmas)
	}
	lines := strings.SplitAfter(proof, "\n")
	quieter := net.Layout()
	quieter.Alpha = 1 // the schedule stays valid, but is no longer the shortest
	longer := func(f forgery) {
		f.slots(func(s *netfile.Schedule) { s.Slots = append(s.Slots[:1:1], s.Slots...) })
		f.claim(func(c *certificate.Claim) { c.LowerBound++ })
	}
	for name, c := range map[string]struct {
		alter func(forgery)
		want  string
	}{
		"another network": {func(f forgery) { f.layout(quieter) }, "has the digest"},
		"another network and digest": {func(f forgery) {
			f.layout(quieter)
			f.claim(func(c *certificate.Claim) { c.Network = "" })
		}, "does not refute"},
		"a higher bound":             {func(f forgery) { f.claim(func(c *certificate.Claim) { c.LowerBound++ }) }, "but the claim's lower bound"},
		"a lower bound":              {func(f forgery) { f.claim(func(c *certificate.Claim) { c.LowerBound-- }) }, "but the claim's lower bound"},
		"a higher bound and latency": {longer, "does not refute"},
		"the same, with a formula to match": {func(f forgery) {
			longer(f)
			f.write(certificate.FormulaFile, "p cnf 1 2\n1 0\n-1 0\n")
			f.write(certificate.ProofFile, "0\n")
		}, "does not refute"},
		"no targets":      {func(f forgery) { f.claim(func(c *certificate.Claim) { c.Targets = nil }) }, "does not refute"},
		"an easy target":  {func(f forgery) { f.claim(func(c *certificate.Claim) { c.Targets = []string{"0"} }) }, "does not refute"},
		"unknown target":  {func(f forgery) { f.claim(func(c *certificate.Claim) { c.Targets[0] = "x" }) }, `no node "x"`},
		"another problem": {func(f forgery) { f.claim(func(c *certificate.Claim) { c.Problem = network.MLBS }) }, "invalid for mlbs"},
		"no claim":        {func(f forgery) { f.write(certificate.ClaimFile, "{}") }, "unknown problem"},
		"a broken slot":   {func(f forgery) { f.slots(func(s *netfile.Schedule) { s.Slots[1] = s.Slots[0] }) }, "invalid for iabs"},
		"a shorter schedule": {func(f forgery) {
			f.slots(func(s *netfile.Schedule) { s.Slots = s.Slots[:len(s.Slots)-1] })
			f.claim(func(c *certificate.Claim) { c.LowerBound-- })
		}, "invalid for iabs"},
		"no proof":            {func(f forgery) { f.write(certificate.ProofFile, "") }, "ends before"},
		"the first of it":     {func(f forgery) { f.write(certificate.ProofFile, strings.Join(lines[:100], "")) }, "ends before"},
		"the last half of it": {func(f forgery) { f.write(certificate.ProofFile, strings.Join(lines[len(lines)/2:], "")) }, "does not follow"},
		"a false lemma":       {func(f forgery) { f.write(certificate.ProofFile, "-1 0\n"+proof) }, "line 1: the lemma does not follow"},
	} {
		t.Run(name, func(t *testing.T) {
			f := forgery{t, t.TempDir()}
			if err := os.CopyFS(f.dir, os.DirFS(original)); err != nil {
				t.Fatal(err)
			}
			c.alter(f)
			if _, err := CheckCertificate(t.Context(), f.dir); !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

// Under summed interference a certificate stands or falls with its spoiling sets.
func TestAlteredChannelsFail(t *testing.T) {
	t.Parallel()
	arms := modeltest.ThreeArms(t, 2)
	// Node 1 of this line wakes in slot 3, and then node 2 in slot 5.
	sleepy := testnet.Plane(t, 2, 0, 0, 1, 0, 2, 0).Layout()
	sleepy.DutyCycle = &network.DutyCycle{Period: 3, Wake: [][]int32{nil, {2}, {1}}}
	lighter := sleepy
	lighter.DutyCycle = &network.DutyCycle{Period: 3, Wake: [][]int32{nil, {2}, {0, 1}}}
	swap := func(l network.Layout) func(forgery) {
		return func(f forgery) {
			f.layout(l)
			f.claim(func(c *certificate.Claim) { c.Network = "" })
		}
	}
	for name, c := range map[string]struct {
		net   *network.Network
		alter func(forgery)
		want  string
	}{
		"no sets": {arms, func(f forgery) { f.claim(func(c *certificate.Claim) { c.Spoilers = nil }) }, "does not refute"},
		"half a set": {arms, func(f forgery) {
			f.claim(func(c *certificate.Claim) {
				c.Spoilers = append(c.Spoilers, certificate.Spoilers{From: "1", To: "2", Sets: [][]string{{"3"}}})
			})
		}, `the set ["3"] for the link from "1" to "2": it does not spoil the link`},
		"a wider margin":    {arms, swap(modeltest.ThreeArms(t, 3).Layout()), "does not spoil"},
		"another wake slot": {testnet.Build(t, sleepy), swap(lighter), "does not refute"},
		"beacons":           {arms, func(f forgery) { f.claim(func(c *certificate.Claim) { c.Problem = network.MLBS }) }, "not defined"},
	} {
		t.Run(name, func(t *testing.T) {
			dir, _ := prove(t, c.net, network.IABS, Options{})
			c.alter(forgery{t, dir})
			if _, err := CheckCertificate(t.Context(), dir); !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

func TestASlowScheduleGetsNoCertificateUnderOtherChannels(t *testing.T) {
	oneAtATime := network.Schedule{{0}, {1}, {3}, {5}}
	err := Certify(t.Context(), t.TempDir(), modeltest.ThreeArms(t, 2), network.IABS, oneAtATime, Options{})
	if !errors.Is(err, ErrRejected) || !strings.Contains(err.Error(), "3 slots suffice") {
		t.Errorf("got %v", err)
	}
}

// All of a star's nodes conflict, so the clique is the whole proof.
func TestAStarNeedsNoFormula(t *testing.T) {
	t.Parallel()
	const nodes = 400
	var pairs []int32
	for leaf := int32(1); leaf < nodes; leaf++ {
		pairs = append(pairs, 0, leaf, leaf, 0)
	}
	_, c := prove(t, testnet.Arcs(t, 2, pairs...), network.MLBS, Options{})
	if c.Optimum != nodes || c.Targets != nodes || c.Clauses != 2 {
		t.Errorf("got %+v", c)
	}
}

func TestTheCertificateDoesNotDependOnTheCores(t *testing.T) {
	t.Parallel()
	for _, radio := range []network.Radio{{}, {Period: 3, SINRExponent: 2}} {
		net := testnet.Generate(t, generators.Settings{Nodes: 81, Side: 5, Radio: radio}, 3)
		one, _ := prove(t, net, network.IFBS, Options{Cores: 1})
		several, _ := prove(t, net, network.IFBS, Options{Cores: 4})
		for _, name := range []string{certificate.ScheduleFile, certificate.ClaimFile, certificate.ProofFile} {
			if read(t, one, name) != read(t, several, name) {
				t.Errorf("with %+v, %s differs", radio, name)
			}
		}
	}
}

func TestCertify(t *testing.T) {
	t.Parallel()
	net := testnet.Generate(t, generators.Settings{Nodes: 61, Side: 4}, 1)
	parent := t.TempDir()
	dir := filepath.Join(parent, "proof")
	best, err := SAT(t.Context(), net, network.IABS, Options{})
	if err != nil {
		t.Fatal(err)
	}
	worse, _ := greedy.FirstAvailable(t.Context(), net, greedy.Marginal, greedy.ByIndex)
	if err := Certify(t.Context(), dir, net, network.IABS, worse, Options{}); !errors.Is(err, ErrRejected) {
		t.Errorf("for %d slots where %d suffice: got %v", len(worse), best.LowerBound, err)
	}
	if err := Certify(t.Context(), dir, net, network.IABS, best.Schedule, Options{Memory: 100_000}); !errors.Is(err, ErrMemory) {
		t.Errorf("with 100 kB: got %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Certify(ended, dir, net, network.IABS, best.Schedule, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context's end: got %v", err)
	}
	if left, _ := os.ReadDir(parent); len(left) > 0 {
		t.Errorf("failures left %v", left)
	}

	var calls sync.WaitGroup
	for range 3 {
		calls.Go(func() {
			if err := Certify(t.Context(), dir, net, network.IABS, best.Schedule, Options{}); err != nil {
				t.Error(err)
			}
		})
	}
	calls.Wait()
	forgery{t, dir}.write(certificate.ProofFile, "")
	if err := Certify(t.Context(), dir, net, network.IABS, best.Schedule, Options{}); err != nil {
		t.Error(err)
	}
	files, _ := os.ReadDir(dir)
	if c, err := CheckCertificate(t.Context(), dir); err != nil || c.Optimum != best.LowerBound || len(files) != 5 {
		t.Errorf("a damaged certificate was not mended: got %+v (%v) in %v", c, err, files)
	}
}
