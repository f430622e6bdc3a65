package runner

import (
	"path/filepath"
	"slices"
	"strconv"

	"github.com/castbench/castbench/experiments/internal/spec"
	"github.com/castbench/castbench/internal/cmdline"
	"github.com/castbench/castbench/results"
)

// builtinPrefix marks an embedded experiment, in place of a file's path.
const builtinPrefix = "built-in "

// fileFromFolder names the experiment file in a way that survives moving it together with its folder.
func (c *campaign) fileFromFolder() string {
	if c.Builtin {
		return builtinPrefix + c.File
	}
	file := realPath(c.File)
	if relative, err := filepath.Rel(realPath(c.dir), file); err == nil {
		file = relative
	}
	return filepath.ToSlash(file)
}

// realPath makes a path absolute, and follows the links in as much of it as exists.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// command is a command line that runs the experiment, or "" if that takes the user's own Go program.
func (c *campaign) command() string {
	for _, p := range c.Parts {
		if slices.ContainsFunc(p.Entries, func(en spec.Entry) bool { return en.Algorithm.Kind == results.GoFunction }) {
			return ""
		}
	}
	words := []string{"castbench", "run", c.File}
	if c.Builtin {
		words = []string{"castbench", "reproduce", c.Plan.Name}
	}
	if out := filepath.Dir(c.dir); out != defaultOut {
		words = append(words, "--out", out)
	}
	if c.options.Instances > 0 {
		words = append(words, "--instances", strconv.Itoa(c.options.Instances))
	}
	return cmdline.Quote(words...)
}
