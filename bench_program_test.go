package castbench_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/castbench/castbench/network/netfile"
)

// program is a built castbench, which runs in a folder of its own.
type program struct{ dir string }

func (p program) path() string { return filepath.Join(p.dir, "castbench.exe") }

func build(b *testing.B) program {
	b.Helper()
	p := program{b.TempDir()}
	if out, err := exec.Command("go", "build", "-o", p.path(), "./cmd/castbench").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return p
}

// outcome is one run of a program.
type outcome struct {
	stdout, stderr []byte
	err            error
	seconds, peak  float64
}

func (p program) run(args ...string) outcome {
	var stderr bytes.Buffer
	cmd := exec.Command(p.path(), args...)
	cmd.Dir = p.dir
	cmd.Stderr = &stderr
	start := time.Now()
	stdout, err := cmd.Output()
	return outcome{stdout, stderr.Bytes(), err, time.Since(start).Seconds(), peakMB(cmd.ProcessState)}
}

func (p program) must(b *testing.B, args ...string) outcome {
	b.Helper()
	o := p.run(args...)
	if o.err != nil {
		b.Fatalf("%v: %s", o.err, o.stderr)
	}
	return o
}

// generate returns a network's file, which never passes through this process:
// on Linux a child's peak memory is at least its parent's.
func (p program) generate(b *testing.B, settings ...string) string {
	b.Helper()
	file, err := os.CreateTemp(p.dir, "network")
	if err != nil {
		b.Fatal(err)
	}
	cmd := exec.Command(p.path(), append([]string{"generate", "--seed", fmt.Sprint(seed)}, settings...)...)
	cmd.Stdout = file
	if err := errors.Join(cmd.Run(), file.Close()); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

// schedule is what solve --json printed.
func (o outcome) schedule(b *testing.B) (s netfile.Schedule) {
	b.Helper()
	if err := json.Unmarshal(o.stdout, &s); err != nil {
		b.Fatalf("%v: %s", err, o.stderr)
	}
	return s
}

// tally is the cost of several runs.
type tally struct {
	seconds []float64
	peak    float64
}

func (t *tally) add(o outcome) {
	t.seconds = append(t.seconds, o.seconds)
	t.peak = max(t.peak, o.peak)
}
