package certificate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/generators/testnet"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/solvers/internal/cdcl"
	"github.com/castbench/castbench/solvers/internal/certificate"
	"github.com/castbench/castbench/solvers/internal/model/modeltest"
)

func hasSolution(t *testing.T, net *network.Network, claim certificate.Claim) bool {
	t.Helper()
	f, err := certificate.Encode(net, claim)
	if err != nil {
		t.Fatal(err)
	}
	s := cdcl.New(int(f.Variables))
	for _, clause := range f.Clauses {
		s.Add(clause...)
	}
	solved, err := s.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return solved
}

func allIDs(net *network.Network) (ids []string) {
	for u := range int32(net.Len()) {
		ids = append(ids, net.Node(u).ID)
	}
	return ids
}

// allSpoilers lists every least set that spoils a link, by trying the subsets of the nodes.
func allSpoilers(net *network.Network) (all []certificate.Spoilers) {
	if _, summed := net.SINR(); !summed {
		return nil
	}
	ids := allIDs(net)
	for u := range int32(net.Len()) {
		for _, v := range net.Reaches(u) {
			s := certificate.Spoilers{From: ids[u], To: ids[v]}
			var grow func(set []int32, names []string, next int32)
			grow = func(set []int32, names []string, next int32) {
				if !net.Hears(v, u, set) {
					s.Sets = append(s.Sets, slices.Clone(names))
					return
				}
				for w := next; int(w) < net.Len(); w++ {
					if w != u && w != v {
						grow(append(set, w), append(names, ids[w]), w+1)
					}
				}
			}
			grow(nil, nil, 0)
			all = append(all, s)
		}
	}
	return all
}

// hub returns the node that most others reach, and those. No two of them may beacon together.
func hub(net *network.Network) (ids []string) {
	best := int32(0)
	for v := range int32(net.Len()) {
		if len(net.ReachedBy(v)) > len(net.ReachedBy(best)) {
			best = v
		}
	}
	for _, u := range append([]int32{best}, net.ReachedBy(best)...) {
		ids = append(ids, net.Node(u).ID)
	}
	return ids
}

// A false claim's formula must have a solution whatever its targets, and a true
// claim's none when all nodes are targets.
func TestClaimsAgainstExhaustiveSearch(t *testing.T) {
	t.Parallel()
	cases := slices.Concat(testnet.Varied(t, 60, 9), testnet.Linked(t, 60, 9), testnet.Channels(t, 120, 9))
	cases = append(cases, testnet.Case{Name: "ring", Net: modeltest.Ring(t, 7)})
	for i, c := range cases {
		problems := network.Problems()
		if c.Net.Channels() != 0 {
			problems = network.Broadcasts()
		}
		all := allIDs(c.Net)
		for _, p := range problems {
			optimum := testnet.Optimum(c.Net, p)
			claim := certificate.Claim{Problem: p, LowerBound: optimum, Targets: all, Spoilers: allSpoilers(c.Net)}
			if p == network.MLBS && (i%2 == 0 || optimum > 7) { // without one, many slots are slow to refute
				claim.Clique = hub(c.Net)
			}
			if hasSolution(t, c.Net, claim) {
				t.Errorf("%s %s: the true claim of %d slots is not refutable", c.Name, p, optimum)
			}
			claim.LowerBound++
			for _, claim.Targets = range [][]string{all, all[len(all)/2:], all[len(all)-1:], nil} {
				if !hasSolution(t, c.Net, claim) {
					t.Errorf("%s %s: the false claim %+v is refutable", c.Name, p, claim)
				}
			}
		}
	}
}

func TestOnlyTrueSpoilingSetsAreAccepted(t *testing.T) {
	net := modeltest.ThreeArms(t, 2)
	claim := certificate.Claim{Problem: network.IABS, LowerBound: 3, Targets: allIDs(net)}
	if !hasSolution(t, net, claim) {
		t.Error("two slots are refuted without any spoiling set")
	}
	claim.Spoilers = []certificate.Spoilers{{From: "1", To: "2", Sets: [][]string{{"3", "5"}}}}
	if hasSolution(t, net, claim) {
		t.Error("two slots are not refuted by the set that spoils one arm")
	}
	for _, c := range []struct{ from, to, set, want string }{
		{"1", "2", "3", "does not spoil"},
		{"1", "2", "", "does not spoil"},
		{"1", "2", "3 3", "repeats a node"},
		{"1", "2", "2", "an end of the link"},
		{"1", "2", "1 3 5", "an end of the link"},
		{"1", "4", "3", "no such link"},
		{"1", "2", "3 x", `no node "x"`},
	} {
		claim.Spoilers = []certificate.Spoilers{{From: c.from, To: c.to, Sets: [][]string{{"3", "5"}, strings.Fields(c.set)}}}
		if _, err := certificate.Encode(net, claim); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

// A false clique would fix nodes in different slots that may share one.
func TestACliqueMustConflictInEveryPair(t *testing.T) {
	for _, c := range testnet.Linked(t, 30, 8) {
		conflicts, err := c.Net.Conflicts(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		ids := allIDs(c.Net)
		for u := range ids {
			for v := range ids {
				claim := certificate.Claim{Problem: network.MLBS, LowerBound: 2, Clique: []string{ids[u], ids[v]}}
				if _, err := certificate.Encode(c.Net, claim); (err == nil) != slices.Contains(conflicts[u], int32(v)) {
					t.Errorf("%s: the clique %v: got %v", c.Name, claim.Clique, err)
				}
			}
		}
	}
	line := testnet.Plane(t, 1, 0, 0, 1, 0, 2, 0, 3, 0)
	for _, clique := range [][]string{{"0", "1", "2", "3"}, {"1", "2", "3", "0"}, {"0", "1", "1"}} {
		claim := certificate.Claim{Problem: network.MLBS, LowerBound: len(clique), Clique: clique}
		if _, err := certificate.Encode(line, claim); err == nil || !strings.Contains(err.Error(), "do not conflict") {
			t.Errorf("%v: got %v", clique, err)
		}
	}
}
