// Package omnet reads the initial positions and the ranges of the nodes in an .ini file of
// OMNeT++, with INET or Castalia. It follows the chapter "Configuring Simulations" of
// the OMNeT++ Simulation Manual: for each module, the first line that matches wins.
package omnet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var typicalLine = regexp.MustCompile(`(?i)^(\[(general|config\s[^\]]*)\]|\*\S*\.\S+\s*=|` +
	`\S+\.(initial[xy]|initiallatitude|[xy]coor)\s*=|\w+\.\w+\[\d+\]\S*\.[xy]\s*=)`)

// Matches reports whether the text is mostly "key = value", with a heading or a key that is typical of OMNeT++.
func Matches(text string) bool {
	head := sheet.Head(text)
	if !strings.ContainsAny(head, "=[") {
		return false
	}
	typical := false
	lines, fitting := 0, 0
	for _, line := range sheet.Lines(head) {
		lines++
		if line[0] == '[' || line[0] == ';' || strings.Contains(line, "=") || strings.HasPrefix(line, "include") {
			fitting++
			typical = typical || typicalLine.MatchString(line)
		}
	}
	return typical && 2*fitting > lines
}

var errUnplaced = errors.New("this .ini file gives no nodes a position of their own: " +
	"save the positions from a run as a table")

// configuration is one section of a file, with those that it falls back on.
type configuration struct {
	*sheet.Sheet
	entries     []entry      // in order of precedence
	assignments []assignment // in the same order
	variables   variables
}

// Read reads the configuration that the user has named. Otherwise it reads
// [General] if that places nodes, or else the first section that does.
func Read(s *sheet.Sheet, text string) error {
	file, err := parse(s, text)
	if err != nil {
		return err
	}
	start, err := file.choose()
	if err != nil {
		return err
	}
	c := &configuration{Sheet: s}
	if c.entries, err = file.fallbackChain(start); err != nil {
		return err
	}
	c.variables = findVariables(c.entries)
	network := c.option(func(key string) bool { return key == "network" }).value
	network = network[strings.LastIndex(network, ".")+1:]
	for _, e := range c.entries {
		for _, a := range assignments(e) {
			if network == "" || a.network == "" || strings.EqualFold(a.network, network) {
				c.assignments = append(c.assignments, a)
			}
		}
	}
	return c.read()
}

// choose returns the section to read, and says so if others could give another network.
func (f *iniFile) choose() (*section, error) {
	var names, relevant []string
	var placing, byRanges *section // the first to place a node by its name, and by a range of indices
	for _, s := range f.sections {
		names = append(names, s.name)
		matters := false
		for _, e := range s.entries {
			for _, a := range assignments(e) {
				matters = true
				if a.placesNode() && a.module() != "" {
					placing = cmp.Or(placing, s)
				} else if a.placesNode() && strings.Contains(a.key, "..") {
					byRanges = cmp.Or(byRanges, s)
				}
			}
		}
		if matters && s != f.byName[general] {
			relevant = append(relevant, s.name)
		}
	}
	placing = cmp.Or(placing, byRanges)
	relevant = slices.DeleteFunc(relevant, func(name string) bool { return placing != nil && name == placing.name })
	switch name := f.Given.Config; {
	case name != "" && f.byName[strings.ToLower(name)] == nil:
		return nil, suggest.Unknown("configuration", name, names)
	case name != "":
		return f.byName[strings.ToLower(name)], nil
	case placing == nil:
		return nil, errUnplaced
	case len(relevant) > 0:
		f.Notice(fmt.Sprintf("took the configuration %q; positions, ranges or mobility are also set in %s: "+
			"choose another with --config NAME",
			suggest.Clip(placing.name), sheet.Quoted(relevant[:min(len(relevant), sheet.MaxColumns)])))
	}
	return placing, nil
}

// option returns the first entry whose key, in lower case, passes the test. Its value has no quotes.
func (c *configuration) option(test func(key string) bool) entry {
	for _, e := range c.entries {
		if test(strings.ToLower(e.key)) {
			e.value = strings.Trim(e.value, `"`)
			return e
		}
	}
	return entry{}
}

func (c *configuration) read() error {
	if e := c.option(func(key string) bool { return strings.HasSuffix(key, ".deployment") }); e.value != "" {
		return e.mistake(fmt.Errorf("the deployment %q has Castalia compute positions, which castbench does not do: "+
			"save the positions from a run as a table", suggest.Clip(e.value)))
	}
	modules, err := c.listNodes()
	if err != nil {
		return err
	}
	winners, err := c.match(modules)
	if err != nil {
		return err
	}
	if err := checkMobility(winners[mobilityModel]); err != nil {
		return err
	}
	if err := c.place(winners); err != nil {
		return err
	}
	if err := c.setRanges(winners[communicationRange], winners[interferenceRange]); err != nil {
		return err
	}
	c.numberNodes()
	return nil
}

// computedMobility matches the mobility models of INET that do not start a node at its initialX and initialY.
var computedMobility = regexp.MustCompile(`\b(Static(Grid|Concentric|Linear)|Circle|Rectangle|Tractor|Turtle|` +
	`BonnMotion|Ns2Motion|A[nN][sS]im|Attached|Superpositioning)Mobility\b`)

func checkMobility(models []*assignment) error {
	for _, a := range slices.Compact(models) {
		if a != nil && computedMobility.MatchString(a.value) {
			return a.mistake(fmt.Errorf("%s computes the positions of its nodes, and castbench does not: "+
				"save the positions from a run as a table", computedMobility.FindString(a.value)))
		}
	}
	return nil
}

// values returns the number that each node is assigned, or "".
func (c *configuration) values(won []*assignment) ([]string, error) {
	cells := make([]string, len(won))
	for record, a := range won {
		if record > 0 && a == won[record-1] {
			cells[record] = cells[record-1]
		} else if a != nil {
			var err error
			if cells[record], err = c.variables.constant(a.entry); err != nil {
				return nil, err
			}
			if cells[record] == "-1" && strings.HasSuffix(a.key, "."+a.parameter) { // Old INET and MiXiM then draw one.
				cells[record] = ""
			}
		}
	}
	return cells, nil
}

// place fills the coordinates. A height is 0 unless it is set, and in Castalia so is every coordinate.
func (c *configuration) place(winners map[string][]*assignment) error {
	castalia := slices.ContainsFunc(c.assignments, func(a assignment) bool {
		return strings.HasSuffix(strings.ToLower(a.key), "coor")
	})
	for _, axis := range []string{"x", "y", "z", "latitude", "longitude", "altitude"} {
		if winners[axis] == nil && axis != "x" && axis != "y" {
			continue
		}
		cells, err := c.values(winners[axis])
		if err != nil {
			return err
		}
		if winners[axis] == nil && winners["latitude"] != nil {
			continue
		}
		column := c.AddNamed(axis)
		column.Cells = cells
		if column.Role == sheet.Z || castalia {
			c.Default(column, "0")
		}
	}
	return nil
}

// setRanges gives each node its range, and derives alpha, which must be the same for all.
// What the user overrides need not be readable.
func (c *configuration) setRanges(reach, jam []*assignment) error {
	ranges, err := c.values(reach)
	if err != nil && c.Given.Range == 0 {
		return err
	}
	if len(ranges) > 0 {
		c.Add(sheet.Range).Cells = ranges
	}
	if c.Given.Alpha != 0 || len(ranges) == 0 {
		return nil
	}
	interference, err := c.values(jam)
	if err != nil {
		return err
	}
	alpha := 0.0
	for record, cell := range interference {
		far, farKnown := number.Simple(cell)
		near, _ := number.Simple(ranges[record])
		if !farKnown || near <= 0 {
			continue
		}
		if alpha == 0 {
			alpha = far / near
			c.SetAlpha(near, far)
		} else if math.Abs(far/near-alpha) > 1e-9*alpha {
			return jam[record].mistake(fmt.Errorf("interferenceRange is %.4g times the communicationRange "+
				"for one node and %.4g times for another: choose one ratio with --alpha A", alpha, far/near))
		}
	}
	return nil
}
