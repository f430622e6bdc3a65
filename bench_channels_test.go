package castbench_test

import "testing"

// BenchmarkExactChannels is the whole program's time to prove optima under wake slots and summed interference.
func BenchmarkExactChannels(b *testing.B) {
	slow(b)
	ours := build(b)
	for _, f := range []family{
		{"wake-400", "--nodes 400 --side 7 --period 10", 9},
		{"wake-1000", "--nodes 1000 --degree 16 --connect largest --period 20", 9},
		{"sinr-81", "--nodes 81 --side 4 --sinr-exponent 3", 9},
		{"sinr-200", "--nodes 200 --side 7 --sinr-exponent 3", 9},
	} {
		b.Run("networks="+f.name, func(b *testing.B) {
			files := f.files(b, ours)
			for _, problem := range []string{"iabs", "ifbs"} {
				b.Run("problem="+problem, func(b *testing.B) {
					prove(b, ours.prover("-a", "exact", "--problem", problem), files, map[string]int{})
				})
			}
		})
	}
}
