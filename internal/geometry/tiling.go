// Package geometry is the papers' pure geometry, which knows nothing of networks:
// the coloured tilings of Tiwari, Dinh and Thai, "On approximation algorithms for
// Interference-Aware Broadcast Scheduling in 2D and 3D Wireless Sensor Networks",
// and the strips of Wan, Xu, Wang, Jia and Park, "Minimum-Latency Beaconing
// Schedule in Multihop Wireless Networks".
//
// Lengths are in units of the shortest range.
package geometry

import "math/bits"

// Tiling is a coloured tiling of the plane or of space.
type Tiling interface {
	Centre(Cell) [3]float64
	Locate([3]float64) Cell
	Colour(Cell) int64
	Colours() int64
}

func nearer(t Tiling, p [3]float64, a, b Cell) Cell {
	if squaredDistance(p, t.Centre(b)) < squaredDistance(p, t.Centre(a)) {
		return b
	}
	return a
}

// squaredDistance rounds each product, so that all processors break ties alike.
func squaredDistance(p, q [3]float64) float64 {
	x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func mod(a, m int64) int64 { return (a%m + m) % m }

// mulMod is a·b mod m for a, b ≥ 0, without overflow.
func mulMod(a, b, m int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(bits.Rem64(high, low, uint64(m)))
}
