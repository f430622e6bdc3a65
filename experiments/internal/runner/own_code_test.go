//go:build unix

package runner

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/results"
)

// folder holds an experiment's programs and its output.
type folder struct {
	*testing.T
	dir     string
	notices []string
}

func newFolder(t *testing.T) *folder {
	t.Parallel()
	return &folder{T: t, dir: t.TempDir()}
}

func (f *folder) write(name, text string) {
	f.Helper()
	if err := os.WriteFile(filepath.Join(f.dir, name), []byte(text), 0o666); err != nil {
		f.Fatal(err)
	}
}

// lines counts those that the programs have appended to a file.
func (f *folder) lines(name string) int {
	text, _ := os.ReadFile(filepath.Join(f.dir, name))
	return strings.Count(string(text), "\n")
}

func (f *folder) try(definition string, o Options) (Outcome, error) {
	f.Helper()
	e, err := spec.Parse(filepath.Join(f.dir, "e.yaml"), []byte(definition), nil)
	if err != nil {
		f.Fatal(err)
	}
	f.notices = nil
	o.Out, o.Notice = f.dir, func(message string) { f.notices = append(f.notices, message) }
	return Run(f.Context(), e, o)
}

// run requires the numbers of runs made, scores computed and scores that have failed.
func (f *folder) run(definition string, o Options, made, scored, failedScores int) {
	f.Helper()
	out, err := f.try(definition, o)
	if err != nil || out.Made != made || out.Scored != scored || out.FailedScores != failedScores || out.Failed != 0 {
		f.Fatalf("got %+v, %v, and the notices %q", out, err, f.notices)
	}
}

func (f *folder) wantNotice(text string) {
	f.Helper()
	if !strings.Contains(strings.Join(f.notices, "\n"), text) {
		f.Errorf("no notice has %q: %q", text, f.notices)
	}
}

func (f *folder) saved() *results.Results {
	f.Helper()
	saved, err := results.Skim(filepath.Join(f.dir, "e"))
	if err != nil {
		f.Fatal(err)
	}
	return saved
}

func rerunning(what string) Options { return Options{Rerun: []string{what}} }

const lineFile = "id,x,y,range\na,0,0,1\nb,1,0,1\nc,2,0,1\n"

func TestAWorkerStartsOnceForEachJobAndEndsWithItsInput(t *testing.T) {
	f := newFolder(t)
	f.write("line.csv", lineFile)
	f.write("mine.sh", `echo >> starts; echo '{"ready": true}'
		while read -r request; do echo '{"slots": [[0], [1]]}'; done; echo >> ends`)
	const definition = "generator: {files: line.csv}\n" +
		"algorithms: [{name: mine, worker: [sh, mine.sh], params: {n: [1, 2, 3]}, repetitions: 5}]\n"
	f.run(definition, Options{Jobs: 2}, 15, 0, 0)
	if starts := f.lines("starts"); starts > 2 || f.lines("ends") != starts {
		t.Errorf("%d workers started, and %d ended by themselves", starts, f.lines("ends"))
	}
	f.run(definition, Options{}, 0, 0, 0)
	f.run(definition+"seed: 2", Options{Shard: 1, Shards: 3}, 5, 0, 0)
}

func TestScoresNeverRerunAnAlgorithm(t *testing.T) {
	f := newFolder(t)
	const runs = "instances: 2\ngenerator: {nodes: 9, side: 2}\nalgorithms: [ia-maa, bsa, strip]\n"
	const scored = runs + "scores: [{name: energy, command: [sh, energy.sh]}, {name: lossless, loss: 0}]"
	f.run(runs, Options{}, 6, 0, 0)
	f.write("energy.sh", "printf 'Traceback\n  line 1\n' >&2; exit 1")
	f.run(scored, Options{}, 0, 8, 4) // strip is unsupported, so it has no schedule.
	f.wantNotice("exit status 1\nTraceback\n  line 1\n")
	f.run(scored, Options{}, 0, 0, 4)
	f.write("energy.sh", "echo 1")
	f.run(scored, rerunning("failures"), 0, 4, 0)
	f.write("energy.sh", "echo 2.5")
	f.run(scored, Options{}, 0, 0, 0)
	f.wantNotice("4 of the score energy")
	f.run(scored, rerunning("stale"), 0, 4, 0)
	f.run(scored, rerunning("lossless"), 0, 4, 0)
	f.run(scored, rerunning("bsa"), 2, 4, 0)
	f.run(scored, Options{Shard: 0, Shards: 2}, 0, 0, 0)
	f.run(strings.Replace(scored, "loss: 0", "loss: 1", 1), Options{}, 0, 4, 0)
	f.run(strings.Replace(scored, "energy,", "renamed,", 1), Options{}, 0, 0, 0)
	saved := f.saved()
	for j := range saved.Plan().Jobs() {
		run := saved.Run(j)
		if got := fmt.Sprint(run.Metrics); run.Scheduled && got != "map[lossless:100 renamed:2.5]" {
			t.Errorf("%s has the metrics %s", j.Algorithm.ID, got)
		}
	}
}

func TestAnInterruptedRerunOfAScoreCarriesOn(t *testing.T) {
	f := newFolder(t)
	const definition = "instances: 6\ngenerator: {nodes: 9, side: 2}\nalgorithms: [ia-maa]\nscores: [{name: s, loss: 0}]"
	f.run(definition, Options{}, 6, 6, 0)
	e, _ := spec.Parse(filepath.Join(f.dir, "e.yaml"), []byte(definition), nil)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	first, err := Run(ctx, e, Options{Out: f.dir, Jobs: 1, Rerun: []string{"s"}, Progress: func(done, _ int) {
		if done == 2 {
			interrupt()
		}
	}})
	if !errors.Is(err, context.Canceled) || first.Scored != 2 {
		t.Fatalf("got %+v, %v", first, err)
	}
	f.run(definition, rerunning("s"), 0, 4, 0)
}

func TestAnOwnGeneratorMayPrintDeliveryRatios(t *testing.T) {
	f := newFolder(t)
	f.write("links.sh", "printf 'from,to,pdr\na,b,1\nb,a,0.5\n'")
	f.run("instances: 1\ngenerator: {command: [sh, links.sh], reach_threshold: 0.1}\nalgorithms: [ia-maa]\n"+
		"scores: [{name: real, loss: measured}]", Options{}, 1, 1, 0)
	saved := f.saved()
	for j := range saved.Plan().Jobs() {
		if got := saved.Run(j).Metrics["real"]; got != 100 { // The one link that is used always delivers.
			t.Errorf("the score is %v", got)
		}
	}
}

func TestMeasuredLossFollowsTheFile(t *testing.T) {
	f := newFolder(t)
	const definition = "generator: {files: '*.csv', reach_threshold: 0.1}\nalgorithms: [ia-maa]\n" +
		"scores: [{name: real, loss: measured}]"
	// The source and, with that probability, its one neighbour are informed.
	for ratio, want := range map[string]float64{"1": 100, "0.5": 75} {
		f.write("a.csv", "from,to,pdr\na,b,"+ratio+"\nb,a,1\n")
		if _, err := f.try(definition, Options{}); err != nil {
			t.Fatal(err)
		}
		saved := f.saved()
		for j := range saved.Plan().Jobs() {
			if got := saved.Run(j).Metrics["real"]; got < want-3.2 || got > want+3.2 { // four standard errors
				t.Errorf("at a ratio of %s the score is %v", ratio, got)
			}
		}
	}
	f.write("b.csv", "from,to,pdr\na,b,0.7\nb,a,1\n")
	if _, err := f.try(definition, Options{}); err == nil || !strings.Contains(err.Error(), "have the same links") {
		t.Errorf("got %v", err)
	}
}

// chain prints $1 nodes in a line, at a height that the seed gives. With an
// odd seed the last node is 2 from its neighbour, and otherwise 1 like the others.
const chain = `echo >> draws
	echo id,x,y
	for i in $(seq 2 $1); do echo n$i,$i,$2; done
	echo last,$(($1 + 1 + $2 % 2)),$2`

const chains = "instances: 3\nalgorithms: [ia-maa]\n" +
	`generator: {kind: command, command: [sh, chain.sh, "{size}", "{seed}"], params: {size: [3, 5]}, `

func TestAnOwnGeneratorIsNeededOnlyOnce(t *testing.T) {
	f := newFolder(t)
	const definition = chains + "range: 1}\n"
	f.write("chain.sh", chain)
	f.run(definition, Options{Shard: 0, Shards: 2}, 3, 0, 0)
	f.run(definition, Options{}, 3, 0, 0)
	saved, draws := f.saved(), 0
	for j := range saved.Plan().Jobs() {
		net, err := saved.Network(t.Context(), j.Point, j.Instance)
		redrawn := j.Instance.Seed % 2
		if err != nil || net.Node(0).Y != float64(j.Instance.Seed+redrawn) || fmt.Sprint(j.Instance.Links+1) != j.Point.Values["size"] {
			t.Fatalf("got %+v, %v", j.Instance, err)
		}
		draws += 1 + int(redrawn)
	}
	if f.lines("draws") != draws || draws == 6 {
		t.Errorf("the program ran %d times, want %d, with some redraws", f.lines("draws"), draws)
	}
	f.write("chain.sh", strings.ReplaceAll(chain, "last", "end"))
	f.run(definition, Options{}, 0, 0, 0)
	f.wantNotice("keeping 6 stale networks")
	f.run(definition, rerunning("stale"), 6, 0, 0)
	if err := os.Remove(filepath.Join(f.dir, "chain.sh")); err != nil {
		t.Fatal(err)
	}
	f.run(strings.Replace(definition, "[ia-maa]", "[ia-maa, bsa]", 1), rerunning("stale"), 6, 0, 0)
}

func TestASharedLayoutIsCutAtTheSmallestRange(t *testing.T) {
	f := newFolder(t)
	f.write("chain.sh", chain)
	f.run(chains+"range: [2, 1], period: [1, 4], connect: largest}\nlayouts: shared", Options{}, 24, 0, 0)
	saved := f.saved()
	for j := range saved.Plan().Jobs() {
		net, err := saved.Network(t.Context(), j.Point, j.Instance)
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(net.Len()+int(j.Instance.Seed%2), net.Node(0).Range, net.Period())
		if v := j.Point.Values; got != v["size"]+" "+v["range"]+" "+v["period"] {
			t.Errorf("%s: got %s", j.Instance.Name, got)
		}
	}
	if f.lines("draws") != 6 {
		t.Errorf("the program ran %d times for 6 layouts", f.lines("draws"))
	}
}

func TestAFailingGeneratorIsAClearError(t *testing.T) {
	f := newFolder(t)
	for script, want := range map[string]string{
		"echo no module >&2; exit 1":      "the generator: exit status 1\nno module",
		"true":                            "printed nothing",
		"echo This is prose, no network.": "the generator's output",
		"printf 'id,x,y\na,0,0\nb,9,0\n'": "see that the program uses its seed",
	} {
		f.write("chain.sh", script)
		_, err := f.try(chains+"range: 1}", Options{Jobs: 1})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "e.yaml:3: ") {
			t.Errorf("%s: got %v, want %s", script, err, want)
		}
	}
}

func TestRadioSettingsAndSharedSweepsMoveNoNode(t *testing.T) {
	f := newFolder(t)
	f.run("instances: 2\nlayouts: shared\nalgorithms: [ia-maa, bsa]\n"+
		"generator: {nodes: 9, side: 2, alpha: [1, 3], period: [2, 5], sinr_exponent: 3}", Options{}, 16, 0, 0)
	saved := f.saved()
	var positions []string
	for j := range saved.Plan().Jobs() {
		net, err := saved.Network(t.Context(), j.Point, j.Instance)
		if err != nil {
			t.Fatal(err)
		}
		positions = append(positions, fmt.Sprint(net.Layout().Nodes))
		run := saved.Run(j)
		refused := run.Status == results.Unsupported && strings.Contains(run.Message, "wake slots and summed interference")
		if refused != (j.Algorithm.ID == "bsa") || j.Instance.EarliestArrival() != net.EarliestArrival() {
			t.Errorf("%+v has the run %+v", j.Instance, run)
		}
	}
	if layouts := len(slices.Compact(slices.Sorted(slices.Values(positions)))); layouts != 2 {
		t.Errorf("2 instances have %d layouts", layouts)
	}
}
