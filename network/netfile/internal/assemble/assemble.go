// Package assemble makes a network's layout of a sheet, whatever format filled it.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Layout makes the layout that the sheet describes, with the user's options applied.
func Layout(s *sheet.Sheet) (l network.Layout, err error) {
	s.ApplyChoice()
	source := resolveSource(s)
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
		return l, errNoPositions(s.Links)
	default:
		s.Notice("ignored its links: they follow from positions and ranges")
		l, err = fromPositions(s)
	}
	if err != nil {
		return l, err
	}
	noteCaseTwins(s, l.Nodes)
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
	l.Source, err = Find(l.Nodes, source)
	if err != nil || l.Links == nil {
		return l, err
	}
	return l, applyThresholds(s, l, graded)
}

func errNoPositions(links *sheet.Links) error {
	message := "this is a link list with no positions, so a range does not apply: leave it out"
	if links.Has(sheet.Quality) {
		message += ", and give --reach-threshold Q"
	}
	if links.Guessed && len(links.Columns) == 3 && number.Is(links.Columns[0].Cell(0)) {
		message += " (if the rows are positions after all, give --columns x,y,z)"
	}
	return errors.New(message)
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
		if column != nil && column.Rank != sheet.Fixed {
			used = append(used, fmt.Sprintf("%q as %v", column.Name, column.Role))
		}
	}
	notice := "ignored " + sheet.Quoted(unused)
	if len(used) > 0 {
		notice = fmt.Sprintf("read %s; %s", strings.Join(used, ", "), notice)
	}
	s.Notice(notice)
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
