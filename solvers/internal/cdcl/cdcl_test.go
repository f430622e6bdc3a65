package cdcl

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"
)

type formula [][]int32

// random draws clauses of two to four literals, about as many as leave half the formulas satisfiable.
func random(seed uint64, variables int) (f formula) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for range variables * 41 / 10 {
		var c []int32
		for _, v := range rng.Perm(variables)[:[]int{2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4}[rng.IntN(15)]] {
			c = append(c, int32(v+1)*(1-2*rng.Int32N(2)))
		}
		f = append(f, c)
	}
	return f
}

// pigeons puts one more pigeon than there are holes each in a hole of its own.
func pigeons(holes int32) (f formula, variables int) {
	for p := range holes + 1 {
		var somewhere []int32
		for h := int32(1); h <= holes; h++ {
			somewhere = append(somewhere, p*holes+h)
			for q := range p {
				f = append(f, []int32{-(p*holes + h), -(q*holes + h)})
			}
		}
		f = append(f, somewhere)
	}
	return f, int(holes * (holes + 1))
}

func (f formula) dimacs(variables int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", variables, len(f))
	for _, c := range f {
		fmt.Fprintln(&text, strings.Trim(fmt.Sprint(c), "[]"), 0)
	}
	return text.String()
}

// Half of the clauses come after a first search, and the clean-ups come early.
func TestAgreesWithGophersat(t *testing.T) {
	outcomes := map[Status]int{}
	for seed := range uint64(300) {
		variables := 5 + int(seed)/2
		f := random(seed, variables)
		s := New(variables)
		for i, c := range f {
			if i == len(f)/2 {
				s.Search(1000)
			}
			s.Add(c...)
		}
		status := Unknown
		for status == Unknown {
			s.schedule.nextCleanUp = s.schedule.conflicts
			status = s.Search(20_000)
		}
		outcomes[status]++
		problem, err := solver.ParseCNF(strings.NewReader(f.dimacs(variables)))
		if err != nil {
			t.Fatal(err)
		}
		if want := solver.New(problem).Solve() == solver.Sat; want != (status == Satisfiable) {
			t.Fatalf("seed %d: satisfiable is %v, want %v", seed, !want, want)
		}
		for _, c := range f {
			if status == Satisfiable && !slices.ContainsFunc(c, s.Value) {
				t.Fatalf("seed %d: the solution breaks %v", seed, c)
			}
		}
	}
	if min(outcomes[Satisfiable], outcomes[Unsatisfiable]) < 50 {
		t.Errorf("too few of one outcome: %v", outcomes)
	}
}

func TestOddClauses(t *testing.T) {
	for _, c := range []struct {
		f    formula
		want bool
	}{
		{nil, true},
		{formula{{}}, false},
		{formula{{1, -1}, {2, 2, 2}}, true},
		{formula{{1, 1}, {-1, 2, 2}, {-2, -1}}, false},
	} {
		s := New(2)
		for _, literals := range c.f {
			s.Add(literals...)
		}
		if got, err := s.Solve(t.Context()); got != c.want || err != nil {
			t.Errorf("%v: got %v, %v", c.f, got, err)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestSolveStops(t *testing.T) {
	f, variables := pigeons(14)
	s := New(variables)
	s.Proof = fullDisk{}
	for _, c := range f {
		s.Add(c...)
	}
	if _, err := s.Solve(t.Context()); !errors.Is(err, os.ErrClosed) {
		t.Errorf("with a proof that cannot be written: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("with a context that has ended: %v", err)
	}
}
