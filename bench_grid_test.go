package castbench_test

import (
	"fmt"
	"strings"
	"testing"
)

// gridSettings are the 36 ordinary settings of docs/benchmarks.md, each as a name and the flags of generate.
func gridSettings() (families []family) {
	for _, dimensions := range []int{2, 3} {
		for _, alpha := range []int{2, 3} {
			for _, nodes := range []int{200, 500, 1000} {
				for _, degree := range []int{10, 20, 40} {
					name := fmt.Sprintf("dimensions=%d/alpha=%d/nodes=%d/degree=%d", dimensions, alpha, nodes, degree)
					flags := "--connect largest --seed 301 --" + strings.ReplaceAll(name, "/", " --")
					families = append(families, family{name: name, flags: flags})
				}
			}
		}
	}
	return families
}

// BenchmarkGrid is the bounds that exact reaches on each network of the grid within a time limit.
func BenchmarkGrid(b *testing.B) {
	slow(b)
	ours := build(b)
	for _, p := range []struct{ problem, limit string }{{"iabs", "20s"}, {"mlbs", "10s"}} {
		for _, f := range gridSettings() {
			b.Run("problem="+p.problem+"/"+f.name, func(b *testing.B) {
				file := ours.generate(b, strings.Fields(f.flags)...)
				for b.Loop() {
					s := ours.must(b, "solve", file, "-a", "exact", "-p", p.problem, "--time-limit", p.limit, "--json").schedule(b)
					b.ReportMetric(float64(s.LowerBound), "lower-bound")
					b.ReportMetric(float64(s.Latency), "upper-bound")
				}
			})
		}
	}
}
