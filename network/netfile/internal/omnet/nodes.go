package omnet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

var element = regexp.MustCompile(`^([^*?{]+)\[([^\[]*)\]$`)

// vectorOf splits a name such as "host[3]". The index is -1 for one such as "host[*]".
func vectorOf(module string) (vector string, index int) {
	m := element.FindStringSubmatch(module)
	if m == nil {
		return "", -1
	}
	index, counts := number.Count(m[2])
	if !counts {
		index = -1
	}
	return m[1], index
}

// listNodes makes a node of each module that is placed or counted, and returns their names.
func (c *configuration) listNodes() ([]string, error) {
	var vectors []string
	for _, a := range c.assignments {
		vector, _ := vectorOf(strings.Join(a.path, "."))
		if a.placesNode() && vector != "" && len(vectors) < maxPatterns && !slices.Contains(vectors, vector) {
			vectors = append(vectors, vector)
		}
	}
	sizes, err := c.vectorSizes(vectors)
	if err != nil {
		return nil, err
	}
	for _, a := range c.assignments {
		vector, index := vectorOf(a.module())
		beyond := func(v vectorSize) bool { return v.name == vector && v.exact && index >= v.size }
		if a.placesNode() && a.module() != "" && !slices.ContainsFunc(sizes, beyond) {
			if _, err := c.Node(a.line, a.module()); err != nil {
				return nil, err
			}
		}
	}
	for _, v := range sizes {
		if err := c.Room(v.size - len(c.Lines)); err != nil {
			return nil, v.mistake(err)
		}
		for i := range v.size {
			if _, err := c.Node(v.line, v.name+"["+strconv.Itoa(i)+"]"); err != nil {
				return nil, err
			}
		}
	}
	if len(c.Lines) < 2 {
		return nil, errUnplaced
	}
	if len(sizes) == 0 && len(vectors) == 1 {
		c.noteGaps(vectors[0])
	}
	return c.Columns[0].Cells, nil
}

// vectorSize is the size that a parameter such as numHosts gives a vector of modules.
type vectorSize struct {
	entry
	name  string
	size  int
	exact bool // the parameter is named after the vector, so no module lies beyond it
}

var countKey = regexp.MustCompile(`(?i)^[^.]*\.(?:numberof|num|nb)_?(\w+?)s?$`)

// vectorSizes finds the sizes of the placed vectors, and of those that are counted but never placed.
func (c *configuration) vectorSizes(placed []string) (sizes []vectorSize, err error) {
	seen := map[string]bool{}
	for _, e := range c.entries {
		m := countKey.FindStringSubmatch(e.key)
		if m == nil || seen[strings.ToLower(m[1])] {
			continue
		}
		noun := strings.ToLower(m[1])
		seen[noun] = true
		v := c.countedVector(noun, placed)
		if v.name == "" {
			continue
		}
		text, err := c.variables.constant(e)
		if err != nil {
			return nil, err
		}
		v.entry = e
		if size, counts := number.Count(text); counts {
			v.size = size
			sizes = append(sizes, v)
		}
	}
	return sizes, nil
}

// countedVector returns the vector that a count of some noun is about. Its name is empty if the noun is no node.
func (c *configuration) countedVector(noun string, placed []string) vectorSize {
	for _, vector := range placed {
		if strings.TrimSuffix(strings.ToLower(vector), "s") == noun {
			return vectorSize{name: vector, exact: true}
		}
	}
	spelledOut := slices.ContainsFunc(c.assignments, func(a assignment) bool { // as host1, host2 and so on
		return a.placesNode() && strings.HasPrefix(strings.ToLower(a.module()), noun)
	})
	switch {
	case spelledOut || !slices.Contains([]string{"host", "node", "sensor", "mote"}, noun):
		return vectorSize{}
	case len(placed) == 1 && (noun == "host" || noun == "node"):
		return vectorSize{name: placed[0]}
	}
	return vectorSize{name: noun}
}

// noteGaps warns if the vector has modules, below its last placed one, that no line names.
func (c *configuration) noteGaps(vector string) {
	named, size := 0, 0
	for _, module := range c.Columns[0].Cells {
		if name, index := vectorOf(module); name == vector {
			named++
			size = max(size, index+1)
		}
	}
	if named < size {
		c.Notice(fmt.Sprintf("%s has %d modules at least, but only the %d with a position of their own are read",
			vector, size, named))
	}
}

// numberNodes calls the nodes by their indices, and puts them in that order, if all are of one vector.
func (c *configuration) numberNodes() {
	ids := c.Columns[0]
	first, _ := vectorOf(ids.Cell(0))
	indices := make([]int, len(ids.Cells))
	order := make([]int, len(ids.Cells))
	for record, id := range ids.Cells {
		vector, index := vectorOf(id)
		if vector != first || index < 0 {
			return
		}
		indices[record], order[record] = index, record
	}
	for record, index := range indices {
		ids.Cells[record] = strconv.Itoa(index)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(indices[a], indices[b]) })
	c.Keep(order)
}
