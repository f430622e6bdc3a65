// Package jsonfiles reads networks in the many shapes of JSON.
package jsonfiles

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"github.com/tidwall/pretty"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// notFinite matches what Python writes for such numbers, and strings, which may hold the same words.
var notFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// Parse checks the text. It allows comments, trailing commas, JSON Lines, and NaN as null.
func Parse(text string) (gjson.Result, error) {
	data := []byte(text)
	if json.Valid(data) {
		return gjson.Parse(text), nil
	}
	data = pretty.SpecInPlace(data)
	if strings.Contains(text, "NaN") || strings.Contains(text, "Infinity") {
		data = notFinite.ReplaceAllFunc(data, func(match []byte) []byte {
			if match[0] == '"' {
				return match
			}
			return []byte("null")
		})
		text = string(data)
	}
	lines := []byte("[" + strings.ReplaceAll(strings.TrimSpace(string(data)), "}\n{", "},\n{") + "]")
	err := json.Unmarshal(data, &json.RawMessage{})
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return gjson.Parse(string(data)), err
	case strings.Contains(text, "}\n{") && json.Valid(lines):
		return gjson.Parse(string(lines)), nil
	}
	at := min(max(int(syntax.Offset)-1, 0), len(text))
	near, _, _ := strings.Cut(text[at:min(len(text), at+20)], "\n")
	if strings.Contains(syntax.Error(), "max depth") {
		err = errors.New("it is nested too deeply")
	}
	return gjson.Result{}, textfile.At(1+strings.Count(text[:at], "\n"), fmt.Errorf("bad JSON at %q: %w", near, err))
}

// Member returns the value of an object's key, in any letter case.
func Member(object gjson.Result, key string) (value gjson.Result) {
	object.ForEach(func(k, v gjson.Result) bool {
		if strings.EqualFold(strings.TrimSpace(k.Str), key) {
			value = v
		}
		return !value.Exists()
	})
	return value
}

// Cell is a value as a table would have it.
func Cell(v gjson.Result) string {
	switch v.Type {
	case gjson.String:
		return v.Str
	case gjson.Number: // an id of 12.0 is 12
		return strings.TrimSuffix(v.Raw, ".0")
	case gjson.Null:
		return ""
	case gjson.JSON:
		return string(pretty.Ugly([]byte(v.Raw)))
	}
	return v.Raw
}

// reader finds the records in a document and flattens them into the sheet.
type reader struct {
	*sheet.Sheet
	text         string
	offset, line int             // of the last record
	places       []*sheet.Column // of records that are lists
}

var start = regexp.MustCompile(`\A(\s|//.*|/\*(?s:.*?)\*/)*(\{|\[\s*([\[\]{"\d/-]|\z))`)

// Matches reports whether the text starts as JSON does.
func Matches(text string) bool { return start.MatchString(sheet.Head(text)) }

// Read finds the records in a document.
func Read(s *sheet.Sheet, text string) error {
	root, err := Parse(text)
	if err != nil {
		return err
	}
	if wantedRoles(s.Given.Choice) == nil {
		return readShapes(s, text, root)
	}
	usual := s.Draft(s.Given)
	err = readShapes(usual, text, root)
	if err != nil || !hasChosenKeys(usual) {
		nested := s.Draft(s.Given)
		if found, err := readNested(nested, text, root); found || err != nil {
			s.Adopt(nested)
			return err
		}
	}
	s.Adopt(usual)
	return err
}

// readShapes reads a document in one of the usual shapes.
func readShapes(s *sheet.Sheet, text string, root gjson.Result) error {
	r := &reader{Sheet: s, text: text, line: 1}
	if err := r.search(root, 0); err != nil {
		return err
	}
	return r.guessTuples()
}

// guessTuples settles the roles in records that are lists, if that is still to do.
func (r *reader) guessTuples() error {
	switch {
	case len(r.Columns) > 0 && r.Columns[0].Role == sheet.Ignored && r.Given.InOrder == nil:
		return r.GuessRoles()
	case len(r.places) > 0 && r.Links == nil && r.Given.Names(sheet.From):
		r.RecordsAreLinks()
	}
	return nil
}

// search reads the records that the value is, or wraps.
func (r *reader) search(v gjson.Result, depth int) error {
	switch {
	case v.IsArray() && r.isLink(first(v)):
		r.StartLinks(sheet.Unstated)
		return r.links(v, false)
	case v.IsArray():
		return r.records(v)
	}
	var keys []string
	var values []gjson.Result // of the first keys
	var columns [sheet.Roles]bool
	v.ForEach(func(key, value gjson.Result) bool {
		keys = append(keys, strings.ToLower(strings.TrimSpace(key.Str)))
		values = append(values, value)
		if value.Type == gjson.JSON && (value.IsArray() || !r.isRecord(value)) {
			columns[r.Given.Meaning(key.Str).Role] = true
		}
		return len(keys) < 1000
	})
	nodes := slices.Index(keys, "nodes")
	links := linkKey(keys, values)
	collection := slices.Index(keys, "collection")
	switch {
	case slices.Contains(keys, "node_types") && isTSCHSim(v):
		return r.tschSim(v)
	case collection >= 0 && depth == 0 && Member(first(values[collection]), "links").Exists():
		r.Notice("took the first graph of its collection")
		return r.search(first(values[collection]), depth+1)
	case links >= 0 && nodes >= 0 && values[nodes].Type == gjson.JSON:
		r.settings(keys, values)
		return r.graph(v, values[nodes], keys[links], values[links])
	case links >= 0 && r.Given.Range == 0 && !r.holdsPositions(values, links):
		r.settings(keys, values)
		return r.graph(v, gjson.Result{}, keys[links], values[links])
	case nodes >= 0 && values[nodes].Type == gjson.JSON:
		r.settings(keys, values)
		return r.records(values[nodes])
	case isGeoJSON(keys):
		r.settings(keys, values)
		return r.geoJSON(v)
	case columns[sheet.X] && columns[sheet.Y], columns[sheet.Lat] && columns[sheet.Lon]:
		return r.byColumn(v)
	}
	return r.unwrap(v, keys, values, depth)
}

func isGeoJSON(keys []string) bool {
	return slices.Contains(keys, "features") || slices.Contains(keys, "coordinates") && slices.Contains(keys, "type")
}

// holdsPositions reports whether a value, other than the one to skip, is a record or starts with one.
func (r *reader) holdsPositions(values []gjson.Result, skip int) bool {
	for i, v := range values {
		if i != skip && first(v).IsObject() && r.isRecord(first(v)) {
			return true
		}
	}
	return false
}

// unwrap takes an object's values for records keyed by id, unless one other value
// outweighs them all: a stray record, such as an origin, may stand beside a list.
func (r *reader) unwrap(v gjson.Result, keys []string, values []gjson.Result, depth int) error {
	if slices.Contains(keys, "slots") && depth == 0 && first(Member(v, "slots")).IsArray() {
		return errors.New("this is a schedule, not a network")
	}
	var lists []int
	var largest gjson.Result
	recordBytes := 0
	for i, value := range values {
		if r.isRecord(value) {
			recordBytes += len(value.Raw)
			continue
		}
		if r.isRecord(first(value)) {
			lists = append(lists, i)
		}
		if value.Type == gjson.JSON && len(value.Raw) > len(largest.Raw) {
			largest = value
		}
	}
	if recordBytes > 0 && (recordBytes >= len(largest.Raw) || first(largest).Type != gjson.JSON) {
		return r.records(v)
	}
	r.settings(keys, values)
	switch {
	case len(lists) > 1:
		return fmt.Errorf(`both %q and %q hold positions: name the list of nodes "nodes"`,
			suggest.Clip(keys[lists[0]]), suggest.Clip(keys[lists[1]]))
	case len(lists) == 1:
		return r.records(values[lists[0]])
	case largest.Exists() && depth < 4:
		for i, value := range values {
			if value.Index != largest.Index && first(value).Type == gjson.JSON {
				r.Ignore(keys[i])
			}
		}
		return r.search(largest, depth+1)
	}
	return errors.New(`found no nodes: expected {"nodes": [{"id": …, "x": …, "y": …}, …]}, ` +
		`or a list of such records; for records with other keys, at any depth, ` +
		`give --columns x=NAME,y=NAME or --columns from=NAME,to=NAME`)
}

func first(v gjson.Result) (value gjson.Result) {
	if v.Type == gjson.JSON {
		v.ForEach(func(_, item gjson.Result) bool { value = item; return false })
	}
	return value
}

// settings takes those of the whole network from beside the records.
func (r *reader) settings(keys []string, values []gjson.Result) {
	r.Verbatim = r.Verbatim || len(keys) > 2 && keys[0] == "alpha" && keys[1] == "source"
	for i, v := range values {
		switch key := keys[i]; {
		case key == "graph" && v.IsObject(): // NetworkX keeps them here
			for _, name := range []string{"alpha", "source", "range", "period", "sinr"} {
				r.settings([]string{name}, []gjson.Result{Member(v, name)})
			}
		case key == "sinr" && v.IsObject():
			r.SINR = &sheet.SINR{}
			v.ForEach(func(part, value gjson.Result) bool {
				if !r.Setting("sinr_"+strings.TrimSpace(part.Str), Cell(value)) {
					r.Ignore("sinr." + part.Str)
				}
				return true
			})
		case v.Type == gjson.Null || v.Type == gjson.JSON && key != "source" && key != "alpha":
		case r.Setting(key, Cell(v)):
		case !slices.Contains([]string{"directed", "multigraph", "type"}, key):
			r.Ignore(key)
		}
	}
}
