package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
	"github.com/castbench/castbench/network/netfile/internal/tables"
	"github.com/castbench/castbench/network/netfile/internal/workbook"
)

// readWorkbook reads the named worksheet, or else the first visible one that holds a table.
// The lines in messages are its rows.
func readWorkbook(s *sheet.Sheet, data []byte, name string) error {
	book, err := workbook.Open(data, maxFileSize)
	if err != nil {
		return err
	}
	var names []string
	for _, worksheet := range book.Sheets {
		names = append(names, worksheet.Name)
	}
	candidates := slices.DeleteFunc(slices.Clone(book.Sheets), func(w workbook.Sheet) bool {
		return name == "" && w.Hidden || name != "" && !strings.EqualFold(w.Name, name)
	})
	if name != "" && len(candidates) == 0 {
		return suggest.Unknown("sheet", name, names)
	}
	var best *reading
	for _, worksheet := range candidates {
		text, err := book.Text(worksheet)
		if err != nil {
			return err
		}
		if strings.TrimSpace(text) == "" {
			continue
		}
		r := readWorksheet(s, worksheet.Name, text)
		if best == nil || r.fit() > best.fit() {
			best = r
		}
		if best.fit() == wantedTable {
			break
		}
	}
	if best == nil {
		return errors.New("the workbook, or its chosen sheet, is empty")
	}
	if name == "" && len(names) > 1 {
		s.Notice(fmt.Sprintf("took the sheet %q, of %s: choose another with --sheet NAME",
			suggest.Clip(best.name), sheet.Quoted(names[:min(len(names), sheet.MaxColumns)])))
	}
	s.Adopt(best.Sheet)
	return best.err
}

// reading is what came of a worksheet.
type reading struct {
	*sheet.Sheet
	name string
	err  error
}

func readWorksheet(s *sheet.Sheet, name, text string) *reading {
	draft := s.Draft(s.Given)
	if strings.Contains(text, "\t") { // A single column may hold lines that were pasted into it.
		draft.Separator = '\t'
	}
	return &reading{draft, name, tables.Read(draft, text)}
}

// How well a worksheet fits. A table with a mistake in it is still the table.
const (
	noTable = iota
	// someTable is a list of pairs without a header, as a sheet of notes may be, or is not of the kind
	// that the user's options are for.
	someTable
	wantedTable
)

func (r *reading) fit() int {
	switch links := r.Links; {
	case links == nil && !r.HasPositions():
		return noTable
	case links == nil && r.Given.WantsLinks(), links != nil && (r.Given.Range != 0 || links.Guessed):
		return someTable
	}
	return wantedTable
}
