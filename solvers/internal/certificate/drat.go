package certificate

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Refutes checks a proof in the text form of DRAT (Wetzler, Heule and Hunt,
// "DRAT-trim: Efficient Checking and Trimming Using Expressive Clausal Proofs").
// Each line deletes a clause, or adds a lemma that keeps a solvable formula
// solvable. No assignment satisfies the empty lemma, so a proof that gets to it
// shows that the formula has no solution. Refutes returns the number of lemmas.
func Refutes(ctx context.Context, proof io.Reader, f *Formula) (int, error) {
	c := newChecker()
	for _, numbers := range f.Clauses {
		c.add(c.literals(numbers))
	}
	lines := bufio.NewScanner(proof)
	lines.Buffer(nil, 64<<20)
	lemmas := 0
	for line := 1; lines.Scan() && ctx.Err() == nil; line++ {
		text := strings.TrimSpace(lines.Text())
		if text == "" || text[0] == 'c' {
			continue
		}
		text, deletion := strings.CutPrefix(text, "d ")
		numbers, err := parseClause(text, f.Variables+maxNewVariables)
		if err != nil {
			return 0, fmt.Errorf("line %d: %w", line, err)
		}
		lemma := c.literals(numbers)
		switch {
		case deletion:
			c.delete(lemma)
		case !c.implied(lemma) && !c.redundant(lemma):
			return 0, fmt.Errorf("line %d: the lemma does not follow", line)
		case len(lemma) == 0:
			return lemmas + 1, nil
		default:
			c.add(lemma)
			lemmas++
		}
	}
	if err := errors.Join(lines.Err(), ctx.Err()); err != nil {
		return 0, err
	}
	return 0, errors.New("it ends before the empty clause")
}

// maxNewVariables is how many variables a proof may bring in.
const maxNewVariables = 1 << 20

func parseClause(text string, variables int32) ([]int32, error) {
	var numbers []int32
	for word := range strings.FieldsSeq(text) {
		n, err := strconv.Atoi(word)
		if err != nil || n > int(variables) || n < -int(variables) {
			return nil, fmt.Errorf("%.20q is not a literal of the formula, in text", word)
		}
		numbers = append(numbers, int32(n))
	}
	if len(numbers) == 0 || slices.Index(numbers, 0) != len(numbers)-1 {
		return nil, errors.New("expected one clause, ending in 0")
	}
	return numbers[:len(numbers)-1], nil
}

// implied reports whether the lemma follows by unit propagation: were all its
// literals false, some clause would be.
func (c *checker) implied(lemma []literal) bool {
	defer c.undo(len(c.trail))
	for _, l := range lemma {
		if !c.assume(l.not()) {
			return true
		}
	}
	return c.refuted || !c.propagate()
}

// redundant reports whether every resolvent on the lemma's first literal is
// implied. A solution that fails the lemma then stays one if that literal is
// made true, unless its opposite is a known fact.
func (c *checker) redundant(lemma []literal) bool {
	if len(lemma) == 0 || c.holds[lemma[0].not()] {
		return false
	}
	for _, clauses := range c.byContent {
		for _, other := range clauses {
			if i := slices.Index(other.literals, lemma[0].not()); i >= 0 {
				if !c.implied(slices.Concat(lemma, other.literals[:i], other.literals[i+1:])) {
					return false
				}
			}
		}
	}
	return true
}
