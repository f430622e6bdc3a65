package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
)

// shape is what a column's cells look like.
type shape struct {
	text       bool // most are not numbers
	integers   bool
	distinct   int
	increasing bool
	counter    bool // it runs 0, 1, 2, … or 1, 2, 3, …
}

func shapeOf(c *Column) shape {
	sh := shape{integers: true, increasing: true, counter: true}
	seen := make(map[string]struct{}, len(c.Cells))
	words := 0
	last := -1
	for i, cell := range c.Cells {
		if !number.Present(cell) {
			continue
		}
		seen[cell] = struct{}{}
		n, err := strconv.Atoi(cell)
		if err != nil && !number.Is(cell) {
			words++
		}
		sh.integers = sh.integers && err == nil
		sh.increasing = sh.increasing && sh.integers && n > last
		sh.counter = sh.counter && sh.increasing && (n == last+1 || i == 0 && n == 1)
		last = n
	}
	sh.text = 2*words > len(seen)
	sh.distinct = len(seen)
	return sh
}

func ErrNoGuess(width int) error {
	return fmt.Errorf("cannot tell what the %d columns are: add a header such as id,x,y,z,range, "+
		"or name them in order with --columns", width)
}

// GuessRoles decides what the columns of a table without a header are, and says so.
func (s *Sheet) GuessRoles() error {
	empty := func(c *Column) bool { return !slices.ContainsFunc(c.Cells, number.Present) }
	s.Columns = slices.DeleteFunc(s.Columns, empty)
	if len(s.Columns) > 2 {
		roundCounter(s.Columns[0])
	}
	var shapes []shape
	for _, c := range s.Columns {
		shapes = append(shapes, shapeOf(c))
	}
	guess, err := guess(shapes, len(s.Lines))
	if err != nil {
		return err
	}
	names := make([]string, len(guess))
	for i, r := range guess {
		names[i] = r.String()
		s.Columns[i].Role = r
		s.Columns[i].Name = names[i]
	}
	s.Notice(fmt.Sprintf("no header, so the columns are taken as %s (--columns overrides this)",
		strings.Join(names, " ")))
	return nil
}

// roundCounter rewrites a long column that counts in floating point, as NumPy saves ids.
func roundCounter(c *Column) {
	if len(c.Cells) < 10 {
		return
	}
	first, _ := number.Simple(c.Cells[0])
	for i, cell := range c.Cells {
		v, ok := number.Simple(cell)
		if !ok || v != first+float64(i) || first != 0 && first != 1 || !strings.Contains(cell, ".") {
			return
		}
	}
	for i := range c.Cells {
		c.Cells[i] = strconv.Itoa(int(first) + i)
	}
}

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
// Column that is no mere row count and has a different word or integer in each row.
func (s *Sheet) SettleSpare() {
	for _, c := range s.Columns {
		if c.Role != Ignored {
			continue
		}
		sh := shapeOf(c)
		name := plain(c.Name)
		isIndex := name == "" || name == "index" || strings.HasPrefix(name, "unnamed")
		numbered := sh.integers && (isIndex != sh.counter || strings.HasSuffix(name, "id"))
		if sh.distinct == len(s.Lines) && (sh.text || numbered) {
			c.Role = ID
			s.Unused = slices.DeleteFunc(s.Unused, func(unused string) bool { return unused == c.Name })
			s.Notice(fmt.Sprintf("took the ids from column %q (--columns overrides this)", c.Name))
			break
		}
	}
	s.Columns = slices.DeleteFunc(s.Columns, func(c *Column) bool { return c.Role == Ignored })
}
