// Package tables builds a report's tables, and prints them for a terminal and
// as Markdown, CSV and LaTeX.
package tables

import (
	"slices"
	"strings"

	"github.com/castbench/castbench/results"
	"github.com/castbench/castbench/results/internal/csvfile"
	"github.com/castbench/castbench/results/internal/study"
)

// Table is text in rows and columns.
type Table struct {
	Name, Caption string
	Header        []string
	// Columns names the columns as an experiment file does. By default Header does.
	Columns []string
	Rows    [][]string
	Keys    int      // the first columns, which say what a row is about
	Notes   []string // that are the same in print and on a screen
	// Data is the CSV file's rows, header included, if they differ from those shown.
	Data [][]string
	// Brief, if set, is shown in the table's place on a terminal.
	Brief *Table

	style       results.TableStyle
	notes       []study.Note // after Notes
	numbers     map[place]*number
	comparisons map[comparison][]place
	best        map[place]bool
	prose       map[int]float64 // the columns of sentences, each with its share of a page's width
	rowNames    map[int][]string
	series      map[int]results.Series // of the columns that have one
	built       *Table                 // before its style rearranged it
}

type place struct{ row, column int }

// countColumn names the column that counts instances. It may be a key, but names no row.
const countColumn = "n"

// AddNote appends one to the table's notes.
func (t *Table) AddNote(note study.Note) { t.notes = append(slices.Clip(t.notes), note) }

// PrintedNotes is the notes that can stand in a paper.
func (t *Table) PrintedNotes() []string {
	return slices.Concat(t.Notes, study.Texts(t.notes, func(n study.Note) string { return n.Text }))
}

// ScreenNotes is the notes for the terminal and the page, with their details and advice.
func (t *Table) ScreenNotes() []string {
	return slices.Concat(t.Notes, study.Texts(t.notes, study.Note.OnScreen))
}

// MarkBest notes that a cell has the best of the values that it is compared with.
func (t *Table) MarkBest(row, column int) {
	if t.best == nil {
		t.best = map[place]bool{}
	}
	t.best[place{row, column}] = true
}

// Bold reports whether a cell is set in bold.
func (t *Table) Bold(row, column int) bool { return t.style.Bold && t.best[place{row, column}] }

// NameRow names the row that is appended next, as an experiment file would. By
// default its keys name it.
func (t *Table) NameRow(names ...string) {
	if t.rowNames == nil {
		t.rowNames = map[int][]string{}
	}
	t.rowNames[len(t.Rows)] = slices.Clone(names)
}

// addColumn appends a column's name and its heading.
func (t *Table) addColumn(name, heading string) {
	t.Columns = append(t.Columns, name)
	t.Header = append(t.Header, heading)
}

func (t *Table) columnName(column int) string {
	if column < len(t.Columns) {
		return t.Columns[column]
	}
	return t.Header[column]
}

// is reports whether the column at that place is the one that a style means.
func (t *Table) is(place int, column results.Column) bool {
	if column.Name != "" {
		return strings.EqualFold(column.Name, t.columnName(place))
	}
	own, has := t.series[place]
	own.Across = results.Params{}
	return has && own == column.Series
}

// isChosen reports whether the style names the column at that place.
func (t *Table) isChosen(place int) bool {
	return slices.ContainsFunc(t.style.Columns, func(column results.Column) bool { return t.is(place, column) })
}

// Numeric reports for each column whether it holds numbers, and so is aligned right.
func (t *Table) Numeric() []bool {
	numeric := make([]bool, len(t.Header))
	for i := range numeric {
		numeric[i] = !slices.ContainsFunc(t.Rows, func(row []string) bool {
			first, _, _ := strings.Cut(row[i], " (") // a remark may follow a number
			return strings.Trim(first, "0123456789.,−–±<>%/[]+ ") != ""
		})
	}
	return numeric
}

// alignments spells each column's alignment in a format's own words.
func alignments[T ~string](t *Table, left, right T) []T {
	words := slices.Repeat([]T{left}, len(t.Header))
	for i, numeric := range t.Numeric() {
		if numeric {
			words[i] = right
		}
	}
	return words
}

func each(cells []string, change func(string) string) []string {
	changed := make([]string, len(cells))
	for i, cell := range cells {
		changed[i] = change(cell)
	}
	return changed
}

// CSV is the table's data. No style changes it.
func (t *Table) CSV() []byte {
	switch {
	case t.built != nil:
		return t.built.CSV()
	case t.Data != nil:
		return csvfile.Encode(t.Data)
	}
	return csvfile.Encode(append([][]string{t.Header}, t.Rows...))
}
