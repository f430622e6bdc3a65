package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// maxExact is the most differences for which SignedRank counts the exact distribution.
const maxExact = 200

// SignedRank is the two-sided p-value of Wilcoxon's signed-rank test on paired
// differences. Zeros are dropped and ties share their mean rank. It is exact,
// given the ties, up to 200 differences, and normal beyond. It also reports
// whether the positive differences have the greater sum of ranks.
func SignedRank(differences []float64) (p float64, leansPositive bool) {
	d := slices.DeleteFunc(slices.Clone(differences), func(v float64) bool { return v == 0 })
	slices.SortFunc(d, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	ranks := make([]int, len(d)) // doubled, so that mean ranks are integers
	positive, total, squares := 0, 0, 0.0
	for from, to := 0, 0; from < len(d); from = to {
		for to < len(d) && math.Abs(d[to]) <= math.Abs(d[from])*(1+1e-9) {
			to++
		}
		for i := from; i < to; i++ {
			ranks[i] = from + 1 + to
			total += ranks[i]
			squares += float64(ranks[i]) * float64(ranks[i])
			if d[i] > 0 {
				positive += ranks[i]
			}
		}
	}
	smaller := min(positive, total-positive)
	leansPositive = positive > smaller
	if len(d) > maxExact {
		return math.Erfc(float64(total-2*smaller) / math.Sqrt(2*squares)), leansPositive
	}
	chance := make([]float64, smaller+1) // of each sum, when every sign is a coin's toss
	chance[0] = 1
	for _, rank := range ranks {
		for sum := smaller; sum >= 0; sum-- {
			if sum >= rank {
				chance[sum] += chance[sum-rank]
			}
			chance[sum] /= 2
		}
	}
	return min(1, 2*floats.Sum(chance)), leansPositive
}

// Holm adjusts p-values for being tested together, by Holm's step-down method.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	floats.ArgsortStable(slices.Clone(p), order)
	adjusted := make([]float64, len(p))
	floor := 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(p)-rank)*p[i]))
		adjusted[i] = floor
	}
	return adjusted
}
