package simulators

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxPatterns bounds the assignments with wildcards, each of which is tried on every node.
const maxPatterns = 100

var (
	iniPosition = regexp.MustCompile(`(?i)^(\S+?)(?:\.mobility\w*|\.\*\*?)?\.` +
		`(?:initial(x|y|z|latitude|longitude|altitude)|([xyz])coor|([xyz]))\s*=\s*([^#]*)`)
	iniSetting = regexp.MustCompile(
		`(?i)^\S*\.(num(?:nodes|hosts)|deployment|communicationrange|interferencerange)\s*=\s*([^#]*)`)
	iniIndex = regexp.MustCompile(`^(.*)\[(\d*)(\.\.|\*)?(\d*)\]$`)
)

// IsOMNeT reports whether the text places modules as an OMNeT++ or Castalia .ini file does.
func IsOMNeT(text string) bool {
	if !strings.Contains(text, "=") {
		return false
	}
	for _, line := range sheet.Lines(text) {
		if strings.Contains(line, "=") && iniPosition.MatchString(line) {
			return true
		}
	}
	return false
}

// assignment gives one coordinate to the modules of a name or pattern.
type assignment struct {
	line                int
	module, axis, value string
}

func (a assignment) isPattern() bool {
	return strings.Contains(a.module, "*") || strings.Contains(a.module, "..") || a.module == ""
}

// covers reports whether a pattern, such as host[*] or host[2..5], takes in a module.
func (a assignment) covers(module string) bool {
	pattern := iniIndex.FindStringSubmatch(a.module)
	if pattern == nil {
		matched, _ := path.Match(a.module, module) // a bad pattern matches nothing
		return matched || a.module == ""
	}
	m := iniIndex.FindStringSubmatch(module)
	if m == nil || m[1] != pattern[1] {
		return false
	}
	index, _ := number.Count(m[2])
	low, _ := number.Count(pattern[2])
	high, bounded := number.Count(pattern[4])
	return index >= low && (index <= high || !bounded)
}

// configuration is the part of an .ini file that is read.
type configuration struct {
	assignments []assignment // in order of precedence
	settings    map[string]string
	castalia    bool
}

// ReadOMNeT reads the initial positions in [General], or in the first other section that has any.
func ReadOMNeT(s *sheet.Sheet, text string) error {
	c := configure(s, text)
	var patterns []assignment
	for _, a := range c.assignments {
		if a.isPattern() {
			patterns = append(patterns, a)
		} else if _, err := s.Node(a.line, a.module); err != nil {
			return err
		}
	}
	if len(s.Lines) == 0 {
		return errors.New("this .ini file gives no node a position of its own: " +
			"save the positions from a run as a table")
	}
	if len(patterns) > maxPatterns {
		return fmt.Errorf("over %d positions are given by wildcards", maxPatterns)
	}
	ids := s.Columns[0]
	vector, err := c.addUnplaced(s, ids)
	if err != nil {
		return err
	}
	if err := c.assign(s, ids); err != nil {
		return err
	}
	if vector != "" {
		numberNodes(s, ids, vector)
	}
	s.CommonRange = inMetres(c.settings["communicationrange"])
	return setAlpha(s, inMetres(c.settings["interferencerange"]))
}

func configure(s *sheet.Sheet, text string) configuration {
	const general = "[general]"
	c := configuration{settings: map[string]string{}}
	bySection := map[string][]assignment{}
	settings := map[[2]string]string{}
	var placing []string // the sections that name a module
	placed := map[string]bool{}
	section := general
	for at, line := range sheet.Lines(text) {
		if head, _, closed := strings.Cut(line, "]"); line[0] == '[' && closed {
			section = strings.ToLower(head) + "]"
		} else if m := iniSetting.FindStringSubmatch(line); m != nil {
			key := [2]string{section, strings.ToLower(m[1])}
			settings[key] = cmp.Or(settings[key], strings.TrimSpace(m[2]))
		} else if m := iniPosition.FindStringSubmatch(line); m != nil {
			a := assignment{at, moduleName(m[1]), strings.ToLower(m[2] + m[3] + m[4]), inMetres(m[5])}
			bySection[section] = append(bySection[section], a)
			c.castalia = c.castalia || m[3] != ""
			if !a.isPattern() && !placed[section] {
				placed[section] = true
				placing = append(placing, section)
			}
		}
	}
	chosen := general
	if len(placing) > 0 && !placed[general] {
		chosen = placing[0]
	}
	if len(placing) > 1 {
		s.Notice(fmt.Sprintf("%d sections give positions: took those of %s", len(placing), suggest.Clip(chosen)))
	}
	for _, section := range slices.Compact([]string{chosen, general}) {
		c.assignments = append(c.assignments, bySection[section]...)
		for _, key := range []string{"numnodes", "numhosts", "deployment", "communicationrange", "interferencerange"} {
			c.settings[key] = cmp.Or(c.settings[key], settings[[2]string{section, key}])
		}
	}
	return c
}

// moduleName drops the network's name, or the wildcard for it, from a path.
func moduleName(path string) string {
	network, module, nested := strings.Cut(path, ".")
	if !nested || strings.Contains(network, "[") {
		return strings.TrimLeft(path, "*")
	}
	return strings.TrimLeft(module, "*.")
}

func inMetres(text string) string {
	value, unit := number.CutUnit(strings.TrimSpace(text))
	v, ok := number.Simple(value)
	if metres := number.MetresIn(unit); ok && metres != 0 {
		return number.Format(v * metres)
	}
	return value
}

// addUnplaced adds the nodes that only numNodes or numHosts tells of. It returns
// the name of the vector that all nodes belong to, if there is one.
func (c configuration) addUnplaced(s *sheet.Sheet, ids *sheet.Column) (vector string, err error) {
	for i, id := range ids.Cells {
		m := iniIndex.FindStringSubmatch(id)
		if m == nil || i > 0 && m[1] != vector {
			return "", nil
		}
		vector = m[1]
	}
	count, _ := number.Count(cmp.Or(c.settings["numnodes"], c.settings["numhosts"]))
	if err := s.Room(count - len(s.Lines)); err != nil {
		return "", err
	}
	for i := range count {
		if _, err := s.Node(s.Lines[0], vector+"["+strconv.Itoa(i)+"]"); err != nil {
			return "", err
		}
	}
	return vector, nil
}

// assign gives each coordinate the first value that matches it, as OMNeT++ does.
func (c configuration) assign(s *sheet.Sheet, ids *sheet.Column) error {
	for _, a := range c.assignments {
		column, err := s.Key(a.axis)
		if err != nil {
			return err
		}
		set := func(record int) { column.Set(record, cmp.Or(column.Cell(record), a.value)) }
		if !a.isPattern() {
			record, _ := s.Node(a.line, a.module) // it is known
			set(record)
			continue
		}
		for record, id := range ids.Cells {
			if a.covers(id) {
				set(record)
			}
		}
	}
	zeroed := c.castalia && c.settings["deployment"] == ""
	for _, column := range s.Columns[1:] {
		if column.Role == sheet.Z || zeroed {
			s.Default(column, "0")
		}
	}
	return nil
}

// numberNodes calls the nodes of one vector by their indices, and puts them in that order.
func numberNodes(s *sheet.Sheet, ids *sheet.Column, vector string) {
	order := make([]int, len(ids.Cells))
	for record, id := range ids.Cells {
		ids.Cells[record] = id[len(vector)+1 : len(id)-1]
		order[record] = record
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(len(ids.Cells[a])-len(ids.Cells[b]), strings.Compare(ids.Cells[a], ids.Cells[b]))
	})
	s.Keep(order)
}
