package jsonfiles

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxLevels bounds the lists and objects around a record, and so how often a part of the text is scanned.
const maxLevels = 12

// wantedRoles are the two that make a record, if the user has named keys for both.
func wantedRoles(c sheet.Choice) []sheet.Role {
	for _, pair := range [][]sheet.Role{{sheet.From, sheet.To}, {sheet.X, sheet.Y}, {sheet.Lat, sheet.Lon}} {
		if c.ByName[pair[0]] != "" && c.ByName[pair[1]] != "" {
			return pair
		}
	}
	return nil
}

// hasChosenKeys reports whether the records that were read have the keys that the user has named.
func hasChosenKeys(s *sheet.Sheet) bool {
	s.ApplyChoice()
	wanted := wantedRoles(s.Given.Choice)
	t := &s.Table
	if wanted[0].OfLink() {
		if s.Links == nil {
			return false
		}
		t = &s.Links.Table
	}
	for r, name := range s.Given.ByName {
		has := func(c *sheet.Column) bool { return c.Role == sheet.Role(r) && c.Rank < 0 && c.Filled() }
		if name != "" && sheet.Role(r).OfLink() == wanted[0].OfLink() && !slices.ContainsFunc(t.Columns, has) {
			return false
		}
	}
	return true
}

// nestedReader finds records at any depth by the keys that the user has named. A name is
// the end of a path of keys, such as "lat" or "location.lat". A record also has the keys
// of the objects around it, so a node's id serves for each entry in its list of neighbours.
type nestedReader struct {
	*reader
	wanted []sheet.Role
	table  *sheet.Table
	keys   *sheet.Column // of records that are an object's values
	places []string      // the first paths at which records were found
}

// field is a value that is no object, under its path of keys.
type field struct {
	path  string
	value gjson.Result
}

// candidate is an object or a plain value that may be a record.
type candidate struct {
	value     gjson.Result
	path, key string
	cells     [sheet.Roles]string
	levels    [sheet.Roles]int // how deep within the candidate each cell is, from 1; 0 if it is inherited
	others    []field          // the plain values that have no chosen role
	lists     []field
	container bool // several of its values hold the same role, so they are records, and it is none
}

// readNested reports whether it found any record.
func readNested(s *sheet.Sheet, text string, root gjson.Result) (found bool, err error) {
	r := &nestedReader{reader: &reader{Sheet: s, text: text, line: 1}, wanted: wantedRoles(s.Given.Choice)}
	r.table = &s.Table
	if r.wanted[0].OfLink() {
		r.table = &s.StartLinks(sheet.Unstated).Table
	}
	_, err = r.visit(r.examine(root, "", [sheet.Roles]string{}), 0)
	if len(r.places) > 0 {
		s.Notice(fmt.Sprintf("found %d records by the keys that were named, as under %s",
			len(r.table.Lines), sheet.Quoted(r.places)))
	}
	return len(r.places) > 0, err
}

// role is that of the longest chosen name with which the path ends.
func (r *nestedReader) role(path string) sheet.Role {
	best := sheet.Ignored
	for i, name := range r.Given.ByName {
		start := len(path) - len(name)
		if len(name) > len(r.Given.ByName[best]) && sheet.Role(i).OfLink() == r.wanted[0].OfLink() &&
			start > 0 && path[start-1] == '.' && strings.EqualFold(path[start:], name) {
			best = sheet.Role(i)
		}
	}
	return best
}

func (r *nestedReader) examine(v gjson.Result, path string, inherited [sheet.Roles]string) *candidate {
	c := &candidate{value: v, path: path, cells: inherited}
	r.collect(c, field{path, v}, 1)
	return c
}

// collect sorts the values that can be reached through objects alone. The shallowest value in a role wins.
func (r *nestedReader) collect(c *candidate, f field, level int) {
	role := r.role(f.path)
	numbered := f.value.IsArray() && cmp.Or(r.role(f.path+".0"), r.role(f.path+".1")) != sheet.Ignored
	switch {
	case level > maxLevels:
	case f.value.IsObject() || numbered: // A name such as "gps.0" picks an item of a list.
		f.value.ForEach(func(key, v gjson.Result) bool {
			name := strings.TrimSpace(key.Str)
			if numbered {
				name = strconv.Itoa(int(key.Num))
			}
			r.collect(c, field{f.path + "." + name, v}, level+1)
			return true
		})
	case f.value.IsArray() && role != sheet.Wake:
		c.lists = append(c.lists, f)
	case role == sheet.Ignored:
		c.others = append(c.others, f)
	case c.levels[role] == level:
		c.container = c.container || slices.Contains(r.wanted, role)
	case c.levels[role] == 0 || level < c.levels[role]:
		c.cells[role], c.levels[role] = strings.TrimSpace(Cell(f.value)), level
	}
}

// visit adds the records that the candidate is or holds, and reports whether it is one itself.
func (r *nestedReader) visit(c *candidate, level int) (isRecord bool, err error) {
	first, second := r.wanted[0], r.wanted[1]
	switch {
	case level > maxLevels:
		return false, nil
	case c.container:
		const ownLevel = 2 // that of an object's own keys
		for role, at := range c.levels {
			if at > ownLevel {
				c.cells[role] = ""
			}
		}
		return false, r.visitItems(field{c.path, c.value}, c.cells, level)
	case c.cells[first] != "" && c.cells[second] != "" && c.levels[first]+c.levels[second] > 0:
		return true, r.add(c)
	}
	for _, list := range c.lists {
		if err := r.visitItems(list, c.cells, level); err != nil {
			return false, err
		}
	}
	return false, nil
}

// visitItems visits a list or an object of candidates. Those that give no record are not
// lost if their siblings do: they are nodes without a position, or without neighbours.
func (r *nestedReader) visitItems(list field, inherited [sheet.Roles]string, level int) (err error) {
	var barren []*candidate
	siblings, start := false, len(r.table.Lines)
	list.value.ForEach(func(key, v gjson.Result) bool {
		path := list.path
		if list.value.IsObject() {
			if v.Type != gjson.JSON {
				return true
			}
			path += "." + key.Str
		}
		c := r.examine(v, path, inherited)
		c.key = key.Str
		before := len(r.table.Lines)
		var isRecord bool
		isRecord, err = r.visit(c, level+1)
		siblings = siblings || isRecord
		if v.IsObject() && len(r.table.Lines) == before {
			barren = append(barren, c)
		}
		return err == nil
	})
	for _, c := range barren {
		switch {
		case err != nil:
		case r.Links == nil && siblings:
			err = r.add(c)
		case r.Links != nil && c.levels[sheet.From] > 0 && len(r.table.Lines) > start:
			c.cells[sheet.To] = c.cells[sheet.From] // A link to itself only names a node.
			err = r.add(c)
		}
	}
	return err
}

func (r *nestedReader) add(c *candidate) error {
	const mostPlaces = 3
	if place := strings.TrimPrefix(c.path, "."); len(r.places) < mostPlaces && !slices.Contains(r.places, place) {
		r.places = append(r.places, place)
	}
	err := r.table.AddRecord(r.lineOf(c.value))
	record := r.table.Last()
	for _, f := range c.others {
		// Under its own key alone, the field must not pass for a chosen one.
		if name := strings.TrimPrefix(f.path, c.path+"."); err == nil && r.role("."+name) == sheet.Ignored {
			err = r.table.Put(record, name, Cell(f.value))
		}
	}
	for role, cell := range c.cells {
		if err == nil && cell != "" {
			err = r.table.Put(record, r.Given.ByName[role], cell)
		}
	}
	if c.key != "" && r.Links == nil {
		if r.keys == nil {
			r.keys = r.Add(sheet.ID)
			r.keys.Name, r.keys.Rank = "the keys", lastRank
		}
		r.keys.Set(record, c.key)
	}
	return err
}

// lastRank is below that of every name of an id.
const lastRank = 100
