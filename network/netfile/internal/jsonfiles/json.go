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

// Parse checks the text. It allows comments, trailing commas and JSON Lines.
func Parse(text string) (gjson.Result, error) {
	data := []byte(text)
	if json.Valid(data) {
		return gjson.Parse(text), nil
	}
	data = pretty.SpecInPlace(data)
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
	offset, line int // of the last record
	byName       map[string]*sheet.Column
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
	r := &reader{Sheet: s, text: text, line: 1, byName: map[string]*sheet.Column{}}
	if err := r.search(root, 0); err != nil {
		return err
	}
	if len(s.Columns) > 0 && s.Columns[0].Role == sheet.Ignored {
		return s.GuessRoles()
	}
	return nil
}

// search reads the records that the value is, or wraps.
func (r *reader) search(v gjson.Result, depth int) error {
	if v.IsArray() {
		return r.records(v)
	}
	var keys []string
	var values []gjson.Result // of the first keys
	var columns [sheet.Roles]bool
	v.ForEach(func(key, value gjson.Result) bool {
		keys, values = append(keys, strings.ToLower(strings.TrimSpace(key.Str))), append(values, value)
		if value.Type == gjson.JSON && (value.IsArray() || !r.isRecord(value)) {
			columns[r.Given.Meaning(key.Str).Role] = true
		}
		return len(keys) < 1000
	})
	nodes := slices.Index(keys, "nodes")
	switch {
	case nodes >= 0 && values[nodes].Type == gjson.JSON:
		r.settings(keys, values)
		return r.records(values[nodes])
	case slices.Contains(keys, "features"), slices.Contains(keys, "coordinates") && slices.Contains(keys, "type"):
		r.settings(keys, values)
		return r.geoJSON(v)
	case columns[sheet.X] && columns[sheet.Y], columns[sheet.Lat] && columns[sheet.Lon]:
		return r.byColumn(v)
	}
	return r.unwrap(v, keys, values, depth)
}

// unwrap takes an object's values for records keyed by id, unless one other value
// outweighs them all: a stray record, such as an origin, may stand beside a list.
func (r *reader) unwrap(v gjson.Result, keys []string, values []gjson.Result, depth int) error {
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
		return fmt.Errorf(`both %q and %q hold positions: name the list of nodes "nodes"`, suggest.Clip(keys[lists[0]]), suggest.Clip(keys[lists[1]]))
	case len(lists) == 1:
		return r.records(values[lists[0]])
	case largest.Exists() && depth < 4:
		return r.search(largest, depth+1)
	}
	return errors.New(`found no nodes: expected {"nodes": [{"id": …, "x": …, "y": …}, …]}, or a list of such records (--columns names other keys, as in x=east,y=north)`)
}

func first(v gjson.Result) (value gjson.Result) {
	if v.Type == gjson.JSON {
		v.ForEach(func(_, item gjson.Result) bool { value = item; return false })
	}
	return value
}

// settings takes alpha, source and range from beside the records.
func (r *reader) settings(keys []string, values []gjson.Result) {
	for i, v := range values {
		switch key := keys[i]; {
		case key == "graph" && v.IsObject(): // NetworkX keeps them here
			r.settings([]string{"alpha", "source", "range"}, []gjson.Result{Member(v, "alpha"), Member(v, "source"), Member(v, "range")})
		case key == "links" || key == "edges":
			r.Notice(fmt.Sprintf("ignored its %s: links follow from positions and ranges", key))
		case v.Type == gjson.Null || v.Type == gjson.JSON && key != "source" && key != "alpha":
		case key == "alpha":
			r.Alpha = Cell(v)
		case key == "source":
			r.Source = Cell(v)
		case sheet.Interpret(key).Role == sheet.Range:
			r.CommonRange = Cell(v)
		case !slices.Contains([]string{"directed", "multigraph", "type"}, key):
			r.Ignore(key)
		}
	}
}
