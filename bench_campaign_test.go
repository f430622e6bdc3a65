package castbench_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments"
)

// campaign is the built program in a folder of its own, with the experiment file e.yaml.
type campaign struct{ program, dir string }

func newCampaign(b *testing.B, definition string) campaign {
	b.Helper()
	c := campaign{dir: b.TempDir()}
	c.program = filepath.Join(c.dir, "castbench.exe")
	if out, err := exec.Command("go", "build", "-o", c.program, "./cmd/castbench").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	definition += fmt.Sprintln("seed:", seed)
	if err := os.WriteFile(filepath.Join(c.dir, "e.yaml"), []byte(definition), 0o666); err != nil {
		b.Fatal(err)
	}
	return c
}

func (c campaign) command(b *testing.B, args ...string) (time.Duration, *os.ProcessState) {
	b.Helper()
	cmd := exec.Command(c.program, args...)
	cmd.Dir = c.dir
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return time.Since(start), cmd.ProcessState
}

// BenchmarkShard sets one shard of 64 against all of the runs, neither with a report.
func BenchmarkShard(b *testing.B) {
	slow(b)
	c := newCampaign(b, "instances: 6400\ngenerator: {nodes: 200, side: 6}\nalgorithms: [ia-maa, if-ma]\n")
	for b.Loop() {
		whole, _ := c.command(b, "run", "e.yaml", "--shard", "0/1", "--out", b.TempDir())
		share, _ := c.command(b, "run", "e.yaml", "--shard", "17/64", "--out", b.TempDir())
		b.ReportMetric(whole.Seconds(), "whole-s")
		b.ReportMetric(share.Seconds(), "shard-s")
		b.ReportMetric(whole.Seconds()/share.Seconds(), "whole/shard")
	}
}

// BenchmarkCampaign reports a campaign with 1,000 runs in each shard, and then gives one shard again.
func BenchmarkCampaign(b *testing.B) {
	slow(b)
	const definition = "instances: %d\ngenerator: {nodes: [12, 16, 20, 24], side: 2.5}\n" +
		"algorithms: [ia-maa, ia-mam, ia-faa, ia-fam, bsa]\n"
	for _, shards := range []int{250, 1000} {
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
				took, process := c.command(b, "report", "e")
				b.ReportMetric(took.Seconds(), "report-s")
				reportPeak(b, process)
				took, _ = c.command(b, "run", "e.yaml", "--out", ".", "--shard", fmt.Sprint("17/", shards))
				b.ReportMetric(took.Seconds(), "resume-shard-s")
			}
		})
	}
}
