package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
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
	var firstErr error
	for _, worksheet := range candidates {
		text, err := book.Text(worksheet)
		if err != nil {
			return err
		}
		if strings.TrimSpace(text) == "" {
			continue
		}
		draft := s.Draft(s.Given)
		err = tables.Read(draft, text)
		if name != "" || len(names) == 1 {
			s.Adopt(draft)
			return err
		}
		if draft.HasPositions() || draft.Links != nil {
			s.Notice(fmt.Sprintf("took the sheet %q, of %s: choose another with --sheet NAME",
				worksheet.Name, sheet.Quoted(names[:min(len(names), sheet.MaxColumns)])))
			s.Adopt(draft)
			return err
		}
		if firstErr == nil {
			firstErr = errNoWorksheet(worksheet.Name, err)
		}
	}
	if firstErr == nil {
		return errors.New("the workbook, or its chosen sheet, is empty")
	}
	return firstErr
}

func errNoWorksheet(first string, cause error) error {
	if atLine, ok := errors.AsType[*textfile.Error](cause); ok {
		cause = atLine.Err
	}
	if cause == nil {
		cause = errors.New("no columns are x and y, or from and to")
	}
	return fmt.Errorf("no sheet holds a table of positions or links (see why for each with --sheet NAME); in %q: %w",
		first, cause)
}
