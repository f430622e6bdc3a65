package geometry

import "math"

// halfPitch is h = √2·a for the paper's edge a = 1/(2√3): half the distance
// between opposite square faces.
const halfPitch = 0.4082482904638631

// Octahedra is the tiling of space by truncated octahedra of edge 1/(2√3) with
// the m²n colouring of Section IV (Algorithm 2).
//
// Departure: the paper's measures of the solid contradict each other. The
// centres here are the true body-centred cubic lattice, with basis (h, h, h),
// (−h, h, h) and (0, 0, 2h), and a cell's diameter is √10·a, about 0.913.
type Octahedra struct{ m, n int64 }

// NewOctahedra returns the paper's colouring for distance d: m = ⌈2d + 1⌉ and
// n = ⌈d·√(3/2) + 1⌉.
func NewOctahedra(d float64) Octahedra {
	return Octahedra{
		m: int64(math.Ceil((2*d + 1) * slack)),
		n: int64(math.Ceil((d/(2*halfPitch) + 1) * slack)),
	}
}

// Period returns m and n: the colours repeat every m cells along the first two
// axes, and every n along the third.
func (o Octahedra) Period() (m, n int64) { return o.m, o.n }

// Colours is the number of colours, m²n.
func (o Octahedra) Colours() int64 { return o.m * o.m * o.n }

// Colour returns a cell's colour, from 0.
func (o Octahedra) Colour(c Cell) int64 {
	return (mod(c.K, o.n)*o.m+mod(c.J, o.m))*o.m + mod(c.I, o.m)
}

// Centre returns the position of a cell's centre.
func (Octahedra) Centre(c Cell) [3]float64 {
	return [3]float64{halfPitch * float64(c.I-c.J), halfPitch * float64(c.I+c.J), halfPitch * float64(c.I+c.J+2*c.K)}
}

// Locate returns the cell that holds the point: the one with the nearest
// centre. In units of h, a centre's coordinates are all even or all odd.
func (o Octahedra) Locate(p [3]float64) Cell {
	with := func(parity float64) Cell {
		var v [3]int64
		for k := range v {
			v[k] = int64(2*math.Round((p[k]/halfPitch-parity)/2) + parity)
		}
		return Cell{(v[0] + v[1]) / 2, (v[1] - v[0]) / 2, (v[2] - v[1]) / 2}
	}
	return nearer(o, p, with(0), with(1))
}

// Gap is the least distance between two cells of one colour.
func (o Octahedra) Gap() float64 {
	gap := math.Inf(1)
	for i := int64(-2); i <= 2; i++ {
		for j := int64(-2); j <= 2; j++ {
			for k := range int64(5) {
				if i != 0 || j != 0 || k != 0 {
					gap = min(gap, apart(o.Centre(Cell{i * o.m, j * o.m, k * o.n})))
				}
			}
		}
	}
	return gap
}

// apart is the distance between two cells whose centres differ by v, which is
// that from v to a cell of twice the size: |x| ≤ 2h on each axis, and
// |x| + |y| + |z| ≤ 3h. The nearest point lowers all coordinates by one amount.
func apart(v [3]float64) float64 {
	nearest := func(by float64) (q [3]float64) {
		for k := range q {
			v[k] = math.Abs(v[k])
			q[k] = min(max(v[k]-by, 0), 2*halfPitch)
		}
		return q
	}
	low, high := 0.0, math.Abs(v[0])+math.Abs(v[1])+math.Abs(v[2])
	for range 80 {
		q := nearest((low + high) / 2)
		if q[0]+q[1]+q[2] > 3*halfPitch {
			low = (low + high) / 2
		} else {
			high = (low + high) / 2
		}
	}
	q := nearest(high)
	return math.Sqrt(squaredDistance(v, q))
}

// OctahedronBound is Lemma 2's lower bound on the number of colours. It rests
// on the paper's measures of the solid, so it is only something to compare with.
func OctahedronBound(d float64) float64 {
	side := d + 0.5
	return math.Pi / 2 * math.Sqrt(1.5) * side * side * side
}

// Theorem3Ratio is the approximation ratio that Theorem 3 claims for the m²n colouring.
const Theorem3Ratio = 8 * math.Sqrt2 / math.Pi

// OctahedronRatio is the quotient that Theorem 3 bounds: the colours used over
// Lemma 2's lower bound. It tends to 8/π. The proof does not round m and n up,
// so the quotient exceeds Theorem3Ratio at short distances.
func OctahedronRatio(d float64) float64 {
	return float64(NewOctahedra(d).Colours()) / OctahedronBound(d)
}
