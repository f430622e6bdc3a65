package length_test

import (
	"math"
	"testing"

	"github.com/castbench/castbench/internal/length"
)

// The TeXbook's chapter 10 has 1 in = 72.27 pt = 2.54 cm.
func TestPoints(t *testing.T) {
	for text, want := range map[string]float64{"1in": 72.27, "2.54cm": 72.27, "254mm": 722.7, ".5in": 36.135, "1pt": 1, "100in": 7227} {
		if got, ok := length.Points(text); !ok || math.Abs(got-want) > 1e-9 {
			t.Errorf("%s: got %v, %t, want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "8", "8em", "-1cm", "0.9pt", "101in"} {
		if _, ok := length.Points(text); ok {
			t.Errorf("%q is accepted", text)
		}
	}
}
