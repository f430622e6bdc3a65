package results

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func threeJobs() []Job {
	instances := []Instance{{Digest: "a"}, {Digest: "b"}, {Digest: "c"}}
	plan := &Plan{Parts: []Part{{Points: []Point{{Instances: instances}}, Algorithms: []Algorithm{{ID: "x"}}}}}
	return slices.Collect(plan.Jobs())
}

func openFor(t *testing.T, dir, shard string, jobs ...Job) *Store {
	t.Helper()
	s, err := OpenFor(t.Context(), dir, shard, jobs, func() {})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// look opens another shard for the job. It reports whether that found its run, and read the first shard's file.
func look(t *testing.T, dir string, j Job) (found, read bool) {
	t.Helper()
	s := openFor(t, dir, "other", j)
	must(t, s.Close())
	return s.Before.Run(j) != nil, s.Before.files[recordsName("first")].intact > 0
}

func TestAShardReadsOnlyTheFilesThatMayHoldItsRuns(t *testing.T) {
	jobs := threeJobs()
	dir := t.TempDir()
	first := openFor(t, dir, "first", jobs[:2]...)
	check := func(when string, job int, wantFound, wantRead bool) {
		t.Helper()
		if found, read := look(t, dir, jobs[job]); found != wantFound || read != wantRead {
			t.Errorf("%s, job %d: found %v, read %v", when, job, found, read)
		}
	}
	must(t, first.SaveRun(jobs[0], Run{Status: OK}))
	must(t, first.SaveRun(jobs[1], Run{Status: OK}))
	check("while it is written", 1, true, true)
	check("while it is written", 2, false, false)
	must(t, first.Close())
	check("once it is closed", 0, true, true)
	check("once it is closed", 2, false, false)

	index, err := os.ReadFile(first.own.indexPath())
	must(t, err)
	must(t, os.WriteFile(first.own.indexPath(), index[:len(index)-8], 0o666))
	check("with a torn index", 1, true, true)

	first = openFor(t, dir, "first", jobs[2])
	must(t, first.SaveRun(jobs[2], Run{Status: OK}))
	must(t, first.Close())
	must(t, os.WriteFile(first.own.indexPath(), index, 0o666))
	check("with an index from before it grew", 2, true, true)
}

func TestSkimLeavesSchedulesOnDisk(t *testing.T) {
	job := threeJobs()[0]
	dir := t.TempDir()
	slots := []byte(`[["a]","\"[b\\"],[]]`)
	s := openFor(t, dir, "", job)
	must(t, s.SaveRun(job, Run{Message: `,"slots":[`, Slots: slots, Metrics: map[string]float64{"slots": 7}}))
	must(t, s.Close())
	r, err := SkimFor(dir, slices.Values([]Job{job}))
	must(t, err)
	run := r.Run(job)
	got, err := r.Slots(run)
	if err != nil || run.Slots != nil || !bytes.Equal(got, slots) || run.Metrics["slots"] != 7 {
		t.Errorf("got %s, %v from %+v", got, err, run)
	}
	must(t, os.Truncate(filepath.Join(dir, "records.jsonl"), 10))
	if _, err := r.Slots(run); err == nil {
		t.Error("a file that was cut gave a schedule")
	}
}

func TestSkimHoldsOnlyThePlansRuns(t *testing.T) {
	jobs := threeJobs()
	dir := t.TempDir()
	s := openFor(t, dir, "", jobs...)
	for _, j := range jobs {
		must(t, s.SaveRun(j, Run{Status: OK}))
	}
	part := *jobs[0].Part
	part.Points = []Point{{Instances: []Instance{*jobs[1].Instance}}}
	must(t, s.SavePlan(&Plan{Parts: []Part{part}}))
	must(t, s.Close())
	r, err := Skim(dir)
	must(t, err)
	if len(r.runs) != 1 || r.Run(jobs[1]) == nil {
		t.Errorf("got %v", r.runs)
	}
}
