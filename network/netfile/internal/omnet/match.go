package omnet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/castbench/castbench/internal/suggest"
)

const (
	// maxPatterns and maxMatches bound the assignments that are tried on every node, and those trials.
	maxPatterns = 10_000
	maxMatches  = 50_000_000
)

// match returns, for each parameter that is set, the first assignment that applies to each node, or nil.
func (c *configuration) match(modules []string) (map[string][]*assignment, error) {
	paths := make([][]string, len(modules))
	for record, module := range modules {
		paths[record] = splitPath(module)
		if slices.ContainsFunc(paths[record], func(name string) bool { return len(name) > maxName }) {
			return nil, fmt.Errorf("the module %q has a name of over %d characters", suggest.Clip(module), maxName)
		}
	}
	winners := map[string][]*assignment{}
	patterns := 0
	for i := range c.assignments {
		a := &c.assignments[i]
		if winners[a.parameter] == nil {
			winners[a.parameter] = make([]*assignment, len(modules))
		}
		won := winners[a.parameter]
		if record, named := c.namedNode(a); named {
			won[record] = cmp.Or(won[record], a)
			continue
		}
		if a.placesNode() && a.module() != "" { // It lies beyond the end of its vector.
			continue
		}
		if patterns++; patterns > maxPatterns || patterns*len(modules) > maxMatches {
			return nil, a.mistake(errors.New("too many lines have wildcards: save the positions from a run as a table"))
		}
		c.matchPattern(a, paths, won)
	}
	return winners, nil
}

// namedNode finds the node whose very name the assignment's path is, or starts with.
func (c *configuration) namedNode(a *assignment) (record int, named bool) {
	if a.placesNode() || len(a.path) == 0 {
		return c.Known(a.module())
	}
	return c.Known(a.path[0])
}

func (c *configuration) matchPattern(a *assignment, paths [][]string, won []*assignment) {
	coversAny := slices.ContainsFunc(paths, a.covers)
	if !coversAny && !a.isGeneral() {
		if a.parameter != mobilityModel {
			c.Notice(fmt.Sprintf("line %d: %s applies to none of the placed nodes", a.line, suggest.Clip(a.key)))
		}
		return
	}
	for record, path := range paths {
		if won[record] == nil && (!coversAny || a.covers(path)) {
			won[record] = a
		}
	}
}
