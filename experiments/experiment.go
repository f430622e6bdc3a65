// Package experiments reads experiment files, plans their runs and makes them.
// It also holds the catalogue of algorithms, and the papers' own experiments.
//
// [Load] an experiment and [Experiment.Run] it, or [Solve] a single network. To
// run an algorithm of your own, pass Load an [Algorithm].
package experiments

import (
	"embed"
	"slices"
	"strings"
	"time"

	"github.com/castbench/castbench/experiments/internal/catalogue"
	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
)

const maxFileSize = 256 << 10

// Experiment is a checked definition.
type Experiment struct{ spec spec.Experiment }

//go:embed papers/*.yaml
var papers embed.FS

// Papers names the embedded experiments that reproduce the four papers.
func Papers() []string { return []string{"greedy", "trees", "tiling", "blocks", "beaconing"} }

// Builtins names all embedded experiments: the Papers, and then the others.
func Builtins() []string {
	names := Papers()
	files, _ := papers.ReadDir("papers") // It is embedded.
	for _, file := range files {
		if name := strings.TrimSuffix(file.Name(), ".yaml"); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Builtin returns an embedded experiment.
func Builtin(name string) (*Experiment, error) {
	file := strings.ToLower(strings.TrimSpace(name)) + ".yaml"
	data, err := papers.ReadFile("papers/" + file)
	if err != nil {
		return nil, suggest.Unknown("experiment", name, Builtins())
	}
	e, err := Parse(file, data)
	if err != nil {
		return nil, err
	}
	e.spec.Builtin = true
	return e, nil
}

// Load reads an experiment file, which may name the extra algorithms too.
func Load(path string, extra ...Algorithm) (*Experiment, error) {
	data, err := textfile.Load(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, extra...)
}

// Parse is Load for a file in memory. Paths in it are relative to path's folder.
func Parse(path string, data []byte, extra ...Algorithm) (*Experiment, error) {
	var algorithms []catalogue.Entry
	for _, a := range extra {
		algorithms = append(algorithms, a.entry())
	}
	parsed, err := spec.Parse(path, data, algorithms)
	if err != nil {
		return nil, err
	}
	return &Experiment{*parsed}, nil
}

// Name is the experiment's name, and its folder's.
func (e *Experiment) Name() string { return e.spec.Plan.Name }

// Title describes the experiment in a line.
func (e *Experiment) Title() string { return e.spec.Plan.Title }

// Definition is the text of its file.
func (e *Experiment) Definition() string { return e.spec.Plan.Definition }

// ParseTimeLimit reads a positive time such as "30s" or "1h30m". A bare number is seconds.
func ParseTimeLimit(text string) (time.Duration, error) { return spec.ParseTimeLimit(text) }

// ParseMemoryLimit reads a size of at least 1 MB, such as "500MB" or "4GiB".
func ParseMemoryLimit(text string) (int64, error) { return spec.ParseMemoryLimit(text) }
