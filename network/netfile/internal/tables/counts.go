package tables

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// dropCounts leaves out a first row that counts the nodes or links below it.
func dropCounts(s *sheet.Sheet) {
	others := len(s.Lines) - 1
	var counts []int
	for _, c := range s.Columns {
		n, whole := number.Count(c.Cell(0))
		if !whole && c.Cell(0) != "" {
			return
		}
		counts = append(counts, n)
	}
	if others < 3 || len(counts) < 2 {
		return
	}
	switch {
	case countsLinks(s, counts, others), counts[0] == others && unlikeTheRest(s):
		s.Notice(fmt.Sprintf("line %d counts the rows below it, and is skipped", s.Lines[0]))
		s.Lines = s.Lines[1:]
		for _, c := range s.Columns {
			c.Cells = c.Cells[min(1, len(c.Cells)):]
		}
	case counts[0] == others && s.Given.InOrder == nil:
		s.Notice(fmt.Sprintf("line %d is read as data: if it counts the %d rows below it, put # before it",
			s.Lines[0], others))
	}
}

// countsLinks reports whether the row is "nodes links", or Matrix Market's "nodes nodes links".
func countsLinks(s *sheet.Sheet, counts []int, links int) bool {
	square := len(counts) > 2 && counts[0] == counts[1] && counts[2] == links
	if counts[1] != links && !square || s.Given.Range != 0 {
		return false
	}
	ids := map[string]bool{}
	for record := 1; record <= links; record++ {
		ids[s.Columns[0].Cell(record)] = true
		ids[s.Columns[1].Cell(record)] = true
	}
	// Some nodes may have no link.
	return len(ids) <= counts[0] && 10*len(ids) >= 9*counts[0]
}

// unlikeTheRest reports whether a first row of whole numbers stands out: it is
// shorter, or repeats an id, or nearly all the last numbers below it have fractions.
func unlikeTheRest(s *sheet.Sheet) bool {
	ids := s.Columns[0]
	last := s.Columns[len(s.Columns)-1]
	fractions := 0
	counted := true
	for record := 1; record < len(s.Lines); record++ {
		if strings.ContainsAny(last.Cell(record), ".,") {
			fractions++
		}
		counted = counted && ids.Cell(record) == strconv.Itoa(record)
	}
	return last.Cell(0) == "" || counted && len(s.Columns) > 2 || 10*fractions >= 9*(len(s.Lines)-1)
}
