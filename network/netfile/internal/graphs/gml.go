package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

var (
	gmlStart = regexp.MustCompile(`(?i)(?:^|\s)graph\s*\[`)
	gmlNode  = regexp.MustCompile(`(?i)\bnode\s*\[`)
)

// IsGML reports whether the text is in the Graph Modelling Language.
func IsGML(text string) bool {
	head := sheet.Head(text)
	start := gmlStart.FindStringIndex(head)
	return start != nil && sheet.IsTitle(head[:start[0]]) && gmlNode.MatchString(head)
}

// gml reads keys, each with a word, a string or a list in brackets.
type gml struct {
	*sheet.Sheet
	rest string
	line int
}

// pair is a key with its plain value.
type pair struct{ key, value string }

// ReadGML reads the first graph. Its nodes go by their id, unless that conflicts with their labels.
func ReadGML(s *sheet.Sheet, text string) error {
	start := gmlStart.FindStringIndex(text)[1]
	g := &gml{Sheet: s, rest: text[start:], line: 1 + strings.Count(text[:start], "\n")}
	s.StartLinks(sheet.Undirected)
	err := g.list(func(key, value string) error {
		line := g.line
		switch {
		case value == "[":
			pairs, err := g.flatten(0)
			if err != nil {
				return err
			}
			return g.record(key, line, pairs)
		case strings.EqualFold(key, "directed") && unquote(value) != "0":
			s.Links.Way = sheet.Directed
		case key != "Source": // the Topology Zoo's is a web address
			s.Setting(key, unquote(value))
		}
		return nil
	})
	if err == nil && s.Given.ByName[sheet.ID] == "" {
		g.settleNames()
	}
	return err
}

// settleNames chooses between ids and labels. NetworkX writes a node's name as its label,
// and numbers the nodes anew, so the name of one node may be the id of another.
func (g *gml) settleNames() {
	labels := g.Labels()
	if labels == nil {
		return
	}
	conflict, differ := "", false
	for record, label := range labels.Cells {
		other, isID := g.Known(label)
		differ = differ || !isID
		if isID && other != record {
			conflict = cmp.Or(conflict, label)
		}
	}
	stated := fmt.Sprintf("%q is the label of one node and the id of another", suggest.Clip(conflict))
	switch names := g.LabelsAreNames(); {
	case conflict != "" && names:
		g.NameByLabels()
		g.Notice(stated + ": the nodes go by their labels, as in NetworkX; to use the ids, give --columns id=id")
	case conflict != "":
		g.Notice(stated + ": the nodes go by their ids, as not all have a label of their own")
	case differ && names:
		g.Notice("the nodes go by their ids: to use their labels, give --columns id=label")
	}
}

func unquote(value string) string { return html.UnescapeString(strings.Trim(value, `"`)) }

// token returns the next bracket, word or quoted string, or "" at the end.
func (g *gml) token() string {
	for g.rest != "" {
		length := 1
		switch first := g.rest[0]; {
		case first == '"':
			length = min(len(g.rest), strings.IndexByte(g.rest[1:], '"')+2)
		case first == '#':
			comment, _, _ := strings.Cut(g.rest, "\n")
			length = len(comment)
		case first > ' ' && first != '[' && first != ']':
			length = strings.IndexAny(g.rest, " \t\n[]")
			if length < 0 {
				length = len(g.rest)
			}
		}
		token := g.rest[:length]
		g.rest = g.rest[length:]
		g.line += strings.Count(token, "\n")
		if token[0] > ' ' && token[0] != '#' {
			return token
		}
	}
	return ""
}

// list visits the keys up to the closing bracket. A value of "[" opens a list, which visit must read.
func (g *gml) list(visit func(key, value string) error) error {
	for key := g.token(); key != "]"; key = g.token() {
		value := g.token()
		if value == "" {
			return textfile.At(g.line, errors.New("the GML ends before its brackets close"))
		}
		if value == "]" || key == "[" {
			return textfile.At(g.line, fmt.Errorf("expected a key and a value, not %q", suggest.Clip(key+" "+value)))
		}
		if err := visit(key, value); err != nil {
			return err
		}
	}
	return nil
}

// flatten lists the pairs of a list, and those of its graphics.
func (g *gml) flatten(depth int) (pairs []pair, err error) {
	if depth > maxNesting {
		return nil, textfile.At(g.line, errors.New("the GML is nested too deeply"))
	}
	err = g.list(func(key, value string) error {
		if value != "[" {
			pairs = append(pairs, pair{strings.ToLower(key), unquote(value)})
			return nil
		}
		inner, err := g.flatten(depth + 1)
		if strings.EqualFold(key, "graphics") {
			other := func(p pair) bool { return p.key != "x" && p.key != "y" && p.key != "z" }
			pairs = append(pairs, slices.DeleteFunc(inner, other)...)
		}
		return err
	})
	return pairs, err
}

func (g *gml) record(kind string, line int, pairs []pair) error {
	take := func(key string) (values []string) {
		pairs = slices.DeleteFunc(pairs, func(p pair) bool {
			if p.key == key {
				values = append(values, p.value)
			}
			return p.key == key
		})
		return values
	}
	var table *sheet.Table
	var record int
	var err error
	switch strings.ToLower(kind) {
	case "node":
		table = &g.Table
		record, err = g.Node(line, cmp.Or(take("id")...))
		if err == nil {
			err = g.SetPosition(record, take("pos")) // NetworkX repeats the key
		}
	case "edge":
		table = &g.Links.Table
		err = g.Links.AddLink(line, cmp.Or(take("source")...), cmp.Or(take("target")...))
		record = table.Last()
	default:
		return nil
	}
	for _, p := range pairs {
		if err != nil {
			break
		}
		err = table.Put(record, p.key, p.value)
	}
	return err
}
