package geometry

import "math"

// Height is h(ρ) of Wan et al., Section II: the height of a strip within which
// beacons' conflicts form a cocomparability graph. These are the trigonometric forms.
// The paper's closed form for 1.817 ≤ ρ ≤ 2 has a term under the wrong root.
func Height(rho float64) float64 {
	if rho < math.Sqrt((3+math.Sqrt(13))/2) {
		return math.Cos((math.Acos(rho/2) + math.Acos(1/(2*rho))) / 2)
	}
	near := max(1, rho-1)
	return near * math.Sin(math.Acos(near/(2*rho))-math.Asin(1/rho))
}

// Strips is k(ρ) = ⌈(ρ+1)/h(ρ)⌉. Strip colouring uses at most k(ρ)+1 times the optimum.
func Strips(rho float64) int {
	// The quotient at ρ = 1 is 4, which floating point makes 4.000000000000001.
	return int(math.Ceil((rho+1)/Height(rho) - 1e-12))
}

// Threshold is the ρ > 2 from which k(ρ) is at most k, for k of 4, 3 or 2: the
// paper's ρ1, ρ2 and ρ3. It bisects, since (ρ+1)/h(ρ) falls there (Lemma 4).
func Threshold(k int) float64 {
	low, high := 2.0, 64.0
	for range 60 {
		mid := (low + high) / 2
		if (mid+1)/Height(mid) > float64(k) {
			low = mid
		} else {
			high = mid
		}
	}
	return high
}
