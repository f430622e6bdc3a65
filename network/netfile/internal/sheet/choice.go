package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// Choice is Options.Columns: roles either by position or by name.
type Choice struct {
	InOrder []Role
	ByName  [Roles]string
}

// ParseChoice reads Options.Columns.
func ParseChoice(text string) (c Choice, err error) {
	var seen [Roles]bool
	byName := strings.Contains(text, "=")
	separates := func(r rune) bool { return r == ',' || r == ' ' && !byName }
	for _, item := range strings.FieldsFunc(text, separates) {
		key, name, named := strings.Cut(item, "=")
		key = strings.TrimSpace(key)
		r := cmp.Or(Interpret(key).Role, lookUp(linkSpellings, key).Role)
		switch {
		case r == Ignored && (named || !slices.Contains([]string{"-", "_", "skip"}, key)):
			return c, fmt.Errorf("columns: %w", suggest.Unknown("role", key, roleNames()))
		case r != Ignored && seen[r]:
			return c, fmt.Errorf("columns: %v is given twice", r)
		case named != byName:
			return c, errors.New(`columns: give them all in order, as in "id,x,y", ` +
				`or all by name, as in "id=mac,x=east"`)
		case named:
			c.ByName[r] = strings.TrimSpace(name)
		default:
			c.InOrder = append(c.InOrder, r)
		}
		seen[r] = true
	}
	if c.InOrder != nil && c.Names(From, To, Quality) && (!seen[From] || !seen[To] || c.Names(X, Y, Lat, Lon)) {
		return c, errors.New(`columns: a table of links needs both from and to, and has no positions, ` +
			`as in "from,to,quality"`)
	}
	return c, nil
}

// Empty reports whether the user has said nothing of the columns.
func (c Choice) Empty() bool { return c.InOrder == nil && c.ByName == [Roles]string{} }

// Names reports whether the user has given a column for one of the roles.
func (c Choice) Names(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(r Role) bool { return c.ByName[r] != "" || slices.Contains(c.InOrder, r) })
}

// Meaning is what the user says a node's column means, or else its name does.
func (c Choice) Meaning(name string) Meaning { return c.overrule(Interpret(name), name, false) }

// LinkMeaning is what the user says a link's column means, or else its name does.
func (c Choice) LinkMeaning(name string) Meaning {
	return c.overrule(lookUp(linkSpellings, name), name, true)
}

func (c Choice) overrule(m Meaning, name string, ofLink bool) Meaning {
	for r, chosen := range c.ByName {
		if chosen != "" && Role(r).OfLink() == ofLink && strings.EqualFold(chosen, name) {
			return Meaning{Role(r), Chosen, m.Metres}
		}
	}
	return m
}

// NamesEnds reports whether there are names for both ends of a link.
func (c Choice) NamesEnds(names []string) bool {
	var named [Roles]bool
	for _, name := range names[:min(len(names), 100)] {
		named[c.LinkMeaning(name).Role] = true
	}
	return named[From] && named[To]
}

// Best returns the column of the lowest rank in a role, or nil if there is none.
// The others in that role are noted as unused.
func (t *Table) Best(r Role, c Choice) (*Column, error) {
	var rivals []*Column
	for _, column := range t.Columns {
		if column.Role == r && (r != Z || column.Filled()) {
			rivals = append(rivals, column)
		}
	}
	slices.SortStableFunc(rivals, func(a, b *Column) int { return a.Rank - b.Rank })
	if name := c.ByName[r]; name != "" && (len(rivals) == 0 || rivals[0].Rank >= 0) {
		return nil, fmt.Errorf("columns: %w", suggest.Unknown("column", name, t.Names()))
	}
	if len(rivals) == 0 {
		return nil, nil
	}
	if len(rivals) > 1 && rivals[0].Rank == rivals[1].Rank && r != Time {
		return nil, fmt.Errorf("both %q and %q could be %v: rename one, or choose with --columns",
			rivals[0].Name, rivals[1].Name, r)
	}
	for _, loser := range rivals[1:] {
		loser.Role = Ignored
		t.Ignore(loser.Name)
	}
	return rivals[0], nil
}
