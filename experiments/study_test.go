package experiments

import (
	"context"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/castbench/castbench/heuristics/greedy"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results/report"
)

const studied = `name: e
instances: 2
figures: []
generator: {nodes: 12, side: 2.5}
algorithms:
  - {name: beam, effort: [1, 2]}
  - {name: mine, params: {heat: [0.5, 4], mode: a b}, repetitions: 3}
`

// witness is a Go algorithm that keeps the seed of each of its runs.
type witness struct {
	mu    sync.Mutex
	seeds map[string]uint64 // by network, heat and repetition
}

func (w *witness) algorithm() Algorithm {
	w.seeds = map[string]uint64{}
	return Algorithm{Name: "mine", Run: func(ctx context.Context, task Task) (Answer, error) {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.seeds[fmt.Sprint(task.Network.Layout().Digest(), " ", task.Params.Get("heat"), " ", task.Repetition)] = task.Seed
		heat, err := strconv.ParseFloat(task.Params.Get("heat"), 64)
		if err != nil {
			return Answer{}, err
		}
		s, err := greedy.Best(ctx, task.Network, task.Problem)
		return Answer{Schedule: s, Metrics: map[string]float64{"restarts": 2 * heat}}, err
	}}
}

// table reports, and returns the rows of runs.csv by the names of its columns.
func table(t *testing.T, out string) (table []map[string]string) {
	t.Helper()
	rows(t, out)
	data, _ := os.ReadFile(filepath.Join(out, "e", "runs.csv"))
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		table = append(table, row)
	}
	return table
}

func TestAGoAlgorithmGetsParametersAndGivesMetrics(t *testing.T) {
	t.Parallel()
	o := Options{Out: t.TempDir()}
	run(t, studied, o, new(witness).algorithm())
	got := map[string]int{}
	for _, row := range table(t, o.Out) {
		got[strings.Join([]string{row["algorithm"], row["effort"], row["heat"], row["mode"], row["restarts"]}, "|")]++
		later := []string{"objective", "slack", "transmission_bound", "transmission_optimum", "links", "measured_degree", "arrival"}
		for name := range row {
			if !report.Reserved(name) && !slices.Contains(append(later, "effort", "heat", "mode", "restarts"), name) {
				t.Fatalf("runs.csv has the column %s, whose name a parameter could take", name)
			}
		}
	}
	want := map[string]int{"beam|1|||": 2, "beam-2|2|||": 2, "mine-0.5||0.5|a b|1": 6, "mine-4||4|a b|8": 6}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSeedsFollowFromTheSeedTheInstanceAndTheRepetition(t *testing.T) {
	t.Parallel()
	var first, again, reseeded witness
	run(t, studied, Options{Out: t.TempDir(), Jobs: 1}, first.algorithm())
	run(t, strings.Replace(studied, "[0.5, 4]", "[4, 0.5]", 1), Options{Out: t.TempDir()}, again.algorithm())
	run(t, studied+"seed: 2", Options{Out: t.TempDir()}, reseeded.algorithm())
	if len(first.seeds) != 12 || !maps.Equal(first.seeds, again.seeds) {
		t.Errorf("got %v and then %v", first.seeds, again.seeds)
	}
	seeds := slices.Compact(slices.Sorted(maps.Values(first.seeds)))
	if len(seeds) != 6 { // the values of a parameter share them
		t.Errorf("2 networks and 3 repetitions have the seeds %v", seeds)
	}
	for _, seed := range reseeded.seeds {
		if slices.Contains(seeds, seed) {
			t.Errorf("the seed %d comes up under another experiment's seed", seed)
		}
	}
}

func TestOnlyNewValuesAndRepetitionsRun(t *testing.T) {
	t.Parallel()
	o := Options{Out: t.TempDir()}
	mine := new(witness).algorithm()
	run(t, studied, o, mine)
	for _, c := range []struct {
		from, to string
		want     int
	}{
		{"[0.5, 4]", "[4, 0.5]", 0},
		{"[0.5, 4]", "4", 0},
		{"heat: [0.5, 4], mode: a b", "mode: [a b], heat: [0.5, 4]", 0},
		{"repetitions: 3", "repetitions: 2", 0},
		{"effort: [1, 2]", "effort: 2", 0},
		{"[0.5, 4]", "[0.5, 2, 4]", 6},
		{"repetitions: 3", "repetitions: 4", 4},
		{"[1, 2]", "[1, 2, 3]", 2},
		{"a b", "c", 12},
	} {
		if got := run(t, strings.Replace(studied, c.from, c.to, 1), o, mine); got.Made != c.want {
			t.Errorf("%+v: %d runs made", c, got.Made)
		}
	}
}

func TestABadMetricCostsOnlyItself(t *testing.T) {
	t.Parallel()
	odd := Algorithm{Name: "odd", Run: func(ctx context.Context, task Task) (Answer, error) {
		s, err := greedy.Best(ctx, task.Network, task.Problem)
		return Answer{Schedule: s, Metrics: map[string]float64{"latency": -1, "heat": 7, "cost": math.NaN(), "ok": 3}}, err
	}}
	o := Options{Out: t.TempDir()}
	const text = "name: e\ninstances: 1\nfigures: []\ngenerator: {nodes: 12, side: 2.5}\n"
	run(t, text+"algorithms: [{name: odd, params: {heat: 1}}]", o, odd)
	row := table(t, o.Out)[0]
	got := []string{row["status"], row["own_latency"], row["heat"], row["own_heat"], row["cost"], row["ok"]}
	if !slices.Equal(got, []string{"ok", "-1", "1", "7", "", "3"}) || !strings.Contains(row["message"], `"cost" is left out`) {
		t.Errorf("got %v", row)
	}
}

func TestExtractGivesBackAnInvalidScheduleOfGoCode(t *testing.T) {
	t.Parallel()
	wrong := Algorithm{Name: "wrong", Run: func(_ context.Context, task Task) (Answer, error) {
		return Answer{Schedule: network.Schedule{{int32(task.Repetition)}, {}, {99}}}, nil
	}}
	const text = "name: e\ninstances: 1\ngenerator: {nodes: 12, side: 2.5}\nalgorithms: [{name: wrong, repetitions: 2}]"
	o := Options{Out: t.TempDir()}
	dir := run(t, text, o, wrong).Dir
	x, err := Extract(t.Context(), dir, Pick{Instance: table(t, o.Out)[0]["instance"], Repetition: 1})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprintf("%s %d %q", x.Run.Status, x.Network.Len(), x.Slots); got != `invalid 12 [["1"] [] ["index 99"]]` {
		t.Errorf("got %s", got)
	}
}
