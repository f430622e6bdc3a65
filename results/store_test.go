package results

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// stored returns a plan's and two runs' records.
func stored(tb testing.TB) []byte {
	dir := tb.TempDir()
	s, err := Open(tb.Context(), dir, "", func() {})
	if err != nil {
		tb.Fatal(err)
	}
	plan := &Plan{Name: "e", Parts: []Part{{Points: []Point{{Instances: []Instance{{Digest: "a"}, {Digest: "b"}}}}, Algorithms: []Algorithm{{ID: "x"}}}}}
	err = s.SavePlan(plan)
	for j := range plan.Jobs() {
		if err == nil {
			err = s.SaveRun(j, Run{Status: OK, Latency: 77})
		}
	}
	if err != nil || s.Close() != nil {
		tb.Fatal(err)
	}
	data, _ := os.ReadFile(filepath.Join(dir, "records.jsonl"))
	return data
}

func folder(t *testing.T, data []byte) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "records.jsonl"), data, 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestAFileCutAnywhereIsMended(t *testing.T) {
	data := stored(t)
	for size := range len(data) + 1 {
		if size%7 != 0 && size < len(data) && data[size] != '\n' {
			continue
		}
		dir, whole := folder(t, data[:size]), bytes.Count(data[:min(size+1, len(data))], []byte("\n"))
		s, err := Open(t.Context(), dir, "", func() {})
		if err != nil || s.Close() != nil {
			t.Fatalf("cut at %d: %v", size, err)
		}
		mended, _ := os.ReadFile(filepath.Join(dir, "records.jsonl"))
		if want := bytes.Join(bytes.SplitAfter(data, []byte("\n"))[:whole], nil); !bytes.Equal(mended, want) || len(s.Before.runs) != max(0, whole-1) {
			t.Fatalf("cut at %d: %d runs, and left %q", size, len(s.Before.runs), mended)
		}
	}
}

func TestDamageIsReported(t *testing.T) {
	for _, c := range [][3]string{
		{`"latency":77`, `"latency":76`, "records.jsonl:2: damaged record (its checksum is wrong)"},
		{`"kind":"run"`, `"kind":"ru`, "records.jsonl:2: damaged record"},
		{`"format":1`, `"format":4`, "records.jsonl:1: the record has format 4"},
	} {
		if _, err := Load(folder(t, bytes.Replace(stored(t), []byte(c[0]), []byte(c[1]), 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(stored(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		dir := folder(t, data)
		if r, err := Load(dir); err == nil && r.files["records.jsonl"].intact > int64(len(data)) {
			t.Error("more is intact than there is")
		}
	})
}
