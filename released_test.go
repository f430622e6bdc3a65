package castbench_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/report"
	"github.com/castbench/castbench/solvers"
)

// releasedFolder is an experiment with its results, as a release wrote them: format 1 at
// b75b49a, and format 2 at 9a8f0f1. The files are never to be changed.
type releasedFolder struct {
	format, experiment string
	runs               int
	needs              string // a program that the experiment names
}

func releasedFolders() []releasedFolder {
	return []releasedFolder{{"format1", "options", 80, "cadical"}, {"format2", "study", 60, "sh"}}
}

func (f releasedFolder) path() string { return filepath.Join("testdata/released", f.format) }

func (f releasedFolder) copy(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(f.path())); err != nil {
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

// asReleased spells a cell of runs.csv as the releases did: they rounded measurements to six digits.
func asReleased(column, cell string) string {
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil || !slices.Contains([]string{"seconds", "cpu_seconds", "memory"}, column) {
		return cell
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}

// reportsReleasedRows requires each released column of runs.csv, in its place.
func (f releasedFolder) reportsReleasedRows(t *testing.T, dir string) {
	t.Helper()
	dir = filepath.Join(dir, f.experiment)
	if _, err := report.Write(t.Context(), dir, nil); err != nil {
		t.Fatal(err)
	}
	want := csvRows(t, filepath.Join(f.path(), "runs.csv"))
	got := csvRows(t, filepath.Join(dir, "runs.csv"))
	if len(got) != len(want) {
		t.Fatalf("got %d rows, want %d", len(got), len(want))
	}
	for i, row := range want {
		for j, column := range want[0] {
			leftOutDefault := column == "range" && row[j] == "" && got[i][j] == "1"
			if !leftOutDefault && asReleased(column, got[i][j]) != asReleased(column, row[j]) {
				t.Errorf("in row %d, %s is %q, and was %q", i, column, got[i][j], row[j])
			}
		}
	}
}

func TestReleasedFolderReportsTheSameRows(t *testing.T) {
	t.Parallel()
	for _, f := range releasedFolders() {
		t.Run(f.format, func(t *testing.T) { f.reportsReleasedRows(t, f.copy(t)) })
	}
}

func TestReleasedFolderNeedsNoNewRuns(t *testing.T) {
	t.Parallel()
	for _, f := range releasedFolders() {
		t.Run(f.format, func(t *testing.T) {
			testtool.Need(t, f.needs)
			dir := f.copy(t)
			e, err := experiments.Load(filepath.Join(dir, f.experiment+".yaml"))
			if err != nil {
				t.Fatal(err)
			}
			for _, o := range []experiments.Options{{Out: dir, Shard: 1, Shards: 2}, {Out: dir, Shard: 2, Shards: 3}, {Out: dir}} {
				out, err := e.Run(t.Context(), o)
				if err != nil || out.Made != 0 || out.Kept == 0 || o.Shards == 0 && out.Kept != f.runs {
					t.Fatalf("shard %d of %d: got %+v, %v", o.Shard, o.Shards, out, err)
				}
			}
			f.reportsReleasedRows(t, dir)
		})
	}
}

// The optima are those that 9a8f0f1 printed when it wrote the certificates.
func TestReleasedCertificatesStand(t *testing.T) {
	t.Parallel()
	for folder, optimum := range map[string]int{
		"certificates/iabs": 7, "certificates/ifbs": 7, "certificates/mlbs": 18,
		"study/certificates/links.csv-reach0.7-iabs-8787752a": 3,
	} {
		c, err := solvers.CheckCertificate(t.Context(), filepath.Join("testdata/released/format2", folder))
		if err != nil || c.Optimum != optimum || !c.SameFormula {
			t.Errorf("%s: got %+v, %v, want the optimum %d", folder, c, err, optimum)
		}
	}
}
