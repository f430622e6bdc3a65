package geometry

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// ThinHeight is the height of Wan et al., Section IV: a network that lies wholly
// in such a strip has a cocomparability graph of conflicts.
func ThinHeight(rho float64) float64 {
	near := max(1, rho-1)
	sine := near / (2 * rho)
	return near * math.Sqrt(1-float64(sine*sine))
}

// Narrowest returns the height of the thinnest strip, in any direction, that holds
// the points, and a unit vector along it. One border of that strip is a side of
// their convex hull, so it turns a pair of calipers around the hull.
func Narrowest(points []r2.Vec) (height float64, along r2.Vec) {
	corners := hull(points)
	if len(corners) < 2 {
		return 0, r2.Vec{X: 1}
	}
	corner := func(i int) r2.Vec { return corners[i%len(corners)] }
	height = math.Inf(1)
	opposite := 1
	for i, from := range corners {
		side := r2.Sub(corner(i+1), from)
		opposite = max(opposite, i+1)
		for cross(side, r2.Sub(corner(opposite+1), corner(opposite))) >= 0 && opposite < i+len(corners)-1 {
			opposite++
		}
		across := math.Abs(cross(side, r2.Sub(corner(opposite), from))) / r2.Norm(side)
		if across < height {
			height = across
			along = r2.Unit(side)
		}
	}
	return height, along
}

// hull lists the corners of the convex hull anticlockwise, by Andrew's monotone chain.
func hull(points []r2.Vec) []r2.Vec {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, func(p, q r2.Vec) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	sorted = slices.Compact(sorted)
	if len(sorted) < 3 {
		return sorted
	}
	lower := leftTurns(sorted)
	slices.Reverse(sorted)
	return append(lower, leftTurns(sorted)...)
}

// leftTurns is half of the hull of sorted points, without its last corner.
func leftTurns(sorted []r2.Vec) []r2.Vec {
	var chain []r2.Vec
	for _, p := range sorted {
		for len(chain) >= 2 {
			a, b := chain[len(chain)-2], chain[len(chain)-1]
			if cross(r2.Sub(b, a), r2.Sub(p, b)) > 0 {
				break
			}
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, p)
	}
	return chain[:len(chain)-1]
}

// cross rounds each product, so that all processors find the same hull.
func cross(p, q r2.Vec) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }
