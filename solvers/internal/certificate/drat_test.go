package certificate

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// square has no solution, and no clause of it is a unit.
func square() *Formula {
	return &Formula{Variables: 2, Clauses: [][]int32{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}}
}

func TestRefutes(t *testing.T) {
	for proof, want := range map[string]string{
		"1 0\n0\n":                         "",
		"c a comment\r\n\r\n 1  1 0\r\n0":  "",
		"1 0\nd 2 1 0\nd 1 0\n0\n":         "",
		"d 7 8 0\n1 0\n0\n":                "",
		"3 -1 0\n-3 1 0\n3 0\n0\n":         "", // defines variable 3, by RAT
		"":                                 "ends before the empty clause",
		"1 0\n":                            "ends before the empty clause",
		"0\n":                              "line 1: the lemma does not follow",
		"d 2 1 0\n1 0\n0\n":                "line 2: the lemma does not follow",
		"3 0\n-3 0\n0\n":                   "line 2: the lemma does not follow",
		"3 0\nd 3 0\n-3 0\n0\n":            "line 3: the lemma does not follow", // a deleted fact still counts
		"1\n0\n":                           "line 1: expected one clause",
		"1 0 0\n":                          "line 1: expected one clause",
		"1 x 0\n":                          `line 1: "x" is not a literal`,
		"a\x02\x00a\x00":                   "is not a literal",
		"2000000000 0\n":                   "is not a literal",
		"-9223372036854775808 0\n1 0\n0\n": "is not a literal",
	} {
		_, err := Refutes(t.Context(), strings.NewReader(proof), square())
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", proof, err, want)
		}
	}
}

func solvable(f *Formula) bool {
	for bits := range 1 << f.Variables {
		satisfied := 0
		for _, clause := range f.Clauses {
			for _, l := range clause {
				if (bits>>(max(l, -l)-1)&1 == 1) == (l > 0) {
					satisfied++
					break
				}
			}
		}
		if satisfied == len(f.Clauses) {
			return true
		}
	}
	return false
}

// A proof grows by any random line that the checker lets pass. However long it
// gets, it must not refute a formula that has a solution.
func TestNoProofRefutesASolvableFormula(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	clause := func(size, variables int) (literals []int32) {
		for range size {
			literals = append(literals, int32((1+rng.IntN(variables))*(2*rng.IntN(2)-1)))
		}
		return literals
	}
	refuted, withSolution := 0, 0
	for range 150 {
		f := &Formula{Variables: 4}
		for range 6 + rng.IntN(10) {
			f.Clauses = append(f.Clauses, clause(2+rng.IntN(2), 4))
		}
		if solvable(f) {
			withSolution++
		}
		known, proof := f.Clauses, ""
		for range 80 {
			lemma, kind := clause(rng.IntN(3), 5), ""
			if rng.IntN(8) == 0 {
				lemma, kind = known[rng.IntN(len(known))], "d "
			}
			line := kind + strings.Trim(fmt.Sprint(lemma), "[]") + " 0\n"
			_, err := Refutes(t.Context(), strings.NewReader(proof+line), f)
			if err == nil {
				refuted++
				if solvable(f) {
					t.Fatalf("%v has a solution, but is refuted by\n%s", f.Clauses, proof+line)
				}
				break
			}
			if strings.Contains(err.Error(), "ends before") {
				proof += line
				known = append(known[:len(known):len(known)], lemma)
			}
		}
	}
	if refuted < 10 || withSolution < 10 {
		t.Errorf("%d formulas were refuted and %d have a solution; want more of each", refuted, withSolution)
	}
}

func FuzzRefutes(f *testing.F) {
	f.Add("1 0\nd 1 2 0\n3 -1 0\n0\n")
	f.Fuzz(func(t *testing.T, proof string) {
		solvable := square()
		solvable.Clauses = solvable.Clauses[:3]
		if _, err := Refutes(t.Context(), strings.NewReader(proof), solvable); err == nil {
			t.Error("a formula with a solution is refuted")
		}
	})
}
