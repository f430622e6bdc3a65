package main

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func resultsFile(t *testing.T, header, name string, slots int, nanoseconds ...int) string {
	t.Helper()
	text := header + "Unit slots assume=exact better=lower\n"
	for _, ns := range nanoseconds {
		text += fmt.Sprintf("Benchmark%s-2 \t 10 \t %d ns/op \t %d slots \t %d B/op\n", name, ns, slots, ns)
	}
	path := filepath.Join(t.TempDir(), "results.txt")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// Two samples of four that do not overlap are 2 of the 70 possible orders, so p = 0.029.
func TestCompare(t *testing.T) {
	base := resultsFile(t, "", "A/n=1", 7, 100, 101, 102, 103)
	for _, c := range []struct{ file, threshold, want string }{
		{resultsFile(t, "", "A/n=1", 7, 2600, 2638, 2640, 2700), "25", "A/n=1 takes 26.00 times as long (p = 0.029)"},
		{resultsFile(t, "", "A/n=1", 7, 120, 121, 122, 123), "25", "Of 1 benchmarks, none"},
		{resultsFile(t, "", "A/n=1", 7, 120, 121, 122, 123), "10", "takes 1.20 times as long"},
		{resultsFile(t, "", "A/n=1", 7, 90, 200, 210, 220), "25", "Of 1 benchmarks, none"},
		{resultsFile(t, "", "A/n=1", 7, 2600), "25", "COUNT=4 or more"},
		{resultsFile(t, "", "A/n=1", 8, 50, 50, 50, 50), "25", "A/n=1 has 8 slots, and had 7"},
		{resultsFile(t, "", "A/n=1", 6, 50, 50, 50, 50), "25", "Of 1 benchmarks, none"},
		{resultsFile(t, "", "B", 7, 100), "25", "no benchmark in common"},
	} {
		var out strings.Builder
		err := run([]string{"compare", "-threshold", c.threshold, base, c.file}, &out)
		passes := strings.HasPrefix(c.want, "Of ")
		if got := fmt.Sprint(out.String(), err); !strings.Contains(got, c.want) || passes != (err == nil) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestHistoryIsInTheOrderOfTheCommits(t *testing.T) {
	files := []string{
		resultsFile(t, "commit: aaa\ncommitted: 2026-02-01T00:00:00Z\n", "A/x=1/n=1", 8, 1e9, 2e9, 9e9),
		resultsFile(t, "commit: bbb\ncommitted: 2026-01-01T00:00:00Z\n", "A/x=1/n=1", 7, 4e9),
		resultsFile(t, "commit: ccc\ncommitted: 2026-01-15T00:00:00Z\n", "A/x=2/n=1", 7, 4e9),
	}
	got, err := readHistory("A/x=1", files)
	want := history{[]string{"bbb", "aaa"}, []*group{{"A/x=1", []*line{{"n=1", []point{{0, 4}, {1, 2}}, []point{{0, 7}, {1, 8}}}}}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	picture := filepath.Join(t.TempDir(), "history.svg")
	if err := run(append([]string{"plot", "-out", picture}, files...), &strings.Builder{}); err != nil {
		t.Fatal(err)
	}
	svg, _ := os.ReadFile(picture)
	for _, text := range []string{">A/x=2<", ">ccc<", ">slots<", ">n=1<"} {
		if !strings.Contains(string(svg), text) {
			t.Errorf("the picture lacks %s", text)
		}
	}
	if _, err := readHistory("Exact", files); err == nil {
		t.Error("a pattern that matches nothing is no error")
	}
}

func TestGrid(t *testing.T) {
	const line = "BenchmarkGrid/problem=iabs/dimensions=2/alpha=%d/nodes=200/degree=10-2 1 5 ns/op %d lower-bound %d upper-bound\n"
	dir := t.TempDir()
	results, picture := filepath.Join(dir, "grid.txt"), filepath.Join(dir, "grid.svg")
	text := fmt.Sprintf(line, 2, 9, 11) + fmt.Sprintf(line, 3, 12, 15) + fmt.Sprintf(line, 2, 10, 10)
	if err := os.WriteFile(results, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err := run([]string{"grid", "-out", picture, results}, &out)
	if want := "iabs: 1 of 2 proven, and 3 slots between the bounds in total\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
	svg, _ := os.ReadFile(picture)
	for _, text := range []string{`fill="white">10<`, `fill="black">12–15<`, ">2D, α = 3<"} {
		if !strings.Contains(string(svg), text) {
			t.Errorf("the picture lacks %s", text)
		}
	}
}
