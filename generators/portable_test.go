//go:build amd64 && !amd64.v3

package generators

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The released networks were drawn with the standard library on amd64 without fused multiply-adds.
func TestPortableArithmeticEqualsTheStandardLibrary(t *testing.T) {
	ours, theirs := rand.New(rand.NewPCG(1, 2)), rand.New(rand.NewPCG(1, 2))
	normal := newZiggurat()
	for i := range 2_000_000 {
		if got, want := normal.draw(ours), theirs.NormFloat64(); got != want {
			t.Fatalf("normal draw %d is %v, want %v", i, got, want)
		}
	}
	for range 200_000 {
		x := math.Ldexp(ours.Float64(), ours.IntN(80)-40)
		if logarithm(x) != math.Log(x) || cubeRoot(x) != math.Cbrt(x) {
			t.Fatalf("of %v: logarithm %v and cube root %v, want %v and %v",
				x, logarithm(x), cubeRoot(x), math.Log(x), math.Cbrt(x))
		}
	}
}
