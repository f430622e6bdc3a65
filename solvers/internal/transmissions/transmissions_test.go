package transmissions

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/race"
)

func unlimited(int64) error { return nil }

// exhaustiveFewest tries every set of senders of a network of up to about 20 nodes.
func exhaustiveFewest(net *network.Network) int {
	reaches := make([]uint, net.Len())
	for u := range reaches {
		for _, v := range net.Reaches(int32(u)) {
			reaches[u] |= 1 << v
		}
	}
	all, fewest := uint(1)<<net.Len()-1, net.Len()
	for senders := range all + 1 {
		if bits.OnesCount(senders) >= fewest {
			continue
		}
		informed, sent := uint(1)<<net.Source(), uint(0)
		for ready := informed & senders; ready != 0; ready = informed & senders &^ sent {
			u := bits.TrailingZeros(ready)
			informed, sent = informed|reaches[u], sent|1<<u
		}
		if informed == all {
			fewest = bits.OnesCount(senders)
		}
	}
	return fewest
}

// setCovers returns networks in which the source reaches some relays, and each other node is reached
// by two of them. That is a vertex cover, whose relaxation is weak, so the search has to branch.
func setCovers(t *testing.T, count int, relays, others int32) (cases []testnet.Case) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range count {
		var pairs []int32
		for u := range relays {
			pairs = append(pairs, 0, 1+u)
		}
		for v := range others {
			two := rng.Perm(int(relays))
			pairs = append(pairs, int32(1+two[0]), 1+relays+v, int32(1+two[1]), 1+relays+v)
		}
		cases = append(cases, testnet.Case{Name: fmt.Sprint("cover-", i), Net: testnet.Arcs(t, 1, pairs...)})
	}
	return cases
}

// exhaustiveCover is exhaustiveFewest for setCovers.
func exhaustiveCover(net *network.Network) int {
	relays := len(net.Reaches(0))
	fewest := relays
	for senders := range uint(1) << relays {
		isMissed := func(v int32) bool { return senders<<1&(1<<net.ReachedBy(v)[0]|1<<net.ReachedBy(v)[1]) == 0 }
		if bits.OnesCount(senders) < fewest && !slices.ContainsFunc(net.Layers()[2], isMissed) {
			fewest = bits.OnesCount(senders)
		}
	}
	return 1 + fewest
}

// alone runs one prover from the worst bounds, so that it must both refute and find broadcasts.
func alone(t *testing.T, net *network.Network, prover race.Method) (*race.Bounds, error) {
	everyNode := append(slices.Concat(net.Layers()...), net.Source())
	b := &race.Bounds{Net: net, Problem: network.IABS, Best: OneASlot(everyNode), Lower: 1}
	return b, race.Portfolio{Provers: []race.Method{prover}, Memory: 1 << 30}.Run(t.Context(), b)
}

func TestBranchAndCutMatchesExhaustiveSearch(t *testing.T) {
	check := func(c testnet.Case, want int) {
		if b, err := alone(t, c.Net, BranchAndCut); err != nil || b.Lower != want || len(b.Best) != want {
			t.Errorf("%s: %d to %d transmissions (%v), want %d", c.Name, b.Lower, len(b.Best), err, want)
		}
	}
	for _, c := range slices.Concat(testnet.Varied(t, 40, 15), testnet.Linked(t, 200, 15)) {
		want := exhaustiveFewest(c.Net)
		check(c, want)
		if start := Start(c.Net, network.IABS); start.Lower > want {
			t.Errorf("%s: counting gives %d transmissions, but %d suffice", c.Name, start.Lower, want)
		}
		if b, _ := alone(t, c.Net, Packing); b.Lower > want {
			t.Errorf("%s: packing gives %d transmissions, but %d suffice", c.Name, b.Lower, want)
		}
	}
	for _, c := range setCovers(t, 150, 11, 35) {
		check(c, exhaustiveCover(c.Net))
	}
}

// On a ring of n nodes every node but two must send.
func TestBoundsOnARing(t *testing.T) {
	const n = 40
	var pairs []int32
	for u := range int32(n) {
		pairs = append(pairs, u, (u+1)%n, (u+1)%n, u)
	}
	ring := testnet.Arcs(t, 1, pairs...)
	if b, err := alone(t, ring, BranchAndCut); err != nil || b.Lower != n-2 {
		t.Errorf("branch and cut gives %d (%v), want %d", b.Lower, err, n-2)
	}
	// Each link enters one group, so the n − 3 groups take as many links.
	if b, _ := alone(t, ring, Packing); b.Lower != n-2 {
		t.Errorf("packing gives %d, want %d", b.Lower, n-2)
	}
}

func TestHiGHSRaisesTheBoundBeyondPacking(t *testing.T) {
	h, err := highs.Find()
	if err != nil {
		testtool.Missing(t, "highs")
	}
	solve := func(columns int, rows [][]int32) ([]float64, []float64, error) {
		return h.RelaxCovering(t.Context(), columns, rows, 0)
	}
	net := testnet.Generate(t, generators.Settings{Nodes: 100, Side: 7}, 13)
	proven, _ := alone(t, net, BranchAndCut)
	packed, _ := alone(t, net, Packing)
	if b, _ := alone(t, net, CuttingPlanes(solve)); b.Lower != proven.Lower || b.Method != "highs" || packed.Lower >= b.Lower {
		t.Errorf("HiGHS gives %d and packing %d, where the fewest are %d", b.Lower, packed.Lower, proven.Lower)
	}
}

func TestAnOutsideSolverIsNotTrusted(t *testing.T) {
	net := testnet.Generate(t, generators.Settings{Nodes: 18, Side: 3}, 1)
	boastful := func(columns int, rows [][]int32) ([]float64, []float64, error) {
		return make([]float64, columns), slices.Repeat([]float64{1e18, -5, 3}, len(rows))[:len(rows)], nil
	}
	if b, _ := alone(t, net, CuttingPlanes(boastful)); b.Lower > exhaustiveFewest(net) {
		t.Errorf("false multipliers gave the bound %d", b.Lower)
	}
}

// By duality, a solution is optimal if it is feasible and multipliers that overload no column sum to its cost.
func TestTheSimplexMethodFindsOptima(t *testing.T) {
	const columns, rows = 14, 20
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		lp := newCovering(columns)
		for range rows {
			var members []int32
			for _, j := range rng.Perm(columns)[:2+rng.IntN(4)] {
				members = append(members, int32(j))
			}
			slices.Sort(members)
			lp.rows = append(lp.rows, newRow(members))
			_, _ = lp.solve(math.Inf(1), 1<<20, unlimited) // so that the next solve starts from a basis
		}
		lp.barred[0] = true
		lp.pivots = pivotsPerInversion - 1
		cost, err := lp.solve(math.Inf(1), 1<<20, unlimited)
		feasible := slices.Min(lp.value) > -tolerance && lp.value[0] < tolerance
		for _, r := range lp.rows {
			feasible = feasible && sumOf(lp.value, r.columns) > 1-tolerance
		}
		load, dual, primal := make([]float64, columns), 0.0, 0.0
		sumLoads(lp.tight, load)
		for _, r := range lp.tight {
			feasible = feasible && r.multiplier > -tolerance
			dual += r.multiplier
		}
		for _, value := range lp.value {
			primal += value
		}
		bound, _ := lp.bound()
		if err != nil || !feasible || slices.Max(load[1:]) > 1+tolerance || primal-dual > primal*perturbation || math.Abs(cost-dual)+math.Abs(bound-dual) > margin {
			t.Errorf("the values %v, the loads %v, the cost %v and the bound %v are no optimum (%v)", lp.value, load, cost, bound, err)
		}
	}
}

func TestEachSearchWithinAHorizonMatchesExhaustiveSearch(t *testing.T) {
	for _, c := range testnet.Linked(t, 40, 9) {
		for _, p := range network.Broadcasts() {
			horizon := testnet.Optimum(c.Net, p)
			want := testnet.FewestTransmissions(c.Net, p, horizon)
			for name, method := range map[string]func(*horizonSearch, *race.Thread) error{
				"upwards": (*horizonSearch).upwards, "downwards": (*horizonSearch).downwards,
			} {
				s := &horizonSearch{ctx: t.Context(), horizon: horizon}
				b, err := alone(t, c.Net, func(thread *race.Thread) error {
					thread.Problem = p
					return method(s, thread)
				})
				if err := errors.Join(err, network.Verify(c.Net, p, s.best)); err != nil || b.Lower != want || s.best.Transmissions() != want || len(s.best) > horizon {
					t.Errorf("%s %s %s: the bound is %d and the schedule %v (%v), want %d", c.Name, p, name, b.Lower, s.best, err, want)
				}
			}
		}
	}
}
