package results

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
)

func onePlan(a Algorithm) *Plan {
	points := []Point{{Instances: []Instance{{Digest: "a"}}}}
	return &Plan{Name: "e", Parts: []Part{{Points: points, Algorithms: []Algorithm{a}}}}
}

// write opens the folder's store for one step of work.
func write(t *testing.T, dir string, step func(*Store) error) {
	t.Helper()
	s, err := Open(t.Context(), dir, "", func() {})
	if err == nil {
		err = step(s)
	}
	if err != nil || s.Close() != nil {
		t.Fatal(err)
	}
}

func TestAPlanHasTheLowestFormatThatCanHoldIt(t *testing.T) {
	with := func(change func(*Plan)) *Plan {
		p := onePlan(Algorithm{})
		change(p)
		return p
	}
	sleeping := &generators.Settings{Radio: network.Radio{Period: 2}}
	for format, plans := range map[int][]*Plan{
		1: {onePlan(Algorithm{Kind: Command})},
		2: {onePlan(Algorithm{Repetitions: 1})},
		3: {
			onePlan(Algorithm{Kind: Worker, Repetitions: 1}), onePlan(Algorithm{Objective: MinTransmissions}),
			with(func(p *Plan) { p.Scores = []Score{{Name: "s"}} }),
			with(func(p *Plan) { p.Parts[0].SharedLayouts = true }),
			with(func(p *Plan) { p.Parts[0].Points[0].Command = []string{"draw"} }),
			with(func(p *Plan) { p.Parts[0].Points[0].Generator = sleeping }),
			with(func(p *Plan) { p.Parts[0].Points[0].Instances[0].Channels = network.SummedInterference }),
		},
	} {
		for _, plan := range plans {
			dir := t.TempDir()
			write(t, dir, func(s *Store) error { return s.SavePlan(plan) })
			if text, _ := os.ReadFile(filepath.Join(dir, "records.jsonl")); !strings.HasPrefix(string(text), fmt.Sprintf(`{"format":%d,`, format)) {
				t.Errorf("want format %d: %s", format, text)
			}
		}
	}
}

func TestAReleasedPlanGetsItsKinds(t *testing.T) {
	for call, want := range map[string]AlgorithmKind{
		"beam effort=2": BuiltIn, `mine in Go {heat}="1"`: GoFunction, `mine command=["sh" "written in Go"]`: Command,
	} {
		dir := t.TempDir()
		write(t, dir, func(s *Store) error { return s.SavePlan(onePlan(Algorithm{Call: call})) })
		saved, err := Skim(dir)
		if err != nil || saved.Plan().Parts[0].Algorithms[0].Kind != want {
			t.Errorf("%s: got %+v, %v", call, saved.Plan().Parts[0].Algorithms[0], err)
		}
	}
}

func TestOneReleaseOnTwoArchitecturesIsOneBuild(t *testing.T) {
	on := func(build, architecture string) Origin {
		return Origin{Build: build, Go: "go1.26 linux/" + architecture}
	}
	for _, c := range []struct {
		a, b Origin
		same bool
	}{
		{on("v2 aaa", "amd64"), on("v2 bbb", "arm64"), true},
		{on("devel aaa", "amd64"), on("devel aaa", "amd64"), true},
		{on("v2 aaa", "amd64"), on("v2 bbb", "amd64"), false},
		{on("v2 aaa", "amd64"), on("v3 bbb", "arm64"), false},
		{on("devel aaa", "amd64"), on("devel bbb", "arm64"), false},
	} {
		if c.a.SameBuild(c.b) != c.same {
			t.Errorf("%+v", c)
		}
	}
}

func TestAScoreIsAMetricOfTheAttemptThatItJudged(t *testing.T) {
	dir := t.TempDir()
	plan := onePlan(Algorithm{ID: "x"})
	plan.Scores = []Score{{Name: "energy", Call: "e"}}
	var job Job
	for job = range plan.Jobs() {
		break
	}
	run := func(started int64) func(*Store) error {
		return func(s *Store) error {
			return s.SaveRun(job, Run{Started: time.Unix(started, 0), Metrics: map[string]float64{"energy": 1}})
		}
	}
	score := func(status Status, value float64) func(*Store) error {
		return func(s *Store) error {
			return s.SaveScore(job, Scored{Call: "e", RunStarted: time.Unix(1, 0), Status: status, Value: value})
		}
	}
	write(t, dir, func(s *Store) error { return s.SavePlan(plan) })
	for i, c := range []struct {
		step func(*Store) error
		want string
	}{
		{run(1), "map[own_energy:1]"},
		{score(Error, 0), "map[own_energy:1]"},
		{score(OK, 5), "map[energy:5 own_energy:1]"},
		{score(OK, 0), "map[energy:0 own_energy:1]"},
		{run(2), "map[own_energy:1]"},
	} {
		write(t, dir, c.step)
		for _, read := range []func(string) (*Results, error){Load, Skim} {
			if saved, err := read(dir); err != nil || fmt.Sprint(saved.Run(job).Metrics) != c.want {
				t.Errorf("step %d: got %v, %v, want %s", i, saved.Run(job).Metrics, err, c.want)
			}
		}
	}
}
