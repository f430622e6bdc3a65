package highs

import (
	"testing"

	"github.com/castbench/castbench/solvers/internal/model"
)

// Run lets the tests outside the package run the executable.
var Run = Executable.run

func FuzzSolution(f *testing.F) {
	f.Add("Model status\nOptimal\n\nx_0_1 1\nx_1_1 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		truth, _ := readSolution(text, []model.Variable{{Kind: 'x', Slot: 1}, {Kind: 'x', Node: 1, Slot: 1}})
		if truth != nil && len(truth) != 2 {
			t.Errorf("got %v for two variables", truth)
		}
	})
}
