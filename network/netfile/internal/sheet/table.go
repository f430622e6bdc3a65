package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

const (
	// MaxColumns bounds the columns that are kept, and the unused names that are listed.
	MaxColumns = 24
	// maxKeys bounds the different keys among all records.
	maxKeys = 10_000
)

// Table is records as text, in the columns that may matter.
type Table struct {
	Columns []*Column
	Lines   []int    // where each record starts
	Unused  []string // names in the file that mean nothing here

	meaning func(name string) Meaning
	keys    map[string]*Column // nil for a key that means nothing
	limit   int                // of the records
	noun    string             // what they are
}

// Column is one field of every record.
type Column struct {
	Meaning
	Name  string
	Cells []string // may stop short of the last records
}

// Cell is the record's cell, or "" if it or the column is absent.
func (c *Column) Cell(record int) string {
	if c == nil || record >= len(c.Cells) {
		return ""
	}
	return c.Cells[record]
}

// Set fills a record's cell, unless the column is absent.
func (c *Column) Set(record int, text string) {
	if c == nil {
		return
	}
	for len(c.Cells) <= record {
		c.Cells = append(c.Cells, "")
	}
	c.Cells[record] = text
}

// Filled reports whether any cell holds a value.
func (c *Column) Filled() bool { return slices.ContainsFunc(c.Cells, number.Present) }

// AddRecord starts a record at a line.
func (t *Table) AddRecord(line int) error {
	if err := t.Room(1); err != nil {
		return textfile.At(line, err)
	}
	t.Lines = append(t.Lines, line)
	return nil
}

// Room returns an error if so many more records would pass the limit.
func (t *Table) Room(records int) error {
	if records > t.limit-len(t.Lines) {
		return fmt.Errorf("the file is over the limit of %d %s", t.limit, t.noun)
	}
	return nil
}

// Expect refuses a text with too many records before any is stored, which takes far
// less time and memory. Of a text with few enough lines it counts nothing.
func (t *Table) Expect(text string, isRecord func(at int, line string) bool) error {
	if t.Room(strings.Count(text, "\n")+1) == nil {
		return nil
	}
	records := 0
	for at, line := range Lines(text) {
		if isRecord(at, line) {
			records++
		}
	}
	return t.Room(records)
}

// Reserve makes room in the present columns for a record on each line of the text.
func (t *Table) Reserve(text string) {
	// A cell takes two characters at least, which bounds the room for a text of short or blank lines.
	records := min(strings.Count(text, "\n")+1, len(text)/(2*len(t.Columns)+1), t.limit)
	t.Lines = slices.Grow(t.Lines, records)
	for _, c := range t.Columns {
		c.Cells = slices.Grow(c.Cells, records)
	}
}

// Last is the record that was added last.
func (t *Table) Last() int { return len(t.Lines) - 1 }

// Keep leaves only the given records, in the given order.
func (t *Table) Keep(records []int) {
	lines := make([]int, len(records))
	for i, record := range records {
		lines[i] = t.Lines[record]
	}
	t.Lines = lines
	for _, c := range t.Columns {
		cells := make([]string, len(records))
		for i, record := range records {
			cells[i] = c.Cell(record)
		}
		c.Cells = cells
	}
}

// Default fills the column's empty cells.
func (t *Table) Default(c *Column, text string) {
	for record := range t.Lines {
		if c.Cell(record) == "" {
			c.Set(record, text)
		}
	}
}

// Has reports whether a column of the role holds a value.
func (t *Table) Has(r Role) bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Role == r && c.Filled() })
}

// Add makes a column of a known role.
func (t *Table) Add(r Role) *Column {
	c := &Column{Meaning: Meaning{Role: r}, Name: r.String()}
	t.Columns = append(t.Columns, c)
	return c
}

// AddNamed makes a column if its name means something, and otherwise returns nil.
func (t *Table) AddNamed(name string) *Column {
	m := t.meaning(name)
	if m.Role == Ignored || len(t.Columns) >= MaxColumns {
		t.Ignore(name)
		return nil
	}
	c := &Column{Meaning: m, Name: name}
	t.Columns = append(t.Columns, c)
	return c
}

// Key returns the column of a key that records carry, or nil if the key means
// nothing. Keys that differ only in letter case are one column.
func (t *Table) Key(name string) (*Column, error) {
	if c, known := t.keys[name]; known {
		return c, nil
	}
	if len(t.keys) > maxKeys {
		return nil, fmt.Errorf("the records have over %d different keys", maxKeys)
	}
	if t.keys == nil {
		t.keys = map[string]*Column{}
	}
	lower := strings.ToLower(name)
	c, known := t.keys[lower]
	if !known {
		c = t.AddNamed(name)
	}
	t.keys[name] = c
	t.keys[lower] = c
	return c, nil
}

// Put sets a record's value for a key.
func (t *Table) Put(record int, key, value string) error {
	c, err := t.Key(key)
	c.Set(record, strings.TrimSpace(value))
	return textfile.At(t.Lines[record], err)
}

// Ignore notes a name in the file that plays no part.
func (t *Table) Ignore(name string) {
	if name != "" && len(t.Unused) < MaxColumns {
		t.Unused = append(t.Unused, name)
	}
}

// Names lists the names of all columns, used or not.
func (t *Table) Names() []string {
	var names []string
	for _, c := range t.Columns {
		names = append(names, c.Name)
	}
	return append(names, t.Unused...)
}

// Quoted lists names for a message.
func Quoted(names []string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = fmt.Sprintf("%q", suggest.Clip(name))
	}
	return strings.Join(list, ", ")
}
