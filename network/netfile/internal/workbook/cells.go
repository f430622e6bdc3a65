package workbook

import (
	"fmt"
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
	margin      int // the fewest empty cells that a row starts with
	value       strings.Builder
	formula     string
}

// Text returns a sheet with a line for each row and tabs between its cells. Empty
// columns on the left are left out. A formula stands for its stored result.
func (w *Workbook) Text(s Sheet) (string, error) {
	g := &grid{Workbook: w, line: 1, field: 1, margin: maxColumns}
	if err := w.walk(s.part, g.start, g.end); err != nil {
		return "", err
	}
	margin := "\n" + strings.Repeat("\t", g.margin)
	return strings.ReplaceAll("\n"+g.text.String()+"\n", margin, "\n")[1:], nil
}

func (g *grid) start(e xmlfile.Element) error {
	switch {
	case e.Name() == "row" && e.Parent() == "sheetdata":
		row, numbered := number.Count(e.Attribute("r"))
		if !numbered {
			row = g.row + 1
		}
		if row <= g.row || row > maxRows {
			return fmt.Errorf("row %d is out of order", row)
		}
		g.row, g.column = row, 0
	case e.Name() == "c" && e.Parent() == "row":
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
	case e.Name() == "c" && e.Parent() == "row":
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
	g.margin = min(g.margin, g.column-1)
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
