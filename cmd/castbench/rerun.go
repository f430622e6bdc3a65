package main

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/castbench/castbench/experiments"
	"github.com/castbench/castbench/internal/build"
	"github.com/castbench/castbench/internal/safefile"
)

// rerunSeries remembers how far a --rerun of several experiments has come. An
// experiment's records show only whether its own rerun was interrupted.
type rerunSeries struct {
	path     string // of the list, which exists only until the series ends; empty if there is no series
	finished []string
}

func newRerunSeries(o experiments.Options, all []*experiments.Experiment) *rerunSeries {
	if len(o.Rerun) == 0 || len(all) < 2 {
		return &rerunSeries{}
	}
	request := fmt.Appendln(nil, build.ID(), o.Rerun, o.Instances, o.Shard, o.Shards)
	for _, e := range all {
		request = fmt.Appendln(request, e.Name())
	}
	path := filepath.Join(o.Out, fmt.Sprintf(".rerun-%08x", crc32.ChecksumIEEE(request)))
	list, _ := os.ReadFile(path) // there is none at first
	return &rerunSeries{path, strings.Fields(string(list))}
}

func (s *rerunSeries) done(e *experiments.Experiment) bool {
	return slices.Contains(s.finished, e.Name())
}

func (s *rerunSeries) finish(e *experiments.Experiment) error {
	if s.path == "" || s.done(e) {
		return nil
	}
	s.finished = append(s.finished, e.Name())
	return safefile.Replace(s.path, []byte(strings.Join(s.finished, "\n")))
}

func (s *rerunSeries) end() error {
	if s.path == "" {
		return nil
	}
	return os.RemoveAll(s.path)
}
