package spec

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/castbench/castbench/experiments/internal/outside"
	"github.com/castbench/castbench/experiments/internal/yamltree"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile"
)

// maxFileRows is the most files that tables list one by one, and do not pool.
const maxFileRows = 12

// pathKeys are the spellings of the key that lists the files.
func pathKeys() []string { return []string{"files", "file", "paths", "path"} }

// fileKeys are those of the files generator.
func fileKeys() []string {
	return append(pathKeys(), "kind", "range", "reach_threshold", "jam_threshold", "alpha", "source",
		"columns", "encoding", "skip_missing", "connect")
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
	pt.Read = netfile.Options{
		Range:          chosen["range"].node.Number(0),
		Alpha:          chosen["alpha"].node.Number(0),
		Source:         chosen["source"].text,
		Columns:        chosen["columns"].text,
		Encoding:       chosen["encoding"].text,
		SkipMissing:    chosen["skip_missing"].node.Bool(false),
		ReachThreshold: threshold(chosen["reach_threshold"].node),
		JamThreshold:   threshold(chosen["jam_threshold"].node),
	}
	if connect, given := chosen["connect"]; given {
		pt.Read.Largest = true
		if err := suggest.OneOf("way to connect a file", strings.ToLower(connect.text), "largest"); err != nil {
			connect.node.Fail(err)
		}
	}
	for _, name := range []string{"columns", "encoding", "skip_missing", "kind"} {
		delete(pt.Values, name)
	}
}

func threshold(n *yamltree.Node) *float64 {
	if n == nil {
		return nil
	}
	return new(n.Number(0))
}

// FileInstance names a file's network by its path and whatever overrides the file.
func (pt *Point) FileInstance() string {
	tags := []struct{ setting, tag string }{
		{"range", "-r"}, {"reach_threshold", "-reach"}, {"jam_threshold", "-jam"},
		{"alpha", "-a"}, {"source", "-from-"},
		{"connect", "-"},
	}
	name := pt.Values["file"]
	for _, t := range tags {
		if value := pt.Values[t.setting]; value != "" {
			name += t.tag + value
		}
	}
	return name
}
