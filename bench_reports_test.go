package castbench_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/results/report"
)

// BenchmarkReportSeries writes the default report of 8 small networks with many series: the values of
// one swept parameter, or as many algorithms with names of their own.
func BenchmarkReportSeries(b *testing.B) {
	for _, shape := range []string{"swept", "named"} {
		for _, count := range []int{100, 1000} {
			b.Run(fmt.Sprintf("%s/series=%d", shape, count), func(b *testing.B) {
				slow(b)
				dir := runManySeries(b, shape, count)
				for b.Loop() {
					if _, err := report.Write(b.Context(), dir, io.Discard); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func runManySeries(b *testing.B, shape string, count int) (dir string) {
	b.Helper()
	algorithm := func(name string) experiments.Algorithm {
		run := func(ctx context.Context, task experiments.Task) (experiments.Answer, error) {
			schedule, err := greedy.Best(ctx, task.Network, task.Problem)
			return experiments.Answer{Schedule: schedule}, err
		}
		return experiments.Algorithm{Name: name, Run: run}
	}
	algorithms := []experiments.Algorithm{algorithm("mine")}
	var names []string
	for i := range count - 1 { // dp is one too
		names = append(names, fmt.Sprint(i+1))
	}
	list := "{name: mine, params: {heat: [" + strings.Join(names, ", ") + "]}}"
	if shape == "named" {
		list = "a" + strings.Join(names, ", a")
		for _, name := range names {
			algorithms = append(algorithms, algorithm("a"+name))
		}
	}
	file := filepath.Join(b.TempDir(), "series.yaml")
	definition := "instances: 4\ngenerator: {nodes: [12, 16], side: 2.5}\nalgorithms: [dp, " + list + "]\n"
	if err := os.WriteFile(file, []byte(definition), 0o666); err != nil {
		b.Fatal(err)
	}
	e, err := experiments.Load(file, algorithms...)
	if err != nil {
		b.Fatal(err)
	}
	outcome, err := e.Run(b.Context(), experiments.Options{Out: b.TempDir()})
	if err != nil {
		b.Fatal(err)
	}
	return outcome.Dir
}
