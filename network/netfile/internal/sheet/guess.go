package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// shape is what a column's cells look like.
type shape struct {
	text       bool // most are not numbers
	integers   bool
	distinct   int // counted only for text and integers
	increasing bool
	counter    bool // it runs 0, 1, 2, … or 1, 2, 3, …
}

func shapeOf(c *Column) shape {
	sh := shape{integers: true, increasing: true, counter: true}
	var cells, words int
	last := -1
	for i, cell := range c.Cells {
		if !number.Present(cell) {
			continue
		}
		cells++
		n, integer := integer(cell)
		if !integer && !number.IsMeasure(cell) {
			words++
		}
		sh.integers = sh.integers && integer
		sh.increasing = sh.increasing && sh.integers && n > last
		sh.counter = sh.counter && sh.increasing && (n == last+1 || i == 0 && n == 1)
		last = n
	}
	if sh.increasing {
		sh.distinct = cells
	} else if sh.integers || words > 0 {
		sh.distinct = distinct(c.Cells)
	}
	sh.text = 2*words > sh.distinct
	return sh
}

func integer(cell string) (int, bool) {
	if strings.Contains(cell, ".") { // spares Atoi the making of an error
		return 0, false
	}
	n, err := strconv.Atoi(cell)
	return n, err == nil
}

func distinct(cells []string) int {
	seen := make(map[string]struct{}, len(cells))
	for _, cell := range cells {
		if number.Present(cell) {
			seen[cell] = struct{}{}
		}
	}
	return len(seen)
}

// ErrNoGuess is the error for a table whose columns could be anything.
func ErrNoGuess(width int) error {
	return fmt.Errorf("cannot tell what the %d columns are: add a header such as id,x,y,z,range or from,to,quality, "+
		"or name them in order, as in --columns id,x,y or --columns from,to", width)
}

// GuessRoles decides what the columns of a table without a header are, and says so.
func (s *Sheet) GuessRoles() error {
	s.Columns = slices.DeleteFunc(s.Columns, func(c *Column) bool { return !c.Filled() })
	shapes := make([]shape, len(s.Columns))
	var group sync.WaitGroup
	for i, c := range s.Columns {
		group.Go(func() { shapes[i] = shapeOf(c) })
	}
	group.Wait()
	roles, err := s.guessAny(shapes)
	if err != nil {
		return err
	}
	names := make([]string, len(roles))
	for i, r := range roles {
		names[i] = r.String()
		s.Columns[i].Role = r
		s.Columns[i].Name = names[i]
	}
	s.Notice(fmt.Sprintf("no header, so the columns are taken as %s (--columns overrides this)",
		strings.Join(names, " ")))
	if roles[0] == From {
		s.RecordsAreLinks()
		s.Links.Guessed = true
	}
	return nil
}

// guessAny takes the table for a trace, or else for links, or else for positions.
func (s *Sheet) guessAny(shapes []shape) ([]Role, error) {
	if len(shapes) < 2 {
		return nil, ErrNoGuess(len(shapes))
	}
	if roles, err := s.guessTrace(shapes); roles != nil || err != nil {
		return roles, err
	}
	if roles, err := s.guessLinks(shapes); roles != nil || err != nil {
		return roles, err
	}
	return guess(shapes, len(s.Lines))
}

// guess finds the roles in a table of positions.
func guess(shapes []shape, records int) ([]Role, error) {
	width := len(shapes)
	if width < 2 {
		return nil, ErrNoGuess(width)
	}
	first := shapes[0]
	after := []Role{X, Y, Z, Range}
	allIntegers := !slices.ContainsFunc(shapes, func(sh shape) bool { return !sh.integers })
	switch {
	case width == 2 && !first.text:
		return after[:2], nil
	case width > 3 && first.counter && (shapes[1].text || shapes[1].counter):
		rest, err := guess(shapes[1:], records)
		return append([]Role{Ignored}, rest...), err
	case width == 2 || width > 5 || slices.ContainsFunc(shapes[1:width-1], func(sh shape) bool { return sh.text }):
		return nil, ErrNoGuess(width)
	case shapes[width-1].text && !first.text && !first.increasing:
		return append(after[:width-1], ID), nil
	case shapes[width-1].text:
		return nil, ErrNoGuess(width)
	case first.text || first.increasing || first.integers && first.distinct == records && !allIntegers:
		return append([]Role{ID}, after[:width-1]...), nil
	case first.integers && (first.distinct == records || !allIntegers && 4*first.distinct > 3*records):
		return nil, fmt.Errorf("the first column could be ids or x: " +
			"say which with --columns id,x,y or --columns x,y,z, or add a header")
	case width == 3:
		return after[:3], nil
	}
	return nil, ErrNoGuess(width)
}

// SettleSpare takes the ids, if no column is named for them, from the first
// column that is no mere row count and has a different word or integer in each row.
func (s *Sheet) SettleSpare() {
	named := slices.ContainsFunc(s.Columns, func(c *Column) bool { return c.Role == ID })
	for _, c := range s.Columns {
		if c.Role == Wake && c.Rank >= 0 && s.Given.Radio.Period == 0 && s.Given.InOrder == nil {
			c.Role = Ignored // without a period, it is a column like any other
			s.Ignore(c.Name)
		}
		if c.Role != Ignored && (c.Role != Time || c.Rank < 0 || named || s.Given.InOrder != nil) {
			continue
		}
		sh := shapeOf(c)
		name := plain(c.Name)
		isIndex := name == "" || name == "index" || strings.HasPrefix(name, "unnamed")
		numbered := sh.integers && (isIndex != sh.counter || strings.HasSuffix(name, "id"))
		if sh.distinct == len(s.Lines) && (sh.text || numbered) {
			c.Meaning = Meaning{Role: ID}
			s.Unused = slices.DeleteFunc(s.Unused, func(unused string) bool { return unused == c.Name })
			s.Notice(fmt.Sprintf("took the ids from column %q (--columns overrides this)", c.Name))
			break
		}
		if strings.HasSuffix(name, "id") && sh.distinct < len(s.Lines) && s.Has(Time) {
			s.Notice(fmt.Sprintf("each row is taken as a node: if this is a trace of movement, "+
				"name its nodes with %s", s.Given.Advice("id="+suggest.Clip(c.Name))))
		}
	}
	s.Columns = slices.DeleteFunc(s.Columns, func(c *Column) bool { return c.Role == Ignored })
}
