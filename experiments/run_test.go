package experiments

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/castbench/castbench/results/report"
)

const sweep = "name: e\ninstances: 4\nsources: 2\nfigures: []\ngenerator: {nodes: [12, 20], side: 2.5}\nalgorithms: [ia-maa, beam, bsa]\n"

func parse(t *testing.T, text string, extra ...Algorithm) *Experiment {
	t.Helper()
	e, err := Parse("e.yaml", []byte(text), extra...)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func run(t *testing.T, text string, o Options, extra ...Algorithm) Outcome {
	t.Helper()
	out, err := parse(t, text, extra...).Run(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// rows reports, and returns runs.csv without the columns that depend on the circumstances.
func rows(t *testing.T, out string) (string, report.Summary) {
	t.Helper()
	summary, err := report.Write(t.Context(), filepath.Join(out, "e"), nil)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(filepath.Join(out, "e", "runs.csv"))
	records, _ := csv.NewReader(bytes.NewReader(data)).ReadAll()
	var lines []string
	for _, r := range records[1:] {
		for _, name := range []string{"seconds", "cpu_seconds", "jobs"} {
			r[slices.Index(records[0], name)] = ""
		}
		lines = append(lines, strings.Join(r, ","))
	}
	return strings.Join(lines, "\n"), summary
}

func wantWholeRun(t *testing.T, out string) {
	t.Helper()
	whole := t.TempDir()
	run(t, sweep, Options{Out: whole, Jobs: 1})
	want, _ := rows(t, whole)
	if got, _ := rows(t, out); got != want || strings.Count(got, "\n")+1 != 48 {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestInterruptedAndTorn(t *testing.T) {
	o := Options{Out: t.TempDir()}
	ctx, interrupt := context.WithCancel(t.Context())
	first, err := parse(t, sweep).Run(ctx, Options{Out: o.Out, Progress: func(done, _ int) {
		if done == 10 {
			interrupt()
		}
	}})
	if interrupt(); !errors.Is(err, context.Canceled) || first.Made < 10 || first.Made == 48 {
		t.Fatalf("got %+v, %v", first, err)
	}
	path := filepath.Join(first.Dir, "records.jsonl")
	data, _ := os.ReadFile(path)
	if err := os.WriteFile(path, data[:len(data)-30], 0o666); err != nil {
		t.Fatal(err)
	}
	if second := run(t, sweep, o); second.Kept != first.Made-1 || second.Made != 48-second.Kept {
		t.Errorf("got %+v after %+v", second, first)
	}
	wantWholeRun(t, o.Out)
}

func TestOnlyWhatIsNewRuns(t *testing.T) {
	o := Options{Out: t.TempDir()}
	run(t, sweep, o)
	for _, c := range []struct {
		from, to, rerun string
		want            int
	}{
		{"[12, 20]", "[20, 12]", "", 0},
		{"[ia-maa, beam, bsa]", "[bsa, {name: beam, label: ours}, ia-maa]", "", 0},
		{"[12, 20]", "[12, 16, 20]", "", 24},
		{"bsa]", "bsa, if-ma]", "", 16},
		{"beam", "{name: beam, effort: 2}", "", 16},
		{"name: e", "name: e\ntime_limit: 5s", "", 48},
		{"", "", "bsa", 16},
		{"", "", "stale", 0},
		{"", "", "failures", 0},
	} {
		o.Rerun = strings.Fields(c.rerun)
		if got := run(t, strings.Replace(sweep, c.from, c.to, 1), o); got.Made != c.want {
			t.Errorf("%+v: %d runs made", c, got.Made)
		}
	}
	wantWholeRun(t, o.Out)
}

func TestShards(t *testing.T) {
	o := Options{Out: t.TempDir(), Shards: 5}
	for o.Shard = 0; o.Shard < o.Shards; o.Shard++ {
		if missing, err := parse(t, sweep).Missing(t.Context(), o, false); err != nil || len(missing) != o.Shards-o.Shard || missing[0] != o.Shard {
			t.Errorf("before shard %d, missing %v (%v)", o.Shard, missing, err)
		}
		if made := run(t, sweep, o).Made; made != 9 && made != 10 {
			t.Errorf("shard %d made %d of 48 runs", o.Shard, made)
		}
		if _, summary := rows(t, o.Out); strings.Contains(fmt.Sprint(summary.Warnings), "missing") != (o.Shard < 4) {
			t.Errorf("after shard %d: %v", o.Shard, summary.Warnings)
		}
	}
	wantWholeRun(t, o.Out)
}

func TestWritersTakeTurns(t *testing.T) {
	out := t.TempDir()
	var all sync.WaitGroup
	for _, shards := range []int{0, 0, 2, 0} {
		e := parse(t, sweep)
		all.Go(func() {
			if _, err := e.Run(t.Context(), Options{Out: out, Shards: shards}); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	wantWholeRun(t, out)
}
