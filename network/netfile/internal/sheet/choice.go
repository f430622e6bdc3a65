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
	// Matrix says that the table is a matrix, whose rows start with ids if InOrder has that role.
	Matrix bool
}

// ParseChoice reads Options.Columns.
func ParseChoice(text string) (c Choice, err error) {
	switch strings.ToLower(strings.ReplaceAll(text, " ", "")) {
	case "matrix":
		return Choice{Matrix: true}, nil
	case "id,matrix":
		return Choice{InOrder: []Role{ID}, Matrix: true}, nil
	}
	var seen [Roles]bool
	byName := strings.Contains(text, "=")
	separates := func(r rune) bool { return r == ',' || r == ' ' && !byName }
	for _, item := range strings.FieldsFunc(text, separates) {
		key, name, named := strings.Cut(item, "=")
		key = strings.TrimSpace(key)
		r := cmp.Or(Interpret(key).Role, lookUp(linkSpellings, key).Role)
		if strings.EqualFold(key, Reverse.String()) { // No heading has this role by its name.
			r = Reverse
		}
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
	ofLinks := c.Names(From, To, Quality, Reverse)
	if c.InOrder != nil && ofLinks && (!seen[From] || !seen[To] || c.Names(X, Y, Lat, Lon)) {
		return c, errors.New(`columns: a table of links needs both from and to, and has no positions, ` +
			`as in "from,to,quality"`)
	}
	return c, nil
}

// Empty reports whether the user has said nothing of the columns.
func (c Choice) Empty() bool { return c.InOrder == nil && c.ByName == [Roles]string{} && !c.Matrix }

// Names reports whether the user has given a column for one of the roles.
func (c Choice) Names(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(r Role) bool { return c.ByName[r] != "" || slices.Contains(c.InOrder, r) })
}

// Advice spells the flag that chooses some columns by name, as in "x=east", and keeps
// what else the user has chosen. Positions replace other positions.
func (c Choice) Advice(pairs ...string) string {
	var kept []string
	advised, _ := ParseChoice(strings.Join(pairs, ",")) // a name with a comma leaves a partial choice
	for r, name := range c.ByName {
		replaced := advised.ByName[r] != "" || Role(r).Coordinate() && advised.Names(X, Lat)
		if name != "" && !replaced {
			kept = append(kept, Role(r).String()+"="+name)
		}
	}
	value := strings.Join(append(kept, pairs...), ",")
	if strings.ContainsAny(value, " ()[]") {
		value = "'" + value + "'"
	}
	return "--columns " + value
}

// ApplyChoice gives the roles that the user has chosen by name to the columns that have
// their names from a format or a guess, such as the x and y of a table without a header.
func (s *Sheet) ApplyChoice() {
	for r, name := range s.Given.ByName {
		t := &s.Table
		if Role(r).OfLink() && s.Links != nil {
			t = &s.Links.Table
		}
		named := func(c *Column) bool { return strings.EqualFold(c.Name, name) }
		i := slices.IndexFunc(t.Columns, named)
		if name == "" || i < 0 || Role(r).OfLink() && s.Links == nil {
			continue
		}
		applied := func(c *Column) bool { return named(c) && c.Role == Role(r) && c.Rank == Chosen }
		if !slices.ContainsFunc(t.Columns, applied) {
			t.Columns[i].Role, t.Columns[i].Rank = Role(r), Chosen
		}
	}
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
	name := c.ByName[r]
	rank := func(column *Column) int { // Among equals, the user's very spelling wins.
		if column.Name == name {
			return 2*column.Rank - 1
		}
		return 2 * column.Rank
	}
	slices.SortStableFunc(rivals, func(a, b *Column) int { return rank(a) - rank(b) })
	if name != "" && (len(rivals) == 0 || rivals[0].Rank >= 0) {
		return nil, t.errUnusable(name, r)
	}
	if len(rivals) == 0 {
		return nil, nil
	}
	if len(rivals) > 1 && rank(rivals[0]) == rank(rivals[1]) && r != Time && r != Wake {
		if rivals[0].Name == rivals[1].Name {
			return nil, fmt.Errorf("two columns are called %q: rename one", rivals[0].Name)
		}
		return nil, fmt.Errorf("both %q and %q could be %v: rename one, or choose as with %s",
			rivals[0].Name, rivals[1].Name, r, c.Advice(r.String()+"="+rivals[0].Name))
	}
	for _, loser := range rivals[1:] {
		loser.Role = Ignored
		t.Ignore(loser.Name)
	}
	return rivals[0], nil
}

func (t *Table) errUnusable(name string, r Role) error {
	if slices.ContainsFunc(t.Names(), func(known string) bool { return strings.EqualFold(known, name) }) {
		return fmt.Errorf("columns: %q cannot be the %v, as it is empty or has another role", name, r)
	}
	return fmt.Errorf("columns: %w", suggest.Unknown("column", name, t.Names()))
}
