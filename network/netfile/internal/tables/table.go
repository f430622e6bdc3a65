// Package tables reads the formats that are rows of cells.
package tables

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// Read reads separated values, with or without a header.
func Read(s *sheet.Sheet, text string) error {
	d, err := detect(text)
	if err != nil {
		return err
	}
	s.Semicolons = d.separator == ';'
	header, start := findHeader(s, d)
	if header == nil && d.width == 0 {
		return errors.New("found no positions: this is no table with two columns of numbers, nor JSON, Cooja, ns-2 or TSPLIB")
	}
	names, start := withUnits(header, start, d.sample)
	columns, err := tableColumns(s, names, d.width)
	if err != nil {
		return err
	}
	var aside []string
	for r := range rows(text, d.separator) {
		switch {
		case r.err != nil:
			return r.err
		case header != nil && slices.Equal(r.cells, header):
		case r.comment && (len(r.cells) != d.width || !r.isRecord()):
		case r.comment || r.line < start || totalsRow.MatchString(r.cells[0]):
			aside = append(aside[:min(len(aside), sheet.MaxColumns)], r.String())
		default:
			if err := addRow(s, r, columns, d); err != nil {
				return err
			}
		}
	}
	if len(aside) > 0 {
		s.Notice("skipped as a title, comment or total: " + strings.Join(aside, ", "))
	}
	if header == nil && s.Given.InOrder == nil {
		return s.GuessRoles()
	}
	s.SettleSpare()
	return nil
}

// findHeader returns the header's cells, if there is one, and the line where the
// records start. The header is the last row before them that names a coordinate.
// A comment can be the header, if it has a name for each column.
func findHeader(s *sheet.Sheet, d dialect) (header []string, start int) {
	inComment := true
	for _, r := range d.sample {
		named := slices.ContainsFunc(r.cells[:min(len(r.cells), 1000)], func(cell string) bool {
			role := s.Given.Meaning(cell).Role
			return role == sheet.X || role == sheet.Y || role == sheet.Lat || role == sheet.Lon
		})
		// A record can lack its position and still start with its number.
		record := len(r.cells) == d.width && (r.isRecord() || number.Is(r.cells[0]))
		switch {
		case record && !r.comment:
			if header == nil {
				start = r.line
			}
			return header, start
		case named && !record && len(r.cells) > 1 && (!r.comment || inComment && len(r.cells) == d.width):
			header, start, inComment = r.cells, r.line+1, r.comment
		}
	}
	return header, start
}

var (
	totalsRow = regexp.MustCompile(`(?i)^((grand |sub)?totals?|sum|mean|average):?$`)
	unitCell  = regexp.MustCompile(`(?i)^([(\[].*[)\]]|-|°|` + sheet.Unit + `)$`)
)

// withUnits adds a row of units under the header to its names, and starts the records after it.
func withUnits(header []string, start int, sample []row) ([]string, int) {
	i := slices.IndexFunc(sample, func(r row) bool { return r.line >= start })
	if header == nil || i < 0 || len(sample[i].cells) > len(header) || slices.ContainsFunc(sample[i].cells, func(cell string) bool { return !unitCell.MatchString(cell) }) {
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

func addRow(s *sheet.Sheet, r row, columns []*sheet.Column, d dialect) error {
	cells := r.cells
	if d.width == len(columns)+1 && len(cells) == d.width && cells[0] == fmt.Sprint(len(s.Lines)+1) && d.separator != ',' {
		cells = cells[1:] // R numbers its rows, under no heading
	}
	for len(cells) > len(columns) && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	// Between blanks nothing marks which cell is the absent one.
	if len(cells) > len(columns) || d.separator == ' ' && len(cells) < len(columns) && len(cells) > 2 {
		return textfile.At(r.line, fmt.Errorf("%q has %d cells where %d are expected: quote any cell with a separator or a decimal comma in it, and write NA for an empty one",
			suggest.Clip(strings.Join(r.cells, string(d.separator))), len(cells), len(columns)))
	}
	if err := s.AddRecord(r.line); err != nil {
		return err
	}
	for i, cell := range cells {
		if columns[i] != nil {
			columns[i].Set(len(s.Lines)-1, cell)
		}
	}
	return nil
}

// AddLine adds a record whose cells stand between blanks, for a format that has a table within it.
func AddLine(s *sheet.Sheet, line int, text string, columns []*sheet.Column) error {
	if len(text) > sheet.MaxRowSize {
		return textfile.At(line, errors.New("the line is too long"))
	}
	return addRow(s, row{line: line, cells: strings.Fields(text)}, columns, dialect{})
}
