package experiments

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/solvers"
)

// interruptAfter runs the sweep until it has made so many runs, and returns how many it did make.
func interruptAfter(t *testing.T, runs int, o Options) int {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	o.Jobs = 1
	o.Progress = func(done, _ int) {
		if done == runs {
			interrupt()
		}
	}
	out, err := parse(t, sweep).Run(ctx, o)
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got %+v, %v", out, err)
	}
	return out.Made
}

func saved(t *testing.T, out string) *results.Results {
	t.Helper()
	r, err := results.Load(filepath.Join(out, "e"))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestAnInterruptedRerunCarriesOn(t *testing.T) {
	for what, picked := range map[string]int{"all": 48, "bsa": 16} {
		o := Options{Out: t.TempDir()}
		run(t, sweep, o)
		o.Rerun = []string{what}
		made := interruptAfter(t, 5, o) + interruptAfter(t, 5, o)
		if rest := run(t, sweep, o).Made; made+rest != picked {
			t.Errorf("%s: %d runs and then %d, want %d in all", what, made, rest, picked)
		}
		if anew := run(t, sweep, o).Made; anew != picked {
			t.Errorf("%s after a finished rerun: %d runs, want %d", what, anew, picked)
		}
	}
}

func TestASubmittedRerunSendsOnlyTheShardsThatAreLeft(t *testing.T) {
	o := Options{Out: t.TempDir()}
	run(t, sweep, o)
	o.Rerun = []string{"all"}
	o.Shards = 3
	for _, want := range [][]int{{0, 1, 2}, {1, 2}, {2}, {0, 1, 2}} {
		missing, err := parse(t, sweep).Missing(t.Context(), o, true)
		if err != nil || !slices.Equal(missing, want) {
			t.Fatalf("got %v, %v, want %v", missing, err, want)
		}
		o.Shard = missing[0]
		if made := run(t, sweep, o).Made; made != 16 {
			t.Fatalf("shard %d made %d runs", o.Shard, made)
		}
	}
}

func TestAShardDrawsOnlyItsOwnInstances(t *testing.T) {
	text := strings.Replace(sweep, "instances: 4", "instances: 50", 1)
	o := Options{Out: t.TempDir(), Shard: 7, Shards: 50}
	run(t, text, o)
	planned, drawn := 0, 0
	for j := range saved(t, o.Out).Plan().Parts[0].Instances() {
		planned++
		if !j.Instance.Undrawn {
			drawn++
		}
	}
	if planned != 200 || drawn != 4 {
		t.Errorf("%d of %d instances are drawn, want 4 of 200", drawn, planned)
	}
}

func TestAnotherNumberOfShardsMakesNoRunTwice(t *testing.T) {
	out := t.TempDir()
	made := 0
	for _, o := range []Options{{Shard: 1, Shards: 7}, {Shard: 0, Shards: 2}, {Shard: 2, Shards: 3}, {Shard: 1, Shards: 2}} {
		o.Out = out
		made += run(t, sweep, o).Made
	}
	if made != 48 {
		t.Errorf("%d runs made, want 48", made)
	}
	wantWholeRun(t, out)
}

// seedTeller schedules one sender in each slot, and reports its seed as a metric.
var seedTeller = Algorithm{Name: "mine", Run: func(_ context.Context, task Task) (Answer, error) {
	var schedule network.Schedule
	for _, layer := range task.Network.Layers() {
		for _, u := range layer {
			schedule = append(schedule, []int32{u})
		}
	}
	return Answer{Schedule: schedule, Metrics: map[string]float64{"given": float64(task.Seed)}}, nil
}}

func TestAValueOrARepetitionAddsOnlyItsOwnRuns(t *testing.T) {
	const layout = "name: e\ninstances: 2\nseed: 1\ngenerator: {nodes: 8, side: 2}\n" +
		"algorithms: [{name: mine, params: {heat: %s}, repetitions: %d}]\n"
	o := Options{Out: t.TempDir()}
	for _, c := range []struct {
		heat              string
		repetitions, made int
	}{{"1", 1, 2}, {"[1, 2]", 1, 2}, {"[2, 1]", 3, 8}, {"[2]", 2, 0}, {"[1, 2]", 3, 0}} {
		if made := run(t, fmt.Sprintf(layout, c.heat, c.repetitions), o, seedTeller).Made; made != c.made {
			t.Errorf("%+v: %d runs made", c, made)
		}
	}
	sharded := Options{Out: t.TempDir(), Shards: 5}
	for sharded.Shard = range sharded.Shards {
		run(t, fmt.Sprintf(layout, "[1, 2]", 3), sharded, seedTeller)
	}
	whole := saved(t, o.Out)
	joined := saved(t, sharded.Out)
	seeds := map[uint64]bool{}
	for j := range whole.Plan().Jobs() {
		seeds[j.Seed] = true
		if whole.Run(j).Metrics["given"] != float64(j.Seed) || joined.Run(j).Metrics["given"] != float64(j.Seed) {
			t.Errorf("%s did not get the seed %d", j.Instance.Name, j.Seed)
		}
	}
	if len(seeds) != 6 {
		t.Errorf("%d seeds for 3 repetitions on 2 instances", len(seeds))
	}
}

func TestCertificatesAreAddedToKeptRuns(t *testing.T) {
	const text = "name: e\ninstances: 3\ngenerator: {nodes: 15, side: 2.5}\nalgorithms: [sat, ia-maa]\n"
	o := Options{Out: t.TempDir()}
	run(t, text, o)
	missing, err := parse(t, text+"certify: true").Missing(t.Context(), o, false)
	if err != nil || len(missing) != 1 {
		t.Errorf("got %v, %v", missing, err)
	}
	if out := run(t, text+"certify: true", o); out.Made != 0 || out.Kept != 6 {
		t.Errorf("got %+v", out)
	}
	r := saved(t, o.Out)
	for j := range r.Plan().Jobs() {
		record := r.Run(j)
		if (record.Certificate == results.Checked) != j.Algorithm.Exact || !record.HasSlots() {
			t.Errorf("got %+v", record)
		}
		folders, _ := filepath.Glob(filepath.Join(o.Out, "e", "certificates", j.Instance.Name+"-iabs-*"))
		if len(folders) != 1 {
			t.Fatalf("%s has the certificates %v", j.Instance.Name, folders)
		}
		c, err := solvers.CheckCertificate(t.Context(), folders[0])
		if err != nil || c.Digest != j.Instance.Digest || j.Algorithm.Exact && c.Optimum != record.Latency {
			t.Errorf("got %+v, %v", c, err)
		}
	}
}

func TestFilesWithTheSamePositionsAreOneLayout(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"line.csv":     "id,x,y\na,0,0\nb,1,0\nc,2,0\n",
		"reversed.csv": "id,x,y\nc,2,0\nb,1,0\na,0,0\n",
		"bent.csv":     "id,x,y\na,0,0\nb,1,0\nc,1,1\n",
		"e.yaml":       "sources: 2\ngenerator: {files: '*.csv', range: [1, 2], alpha: [1, 2]}\nalgorithms: [ia-maa]\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	e, err := Load(filepath.Join(dir, "e.yaml"))
	if err == nil {
		_, err = e.Run(t.Context(), Options{Out: dir})
	}
	if err != nil {
		t.Fatal(err)
	}
	instances := map[string]int{}
	bent := ""
	for j := range saved(t, dir).Plan().Parts[0].Instances() {
		instances[j.Instance.Layout]++
		if j.Point.Values["file"] == "bent.csv" {
			bent = j.Instance.Layout
		}
	}
	if len(instances) != 2 || instances[bent] != 8 {
		t.Errorf("got %v", instances)
	}
}
