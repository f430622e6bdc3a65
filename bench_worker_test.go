package castbench_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results"
)

// BenchmarkWorker makes 1,000 runs of the Python starter with numpy loaded, first as a worker and
// then as a command, on all cores and without a report. Both call the same function on the same networks.
func BenchmarkWorker(b *testing.B) {
	slow(b)
	testtool.Need(b, "python3")
	const networks = "instances: 1000\ngenerator: {nodes: 41, side: 4}\n"
	for b.Loop() {
		worker := timeStarter(b, networks+"algorithms: [{name: mine, worker: [python3, worker.py]}]\n")
		command := timeStarter(b, networks+"algorithms: [{name: mine, command: [python3, command.py]}]\n")
		b.ReportMetric(worker, "worker-s")
		b.ReportMetric(command, "command-s")
		b.ReportMetric(command/worker, "command/worker")
	}
}

// timeStarter returns the seconds that an experiment takes, all of whose runs must succeed.
func timeStarter(b *testing.B, definition string) float64 {
	b.Helper()
	c := newCampaign(b, definition)
	c.must(b, "init", "starter.yaml", "--worker", "python")
	if err := os.CopyFS(c.dir, os.DirFS("testdata/bench-worker")); err != nil {
		b.Fatal(err)
	}
	seconds := c.must(b, "run", "e.yaml", "--shard", "0/1").seconds
	saved, err := results.Skim(filepath.Join(c.dir, "out", "e"))
	if err != nil {
		b.Fatal(err)
	}
	for j := range saved.Plan().Jobs() {
		if run := saved.Run(j); run == nil || run.Status != results.OK {
			b.Fatalf("%s: %+v", j.Instance.Name, run)
		}
	}
	return seconds
}
