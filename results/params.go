package results

import (
	"encoding/json"
	"iter"
	"maps"
	"slices"
	"strconv"
)

// Params is an algorithm's options and parameters by name, as text. Unlike a map
// it can be compared with ==. The zero value has none.
type Params struct {
	quoted string // each name and then its value as Go strings, in the order of the names
}

// NewParams copies a map.
func NewParams(values map[string]string) Params {
	var quoted []byte
	for _, name := range slices.Sorted(maps.Keys(values)) {
		quoted = strconv.AppendQuote(quoted, name)
		quoted = strconv.AppendQuote(quoted, values[name])
	}
	return Params{string(quoted)}
}

// All yields each name with its value, in the order of the names.
func (p Params) All() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for rest := p.quoted; rest != ""; {
			var name, value string
			name, rest = cutQuoted(rest)
			value, rest = cutQuoted(rest)
			if !yield(name, value) {
				return
			}
		}
	}
}

// cutQuoted reads the first of the strings that NewParams quoted.
func cutQuoted(text string) (first, rest string) {
	quoted, _ := strconv.QuotedPrefix(text)
	first, _ = strconv.Unquote(quoted)
	return first, text[len(quoted):]
}

// Get returns a parameter's value, or "" if there is no such parameter.
func (p Params) Get(name string) string {
	for candidate, value := range p.All() {
		if candidate == name {
			return value
		}
	}
	return ""
}

// MarshalJSON writes an object of strings.
func (p Params) MarshalJSON() ([]byte, error) { return json.Marshal(maps.Collect(p.All())) }

// UnmarshalJSON reads an object of strings.
func (p *Params) UnmarshalJSON(text []byte) error {
	var values map[string]string
	err := json.Unmarshal(text, &values)
	*p = NewParams(values)
	return err
}
