package highs_test

import (
	"strings"
	"testing"

	"github.com/castbench/castbench/solvers/internal/highs"
	"github.com/castbench/castbench/solvers/internal/model"
)

func TestProgramAsLP(t *testing.T) {
	p := &highs.Program{Variables: []model.Variable{{Kind: 'x', Node: 4, Slot: 2}, {Kind: 'l', Node: 5, Slot: 2, From: 4}}}
	p.Minimise(1)
	p.Maximise(2)
	p.AtLeast(1, 1, -2) // x + (1 − l) ≥ 1
	p.AtMost(1, 1, 2)
	const want = `Maximize
 obj: -1 x_4_2 +1 l_5_2_4
Subject To
 c1: -1 x_4_2 +1 l_5_2_4 <= 0
 c2: +1 x_4_2 +1 l_5_2_4 <= 1
Binaries
 x_4_2
 l_5_2_4
End
`
	var text strings.Builder
	if err := p.WriteLP(&text); err != nil || text.String() != want {
		t.Errorf("got %v and\n%s", err, text.String())
	}
	if got := p.Objective([]bool{true, false}); got != -1 {
		t.Errorf("the objective is %d, want -1", got)
	}
}
