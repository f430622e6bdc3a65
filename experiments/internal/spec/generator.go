package spec

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/castbench/castbench/experiments/internal/library"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/generators"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
	"github.com/castbench/castbench/results"
)

const maxPoints = 100_000

var errTooManyPoints = fmt.Errorf("the lists make over %d combinations of settings, the limit on the runs of a sweep",
	maxPoints)

// Point is one combination of settings: of a built-in generator or the user's own, or for
// reading a file. Or it is an instance of the library.
type Point struct {
	results.Point
	Path    string
	Read    netfile.Options
	Library *library.Instance // with Generator set too
	Own     *OwnGenerator     // with Command and Read set too
	Line    int
}

// Count is how many topologies the point has, unless instances overrides that.
func (p *Part) Count(pt Point, instances int) int {
	if pt.Generator == nil && pt.Own == nil || pt.Library != nil {
		return 1
	}
	return cmp.Or(instances, p.instances)
}

// hasSetting reports whether the part's generator has a setting of that name.
func (p *Part) hasSetting(name string) bool {
	if len(p.Points) == 0 {
		return false
	}
	for setting := range p.Points[0].Values {
		if yamltree.Canonical(setting) == yamltree.Canonical(name) {
			return true
		}
	}
	return false
}

// choice is a value of a setting, and the node that gave it.
type choice struct {
	text string
	node *yamltree.Node
}

func generatorKeys() []string {
	return append([]string{
		"kind", "dimensions", "nodes", "side", "degree", "range", "range_ratio", "alpha",
		"spacing", "width", "clusters", "spread", "connect",
	}, radioKeys()...)
}

// radioKeys are the settings that add wake slots or summed interference to any network.
func radioKeys() []string {
	return []string{"period", "wake_slots", "sinr_exponent", "sinr_threshold", "sinr_margin"}
}

// radioOf reads the radioKeys.
func radioOf(chosen map[string]choice) network.Radio {
	number := func(name string) float64 { return chosen[name].node.Number(0) }
	return network.Radio{
		Period:        int(number("period")),
		WakeSlots:     int(number("wake_slots")),
		SINRExponent:  number("sinr_exponent"),
		SINRThreshold: number("sinr_threshold"),
		SINRMargin:    number("sinr_margin"),
	}
}

// Points reads just the generator of one part, from a definition that Parse has accepted before.
// So it needs neither the user's algorithms nor the files of the other parts.
func Points(path, definition, part string) ([]Point, error) {
	root, err := parseTree(definition)
	if err != nil {
		return nil, textfile.In(path, err)
	}
	top := root.Fields(topKeys()...)
	generator := top["generator"]
	for _, n := range top["parts"].List() {
		if f := n.Fields(partKeys()...); f["name"].Text("") == part {
			generator = or(f["generator"], generator)
		}
	}
	e := &Experiment{File: path}
	if e.dir, err = filepath.Abs(filepath.Dir(path)); err != nil {
		return nil, err
	}
	e.parseHead(root, top) // A file's wake slots are drawn from the seed.
	var p Part
	e.parseGenerator(&p, or(generator, root))
	return p.Points, textfile.In(path, root.Err())
}

func (e *Experiment) parseGenerator(p *Part, n *yamltree.Node) {
	if hasKind(n, "library") {
		p.parseLibrary(n)
		return
	}
	if hasKind(n, "command") || hasKey(n, "command") {
		e.parseOwnGenerator(p, n)
		return
	}
	fromFiles := hasKind(n, "files") || hasKey(n, pathKeys()...)
	keys := generatorKeys()
	if fromFiles {
		keys = fileKeys()
	}
	f := n.Fields(keys...)
	for _, chosen := range e.sweep(p, n.Entries()) {
		pt := Point{Line: n.Line, Point: results.Point{Values: map[string]string{}}}
		for name, c := range chosen {
			pt.Values[name] = c.text
		}
		if fromFiles {
			e.fromFile(&pt, n, chosen)
		} else {
			pt.fromGenerator(n, f, chosen)
		}
		p.Points = append(p.Points, pt)
	}
	if fromFiles {
		p.sweepNamedSettings(f["settings"])
	}
}

func hasKey(generator *yamltree.Node, keys ...string) bool {
	return slices.ContainsFunc(generator.Entries(), func(setting *yamltree.Node) bool {
		return slices.Contains(keys, yamltree.Canonical(setting.Key))
	})
}

// hasKind reports whether the generator is of just that kind.
func hasKind(generator *yamltree.Node, kind string) bool {
	return slices.ContainsFunc(generator.Entries(), func(setting *yamltree.Node) bool {
		return yamltree.Canonical(setting.Key) == "kind" && !setting.IsList() && setting.Word("") == kind
	})
}

// sweep returns each combination of the generator's settings, and notes in the part which of them vary.
func (e *Experiment) sweep(p *Part, settings []*yamltree.Node) []map[string]choice {
	grid := []map[string]choice{{}}
	for _, setting := range settings {
		name := yamltree.Canonical(setting.Key)
		if slices.Contains(pathKeys(), name) {
			name = "file"
		}
		choices := e.choices(name, setting)
		if len(choices) > 1 && slices.Contains([]string{"encoding", "skip_missing", "settings"}, name) {
			setting.Fail(fmt.Errorf("%s takes a single value", name))
		} else if len(choices) > 1 && (name != "file" || len(choices) <= maxFileRows) {
			p.Swept = append(p.Swept, name)
		}
		_, twice := grid[0][name]
		if len(grid)*len(choices) > maxPoints {
			setting.Fail(errTooManyPoints)
		} else if twice {
			setting.Fail(errors.New("the files are given twice"))
		}
		if setting.Err() != nil {
			return nil
		}
		grid = cross(grid, name, choices)
	}
	return grid
}

// choices reads a setting's values, each in one spelling.
func (e *Experiment) choices(name string, setting *yamltree.Node) (choices []choice) {
	seen := map[string]bool{}
	for _, n := range setting.List() {
		for _, text := range e.spell(name, n) {
			if seen[text] && name != "columns" {
				n.Fail(fmt.Errorf("%s lists %s twice: remove one", name, text))
			}
			seen[text] = true
			choices = append(choices, choice{text, n})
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

// spell checks one value of a setting. Only a pattern of files stands for several.
func (e *Experiment) spell(name string, n *yamltree.Node) []string {
	switch name {
	case "file":
		return e.glob(n)
	case "kind":
		return []string{n.Word("", append(generators.Kinds(), "files", "library", "command")...)}
	case "connect", "encoding", "skip_missing", "repeats":
		return []string{n.Word("")}
	case "source", "columns", "sheet", "settings", "config":
		return []string{n.Text("")}
	case "nodes", "dimensions", "clusters", "period", "wake_slots":
		return []string{strconv.Itoa(n.Count(1, network.MaxNodes))}
	case "reach_threshold", "jam_threshold": // a gain in decibels is negative
		return []string{strconv.FormatFloat(n.Number(0), 'f', -1, 64)}
	case "alpha":
		n.Fail(network.CheckAlpha(n.Number(1)))
	}
	return []string{strconv.FormatFloat(n.Positive(1), 'f', -1, 64)}
}

func (pt *Point) fromGenerator(generator *yamltree.Node, f fields, chosen map[string]choice) {
	number := func(name string) float64 { return chosen[name].node.Number(0) }
	pt.Generator = &generators.Settings{
		Kind:       chosen["kind"].text,
		Dimensions: int(number("dimensions")),
		Nodes:      int(number("nodes")),
		Side:       number("side"),
		Degree:     number("degree"),
		Range:      number("range"),
		RangeRatio: number("range_ratio"),
		Alpha:      number("alpha"),
		Spacing:    number("spacing"),
		Width:      number("width"),
		Clusters:   int(number("clusters")),
		Spread:     number("spread"),
		Connect:    chosen["connect"].text,
		Radio:      radioOf(chosen),
	}
	err := pt.Generator.Check()
	if mistake, ok := errors.AsType[*generators.SettingError](err); ok {
		or(f[mistake.Setting], generator).Fail(mistake)
	}
}
