package main

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

// history is the medians of some benchmarks over commits, oldest first.
type history struct {
	commits []string
	groups  []*group
}

// group is the benchmarks whose names differ only in the last part, such as one algorithm at each size.
type group struct {
	name  string
	lines []*line
}

type line struct {
	name           string
	seconds, slots []point
}

// point is a median at a commit, which is known by its place in the history.
type point struct {
	commit int
	value  float64
}

func readHistory(pattern string, paths []string) (history, error) {
	selected, err := matcher(pattern)
	if err != nil {
		return history{}, err
	}
	var files []results
	for _, path := range paths {
		r, err := readResults(path)
		if err != nil {
			return history{}, err
		}
		r.order = slices.DeleteFunc(r.order, func(m measure) bool { return !selected(m.benchmark) })
		if len(r.order) > 0 {
			files = append(files, r)
		}
	}
	if len(files) == 0 {
		return history{}, fmt.Errorf("no kept result matches %q: run make bench first", pattern)
	}
	slices.SortFunc(files, func(a, b results) int {
		return cmp.Or(cmp.Compare(a.committed, b.committed), cmp.Compare(a.commit, b.commit))
	})
	var h history
	for commit, r := range files {
		h.commits = append(h.commits, r.commit)
		for _, m := range r.order {
			l, at := h.line(m.benchmark), point{commit, median(r.values[m])}
			switch m.unit {
			case timeUnit:
				l.seconds = append(l.seconds, at)
			case "slots":
				l.slots = append(l.slots, at)
			}
		}
	}
	return h, nil
}

// matcher reads a pattern as go test does: each part between slashes matches that part of a name.
func matcher(pattern string) (func(benchmark string) bool, error) {
	var parts []*regexp.Regexp
	for part := range strings.SplitSeq(pattern, "/") {
		expression, err := regexp.Compile(part)
		if err != nil {
			return nil, err
		}
		parts = append(parts, expression)
	}
	return func(benchmark string) bool {
		for i, name := range strings.Split("Benchmark"+benchmark, "/") {
			if i < len(parts) && !parts[i].MatchString(name) {
				return false
			}
		}
		return true
	}, nil
}

// line finds a benchmark's line, and adds it if it is new.
func (h *history) line(benchmark string) *line {
	groupName, name := path.Split(benchmark)
	groupName = cmp.Or(strings.TrimSuffix(groupName, "/"), name)
	i := slices.IndexFunc(h.groups, func(g *group) bool { return g.name == groupName })
	if i < 0 {
		i = len(h.groups)
		h.groups = append(h.groups, &group{name: groupName})
	}
	g := h.groups[i]
	j := slices.IndexFunc(g.lines, func(l *line) bool { return l.name == name })
	if j < 0 {
		j = len(g.lines)
		g.lines = append(g.lines, &line{name: name})
	}
	return g.lines[j]
}
