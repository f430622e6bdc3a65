// Package yamltree reads YAML into a tree whose nodes know their lines, and takes
// typed values from it. The first mistake is kept, and later calls give zero
// values, so that a caller checks Err once.
package yamltree

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/castbench/castbench/internal/textfile"
)

// Limits on a document. Values are counted with every alias expanded.
const (
	maxDepth  = 32
	maxValues = 100_000
)

type kind int

const (
	null kind = iota
	scalar
	list
	mapping
)

// Node is a value. A nil *Node is an absent one, and gives each default.
type Node struct {
	Line int
	Key  string // under which it stands, as written

	kind     kind
	text     string
	quoted   bool
	children []*Node
	size     int
	first    *error
}

// Parse reads one document.
func Parse(text string) (*Node, error) {
	var document, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return nil, errors.New("the file is empty")
	} else if err != nil {
		return nil, explain(err, text)
	}
	if err := decoder.Decode(&second); err != nil && !errors.Is(err, io.EOF) {
		return nil, explain(err, text)
	} else if err == nil && second.Content[0].ShortTag() != "!!null" {
		return nil, textfile.At(second.Line,
			errors.New("a second YAML document starts here: a file holds one experiment"))
	}
	b := builder{anchored: map[*yaml.Node]*Node{}, first: new(error)}
	root := b.build(document.Content[0], 0)
	return root, root.Err()
}

func explain(err error, text string) error {
	e, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return err
	}
	lines := strings.Split(text, "\n")
	line, advice := e.Mark.Line, "check the indentation, brackets and quotes"
	switch {
	case strings.Contains(e.Message, "depth"):
		return textfile.At(line, errTooDeep)
	case line >= 1 && line <= len(lines) && strings.HasPrefix(strings.TrimLeft(lines[line-1], " "), "\t"):
		advice = "indent with spaces, not tabs"
	case strings.Contains(e.ContextMsg, "flow") || strings.Contains(e.ContextMsg, "quoted") ||
		strings.Contains(e.ContextMsg, "simple key"):
		line = e.ContextMark.Line // where the unfinished thing starts
	}
	return textfile.At(line, fmt.Errorf("bad YAML: %s (%s)", e.Message, advice))
}

var errTooDeep = fmt.Errorf("the YAML is nested too deeply: over %d levels", maxDepth)

type builder struct {
	anchored map[*yaml.Node]*Node // an alias shares its anchor's children, and is never expanded
	first    *error
}

func (b *builder) build(from *yaml.Node, depth int) *Node {
	n := &Node{Line: from.Line, size: 1, first: b.first}
	if depth > maxDepth {
		n.Fail(errTooDeep)
	}
	switch {
	case n.Err() != nil:
	case from.Kind == yaml.AliasNode && b.anchored[from.Alias] == nil:
		n.Fail(errors.New("an alias cannot stand within its own anchor"))
	case from.Kind == yaml.AliasNode:
		*n = *b.anchored[from.Alias]
		n.Line = from.Line
	case from.Kind == yaml.SequenceNode:
		n.kind = list
		for _, item := range from.Content {
			n.adopt(b.build(item, depth+1))
		}
	case from.Kind == yaml.MappingNode:
		b.mapping(n, from.Content, depth)
	case from.ShortTag() != "!!null":
		n.kind, n.text = scalar, from.Value
		n.quoted = from.Style != 0 && from.ShortTag() == "!!str"
	}
	if from.Anchor != "" {
		b.anchored[from] = n
	}
	return n
}

func (b *builder) mapping(n *Node, content []*yaml.Node, depth int) {
	n.kind = mapping
	var merged []*Node
	lines := map[string]int{}
	for i := 0; i < len(content); i += 2 {
		key, value := b.build(content[i], depth+1), *b.build(content[i+1], depth+1)
		key.Key = "a key"
		value.Key, value.Line = key.Text(""), key.Line
		if value.Key == "<<" {
			for _, source := range value.List() {
				merged = append(merged[:min(len(merged), maxValues)], source.Entries()...)
			}
			continue
		}
		if lines[value.Key] != 0 {
			value.Fail(fmt.Errorf("%s is given twice: also on line %d", value.name(), lines[value.Key]))
		}
		lines[value.Key] = value.Line
		n.adopt(&value)
	}
	for _, entry := range merged {
		if lines[entry.Key] == 0 {
			lines[entry.Key] = entry.Line
			n.adopt(entry)
		}
	}
}

func (n *Node) adopt(child *Node) {
	if n.size += child.size; n.size > maxValues {
		child.Fail(fmt.Errorf("the file has over %d values once its aliases are expanded", maxValues))
		n.size = 1
	}
	n.children = append(n.children, child)
}
