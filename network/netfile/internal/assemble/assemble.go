// Package assemble makes a network's layout of a sheet, whatever format filled it.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Layout makes the layout that the sheet describes, with the user's options applied.
func Layout(s *sheet.Sheet) (l network.Layout, err error) {
	var graded []gradedLink
	switch {
	case s.Links == nil && s.Given.HasThreshold():
		return l, errors.New("a threshold applies to links with a quality, and this file lists no links")
	case s.Given.Range != 0 && s.Given.HasThreshold():
		return l, errors.New("give a range, to use the positions, or a threshold, to use the links: not both")
	case s.Links == nil:
		l, err = fromPositions(s)
	case !s.ByRange():
		l, graded, err = fromLinks(s)
	case !s.HasPositions():
		return l, errors.New("this is a link list with no positions, so a range does not apply: leave it out, " +
			"and give --reach-threshold if the links have a quality (for a table of positions, give --columns x,y,z)")
	default:
		s.Notice("ignored its links: they follow from positions and ranges")
		l, err = fromPositions(s)
	}
	if err != nil {
		return l, err
	}
	l.Alpha = s.Given.Alpha
	if l.Alpha == 0 {
		l.Alpha, err = number.Setting("alpha", cmp.Or(s.Alpha, "2"))
		if err != nil {
			return l, err
		}
	}
	l.SINR, err = physicalModel(s)
	if err != nil {
		return l, err
	}
	l.Source, err = Find(l.Nodes, cmp.Or(s.Given.Source, s.Source))
	if err != nil || l.Links == nil {
		return l, err
	}
	return l, applyThresholds(s, l, graded)
}

// Find returns the index of the source with that id, or of the first node for "".
func Find(nodes []network.Node, id string) (int32, error) {
	if i := slices.IndexFunc(nodes, func(n network.Node) bool { return id == "" || n.ID == id }); i >= 0 {
		return int32(i), nil
	}
	var ids []string
	for _, n := range nodes[:min(len(nodes), 10_000)] {
		ids = append(ids, suggest.Clip(n.ID))
	}
	return 0, suggest.Unknown("source", id, ids)
}

// chosen is the column that serves in each role, or nil.
type chosen [sheet.Roles]*sheet.Column

func choose(t *sheet.Table, given sheet.Choice, roles ...sheet.Role) (c chosen, err error) {
	for _, r := range roles {
		c[r], err = t.Best(r, given)
		if err != nil {
			break
		}
	}
	return c, err
}

// report says what was read, if anything was not.
func (c chosen) report(s *sheet.Sheet, unused []string) {
	if len(unused) == 0 {
		return
	}
	var used []string
	for _, column := range c {
		if column != nil {
			used = append(used, fmt.Sprintf("%v from %q", column.Role, column.Name))
		}
	}
	s.Notice(fmt.Sprintf("read %s; ignored %s", strings.Join(used, ", "), sheet.Quoted(unused)))
}

// notationOf judges the decimal mark of some columns, of which any may be nil.
func notationOf(s *sheet.Sheet, columns ...*sheet.Column) (n number.Notation) {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c *sheet.Column) bool { return c == nil })
	hasComma := func(c *sheet.Column) bool {
		return slices.ContainsFunc(c.Cells, func(cell string) bool { return strings.Contains(cell, ",") })
	}
	if !slices.ContainsFunc(columns, hasComma) {
		return number.Notation{Point: true}
	}
	for _, c := range columns {
		for _, cell := range c.Cells {
			value, _ := number.CutUnit(cell)
			n.Observe(value)
		}
	}
	if !n.Point && !n.Comma && s.Semicolons {
		s.Notice("read commas in numbers as decimal commas, as semicolons separate the cells")
		n.Comma = true
	}
	return n
}
