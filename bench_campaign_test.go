package castbench_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/castbench/castbench/experiments"
)

// newCampaign is the program, with the experiment file e.yaml in its folder.
func newCampaign(b *testing.B, definition string) program {
	b.Helper()
	c := build(b)
	definition += fmt.Sprintln("seed:", seed)
	if err := os.WriteFile(filepath.Join(c.dir, "e.yaml"), []byte(definition), 0o666); err != nil {
		b.Fatal(err)
	}
	return c
}

// BenchmarkShard sets one shard of 64 against all of the runs, neither with a report.
func BenchmarkShard(b *testing.B) {
	slow(b)
	c := newCampaign(b, "instances: 6400\ngenerator: {nodes: 200, side: 6}\nalgorithms: [ia-maa, if-ma]\n")
	for b.Loop() {
		whole := c.must(b, "run", "e.yaml", "--shard", "0/1", "--out", b.TempDir())
		share := c.must(b, "run", "e.yaml", "--shard", "17/64", "--out", b.TempDir())
		b.ReportMetric(whole.seconds, "whole-s")
		b.ReportMetric(share.seconds, "shard-s")
		b.ReportMetric(whole.seconds/share.seconds, "whole/shard")
	}
}

// BenchmarkCampaign reports a campaign with 1,000 runs in each shard, and then gives one shard again.
func BenchmarkCampaign(b *testing.B) {
	slow(b)
	const definition = "instances: %d\ngenerator: {nodes: [12, 16, 20, 24], side: 2.5}\n" +
		"algorithms: [ia-maa, ia-mam, ia-faa, ia-fam, bsa]\n"
	for _, shards := range []int{100, 1000} {
		b.Run(fmt.Sprintf("shards=%d/runs=%d", shards, 1000*shards), func(b *testing.B) {
			c := newCampaign(b, fmt.Sprintf(definition, 50*shards))
			e, err := experiments.Load(filepath.Join(c.dir, "e.yaml"))
			if err != nil {
				b.Fatal(err)
			}
			for shard := range shards {
				out, err := e.Run(b.Context(), experiments.Options{Out: c.dir, Shard: shard, Shards: shards})
				if err != nil || out.Made != 1000 {
					b.Fatal(out, err)
				}
			}
			for b.Loop() {
				report := c.must(b, "report", "e")
				b.ReportMetric(report.seconds, "report-s")
				b.ReportMetric(report.peak, "peak-MB")
				page, err := os.Stat(filepath.Join(c.dir, "e", "report.html"))
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(page.Size())/1e6, "page-MB")
				resumed := c.must(b, "run", "e.yaml", "--out", ".", "--shard", fmt.Sprint("17/", shards))
				b.ReportMetric(resumed.seconds, "resume-shard-s")
			}
		})
	}
}
