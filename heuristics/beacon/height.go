package beacon

import "github.com/castbench/castbench/internal/geometry"

// Height is h(ρ) of Section II: the height of a strip within which H is a
// cocomparability graph.
func Height(rho float64) float64 { return geometry.Height(rho) }

// Strips is k(ρ) = ⌈(ρ+1)/h(ρ)⌉. Strip uses at most k(ρ)+1 times the optimum.
func Strips(rho float64) int { return geometry.Strips(rho) }

// Threshold is the ρ > 2 from which k(ρ) is at most k, for k of 4, 3 or 2: the
// paper's ρ1, ρ2 and ρ3.
func Threshold(k int) float64 { return geometry.Threshold(k) }
