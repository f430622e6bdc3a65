package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// ErrNoTable is the error for text that gives no evidence of being a table of nodes or links.
var ErrNoTable = errors.New("found no positions or links: this is no table of them, " +
	"nor any other format that castbench reads")

// guessNamedLinks is guessLinks for a table that starts with two columns of words.
func (s *Sheet) guessNamedLinks(shapes []shape, p pairing, graded bool) ([]Role, error) {
	width := len(shapes)
	switch {
	case width > 3 && !slices.ContainsFunc(shapes, func(sh shape) bool { return !sh.text }):
		return nil, ErrNoTable
	case width > 3, graded && p.nodes == 2*p.rows:
		return nil, nil
	case graded:
		return []Role{From, To, Quality}, nil
	case !s.wordsFormGraph(p):
		return nil, fmt.Errorf("%w: if its first two columns do name the ends of links, give --columns from,to",
			ErrNoTable)
	}
	return []Role{From, To, Ignored}[:width], nil
}

// wordsFormGraph reports whether two columns of words are evidently the ends of links.
// Any text has words, so they must look like ids, and recur as the nodes of a network do.
func (s *Sheet) wordsFormGraph(p pairing) bool {
	g := simple.NewUndirectedGraph()
	nodes := map[string]simple.Node{}
	serial := 0
	for record := range p.rows {
		var ends [2]simple.Node
		for side := range ends {
			id := s.Columns[side].Cell(record)
			if !likeID(id) {
				return false
			}
			if _, known := nodes[id]; !known {
				nodes[id] = simple.Node(len(nodes))
				if IsSerial(id) {
					serial++
				}
			}
			ends[side] = nodes[id]
		}
		if ends[0] != ends[1] {
			g.SetEdge(simple.Edge{F: ends[0], T: ends[1]})
		}
	}
	largest := 0
	for _, component := range topo.ConnectedComponents(g) {
		largest = max(largest, len(component))
	}
	switch {
	case p.rows == sampleSize: // The first rows of a long list may lie in many components.
		return p.nodes < 2*p.rows
	case p.shared == 0: // A star is like this, but so are keys and values, and lines that start with one word.
		return p.rows > 1 && largest == len(nodes) && (!s.Blanks || !s.titled && 2*serial > len(nodes))
	}
	return len(nodes) > 2 && 2*largest >= len(nodes) || !s.titled && 4*p.shared >= len(nodes)
}

// likeID reports whether a cell could be a node's name, and is no operator, key or clause.
func likeID(cell string) bool {
	const mostWords = 6
	isKey := strings.HasSuffix(cell, ":") && !strings.Contains(cell, "::")
	named := strings.ContainsFunc(cell, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	return cell == "" || named && !isKey && !strings.ContainsAny(strings.TrimRight(cell, "="), "={};*$") &&
		strings.Count(cell, " ") < mostWords
}

// IsSerial reports whether an id is one of a series, as "a" and "n7" are, and no word.
func IsSerial(id string) bool {
	return utf8.RuneCountInString(id) == 1 || strings.ContainsFunc(id, unicode.IsDigit)
}
