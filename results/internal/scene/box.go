package scene

import (
	"cmp"
	"math"
	"slices"
)

// Box is an upright rectangle.
type Box struct{ Low, High Point }

// Width is the distance from left to right.
func (b Box) Width() float64 { return b.High.X - b.Low.X }

// Height is the distance from bottom to top.
func (b Box) Height() float64 { return b.High.Y - b.Low.Y }

// At is the point at those shares of the width and the height.
func (b Box) At(across, up float64) Point {
	return Point{b.Low.X + across*b.Width(), b.Low.Y + up*b.Height()}
}

// Corners runs anticlockwise from the bottom left.
func (b Box) Corners() []Point { return []Point{b.Low, b.At(1, 0), b.High, b.At(0, 1)} }

// Clamp is the point of the box that is nearest to p.
func (b Box) Clamp(p Point) Point {
	return Point{min(max(p.X, b.Low.X), b.High.X), min(max(p.Y, b.Low.Y), b.High.Y)}
}

// Around is the box that reaches so far to each side of a centre.
func Around(centre Point, across, up float64) Box {
	return Box{Low: centre.Plus(-across, -up), High: centre.Plus(across, up)}
}

// LeastCovering is the first of the places that has the least area in common with those taken.
func LeastCovering(places, taken []Box) Box {
	covered := func(b Box) (area float64) {
		for _, other := range taken {
			common := Box{Low: b.Clamp(other.Low), High: b.Clamp(other.High)}
			area += common.Width() * common.Height()
		}
		return area
	}
	return slices.MinFunc(places, func(a, b Box) int { return cmp.Compare(covered(a), covered(b)) })
}

// Clip returns the stretches of a path that lie in the box.
func (b Box) Clip(path []Point) (stretches [][]Point) {
	joined := false // the last stretch ends where this segment starts
	for i := 1; i < len(path); i++ {
		from, to := path[i-1], path[i]
		enterX, leaveX := crossing(from.X, to.X, b.Low.X, b.High.X)
		enterY, leaveY := crossing(from.Y, to.Y, b.Low.Y, b.High.Y)
		enter, leave := max(0, enterX, enterY), min(1, leaveX, leaveY)
		if enter >= leave {
			joined = false
			continue
		}
		if !joined {
			stretches = append(stretches, []Point{from.Towards(to, enter)})
		}
		last := len(stretches) - 1
		stretches[last] = append(stretches[last], from.Towards(to, leave))
		joined = leave == 1
	}
	return stretches
}

// crossing returns the shares of the way between which a coordinate is in range.
func crossing(from, to, low, high float64) (enter, leave float64) {
	switch {
	case from != to:
		atLow, atHigh := (low-from)/(to-from), (high-from)/(to-from)
		return min(atLow, atHigh), max(atLow, atHigh)
	case from < low || from > high:
		return 1, 0
	}
	return 0, 1
}

// Towards is the point at a share of the way to q.
func (p Point) Towards(q Point, share float64) Point {
	return Point{p.X*(1-share) + q.X*share, p.Y*(1-share) + q.Y*share}
}

// Plus is the point moved right and up.
func (p Point) Plus(right, up float64) Point { return Point{p.X + right, p.Y + up} }

// Distance is how far away q is.
func (p Point) Distance(q Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }
