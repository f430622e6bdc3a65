package castbench_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/report"
)

// released is a results folder and its experiment, as the release of format 1
// wrote them. They are never to be changed.
const released = "testdata/released/format1"

func copyOfReleased(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(released)); err != nil {
		t.Fatal(err)
	}
	return dir
}

func csvRows(t *testing.T, path string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, path))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// reportsReleasedRows requires each released column of runs.csv, in its place.
func reportsReleasedRows(t *testing.T, dir string) {
	t.Helper()
	if _, err := report.Write(t.Context(), dir, nil); err != nil {
		t.Fatal(err)
	}
	want := csvRows(t, filepath.Join(released, "runs.csv"))
	got := csvRows(t, filepath.Join(dir, "runs.csv"))
	if len(got) != len(want) {
		t.Fatalf("got %d rows, want %d", len(got), len(want))
	}
	ranges := slices.Index(want[0], "range")
	for i, row := range want {
		if row[ranges] == "" && got[i][ranges] == "1" { // the default, which was left out
			row[ranges] = "1"
		}
		if !slices.Equal(row, got[i][:len(row)]) {
			t.Errorf("row %d is\n%q, and was\n%q", i, got[i], row)
		}
	}
}

func TestReleasedFolderReportsTheSameRows(t *testing.T) {
	t.Parallel()
	reportsReleasedRows(t, filepath.Join(copyOfReleased(t), "options"))
}

func TestReleasedFolderNeedsNoNewRuns(t *testing.T) {
	t.Parallel()
	testtool.Need(t, "cadical")
	dir := copyOfReleased(t)
	e, err := experiments.Load(filepath.Join(dir, "options.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []experiments.Options{{Out: dir, Shard: 1, Shards: 2}, {Out: dir, Shard: 2, Shards: 3}, {Out: dir}} {
		out, err := e.Run(t.Context(), o)
		if err != nil || out.Made != 0 || out.Kept == 0 || o.Shards == 0 && out.Kept != 80 {
			t.Fatalf("shard %d of %d: got %+v, %v", o.Shard, o.Shards, out, err)
		}
	}
	reportsReleasedRows(t, filepath.Join(dir, "options"))
}
