// Package sheet is what every reader fills: a file's records as text, and what their columns mean.
package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
)

// Sheet is a file's records as text, in the columns that may matter.
type Sheet struct {
	Given  Given
	Notice func(string)

	Columns []*Column
	Lines   []int    // where each record starts
	Unused  []string // names in the file that mean nothing here

	Source, Alpha, CommonRange string // if the file states them
	Semicolons                 bool   // between cells, which goes with decimal commas
}

// Given is what the user says of a file. See netfile.Options.
type Given struct {
	Choice
	Range, Alpha float64
	Source       string
	SkipMissing  bool
}

// New returns an empty sheet.
func New(given Given, notice func(string)) *Sheet {
	return &Sheet{Given: given, Notice: notice}
}

// MaxRowSize bounds the text of one record.
const MaxRowSize = 1 << 20

// Head is the start of a text, by which most formats are recognised.
func Head(text string) string { return text[:min(len(text), 1<<16)] }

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

// AddRecord starts a record at a line.
func (s *Sheet) AddRecord(line int) error {
	if len(s.Lines) == network.MaxNodes {
		return textfile.At(line, fmt.Errorf("the file is over the limit of %d nodes", network.MaxNodes))
	}
	s.Lines = append(s.Lines, line)
	return nil
}

func (c *Column) Set(record int, text string) {
	for len(c.Cells) <= record {
		c.Cells = append(c.Cells, "")
	}
	c.Cells[record] = text
}

// Add makes a column of a known role.
func (s *Sheet) Add(r Role) *Column {
	c := &Column{Meaning: Meaning{Role: r}, Name: r.String()}
	s.Columns = append(s.Columns, c)
	return c
}

// MaxColumns bounds the columns that are kept, and the unused names that are listed.
const MaxColumns = 24

// AddNamed makes a column if its name means something, and otherwise returns nil.
func (s *Sheet) AddNamed(name string) *Column {
	m := s.Given.Meaning(name)
	if m.Role == Ignored || len(s.Columns) >= MaxColumns {
		s.Ignore(name)
		return nil
	}
	c := &Column{Meaning: m, Name: name}
	s.Columns = append(s.Columns, c)
	return c
}

func (s *Sheet) Ignore(name string) {
	if name != "" && len(s.Unused) < MaxColumns {
		s.Unused = append(s.Unused, name)
	}
}

// Choose settles which column has each role.
func (s *Sheet) Choose() (chosen [Roles]*Column, err error) {
	columns := slices.DeleteFunc(slices.Clone(s.Columns), func(c *Column) bool {
		return c.Role == Ignored || c.Role == Z && !slices.ContainsFunc(c.Cells, number.Present)
	})
	slices.SortStableFunc(columns, func(a, b *Column) int { return a.Rank - b.Rank })
	for _, c := range columns {
		switch first := chosen[c.Role]; {
		case first == nil:
			chosen[c.Role] = c
		case first.Rank == c.Rank:
			return chosen, fmt.Errorf("both %q and %q could be %v: rename one, or choose with --columns",
				first.Name, c.Name, c.Role)
		default:
			s.Ignore(c.Name)
		}
	}
	for r, name := range s.Given.ByName {
		if name != "" && (chosen[r] == nil || chosen[r].Rank >= 0) {
			return chosen, fmt.Errorf("columns: %w", suggest.Unknown("column", name, s.names()))
		}
	}
	planar := chosen[X] != nil && chosen[Y] != nil
	globe := chosen[Lat] != nil && chosen[Lon] != nil
	spare := []Role{Lat, Lon}
	if globe && (!planar || chosen[Lat].Rank < chosen[X].Rank) {
		spare = []Role{X, Y}
	} else if !planar {
		return chosen, fmt.Errorf("found no positions: of %s, none are x and y, or lat and lon "+
			"(name them with --columns, as in x=east,y=north)", quoted(s.names()))
	}
	for _, r := range spare {
		if chosen[r] != nil {
			s.Ignore(chosen[r].Name)
			chosen[r] = nil
		}
	}
	s.reportChoice(chosen)
	return chosen, nil
}

func (s *Sheet) reportChoice(chosen [Roles]*Column) {
	if len(s.Unused) == 0 {
		return
	}
	var used []string
	for _, c := range chosen {
		if c != nil {
			used = append(used, fmt.Sprintf("%v from %q", c.Role, c.Name))
		}
	}
	s.Notice(fmt.Sprintf("read %s; ignored %s", strings.Join(used, ", "), quoted(s.Unused)))
}

func (s *Sheet) names() []string {
	var names []string
	for _, c := range s.Columns {
		names = append(names, c.Name)
	}
	return append(names, s.Unused...)
}

func quoted(names []string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = fmt.Sprintf("%q", suggest.Clip(name))
	}
	return strings.Join(list, ", ")
}
