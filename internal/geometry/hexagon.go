package geometry

import "math"

// Cell is a tile, by its coordinates in the lattice of centres. K is 0 in the plane.
type Cell struct{ I, J, K int64 }

const (
	hexPitch = 0.8660254037844386 // √3/2, between the centres of adjacent hexagons
	// slack lets a gap that equals d count as at least d despite rounding.
	slack = 1 - 1e-12
)

// Hexagons is the tiling of the plane by hexagons of side ½ with the colouring
// of Section III: hexagon h(a, b) shares its colour with h(a+i, b+j) and with
// the five rotations of that step by 60°.
type Hexagons struct {
	i, j int64
	// The hexagons of one colour form the lattice with basis (width, 0) and
	// (shift, rows), so a block of width × rows hexagons holds each colour once.
	width, rows, shift int64
}

// NewHexagons returns the colouring with the fewest colours, i² + ij + j², that
// keeps hexagons of one colour at least d apart.
func NewHexagons(d float64) Hexagons {
	var best Hexagons
	j := int64(d/hexPitch) + 2
	for i := int64(0); i <= j; i++ {
		for j > max(i, 1) && (Hexagons{i: i, j: j - 1}).Gap() >= d*slack {
			j--
		}
		h := Hexagons{i: i, j: j}
		if h.Gap() >= d*slack && (i == 0 || h.Colours() < best.Colours()) {
			best = h
		}
	}
	// Euclid's algorithm on the steps (i, j) and (-j, i+j) clears one's second coordinate.
	u, v := Cell{I: best.i, J: best.j}, Cell{I: -best.j, J: best.i + best.j}
	for v.J != 0 {
		q := u.J / v.J
		u, v = v, Cell{I: u.I - q*v.I, J: u.J - q*v.J}
	}
	best.width = best.Colours() / u.J
	best.rows = u.J
	best.shift = u.I
	return best
}

// Colours is the number of colours.
func (h Hexagons) Colours() int64 { return h.i*h.i + h.i*h.j + h.j*h.j }

// Gap is the least distance between two hexagons of one colour. They face each
// other side to side if i is 0, and corner to corner otherwise.
func (h Hexagons) Gap() float64 {
	if h.i == 0 {
		return float64(h.j-1) * hexPitch
	}
	a, b := float64(h.i)-2.0/3, float64(h.j)-2.0/3
	return hexPitch * math.Sqrt(a*a+a*b+b*b)
}

// Colour returns a hexagon's colour, from 0, in constant time. It gives the
// classes that Algorithm 1 floods, whose sixth step should read (a−j, b+i+j).
func (h Hexagons) Colour(c Cell) int64 {
	row := mod(c.J, h.rows)
	blocks := mod((c.J-row)/h.rows, h.width)
	return row*h.width + mod(c.I-mulMod(blocks, mod(h.shift, h.width), h.width), h.width)
}

// Centre returns the position of a hexagon's centre.
func (Hexagons) Centre(c Cell) [3]float64 {
	return [3]float64{hexPitch * (float64(c.I) + float64(c.J)/2), 0.75 * float64(c.J)}
}

// Locate returns the hexagon that holds the point: the one with the nearest centre.
func (h Hexagons) Locate(p [3]float64) Cell {
	row := int64(math.Floor(p[1] / 0.75))
	in := func(row int64) Cell { return Cell{I: int64(math.Round(p[0]/hexPitch - float64(row)/2)), J: row} }
	return nearer(h, p, in(row), in(row+1))
}

// HexagonBound is Theorem 2's bound on the number of colours. It holds for the
// Gap achieved, and can fail for the distance asked for.
func HexagonBound(d float64) float64 { return 4.0 / 3 * (d + 1) * (d + 1) }
