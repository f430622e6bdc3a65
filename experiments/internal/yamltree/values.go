package yamltree

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
)

// Err is the document's first mistake.
func (n *Node) Err() error { return *n.first }

// Fail records a mistake at the node's line, unless err is nil.
func (n *Node) Fail(err error) {
	if err != nil && *n.first == nil {
		*n.first = textfile.At(n.Line, err)
	}
}

// IsMapping reports whether the node has keys.
func (n *Node) IsMapping() bool { return n != nil && n.kind == mapping }

// IsList reports whether the node is written as a list.
func (n *Node) IsList() bool { return n != nil && n.kind == list }

// Quoted reports whether a single value is marked as text, as quotes do.
func (n *Node) Quoted() bool { return n != nil && n.quoted }

// List returns a list's items, or any other value as the only one.
func (n *Node) List() []*Node {
	if n == nil || n.kind == null {
		return nil
	} else if n.kind != list {
		return []*Node{n}
	}
	items := make([]*Node, len(n.children))
	for i, child := range n.children {
		item := *child
		item.Key, items[i] = n.Key, &item
	}
	return items
}

// Entries returns a mapping's values, each with its Key.
func (n *Node) Entries() []*Node {
	if n == nil {
		return nil
	} else if n.kind != mapping {
		n.Fail(fmt.Errorf("%s must be made of key: value pairs", n.name()))
		return nil
	}
	return n.children
}

func (n *Node) name() string {
	if n.Key == "" {
		return "the file"
	}
	return suggest.Clip(n.Key)
}

// Canonical is a key in lower case, with underscores between its words.
func Canonical(key string) string {
	return strings.NewReplacer("-", "_", " ", "_").Replace(strings.ToLower(strings.TrimSpace(key)))
}

// Fields returns a mapping's values by their Canonical keys, which must be known.
func (n *Node) Fields(known ...string) map[string]*Node {
	fields := map[string]*Node{}
	for _, entry := range n.Entries() {
		key := Canonical(entry.Key)
		if !slices.Contains(known, key) {
			entry.Fail(suggest.Unknown("key", entry.Key, known))
		} else if fields[key] != nil {
			entry.Fail(fmt.Errorf("%s is given twice: also on line %d", key, fields[key].Line))
		}
		fields[key] = entry
	}
	return fields
}

// Text is a single value as it is written.
func (n *Node) Text(absent string) string {
	switch {
	case n == nil:
		return absent
	case n.kind == null:
		n.Fail(fmt.Errorf("%s has no value: give one, or remove it", n.name()))
	case n.kind != scalar:
		n.Fail(fmt.Errorf("%s takes a single value (quote text with a colon or brackets in it)", n.name()))
	}
	return n.text
}

// Word is Text in lower case. It must be among the choices, if there are any.
func (n *Node) Word(absent string, choices ...string) string {
	word := strings.ToLower(strings.TrimSpace(n.Text(absent)))
	if n != nil && choices != nil {
		n.Fail(suggest.OneOf(Canonical(n.name()), word, choices...))
	}
	return word
}

// Bool takes true or false, yes or no.
func (n *Node) Bool(absent bool) bool {
	return slices.Contains([]string{"true", "yes"}, n.Word(strconv.FormatBool(absent), "true", "false", "yes", "no"))
}

// Number is a finite number, quoted or not.
func (n *Node) Number(absent float64) float64 {
	if n == nil {
		return absent
	}
	text := n.Word("")
	v, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	if err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) {
		return v
	}
	advice := ""
	if strings.Contains(text, ",") {
		advice = ": write a decimal with a point, as in 2.5, and a list in brackets, as in [21, 41]"
	}
	n.Fail(fmt.Errorf("%s is %q, which is not a finite number%s", n.name(), suggest.Clip(n.text), advice))
	return absent
}

// Positive is a Number above 0.
func (n *Node) Positive(absent float64) float64 {
	v := n.Number(absent)
	if n != nil && v <= 0 {
		n.Fail(fmt.Errorf("%s is %v: it must be positive", n.name(), v))
	}
	return v
}

// Count is a whole Number from 1 to most.
func (n *Node) Count(absent, most int) int {
	v := n.Number(float64(absent))
	if n != nil && (v < 1 || v > float64(most) || v != math.Trunc(v)) {
		n.Fail(fmt.Errorf("%s is %s: it must be a whole number from 1 to the limit of %d",
			n.name(), suggest.Clip(n.text), most))
		return absent
	}
	return int(v)
}
