// Package spec reads an experiment file and checks it. It draws no network and runs nothing.
package spec

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/results"
)

const maxRuns = 1_000_000

// DefaultTimeLimit is that of each run, unless the file gives one.
const DefaultTimeLimit = time.Minute

// Experiment is a checked definition.
type Experiment struct {
	File    string
	Builtin bool
	Plan    results.Plan // without its parts
	Parts   []Part
	Scores  []Score
	Notices []string

	dir   string            // the file's folder, which its paths start from
	extra []catalogue.Entry // the user's, in Go
}

// Part is a results.Part before its instances are drawn.
type Part struct {
	results.Part
	Sources int // of each topology
	Points  []Point
	Entries []Entry

	line      int
	instances int
	siblings  []Part // all the parts of the experiment, once they are read, for the series that name one
}

type fields = map[string]*yamltree.Node

// partKeys are those that a part may set for itself.
func partKeys() []string {
	return []string{
		"name", "problem", "instances", "sources", "generator", "algorithms", "time_limit", "memory_limit", "certify",
		"layouts",
	}
}

// topKeys are those of the file's top level.
func topKeys() []string {
	return slices.Concat(partKeys(), []string{"title", "seed", "parts", "scores"}, presentationKeys())
}

// Parse reads the text of an experiment file, which may name the extra algorithms too.
func Parse(path string, data []byte, extra []catalogue.Entry) (*Experiment, error) {
	e := &Experiment{File: path, extra: extra}
	if err := e.parse(data); err != nil {
		return nil, textfile.In(path, err)
	}
	return e, nil
}

func (e *Experiment) parse(data []byte) (err error) {
	e.dir, err = filepath.Abs(filepath.Dir(e.File))
	if err != nil {
		return err
	}
	e.Plan.Definition, err = textfile.Decode(data, func(notice string) {
		e.Notices = append(e.Notices, e.File+": "+notice)
	})
	if err != nil {
		return err
	}
	root, err := parseTree(e.Plan.Definition)
	if err != nil {
		return err
	}
	top := root.Fields(topKeys()...)
	e.parseHead(root, top)
	e.parseParts(root, top)
	e.parseScores(top)
	if root.Err() == nil {
		e.parsePresentation(top)
	}
	if root.Err() != nil {
		return root.Err()
	}
	e.noteCollisions(top["labels"])
	return e.CheckSize(0)
}

func parseTree(definition string) (*yamltree.Node, error) {
	return yamltree.Parse(strings.ReplaceAll(definition, "\u00a0", " ")) // text pasted from a page has no-break spaces
}

// notice keeps a remark on a line of the file, once, even if several parts share the line.
func (e *Experiment) notice(line int, message string) {
	notice := fmt.Sprintf("%s:%d: %s", e.File, line, message)
	if !slices.Contains(e.Notices, notice) {
		e.Notices = append(e.Notices, notice)
	}
}

func (e *Experiment) parseHead(root *yamltree.Node, top fields) {
	stem := strings.TrimSuffix(filepath.Base(e.File), filepath.Ext(e.File))
	e.Plan.Name = top["name"].Text(stem)
	e.Plan.Title = top["title"].Text("")
	or(top["name"], root).Fail(checkFolderName(e.Plan.Name))
	seed, err := strconv.ParseUint(top["seed"].Word("1"), 10, 64)
	if err != nil {
		top["seed"].Fail(errors.New("seed must be a whole number, 0 or more"))
	}
	e.Plan.Seed = seed
}

// parseParts gives each part the top level's keys, but for those that it sets itself.
func (e *Experiment) parseParts(root *yamltree.Node, top fields) {
	if top["parts"].List() == nil {
		e.Parts = []Part{e.parsePart(root, top)}
	}
	for _, n := range top["parts"].List() {
		own := maps.Clone(top)
		delete(own, "name")
		maps.Copy(own, n.Fields(partKeys()...))
		p := e.parsePart(n, own)
		p.Name = fileName(own["name"], n, "part")
		if e.partIndex(p.Name) >= 0 {
			n.Fail(fmt.Errorf("two parts are named %q", p.Name))
		}
		e.Parts = append(e.Parts, p)
		if root.Err() != nil || e.CheckSize(0) != nil {
			break
		}
	}
}

func or(n, otherwise *yamltree.Node) *yamltree.Node {
	if n == nil {
		return otherwise
	}
	return n
}

func (e *Experiment) parsePart(n *yamltree.Node, f fields) Part {
	p := Part{
		line:      or(f["generator"], n).Line,
		instances: f["instances"].Count(20, maxRuns),
		Sources:   f["sources"].Count(1, maxRuns),
	}
	p.Certify = f["certify"].Bool(false)
	p.Problem = problem(f["problem"], network.Problems()[0])
	p.TimeLimit = timeLimit(f["time_limit"], DefaultTimeLimit)
	p.MemoryLimit = memoryLimit(f["memory_limit"], 0)
	switch {
	case f["generator"] == nil:
		n.Fail(errors.New("generator is missing: add a line such as generator: {nodes: [21, 41], side: 4}"))
	case len(f["algorithms"].List()) == 0:
		err := errors.New("algorithms is missing or empty: add a line such as algorithms: [exact, ia-maa]")
		or(f["algorithms"], n).Fail(err)
	default:
		e.parseGenerator(&p, f["generator"])
		e.parseLayouts(&p, f["layouts"])
		e.parseAlgorithms(&p, f["algorithms"])
	}
	if p.FromLibrary() && p.Sources > 1 {
		e.notice(f["sources"].Line, "sources does not apply to the library, whose values are for one source")
		p.Sources = 1
	}
	if p.Certify && !slices.ContainsFunc(p.Entries, Entry.provesLatency) {
		e.notice(f["certify"].Line,
			"there is no optimum to certify without an exact engine for the latency: add exact to the algorithms")
	}
	return p
}

func problem(n *yamltree.Node, absent network.Problem) network.Problem {
	if n == nil {
		return absent
	}
	p, err := network.ParseProblem(n.Word(""))
	n.Fail(err)
	return p
}

// CheckSize bounds the runs, with so many instances in place of the file's if not 0.
func (e *Experiment) CheckSize(instances int) error {
	runs := 0.0
	for _, p := range e.Parts {
		perInstance := 0.0
		for _, en := range p.Entries {
			perInstance += float64(max(1, en.Listed.Repetitions))
		}
		for _, pt := range p.Points {
			runs += float64(p.Count(pt, instances)) * float64(p.Sources) * perInstance
		}
		if runs > maxRuns {
			const advice = "lower instances, sources or repetitions, or split it"
			err := fmt.Errorf("the experiment has %.0f runs or more, over the limit of %d: %s", runs, maxRuns, advice)
			return textfile.At(p.line, err)
		}
	}
	return nil
}
