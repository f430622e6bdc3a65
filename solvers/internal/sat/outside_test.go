package sat

import (
	"testing"
)

func FuzzAssignment(f *testing.F) {
	f.Add("s SATISFIABLE\nv 1 -2 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		truth, _ := readAssignment(text, 0, 2)
		if truth != nil && len(truth) != 2 {
			t.Errorf("got %v for two variables", truth)
		}
	})
}
