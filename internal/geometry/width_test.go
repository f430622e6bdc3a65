package geometry_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/castbench/castbench/internal/geometry"
)

func heightAlong(points []r2.Vec, along r2.Vec) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		low, high = min(low, r2.Cross(along, p)), max(high, r2.Cross(along, p))
	}
	return high - low
}

func TestNarrowestMatchesAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 3000 {
		points := make([]r2.Vec, 1+rng.IntN(14))
		angle := rng.Float64() * 7 * float64(i%2)
		for k := range points {
			p := r2.Vec{X: rng.Float64() * 9, Y: rng.Float64()}
			if i%3 != 0 { // in rows, or in one line
				p = r2.Vec{X: float64(rng.IntN(6)), Y: float64(rng.IntN(i%3*i%4 + 1))}
			}
			points[k] = r2.Rotate(p, angle, r2.Vec{})
		}
		want := heightAlong(points, r2.Vec{X: 1})
		for _, p := range points {
			for _, q := range points {
				if p != q {
					want = min(want, heightAlong(points, r2.Unit(r2.Sub(p, q))))
				}
			}
		}
		got, along := geometry.Narrowest(points)
		if math.Abs(got-want) > 1e-9 || math.Abs(heightAlong(points, along)-want) > 1e-9 {
			t.Fatalf("%v: height %v along %v, want %v", points, got, along, want)
		}
	}
}

func TestThinHeight(t *testing.T) {
	for rho, want := range map[float64]float64{1: 0.8660, 2: 0.9682, 3: 1.8856} {
		if got := geometry.ThinHeight(rho); math.Abs(got-want) > 5e-5 {
			t.Errorf("ρ = %v: got %v, want %v", rho, got, want)
		}
	}
}

func TestTheorem3HoldsOnlyForLongDistances(t *testing.T) {
	for d, want := range map[float64]float64{1: 4.158, 2: 3.327, 1e5: 8 / math.Pi} {
		if got := geometry.OctahedronRatio(d); math.Abs(got-want) > 1e-3 {
			t.Errorf("d = %v: ratio %v, want %v", d, got, want)
		}
	}
	for d := 4.16; d < 50; d += 0.001 {
		if geometry.OctahedronRatio(d) > geometry.Theorem3Ratio {
			t.Fatalf("it fails at d = %v", d)
		}
	}
}
