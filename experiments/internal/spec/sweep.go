package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

const (
	maxPoints = 100_000
	// maxFileRows is the most files that tables list one by one, and do not pool.
	maxFileRows = 12
)

// Point is one combination of settings: of a generator, or for reading a file.
type Point struct {
	results.Point
	Path string
	Read netfile.Options
	Line int
}

// Count is how many topologies the point has, unless instances overrides that.
func (p *Part) Count(pt Point, instances int) int {
	if pt.Generator == nil {
		return 1
	}
	return cmp.Or(instances, p.instances)
}

// choice is a value of a setting, and the node that gave it.
type choice struct {
	text string
	node *yamltree.Node
}

func (e *Experiment) parseGenerator(p *Part, n *yamltree.Node) {
	keys := []string{"kind", "dimensions", "nodes", "side", "degree", "range", "range_ratio", "alpha", "spacing", "width", "clusters", "spread", "connect"}
	fromFiles := slices.ContainsFunc(n.Entries(), func(s *yamltree.Node) bool {
		key := yamltree.Canonical(s.Key)
		return slices.Contains(fileKeys(), key) || key == "kind" && !s.IsList() && s.Word("") == "files"
	})
	if fromFiles {
		keys = append(fileKeys(), "kind", "range", "alpha", "source", "columns", "encoding", "skip_missing")
	}
	f := n.Fields(keys...)
	grid := []map[string]choice{{}}
	for _, setting := range n.Entries() {
		name := yamltree.Canonical(setting.Key)
		if slices.Contains(fileKeys(), name) {
			name = "file"
		}
		choices := e.choices(name, setting)
		if len(choices) > 1 && (name == "encoding" || name == "skip_missing") {
			setting.Fail(fmt.Errorf("%s takes a single value", name))
		} else if len(choices) > 1 && (name != "file" || len(choices) <= maxFileRows) {
			p.Swept = append(p.Swept, name)
		}
		if len(grid)*len(choices) > maxPoints {
			setting.Fail(fmt.Errorf("the lists make over %d combinations of settings, the limit on the runs of a sweep", maxPoints))
		} else if _, twice := grid[0][name]; twice {
			setting.Fail(errors.New("the files are given twice"))
		}
		if n.Err() != nil {
			return
		}
		grid = cross(grid, name, choices)
	}
	for _, chosen := range grid {
		pt := Point{Line: n.Line, Point: results.Point{Values: map[string]string{}}}
		for name, c := range chosen {
			pt.Values[name] = c.text
		}
		if fromFiles {
			pt.fromFile(n, chosen, filepath.Dir(e.File))
		} else {
			pt.fromGenerator(n, f, chosen)
		}
		p.Points = append(p.Points, pt)
	}
}

func fileKeys() []string { return []string{"files", "file", "paths", "path"} }

func cross(grid []map[string]choice, name string, choices []choice) (crossed []map[string]choice) {
	for _, chosen := range grid {
		for _, c := range choices {
			next := maps.Clone(chosen)
			next[name], crossed = c, append(crossed, next)
		}
	}
	return crossed
}

// choices reads a setting's values, each in one spelling.
func (e *Experiment) choices(name string, setting *yamltree.Node) (choices []choice) {
	seen := map[string]bool{}
	for _, n := range setting.List() {
		var texts []string
		switch name {
		case "file":
			texts = e.glob(n)
		case "kind":
			texts = []string{n.Word("", append(generators.Kinds(), "files")...)}
		case "connect", "encoding", "skip_missing":
			texts = []string{n.Word("")}
		case "source", "columns":
			texts = []string{n.Text("")}
		case "nodes", "dimensions", "clusters":
			texts = []string{strconv.Itoa(n.Count(1, network.MaxNodes))}
		case "alpha":
			n.Fail(network.CheckAlpha(n.Number(1)))
			fallthrough
		default:
			texts = []string{strconv.FormatFloat(n.Positive(1), 'f', -1, 64)}
		}
		for _, text := range texts {
			if seen[text] && name != "columns" {
				n.Fail(fmt.Errorf("%s lists %s twice: remove one", name, text))
			}
			seen[text], choices = true, append(choices, choice{text, n})
		}
	}
	if len(choices) == 0 {
		setting.Fail(fmt.Errorf("%s has no value: give one, or remove it", name))
	}
	if name == "columns" && len(choices) > 1 { // one list of columns, not a sweep
		for _, c := range choices[1:] {
			choices[0].text += "," + c.text
		}
		return choices[:1]
	}
	return choices
}

// glob returns a path, or the files that it matches, as from the experiment file.
func (e *Experiment) glob(n *yamltree.Node) []string {
	pattern := strings.ReplaceAll(n.Text(""), `\`, "/")
	if info, err := os.Stat(outside.Within(e.dir, pattern)); err == nil && !info.IsDir() {
		return []string{filepath.ToSlash(filepath.Clean(pattern))}
	}
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(e.dir)
	matches, _ := filepath.Glob(outside.Within(literal, pattern)) // a bad pattern matches nothing
	var paths []string
	for _, path := range matches {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			continue
		}
		if relative, err := filepath.Rel(e.dir, path); err == nil && !filepath.IsAbs(pattern) {
			path = relative
		}
		paths = append(paths, filepath.ToSlash(path))
	}
	if paths == nil {
		n.Fail(fmt.Errorf("no file matches %q: paths are relative to the experiment file", pattern))
	}
	return paths
}

func (pt *Point) fromFile(generator *yamltree.Node, chosen map[string]choice, dir string) {
	file, ok := chosen["file"]
	if kind := chosen["kind"]; !ok || kind.node != nil && kind.text != "files" {
		generator.Fail(errors.New("the files generator is written as {kind: files, files: [a.csv, b.json], range: 10}"))
		return
	}
	pt.Path, pt.Line = outside.Within(dir, filepath.FromSlash(file.text)), file.node.Line
	pt.Read = netfile.Options{Range: chosen["range"].node.Number(0), Alpha: chosen["alpha"].node.Number(0),
		Source: chosen["source"].text, Columns: chosen["columns"].text, Encoding: chosen["encoding"].text, SkipMissing: chosen["skip_missing"].node.Bool(false)}
	for _, name := range []string{"columns", "encoding", "skip_missing", "kind"} {
		delete(pt.Values, name)
	}
}

func (pt *Point) fromGenerator(generator *yamltree.Node, f fields, chosen map[string]choice) {
	number := func(name string) float64 { return chosen[name].node.Number(0) }
	pt.Generator = &generators.Settings{
		Kind: chosen["kind"].text, Dimensions: int(number("dimensions")), Nodes: int(number("nodes")), Side: number("side"), Degree: number("degree"),
		Range: number("range"), RangeRatio: number("range_ratio"), Alpha: number("alpha"), Spacing: number("spacing"), Width: number("width"),
		Clusters: int(number("clusters")), Spread: number("spread"), Connect: chosen["connect"].text,
	}
	if e, ok := errors.AsType[*generators.SettingError](pt.Generator.Check()); ok {
		or(f[e.Setting], generator).Fail(e)
	}
}
