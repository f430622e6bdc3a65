package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/report"
)

// OwnGenerator is how a point's networks are drawn by a user's program.
type OwnGenerator struct {
	Program     *outside.Program
	Params      map[string]string
	TimeLimit   time.Duration
	MemoryLimit int64
	// Name begins the names of the point's instances.
	Name string
	// DrawRange is the range at which a draw must be connected. It is the point's own, unless
	// layouts are shared, and 0 for the ranges that the program prints.
	DrawRange float64

	shared  bool
	reading map[string]string // the settings that say how the output is read, and connect
}

// SeedName is all that the seeds of the point's topologies depend on. As for the built-in
// generators, the range and α are a part of it unless layouts are shared.
func (g *OwnGenerator) SeedName() string {
	name := "command" + paramsIdentity(g.Params)
	if !g.shared {
		name += fmt.Sprintf(" range=%s alpha=%s", g.reading["range"], g.reading["alpha"])
	}
	return name
}

// Identity is all that decides, with a seed, which output of the program is accepted.
// Points with the same identity and seed share that output.
func (g *OwnGenerator) Identity() string {
	deciding := maps.Clone(g.reading)
	for _, name := range append(radioKeys(), "range", "alpha") {
		delete(deciding, name)
	}
	program := cmdline.Mark(g.Program.Args) + paramsIdentity(g.Params)
	return fmt.Sprint(program, " at ", g.DrawRange, paramsIdentity(deciding))
}

// ownKeys are the keys of a user's generator that are no settings.
func ownKeys() []string { return []string{"kind", "command", "params", "depends", "time_limit"} }

// parseOwnGenerator makes a point of each combination of the program's parameters and the other settings.
func (e *Experiment) parseOwnGenerator(p *Part, n *yamltree.Node) {
	f := n.Fields(slices.Concat(ownKeys(), readKeys(), []string{"connect"})...)
	if f["command"] == nil || f["kind"].Word("command") != "command" {
		n.Fail(errors.New(`your own generator is written as {kind: command, command: [python3, draw.py, "{seed}"]}`))
		return
	}
	params := parseParams(f["params"], func(name string) bool { return takenInGenerator(name, f) })
	program := e.parseOwnProgram(f, params)
	for _, param := range params {
		if len(param.values) > 1 {
			p.Swept = append(p.Swept, param.name)
		}
	}
	grid := e.sweep(p, slices.DeleteFunc(slices.Clone(n.Entries()), func(setting *yamltree.Node) bool {
		return slices.Contains(ownKeys(), yamltree.Canonical(setting.Key))
	}))
	if combinations(params)*float64(len(grid)) > maxPoints {
		n.Fail(errTooManyPoints)
	}
	own := OwnGenerator{
		Program: program, TimeLimit: timeLimit(f["time_limit"], p.TimeLimit), MemoryLimit: p.MemoryLimit,
	}
	if n.Err() != nil {
		return
	}
	for _, own.Params = range combine(params) {
		for _, chosen := range grid {
			p.Points = append(p.Points, own.point(chosen, params, f["command"].Line))
		}
	}
}

// takenInGenerator reports whether a generator's parameter cannot have the name. It may
// have that of a built-in generator's setting, such as nodes, since it is a setting too.
func takenInGenerator(name string, f fields) bool {
	key := yamltree.Canonical(name)
	isSetting := slices.Contains(generatorKeys(), name) && name != "kind" && name != "connect"
	return f[key] != nil || report.Reserved(name) && !isSetting
}

// parseOwnProgram does not require the program's files, since a resumed run has no need of them.
func (e *Experiment) parseOwnProgram(f fields, params []axis) *outside.Program {
	program := &outside.Program{Name: "the generator", Args: parseArguments(f["command"]), Fills: true, Dir: e.dir}
	for _, n := range f["depends"].List() {
		matches, _ := filepath.Glob(outside.Within(e.dir, n.Text(""))) // A bad pattern matches nothing.
		if matches == nil {
			e.notice(n.Line, fmt.Sprintf("no file matches %q, which the generator depends on", n.Text("")))
		}
		program.Depends = append(program.Depends, matches...)
	}
	used := e.checkPlaceholders(f["command"], program.Args, placeholderNames(params, "seed"), params)
	if !used["seed"] {
		e.notice(f["command"].Line, `no argument has "{seed}", so the generator gets its seed only in CASTBENCH_SEED`)
	}
	return program
}

// point returns the point with the generator's parameters and those settings.
func (g OwnGenerator) point(chosen map[string]choice, params []axis, line int) Point {
	pt := Point{Point: results.Point{Command: g.Program.Args}, Read: readOptions(chosen), Own: &g, Line: line}
	pt.Read.Largest = chosen["connect"].node.Word("redraw", "redraw", "largest") == "largest"
	g.DrawRange = pt.Read.Range
	g.reading = map[string]string{}
	for name, c := range chosen {
		g.reading[name] = c.text
	}
	pt.Values = maps.Clone(g.reading)
	for _, name := range []string{"columns", "encoding", "skip_missing"} {
		delete(pt.Values, name)
	}
	name := []string{"command"}
	for _, param := range params {
		name = append(name, param.name+"="+g.Params[param.name])
	}
	g.Name = strings.Join(name, "-") + pt.FileInstance() // With no file, that has only the settings.
	maps.Copy(pt.Values, g.Params)
	pt.Values["kind"] = "command"
	return pt
}

// shareOwnLayouts has the points of a user's generator share their draws, at the smallest range.
func shareOwnLayouts(points []Point) {
	smallest := slices.MinFunc(points, func(a, b Point) int { return cmp.Compare(a.Read.Range, b.Read.Range) })
	for _, pt := range points {
		pt.Own.shared = true
		pt.Own.DrawRange = smallest.Read.Range
	}
}
