package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/testtool"
	"github.com/castbench/castbench/results/report"
)

// stored reports on a copy of the results folder of format 1. Its records are
// never to be changed: every later release must open them.
func stored(t *testing.T) (dir string, summary report.Summary) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/format1/stored")); err != nil {
		t.Fatal(err)
	}
	summary, err := report.Write(t.Context(), dir, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	return dir, summary
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func table(t *testing.T, path ...string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, path...))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestFormat1StillReports(t *testing.T) {
	t.Parallel()
	dir, summary := stored(t)
	got, released := table(t, dir, "runs.csv"), table(t, "testdata/format1/runs.csv")
	if len(got) != len(released) {
		t.Fatalf("runs.csv has %d rows, and had %d", len(got), len(released))
	}
	message := slices.Index(released[0], "message")
	settings := slices.Index(released[0], "seed") + 1
	for r, row := range released {
		for i, cell := range row {
			defaulted := cell == "" && i >= settings && i < message
			if seconds, err := strconv.ParseFloat(got[r][i], 64); err == nil && released[0][i] == "seconds" {
				got[r][i] = strconv.FormatFloat(must(strconv.ParseFloat(fmt.Sprintf("%.6g", seconds), 64)), 'f', -1, 64) // as then
			}
			if got[r][i] != cell && !defaulted {
				t.Errorf("%s in row %d is %q, and was %q", released[0][i], r, got[r][i], cell)
			}
		}
	}
	if summary.Verdict != "Of 2 published values, 1 agree and 1 differ." || summary.Failed != 12 || len(summary.Warnings) != 1 {
		t.Errorf("got %+v", summary)
	}
	if _, err := experiments.Load("testdata/format1/stored.yaml"); err != nil {
		t.Error(err)
	}
}

func TestMeansAreOfTheRuns(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	sums := map[string]float64{}
	for _, row := range table(t, dir, "runs.csv") {
		if latency, _ := strconv.ParseFloat(row[4], 64); strings.Contains(row[0], "-a2-i") {
			sums[row[2]] += latency
		}
	}
	latency, gap := table(t, dir, "tables", "drawn-latency.csv")[2], table(t, dir, "tables", "drawn-gap.csv")[2]
	want := fmt.Sprintf("%v %v %v", sums["sat"]/4, sums["ia-maa"]/4, 100*(sums["ia-fam"]-sums["sat"])/sums["sat"])
	if got := latency[2] + " " + latency[3] + " " + gap[2]; got != want || latency[5] != "" {
		t.Errorf("got %s, and %q for the crashes; want %s", got, latency[5], want)
	}
	if notes := read(t, dir, "tables", "drawn-latency.md"); !strings.Contains(notes, "crash failed on 12") || !strings.Contains(notes, "Every optimum is proven") {
		t.Errorf("the notes lack the crashes or the proofs:\n%s", notes)
	}
}

func TestSameRecordsSameBytes(t *testing.T) {
	t.Parallel()
	one, _ := stored(t)
	other, _ := stored(t)
	files := 0
	err := fs.WalkDir(os.DirFS(one), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			if files++; read(t, one, path) != read(t, other, path) {
				t.Errorf("%s differs", path)
			}
		}
		return err
	})
	if err != nil || files < 60 {
		t.Errorf("compared %d files: %v", files, err)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	dir, _ := stored(t)
	for path, raw := range map[string]string{"report.html": `<script>alert|<i>|<b>oops`, "tables/drawn-summary.md": `<i>|[^\\]\|<`,
		"tables/drawn-summary.tex": `\\input|50%`, "figures/drawn-box.tex": `\\input|50%`, "runs.csv": `(?m)(^|,)"?=`, "tables/drawn-summary.csv": `(?m)(^|,)"?=`} {
		if found := regexp.MustCompile(raw).FindString(read(t, dir, path)); found != "" {
			t.Errorf("%s has a raw %q", path, found)
		}
	}
	var svg struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(read(t, dir, "figures", "drawn-latency.svg")), &svg); err != nil || !slices.Contains(svg.Text, "α") || !strings.Contains(fmt.Sprint(svg.Text), `=cmd|<i>\input{x}</i>`) {
		t.Errorf("the figure's text is %q (%v)", svg.Text, err)
	}
}

func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testtool.Need(t, program), args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", program, err, out[max(0, len(out)-2000):], &stderr)
	}
	return string(out)
}
