package jsonfiles

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var positionKey = regexp.MustCompile(`(?i)^(pos|position|loc|location|coords?|coordinates|point|xyz?)$`)

// flatten calls visit for each field of a record, with "pos": [1, 2] as pos.x and
// pos.y, and {"gps": {"lat": 1}} as gps.lat.
func flatten(prefix string, record gjson.Result, visit func(name string, v gjson.Result)) {
	record.ForEach(func(key, v gjson.Result) bool {
		name := prefix + strings.TrimSpace(key.Str)
		switch {
		case v.IsObject() && strings.Count(prefix, ".") < 2:
			flatten(name+".", v, visit)
		case v.IsArray() && positionKey.MatchString(key.Str):
			axis := 0
			v.ForEach(func(_, coordinate gjson.Result) bool {
				visit(prefix+"pos."+[]string{"x", "y", "z", "3"}[axis], coordinate)
				axis++
				return axis < 4
			})
		default:
			visit(name, v)
		}
		return true
	})
}

// isRecord reports whether the value is an object with a coordinate, or a short list with a number.
func (r *reader) isRecord(v gjson.Result) (found bool) {
	if len(v.Raw) > sheet.MaxRowSize || v.Type != gjson.JSON {
		return false
	}
	if v.IsArray() {
		items := v.Array()
		return len(items) >= 2 && len(items) <= 5 && number.Is(Cell(items[1]))
	}
	fields := 0
	flatten("", v, func(name string, field gjson.Result) {
		fields++
		if fields <= 100 && !found && field.Type != gjson.JSON {
			role := r.Given.Meaning(name).Role
			found = role == sheet.X || role == sheet.Lat
		}
	})
	return found
}

// lineOf is the line where a value starts. It is quick for values in their order.
func (r *reader) lineOf(v gjson.Result) int {
	if v.Index > r.offset && v.Index <= len(r.text) {
		r.line += strings.Count(r.text[r.offset:v.Index], "\n")
		r.offset = v.Index
	}
	return r.line
}

// begin starts a record where the value does.
func (r *reader) begin(v gjson.Result) error { return r.AddRecord(r.lineOf(v)) }

// put sets a field of a record.
func (r *reader) put(record int, name, cell string) error {
	c, err := r.Key(name)
	if err != nil {
		return textfile.At(r.line, err)
	}
	switch {
	case c == nil:
	case c.Cell(record) != "":
		return textfile.At(r.line, fmt.Errorf("a record has the key %q twice", name))
	case c.Role == sheet.ID:
		c.Set(record, cell)
	default:
		c.Set(record, strings.TrimSpace(cell))
	}
	return nil
}

// records reads a list of records, or an object of them keyed by id.
func (r *reader) records(list gjson.Result) (err error) {
	var keys sheet.Column
	list.ForEach(func(key, v gjson.Result) bool {
		if list.IsObject() && v.Type != gjson.JSON && v.Type != gjson.Null {
			r.settings([]string{strings.ToLower(key.Str)}, []gjson.Result{v})
			return true
		}
		if err = r.begin(v); err == nil {
			err = r.record(v, list.IsObject())
		}
		if list.IsObject() {
			keys.Cells = append(keys.Cells, key.Str)
		}
		return err == nil
	})
	if list.IsObject() { // only a field called id outranks the key
		keys.Meaning = sheet.Meaning{Role: sheet.ID, Rank: 1}
		keys.Name = "the keys"
		r.Columns = append(r.Columns, &keys)
		rival := func(c *sheet.Column) bool { return c != &keys && c.Meaning == keys.Meaning }
		if slices.ContainsFunc(r.Columns, rival) {
			keys.Rank++
		}
	}
	return err
}

func (r *reader) record(v gjson.Result, keyed bool) (err error) {
	record := len(r.Lines) - 1
	switch {
	case v.IsObject():
		flatten("", v, func(name string, field gjson.Result) { err = cmp.Or(err, r.put(record, name, Cell(field))) })
	case v.IsArray():
		return r.tuple(v, keyed)
	case v.Type != gjson.Null:
		return textfile.At(r.line, fmt.Errorf("%s is not a record with a position", suggest.Clip(v.Raw)))
	}
	return err
}

// tuple reads a record that is a list, as a row of a table without a header.
func (r *reader) tuple(v gjson.Result, keyed bool) error {
	order := r.Given.InOrder
	if order == nil && keyed {
		order = []sheet.Role{sheet.X, sheet.Y, sheet.Z}
	}
	if len(v.Raw) > sheet.MaxRowSize {
		return textfile.At(r.line, errors.New("the list is too long to be a record"))
	}
	items := v.Array()
	if len(items) > sheet.MaxColumns || order != nil && len(items) > len(order) {
		return textfile.At(r.line, sheet.ErrNoGuess(len(items)))
	}
	for i, item := range items {
		if i == len(r.places) {
			role := sheet.Ignored
			if order != nil {
				role = order[i]
			}
			r.places = append(r.places, r.Add(role))
		}
		r.places[i].Set(r.Last(), Cell(item))
	}
	return nil
}

// byColumn reads {"x": […], "y": […]}, or pandas' {"x": {"0": …}, "y": {"0": …}}.
func (r *reader) byColumn(v gjson.Result) (err error) {
	records := map[string]int{}
	v.ForEach(func(name, cells gjson.Result) bool {
		if cells.Type != gjson.JSON {
			r.settings([]string{strings.ToLower(name.Str)}, []gjson.Result{cells})
			return true
		}
		cells.ForEach(func(key, cell gjson.Result) bool {
			record, known := records[key.String()]
			if !known {
				record = len(r.Lines)
				records[key.String()] = record
				err = r.begin(cell)
			}
			err = cmp.Or(err, r.put(record, name.Str, Cell(cell)))
			return err == nil
		})
		return err == nil
	})
	return err
}
