// Package tables reads the formats that are rows of cells.
package tables

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Read reads separated values, with or without a header: nodes, links or a matrix.
// It returns sheet.ErrNoTable for text that gives no evidence of being one.
func Read(s *sheet.Sheet, text string) error {
	d, err := detect(s, text, nodeTest(s))
	if err != nil {
		return err
	}
	s.Semicolons = d.separator == ';'
	if m, err := findMatrix(s, text, d); err != nil {
		return err
	} else if m != nil {
		return m.read(s)
	}
	if parts := findSections(s, text, d.separator); parts != nil {
		return parts.read(s, text)
	}
	return readTable(s, text, d)
}

// readTable reads a text that is one table, of nodes or of links.
func readTable(s *sheet.Sheet, text string, d dialect) error {
	s.Semicolons = d.separator == ';'
	header, start := findHeader(s, d)
	if header != nil && d.isAmongLinks(s, header, start) {
		header, start = nil, d.firstRecord()
	}
	positions := header != nil && !s.Given.WantsLinks() || s.Given.InOrder != nil && !s.Given.Names(sheet.From)
	if !positions {
		if d, header := findLinkHeader(s, text); header != nil {
			return readLinks(s, text, d, *header)
		}
	}
	if !positions && header == nil && (d.width == 0 || s.Given.Range == 0 && !d.typical()) {
		if named, _ := detect(s, text, hasEnds); named.typical() {
			d = named
			s.Semicolons = d.separator == ';'
			header, start = findHeader(s, d)
		}
	}
	if err := d.checkEvidence(s, header, start); err != nil {
		return err
	}
	return readRecords(s, text, d, header, start)
}

// readRecords reads a table of nodes, or one that only its cells show to be of links.
func readRecords(s *sheet.Sheet, text string, d dialect, header []string, start int) error {
	s.Blanks = d.separator == ' '
	names, start := withUnits(header, start, d.sample)
	columns, err := tableColumns(s, names, d.width)
	if err != nil {
		return err
	}
	if err := d.fill(s, &s.Table, text, header, start, columns); err != nil {
		return err
	}
	if header == nil {
		dropCounts(s)
	}
	switch {
	case s.Given.InOrder != nil && s.Given.Names(sheet.From):
		s.RecordsAreLinks()
	case header == nil && s.Given.InOrder == nil:
		if err := s.GuessRoles(); err != nil {
			return err
		}
		return d.checkHeadings(s, start)
	default:
		s.SettleSpare()
	}
	return nil
}

// fill adds the rows from a line on to a table, and tells of those that it passes over.
func (d dialect) fill(
	s *sheet.Sheet, t *sheet.Table, text string, header []string, start int, columns []*sheet.Column,
) error {
	err := t.Expect(text, func(at int, _ string) bool { return at >= start })
	if err != nil && header == nil && s.Given.Empty() && !s.Given.WantsLinks() {
		return fmt.Errorf("%w: if its rows are links, give --columns from,to", err)
	} else if err != nil {
		return err
	}
	t.Reserve(text)
	var aside []int
	for r := range rows(text, d.separator) {
		switch {
		case r.err != nil:
			return r.err
		case header != nil && slices.Equal(r.cells, header):
		case r.comment && (len(r.cells) != d.width || !hasNumbers(r)):
		case r.comment || r.line < start || isTotal(r.cells[0]):
			aside = append(aside, r.line)
		default:
			if err := addRow(t, r, columns, d); err != nil {
				return err
			}
		}
	}
	s.Skipped(aside)
	return nil
}

func isTotal(cell string) bool { return cell != "" && cell[0] > '9' && totalsRow.MatchString(cell) }

// findHeader returns the header's cells, if there is one, and the line where the
// records start. The header is the last row before them that names a coordinate.
// A comment can be the header, if it has a name for each column.
func findHeader(s *sheet.Sheet, d dialect) (header []string, start int) {
	inComment := true
	typical, above := d.typical(), 0
	for _, r := range d.sample {
		if !r.comment {
			above++
		}
		record := d.startsRecords(r)
		// Names take long to interpret, and a text that is mostly not records has its header at the top or none.
		mayHead := typical || above <= sheet.MaxTitle+1
		switch {
		case record && !r.comment:
			if header == nil {
				start = r.line
			}
			return header, start
		case !mayHead || record || len(r.cells) < 2 || r.comment && (!inComment || len(r.cells) != d.width):
		case countCoordinates(s, r.cells) > 0:
			header = r.cells
			start = r.line + 1
			inComment = r.comment
		}
	}
	return header, start
}

// startsRecords reports whether the row is a record. One can lack its position and still start with its number.
func (d dialect) startsRecords(r row) bool {
	return d.width > 0 && len(r.cells) == d.width && (d.isRecord(r) || number.Is(r.cells[0]))
}

// firstRecord is the line of the first record in the sample, or 0.
func (d dialect) firstRecord() int {
	for _, r := range d.sample {
		if !r.comment && d.startsRecords(r) {
			return r.line
		}
	}
	return 0
}

func countCoordinates(s *sheet.Sheet, names []string) (count int) {
	const mostNames = 1000
	for _, name := range names[:min(len(names), mostNames)] {
		if s.Given.Meaning(name).Role.Coordinate() {
			count++
		}
	}
	return count
}

var (
	totalsRow = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|mean|average):?$`)
	unitCell  = regexp.MustCompile(`(?i)^([(\[].*[)\]]|-|°|%|dbm?|` + sheet.Unit + `)$`)
)

// withUnits adds a row of units under the header to its names, and starts the records after it.
func withUnits(header []string, start int, sample []row) ([]string, int) {
	i := slices.IndexFunc(sample, func(r row) bool { return r.line >= start })
	if header == nil || i < 0 || len(sample[i].cells) > len(header) || !all(sample[i].cells, unitCell.MatchString) {
		return header, start
	}
	names := slices.Clone(header)
	for k, cell := range sample[i].cells {
		if cell != "" {
			names[k] += " (" + strings.Trim(cell, "()[]") + ")"
		}
	}
	return names, sample[i].line + 1
}

// tableColumns returns a column, or nil, for each cell of a row.
func tableColumns(s *sheet.Sheet, header []string, width int) ([]*sheet.Column, error) {
	if header == nil || s.Given.InOrder != nil {
		return unnamedColumns(s, max(width, 2))
	}
	var columns []*sheet.Column
	for _, name := range header {
		columns = append(columns, s.AddNamed(name))
	}
	// With no id column, the first that means nothing else may hold the ids.
	if !slices.ContainsFunc(s.Columns, func(c *sheet.Column) bool { return c.Role == sheet.ID }) {
		for i, name := range header {
			if columns[i] == nil && len(s.Columns) < sheet.MaxColumns {
				columns[i] = &sheet.Column{Name: name}
				s.Columns = append(s.Columns, columns[i])
			}
		}
	}
	return columns, nil
}

func unnamedColumns(s *sheet.Sheet, width int) ([]*sheet.Column, error) {
	switch given := len(s.Given.InOrder); {
	case given > width:
		return nil, fmt.Errorf("columns: %d are given, but the records have %d", given, width)
	case given > 0 && given < width:
		s.Notice(fmt.Sprintf("ignored the columns after the first %d", given))
	case given == 0 && width > sheet.MaxColumns:
		return nil, sheet.ErrNoGuess(width)
	}
	columns := make([]*sheet.Column, width)
	for i := range columns {
		if s.Given.InOrder == nil {
			columns[i] = s.Add(sheet.Ignored)
		} else if i < len(s.Given.InOrder) && s.Given.InOrder[i] != sheet.Ignored {
			columns[i] = s.Add(s.Given.InOrder[i])
		}
	}
	return columns, nil
}

func addRow(t *sheet.Table, r row, columns []*sheet.Column, d dialect) error {
	cells := r.cells
	oneMore := d.width == len(columns)+1 && len(cells) == d.width
	if oneMore && cells[0] == strconv.Itoa(len(t.Lines)+1) && d.separator != ',' {
		cells = cells[1:] // R numbers its rows, under no heading
	}
	for len(cells) > len(columns) && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	// Between blanks nothing marks which cell is the absent one.
	if len(cells) > len(columns) || d.separator == ' ' && len(cells) < len(columns) && len(cells) > 2 {
		return textfile.At(r.line, fmt.Errorf("%q has %d cells where %d are expected: "+
			"quote any cell with a separator or a decimal comma in it, and write NA for an empty one",
			suggest.Clip(strings.Join(r.cells, string(d.separator))), len(cells), len(columns)))
	}
	if err := t.AddRecord(r.line); err != nil {
		return err
	}
	for i, cell := range cells {
		columns[i].Set(t.Last(), cell)
	}
	return nil
}

// AddLine adds a record whose cells stand between blanks, for a format that has a table within it.
func AddLine(s *sheet.Sheet, line int, text string, columns []*sheet.Column) error {
	if len(text) > sheet.MaxRowSize {
		return textfile.At(line, errors.New("the line is too long"))
	}
	return addRow(&s.Table, row{line: line, cells: strings.Fields(text)}, columns, dialect{})
}
