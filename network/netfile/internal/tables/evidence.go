package tables

import (
	"fmt"
	"slices"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// shortTitle is the most lines that may stand above a table without a header, unless its rows outnumber them.
const shortTitle = 3

// split parts the sample's rows, without comments, into those above a line and the others.
func (d dialect) split(line int) (above, below []row) {
	for _, r := range d.sample {
		switch {
		case r.comment:
		case r.line < line:
			above = append(above, r)
		default:
			below = append(below, r)
		}
	}
	return above, below
}

// checkEvidence refuses a text unless it is evidently a table: most rows under the
// header, or from the first record on, are alike, and they are the bulk of the text.
// A few such rows somewhere in a text are no evidence.
func (d dialect) checkEvidence(s *sheet.Sheet, header []string, start int) error {
	if header == nil && d.width == 0 {
		return sheet.ErrNoTable
	}
	above, below := d.split(start)
	alike := 0
	for _, r := range below {
		fitsHeader := countNumbers(r) > 0 || d.separator != ' ' && len(r.cells) == len(header)
		if r.err != nil || header == nil && d.isRecord(r) || header != nil && fitsHeader {
			alike++
		}
	}
	title := shortTitle
	switch {
	case header != nil:
		title = sheet.MaxTitle + 1
	case alike == 1:
		title = 0
	}
	if 2*alike < len(below) {
		return sheet.ErrNoTable
	}
	if len(above) > max(title, alike-1) && s.Given.InOrder == nil {
		return fmt.Errorf("%w: if the rows from line %d on are one, name their columns, as in --columns id,x,y",
			sheet.ErrNoTable, start)
	}
	return nil
}

// isAmongLinks reports whether a row that names a coordinate is only a link to a node with such a
// name. So it is if the user says that the rows are links, if a row as wide above it names just the columns
// of links, or if no row has two numbers and it is not the first row of its width to name two coordinates.
func (d dialect) isAmongLinks(s *sheet.Sheet, header []string, start int) bool {
	above, _ := d.split(start - 1)
	width := row{cells: header}.filled()
	above = slices.DeleteFunc(above, func(r row) bool { return r.filled() != width })
	ofLink := func(name string) bool { return name == "" || s.Given.LinkMeaning(name).Role != sheet.Ignored }
	headsOnlyLinks := func(r row) bool { return s.Given.NamesEnds(r.cells) && all(r.cells, ofLink) }
	return s.Given.InOrder != nil && s.Given.Names(sheet.From) || slices.ContainsFunc(above, headsOnlyLinks) ||
		d.width == 0 && (len(above) > 0 || countCoordinates(s, header) < 2)
}

// checkHeadings speaks of a row of unknown words that stands over a table like a header.
// The words may be another language's for x and y, but they may as well head results.
func (d dialect) checkHeadings(s *sheet.Sheet, start int) error {
	above, _ := d.split(start)
	if len(above) == 0 || s.Links != nil {
		return nil
	}
	last := above[len(above)-1]
	if len(last.cells) != d.width || last.filled() < d.width-1 || last.filled() < 2 || hasNumbers(last) {
		return nil
	}
	doubt := fmt.Sprintf("none of the headings %s names a position: choose the columns with %s",
		sheet.Quoted(last.cells), s.Given.Advice("x=NAME", "y=NAME"))
	if s.Given.Range == 0 && (d.separator != ' ' || s.Has(sheet.Range)) {
		return fmt.Errorf("found no positions, as %s", doubt)
	}
	s.Notice("the columns are a guess, as " + doubt)
	return nil
}

// headsLinks reports whether a row that names both ends of a link is a header, and no
// sentence with "from" and "to" in it: the rows below are as wide, and are the bulk of the text.
func (d dialect) headsLinks(s *sheet.Sheet, header row) bool {
	above, below := d.split(header.line + 1)
	alike := 0
	numbers := false
	for _, r := range below {
		if len(r.cells) == d.width || d.separator != ' ' && hasEnds(r) {
			alike++
			numbers = numbers || countNumbers(r) > 0
		}
	}
	unknown := len(slices.DeleteFunc(slices.Clone(header.cells), func(name string) bool {
		return s.Given.LinkMeaning(name).Role != sheet.Ignored
	}))
	sentence := d.separator == ' ' && !numbers && 2*unknown > len(header.cells)
	return !sentence && !d.isLink(s, header) && 2*alike >= len(below) && len(above) <= max(sheet.MaxTitle+1, alike)
}

// isLink reports whether a row that names both ends of a link is itself one, between nodes with
// names such as n1 and n2. Its cells are then of the same kinds as the other rows', and its ends recur there.
func (d dialect) isLink(s *sheet.Sheet, candidate row) bool {
	ends := candidate.cells[:2]
	recurs, below := false, false
	for _, r := range d.sample {
		if r.comment || len(r.cells) != len(candidate.cells) || slices.Equal(r.cells, candidate.cells) {
			continue
		}
		if countNumbers(r) > countNumbers(candidate) {
			return false
		}
		below = below || r.line < candidate.line
		recurs = recurs || slices.Contains(ends, r.cells[0]) || slices.Contains(ends, r.cells[1])
	}
	// At the top, "source,target" is a header even if there is a node called "source".
	named := s.Given.ByName[sheet.From] != ""
	return recurs && !named && !candidate.comment && (below || all(ends, sheet.IsSerial))
}
