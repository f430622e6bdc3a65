package spec

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile"
)

// maxFileRows is the most files that tables list one by one, and do not pool.
const maxFileRows = 12

// pathKeys are the spellings of the key that lists the files.
func pathKeys() []string { return []string{"files", "file", "paths", "path"} }

// readKeys say how a network's text is read, whether it comes from a file or from a command.
func readKeys() []string {
	return append([]string{
		"range", "reach_threshold", "jam_threshold", "alpha", "source",
		"columns", "encoding", "skip_missing", "repeats", "sheet", "config",
	}, radioKeys()...)
}

// fileKeys are those of the files generator.
func fileKeys() []string {
	return slices.Concat(pathKeys(), []string{"kind", "connect", "settings"}, readKeys())
}

// glob returns a path, or the files that it matches, as from the experiment file.
func (e *Experiment) glob(n *yamltree.Node) []string {
	pattern := strings.ReplaceAll(n.Text(""), `\`, "/")
	info, err := os.Stat(outside.Within(e.dir, pattern))
	if err == nil && !info.IsDir() {
		return []string{filepath.ToSlash(filepath.Clean(pattern))}
	}
	advice := "paths are relative to the experiment file"
	if err == nil {
		advice = fmt.Sprintf("it is a folder, so give a pattern such as %q", filepath.Join(pattern, "*"))
	}
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(e.dir)
	matches, _ := filepath.Glob(outside.Within(literal, pattern)) // a bad pattern matches nothing
	var paths []string
	for _, path := range matches {
		if info, err := os.Stat(path); err != nil || info.IsDir() {
			continue
		}
		relative, err := filepath.Rel(e.dir, path)
		if err == nil && !filepath.IsAbs(pattern) {
			path = relative
		}
		paths = append(paths, filepath.ToSlash(path))
	}
	if paths == nil {
		n.Fail(fmt.Errorf("no file matches %q: %s", pattern, advice))
	}
	return paths
}

func (e *Experiment) fromFile(pt *Point, generator *yamltree.Node, chosen map[string]choice) {
	file, hasFile := chosen["file"]
	kind, hasKind := chosen["kind"]
	if !hasFile || hasKind && kind.text != "files" {
		generator.Fail(errors.New("the files generator is written as {kind: files, files: [a.csv, b.json], range: 10}"))
		return
	}
	pt.Path = outside.Within(filepath.Dir(e.File), filepath.FromSlash(file.text))
	pt.Line = file.node.Line
	chosen = pt.withNamedSettings(chosen)
	pt.Read = readOptions(chosen)
	pt.Read.WakeSeed = wakeSeed(e.Plan.Seed, file.text)
	if connect, given := chosen["connect"]; given {
		pt.Read.Largest = true
		if err := suggest.OneOf("way to connect a file", strings.ToLower(connect.text), "largest"); err != nil {
			connect.node.Fail(err)
		}
	}
	for _, name := range []string{"columns", "encoding", "skip_missing", "kind", "settings"} {
		delete(pt.Values, name)
	}
}

// wakeSeed gives each file wake slots of its own, so that files are independent instances.
func wakeSeed(seed uint64, file string) uint64 {
	sum := sha256.Sum256(fmt.Appendf(nil, "wake slots %d %s", seed, file))
	return binary.LittleEndian.Uint64(sum[:])
}

// readOptions reads the readKeys.
func readOptions(chosen map[string]choice) netfile.Options {
	o := netfile.Options{
		Range:          chosen["range"].number(),
		Alpha:          chosen["alpha"].number(),
		Source:         chosen["source"].text,
		Columns:        chosen["columns"].text,
		Encoding:       chosen["encoding"].text,
		SkipMissing:    chosen["skip_missing"].node.Bool(false),
		ReachThreshold: chosen["reach_threshold"].optionalNumber(),
		JamThreshold:   chosen["jam_threshold"].optionalNumber(),
		Repeats:        chosen["repeats"].text,
		Sheet:          chosen["sheet"].text,
		Config:         chosen["config"].text,
		Radio: network.Radio{
			Period:        chosen["period"].wholeNumber(),
			WakeSlots:     chosen["wake_slots"].wholeNumber(),
			SINRExponent:  chosen["sinr_exponent"].number(),
			SINRThreshold: chosen["sinr_threshold"].number(),
			SINRMargin:    chosen["sinr_margin"].number(),
		},
	}
	checkFileRadio(o.Radio, chosen)
	if repeats, given := chosen["repeats"]; given {
		repeats.node.Fail(suggest.OneOf("way to treat repeats", repeats.text, "best", "mean", "last"))
	}
	return o
}

// checkFileRadio checks what it can before a file is read, which may have a period or an exponent of its own.
func checkFileRadio(r network.Radio, chosen map[string]choice) {
	const validExponent = 3
	r.Period = cmp.Or(r.Period, r.WakeSlots)
	r.SINRExponent = cmp.Or(r.SINRExponent, validExponent)
	if setting, err := r.Check(); err != nil {
		or(chosen[setting].node, chosen["wake_slots"].node).Fail(err)
	}
}

// number is the choice's value, or 0 if the setting is absent.
func (c choice) number() float64 {
	v, err := strconv.ParseFloat(c.text, 64)
	if c.node != nil && (err != nil || math.IsNaN(v) || math.IsInf(v, 0)) {
		c.node.Fail(fmt.Errorf("%q is not a number", suggest.Clip(c.text)))
		return 0
	}
	return v
}

func (c choice) wholeNumber() int {
	v := c.number()
	if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
		c.node.Fail(fmt.Errorf("%s is not a whole number of slots", suggest.Clip(c.text)))
		return 0
	}
	return int(v)
}

func (c choice) optionalNumber() *float64 {
	if c.node == nil {
		return nil
	}
	return new(c.number())
}

// FileInstance names a file's network by its path and whatever overrides the file.
func (pt *Point) FileInstance() string {
	tags := []struct{ setting, tag string }{
		{"range", "-r"}, {"reach_threshold", "-reach"}, {"jam_threshold", "-jam"},
		{"alpha", "-a"}, {"source", "-from-"},
		{"connect", "-"}, {"repeats", "-"}, {"sheet", "-sheet-"}, {"config", "-config-"},
		{"period", "-period"}, {"wake_slots", "-wake"},
		{"sinr_exponent", "-sinr"}, {"sinr_threshold", "-t"}, {"sinr_margin", "-m"},
	}
	name := pt.Values["file"]
	for _, t := range tags {
		if value := pt.Values[t.setting]; value != "" {
			name += t.tag + value
		}
	}
	return name
}
