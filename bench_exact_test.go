package castbench_test

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/internal/testtool"
)

const proofLimit = time.Minute

// family is networks of one kind, by the flags of generate.
type family struct {
	name, flags string
	count       int
}

func (f family) files(b *testing.B, p program) (files []string) {
	for i := range f.count {
		files = append(files, p.generate(b, append(strings.Fields(f.flags), "--seed", fmt.Sprint(seed+i))...))
	}
	return files
}

func families() []family {
	return []family{
		{"sparse-10000", "--nodes 10000 --degree 16 --connect largest", 9},
		{"sparse-3000", "--nodes 3000 --degree 16 --connect largest", 9},
		{"alpha4-80", "--nodes 80 --side 5 --alpha 4", 5},
		{"alpha6-80", "--nodes 80 --side 5 --alpha 6", 5},
		{"alpha8-80", "--nodes 80 --side 5 --alpha 8", 5},
		{"cube-200", "--nodes 200 --side 4 --dimensions 3 --range-ratio 1.5", 20},
	}
}

// prover returns the optimum of a network's file, or 0 if it has none within the limit.
type prover func(b *testing.B, file string) (int, outcome)

func (p program) prover(flags ...string) prover {
	return func(b *testing.B, file string) (int, outcome) {
		o := p.run(append([]string{"solve", file, "--json", "--time-limit", proofLimit.String()}, flags...)...)
		if o.err != nil && strings.Contains(string(o.stderr), "limit") { // on the model's size
			return 0, o
		}
		if s := o.schedule(b); s.Optimal {
			return s.Latency, o
		}
		return 0, o
	}
}

// plainCaDiCaL is the baseline: the plain encoding, over horizons rising from the depth.
func (p program) plainCaDiCaL(b *testing.B, file string) (int, outcome) {
	cadical := testtool.Need(b, "cadical")
	_, depth, _ := strings.Cut(string(p.must(b, "info", file).stdout), "depth")
	var horizon int
	if _, err := fmt.Sscan(depth, &horizon); err != nil {
		b.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(b.Context(), proofLimit)
	defer cancel()
	start := time.Now()
	for formula := filepath.Join(p.dir, "plain.cnf"); ; horizon++ {
		o := p.run("export", file, "--plain", "--horizon", fmt.Sprint(horizon), "--out", formula)
		if o.err != nil {
			b.Logf("%s", o.stderr)
			return 0, o
		}
		cmd := exec.CommandContext(ctx, cadical, "-q", "-n", formula)
		err := cmd.Run()
		switch {
		case ctx.Err() != nil:
			return 0, o
		case cmd.ProcessState.ExitCode() == 10:
			return horizon, outcome{seconds: time.Since(start).Seconds(), peak: peakMB(cmd.ProcessState)}
		case cmd.ProcessState.ExitCode() != 20:
			b.Fatal(err)
		}
	}
}

// prove times a prover on the files, and holds its optima against those known. An
// unproven optimum counts as the limit, so a median or total with one is a lower bound.
// A prover that fails on the first three is not given the rest.
func prove(b *testing.B, p prover, files []string, known map[string]int) {
	var t tally
	var proven, total float64
	for b.Loop() {
		t, proven, total = tally{}, 0, 0
		for i, file := range files {
			if i == 3 && proven == 0 {
				break
			}
			optimum, o := p(b, file)
			if optimum == 0 {
				o.seconds = proofLimit.Seconds()
			} else if proven++; known[file] != 0 && known[file] != optimum {
				b.Fatalf("the optima differ: %d and %d", known[file], optimum)
			}
			known[file] = max(known[file], optimum)
			t.add(o)
			total += o.seconds
		}
	}
	b.ReportMetric(float64(len(t.seconds)), "tried")
	b.ReportMetric(proven, "proven")
	b.ReportMetric(median(t.seconds), "median-s")
	b.ReportMetric(slices.Max(t.seconds), "worst-s")
	b.ReportMetric(total, "total-s")
	b.ReportMetric(t.peak, "peak-MB")
}

// BenchmarkExact is the whole program's time to prove optima, beside a baseline.
func BenchmarkExact(b *testing.B) {
	slow(b)
	ours := build(b)
	for _, f := range families() {
		b.Run("networks="+f.name, func(b *testing.B) {
			files := f.files(b, ours)
			known := map[string]int{}
			b.Run("by=exact", func(b *testing.B) { prove(b, ours.prover("-a", "exact"), files, known) })
			b.Run("by=exact-ifbs", func(b *testing.B) {
				prove(b, ours.prover("-a", "exact", "--problem", "ifbs"), files, map[string]int{})
			})
			b.Run("by=plain-cadical", func(b *testing.B) { prove(b, ours.plainCaDiCaL, files, known) })
		})
	}
}

// BenchmarkHiGHS sets the reduced integer program against the published one.
func BenchmarkHiGHS(b *testing.B) {
	slow(b)
	ours := build(b)
	if !strings.Contains(string(ours.must(b, "version").stdout), "HiGHS 1") {
		testtool.Missing(b, "highs")
	}
	files := family{flags: "--nodes 61 --side 4", count: 5}.files(b, ours)
	known := map[string]int{}
	for _, algorithm := range []string{"highs", "highs-paper"} {
		b.Run("by="+algorithm, func(b *testing.B) { prove(b, ours.prover("-a", algorithm), files, known) })
	}
}

// BenchmarkCertificate is certify, which also checks, and then check alone.
func BenchmarkCertificate(b *testing.B) {
	slow(b)
	ours := build(b)
	for _, f := range []family{{"square-81", "--nodes 81 --side 4", 20}, families()[1]} {
		b.Run("networks="+f.name, func(b *testing.B) {
			var certify, check tally
			files := f.files(b, ours)
			for b.Loop() {
				for _, file := range files {
					dir := b.TempDir()
					certify.add(ours.must(b, "certify", file, "--out", dir))
					check.add(ours.must(b, "check", dir))
				}
			}
			b.ReportMetric(median(certify.seconds), "certify-median-s")
			b.ReportMetric(slices.Max(certify.seconds), "certify-worst-s")
			b.ReportMetric(median(check.seconds), "check-median-s")
			b.ReportMetric(slices.Max(check.seconds), "check-worst-s")
			b.ReportMetric(certify.peak, "peak-MB")
		})
	}
}
