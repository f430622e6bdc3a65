package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/xmlfile"
)

// The size of Excel's grid.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// grid turns the cells of a sheet into lines of text.
type grid struct {
	*Workbook
	text strings.Builder

	row, column int // of the cell being read, from 1
	line, field int // where the text ends, from 1
	first, last int // of the columns that are in use
	value       strings.Builder
	formula     string
}

// Text returns a sheet as Excel would save it with tabs between the cells, but without the
// empty columns on its left. A formula stands for its stored result.
func (w *Workbook) Text(s Sheet) (string, error) {
	g := &grid{Workbook: w, line: 1, field: 1, first: maxColumns}
	if err := w.walk(s.part, g.start, g.end); err != nil {
		return "", err
	}
	var text strings.Builder
	for line := range strings.SplitSeq(g.text.String(), "\n") {
		if line != "" {
			padding := g.last - 1 - strings.Count(line, "\t")
			if w.written += int64(padding); w.written > w.limit {
				return "", w.tooLarge()
			}
			text.WriteString(line[g.first-1:] + strings.Repeat("\t", padding))
		}
		text.WriteByte('\n')
	}
	return text.String(), nil
}

func (g *grid) start(e xmlfile.Element) error {
	switch {
	case slices.Equal(e.Path, []string{"worksheet", "sheetdata", "row"}):
		row, numbered := number.Count(e.Attribute("r"))
		if !numbered {
			row = g.row + 1
		}
		if row <= g.row || row > maxRows {
			return fmt.Errorf("row %d is out of order", row)
		}
		g.row, g.column = row, 0
	case isCell(e):
		column := columnNumber(e.Attribute("r"))
		if column == 0 {
			column = g.column + 1
		}
		if column <= g.column || column > maxColumns {
			return fmt.Errorf("cell %q is out of order", suggest.Clip(e.Attribute("r")))
		}
		g.column = column
		g.value.Reset()
		g.formula = ""
	}
	return nil
}

func isCell(e xmlfile.Element) bool {
	return slices.Equal(e.Path, []string{"worksheet", "sheetdata", "row", "c"})
}

// columnNumber is 1 for "A7" and 27 for "AA7", or 0 if the reference has no letters.
func columnNumber(reference string) (column int) {
	for _, letter := range strings.ToUpper(reference) {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column
}

func (g *grid) end(e xmlfile.Element) error {
	switch {
	case e.Name() == "v" || isText(e):
		g.value.WriteString(e.RawText)
	case e.Name() == "f":
		g.formula = "=" + e.Text
	case isCell(e):
		cell, err := g.cell(e.Attribute("t"))
		if err != nil || cell == "" {
			return err
		}
		return g.write(cell)
	}
	return nil
}

// cell is the text of the cell that has been read.
func (g *grid) cell(kind string) (string, error) {
	value := strings.TrimSpace(g.value.String())
	switch {
	case value == "" && kind != "str":
		return g.formula, nil // which no program has computed yet, so it must not pass for an empty cell
	case kind == "b" && value == "0":
		return "false", nil
	case kind == "b":
		return "true", nil
	case kind != "s":
		return value, nil
	}
	index, ok := number.Count(value)
	if !ok || index >= len(g.strings) {
		return "", fmt.Errorf("row %d names a string that the workbook lacks", g.row)
	}
	return strings.TrimSpace(g.strings[index]), nil
}

var blanks = strings.NewReplacer("\t", " ", "\r", " ", "\n", " ")

func (g *grid) write(cell string) error {
	before := g.text.Len()
	for ; g.line < g.row; g.line++ {
		g.text.WriteByte('\n')
		g.field = 1
	}
	g.first, g.last = min(g.first, g.column), max(g.last, g.column)
	for ; g.field < g.column; g.field++ {
		g.text.WriteByte('\t')
	}
	cell = blanks.Replace(cell)
	if strings.Contains(cell, `"`) {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	g.text.WriteString(cell)
	g.written += int64(g.text.Len() - before)
	if g.written > g.limit {
		return g.tooLarge()
	}
	return nil
}
