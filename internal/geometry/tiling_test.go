package geometry_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/castbench/castbench/internal/geometry"
)

type colouring interface {
	Centre(geometry.Cell) [3]float64
	Colour(geometry.Cell) int64
	Colours() int64
	Locate([3]float64) geometry.Cell
}

func vec(p [3]float64) r3.Vec { return r3.Vec{X: p[0], Y: p[1], Z: p[2]} }

func around(c geometry.Cell, reach, layers int64) (cells []geometry.Cell) {
	for i := -reach; i <= reach; i++ {
		for j := -reach; j <= reach; j++ {
			for k := -layers; k <= layers; k++ {
				cells = append(cells, geometry.Cell{I: c.I + i, J: c.J + j, K: c.K + k})
			}
		}
	}
	return cells
}

// apart is the distance between a convex cell and its copy at an offset, by the
// method of Frank and Wolfe on their corners. It is never below the truth, and
// converges on it.
func apart(corners []r3.Vec, offset r3.Vec) float64 {
	x := offset
	for range 3000 {
		best := corners[0]
		for _, c := range corners {
			if r3.Dot(c, x) < r3.Dot(best, x) {
				best = c
			}
		}
		step := r3.Sub(r3.Add(offset, r3.Scale(2, best)), x) // cells are centrally symmetric
		if r3.Norm2(step) == 0 {
			break
		}
		x = r3.Add(x, r3.Scale(min(1, max(0, -r3.Dot(x, step)/r3.Norm2(step))), step))
	}
	return r3.Norm(x)
}

func checkGap(t *testing.T, c colouring, corners []r3.Vec, d float64, reach, layers int64) {
	t.Helper()
	home, colours := geometry.Cell{I: -3, J: 2, K: -min(layers, 1)}, map[int64]bool{}
	for _, other := range around(home, reach, layers) {
		colours[c.Colour(other)] = true
		offset := r3.Sub(vec(c.Centre(other)), vec(c.Centre(home)))
		if other != home && c.Colour(other) == c.Colour(home) && r3.Norm(offset) < d+1.1 && apart(corners, offset) < d-1e-9 {
			t.Errorf("d = %v: %v and %v share a colour, %v apart", d, home, other, apart(corners, offset))
		}
	}
	if int64(len(colours)) != c.Colours() {
		t.Errorf("d = %v: %d colours in use, %d claimed", d, len(colours), c.Colours())
	}
}

func TestHexagonsOfOneColourKeepApart(t *testing.T) {
	var corners []r3.Vec
	for k := range 6 {
		sin, cos := math.Sincos(math.Pi/6 + float64(k)*math.Pi/3)
		corners = append(corners, r3.Vec{X: cos / 2, Y: sin / 2})
	}
	for d := 0.5; d <= 10; d += 0.125 {
		checkGap(t, geometry.NewHexagons(d), corners, d, 18, 0)
	}
}

func TestOctahedraOfOneColourKeepApart(t *testing.T) {
	var corners []r3.Vec // the permutations of (0, ±1, ±2), for an edge of √2
	for _, c := range around(geometry.Cell{}, 2, 2) {
		if c.I*c.I+c.J*c.J+c.K*c.K == 5 {
			corners = append(corners, r3.Scale(1/(2*math.Sqrt(6)), r3.Vec{X: float64(c.I), Y: float64(c.J), Z: float64(c.K)}))
		}
	}
	for d := 0.5; d <= 5; d += 0.125 {
		checkGap(t, geometry.NewOctahedra(d), corners, d, 12, 18)
	}
}

func TestFewestHexagonColours(t *testing.T) {
	for d, want := range map[float64]int64{1: 7, 2: 12, 2.5: 16, math.Sqrt(31) / 2: 19, 3: 21, 3.5: 27, 4: 36, 4.5: 43, 5: 48, 6: 64, 8: 108, 9: 133} {
		if got := geometry.NewHexagons(d).Colours(); got != want {
			t.Errorf("d = %v: %d colours, want %d", d, got, want)
		}
	}
}

func TestPointsFallInTheNearestCell(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for layers, c := range []colouring{geometry.NewHexagons(1), geometry.NewOctahedra(1)} {
		for i := range 4000 {
			p := [3]float64{rng.NormFloat64() * 9, rng.NormFloat64() * 9, rng.NormFloat64() * 9 * float64(layers)}
			for k := range p {
				if i%2 == 0 { // on borders
					p[k] = math.Round(p[k]*4) / 4
				}
			}
			found := c.Locate(p)
			for _, other := range around(found, 2, 2*int64(layers)) {
				if r3.Norm(r3.Sub(vec(p), vec(c.Centre(other)))) < r3.Norm(r3.Sub(vec(p), vec(c.Centre(found))))-1e-9 {
					t.Fatalf("%v is put in %v, but is nearer %v", p, found, other)
				}
			}
		}
	}
}
