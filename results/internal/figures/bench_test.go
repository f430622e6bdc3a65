package figures_test

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/figures"
	"github.com/castbench/castbench/results/internal/study"
)

// BenchmarkSeries draws the default figures in every format. Its time should grow as the series do.
func BenchmarkSeries(b *testing.B) {
	for _, series := range []int{100, 1000} {
		b.Run(fmt.Sprintf("series=%d", series), func(b *testing.B) {
			s := manySeries(series)
			for b.Loop() {
				for _, v := range s.Figures() {
					built, _ := figures.Build(s, v)
					for _, f := range built {
						if _, err := f.Files("bench"); err != nil {
							b.Fatal(err)
						}
					}
				}
			}
		})
	}
}

func manySeries(count int) *study.Study {
	part := results.Part{Problem: network.IABS, Swept: []string{"nodes"}}
	for i := range count {
		part.Algorithms = append(part.Algorithms, results.Algorithm{ID: "a" + strconv.Itoa(i), Problem: network.IABS})
	}
	for _, nodes := range []string{"20", "40", "60"} {
		point := results.Point{Values: map[string]string{"nodes": nodes}, Generator: &generators.Settings{}}
		for i := range 5 {
			point.Instances = append(point.Instances, results.Instance{Topology: fmt.Sprint(nodes, "-", i), Depth: 5})
		}
		part.Points = append(part.Points, point)
	}
	made := 0
	return study.Join(&results.Plan{Parts: []results.Part{part}}, func(results.Job) *results.Run {
		made++
		return &results.Run{Status: results.OK, Scheduled: true, Latency: 7 + made*made%11}
	})
}
