package main

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/experiments/internal/library"
)

// recomputed runs an algorithm on a library of one instance, a 3 × 3 grid with the source in a
// corner. Its optimum is the depth of 4: the source sends, and then each node of the middle column.
func recomputed(t *testing.T, algorithm, bounds string) (library.Instance, error) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "instances.json")
	text := `[{"name": "iabs-grid", "problem": "iabs", "generator": {"kind": "grid", "nodes": 9, "alpha": 1}` + bounds + `}]`
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	failure := task{file: file, algorithm: algorithm, limit: time.Minute}.run(t.Context(), io.Discard)
	saved, _ := os.ReadFile(file)
	var all []library.Instance
	if err := json.Unmarshal(saved, &all); err != nil {
		t.Fatal(err)
	}
	return all[0], failure
}

func TestFillsInANewInstance(t *testing.T) {
	in, err := recomputed(t, "exact", "")
	if _, drawn := in.Network(t.Context()); err != nil || drawn != nil || in.Nodes != 9 {
		t.Fatalf("%+v: %v, %v", in, err, drawn)
	}
	if in.Lower != 4 || in.Upper != 4 || in.UpperBy != "exact" || !in.Certified {
		t.Errorf("got %+v, want a certified optimum of 4", in)
	}
}

func TestNeverWorsensABound(t *testing.T) {
	in, err := recomputed(t, "bsa", `, "lower": 4, "lower_by": "earlier", "upper": 5, "upper_by": "earlier"`)
	if err != nil || in.Lower != 4 || in.Upper != 5 || in.LowerBy != "earlier" || in.UpperBy != "earlier" {
		t.Errorf("got %+v (%v)", in, err)
	}
}

func TestFailsOnAContradiction(t *testing.T) {
	for _, bounds := range []string{`, "lower": 5, "upper": 6`, `, "lower": 2, "upper": 3`} {
		_, err := recomputed(t, "exact", bounds+`, "upper_by": "earlier"`)
		if err == nil || !strings.Contains(err.Error(), "one of them is wrong") {
			t.Errorf("%s: got %v", bounds, err)
		}
	}
}
