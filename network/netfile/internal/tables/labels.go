package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// folded is the one spelling of the labels that differ only in letter case or Unicode form.
func folded(label string) string { return strings.ToLower(sheet.Canonical(label)) }

// columnLabels is a matrix's first row without its corner, if it has a cell for each of so many rows.
func columnLabels(top []string, rows int) []string {
	for len(top) > 0 && top[len(top)-1] == "" {
		top = top[:len(top)-1]
	}
	if len(top) == rows+1 {
		top = top[1:]
	}
	if len(top) != rows {
		return nil
	}
	return top
}

// labels returns the header's cells if they are the rows' first cells, in any order and letter case.
func labels(top []string, body []outline) []string {
	top = columnLabels(top, len(body))
	if len(top) < 2 || len(body) < 3 && all(top, number.Is) {
		return nil
	}
	for _, spell := range []func(string) string{sheet.Canonical, folded} {
		if unmatched(top, body, spell) == nil {
			return top
		}
	}
	return nil
}

// unmatched returns the rows that have no column of their own.
func unmatched(heads []string, body []outline, spell func(string) string) (rows []outline) {
	left := map[string]bool{}
	for _, label := range heads {
		left[spell(label)] = true
	}
	for _, r := range body {
		if !left[spell(r.first)] {
			rows = append(rows, r)
		}
		delete(left, spell(r.first))
	}
	return rows
}

// checkLabels refuses a square table in which most rows, but not all, have a column with their label.
func checkLabels(top []string, shape []outline) error {
	if len(shape) < 4 {
		return nil
	}
	body := shape[1:]
	heads := columnLabels(top, len(body))
	if heads == nil || body[0].width != len(body)+1 || slices.ContainsFunc(heads, number.Is) && top[0] != "" {
		return nil
	}
	if rows := unmatched(heads, body, folded); len(rows) > 0 && 2*len(rows) < len(body) {
		return textfile.At(rows[0].line, fmt.Errorf("this looks like a matrix, but the row's label %q heads no column "+
			"of its own: give the rows and the columns the same labels", suggest.Clip(rows[0].first)))
	}
	return nil
}

// respelt returns the columns' labels as the rows spell them.
func respelt(s *sheet.Sheet, heads, ids []string) []string {
	byFolded := map[string]string{}
	for _, id := range ids {
		byFolded[folded(id)] = id
	}
	spelt := make([]string, len(heads))
	told := false
	for j, head := range heads {
		if record, known := s.Known(head); known {
			spelt[j] = ids[record]
			continue
		}
		spelt[j] = byFolded[folded(head)]
		if !told {
			s.Notice(fmt.Sprintf("labels such as %q and %q differ only in letter case, and are taken as one node",
				suggest.Clip(head), suggest.Clip(spelt[j])))
			told = true
		}
	}
	return spelt
}

// hasLabels decides whether a first row that equals the first column holds labels. The
// values of a symmetric matrix are like that too. Labels are whole numbers, if they are
// numbers at all, and they either rise or stand beside a corner unlike the diagonal.
func (m *matrix) hasLabels(given sheet.Given, top []string, shape []outline) bool {
	if given.Matrix {
		return given.Names(sheet.ID) || !number.Is(top[0]) && top[0] != "-"
	}
	heads := columnLabels(top, len(shape)-1)
	if !all(heads, number.IsMeasure) || len(top) < len(shape) {
		return true
	}
	m.place(shape, false, nil)
	diagonal := true
	for i, r := range m.rows() {
		diagonal = diagonal && i < len(r.cells) && r.cells[i] == top[0] && r.cells[0] == top[i]
	}
	whole, rising := true, true
	for i, head := range heads {
		n, counts := number.Count(head)
		before, _ := number.Count(heads[max(0, i-1)])
		whole = whole && counts
		rising = rising && counts && (i == 0 || n > before)
	}
	switch {
	case !diagonal || rising && top[0] == "":
		return true
	case rising || whole && top[0] == "":
		m.doubt = "took the first row and column for labels: if they are values, give --columns matrix"
		return true
	case whole:
		m.doubt = "took the first row and column for values: if they are labels, give --columns id,matrix"
	}
	return false
}
