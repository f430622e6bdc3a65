package assemble

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
	"github.com/castbench/castbench/internal/textfile"
	"github.com/castbench/castbench/network"
	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// nodeIndex numbers the nodes of a network that is given by links.
type nodeIndex struct {
	nodes   []network.Node
	records []int // of the listed nodes, which come first
	index   map[string]int32
	closed  bool // no link may name a further node
}

// listNodes takes the nodes that the file lists. A repeated one counts once.
func listNodes(s *sheet.Sheet, c, ends chosen) (*nodeIndex, error) {
	x := &nodeIndex{index: map[string]int32{}}
	byRecord := make([]int32, len(s.Lines))
	for record, line := range s.Lines {
		id := c.id(record)
		u, repeated := x.find(id)
		repeated = repeated && (!s.Verbatim || x.nodes[u].ID == id)
		if !repeated {
			var err error
			if u, err = x.add(id); err != nil {
				return nil, textfile.At(line, err)
			}
			x.records = append(x.records, record)
		}
		byRecord[record] = u
	}
	x.closed = s.Links.Definitive
	if s.Links.ByPlace && x.countPlaces(ends, len(byRecord)) {
		s.Notice("its links name nodes by their place in the list, from 0")
		clear(x.index)
		for record, u := range byRecord {
			x.index[strconv.Itoa(record)] = u
		}
	}
	return x, nil
}

// countPlaces reports whether the links' ends are all places in the list of nodes, but not all ids.
func (x *nodeIndex) countPlaces(ends chosen, listed int) (unlisted bool) {
	if ends[sheet.From] == nil || ends[sheet.To] == nil {
		return false
	}
	for _, id := range slices.Concat(ends[sheet.From].Cells, ends[sheet.To].Cells) {
		if place, counts := number.Count(id); !counts || place >= listed {
			return false
		}
		_, known := x.find(id)
		unlisted = unlisted || !known
	}
	return unlisted
}

// find returns the index of the node with that id, in any Unicode form.
func (x *nodeIndex) find(id string) (u int32, known bool) {
	if u, known = x.index[id]; !known {
		u, known = x.index[sheet.Canonical(id)]
	}
	return u, known
}

// add appends a node, and returns its index.
func (x *nodeIndex) add(id string) (int32, error) {
	switch {
	case id == "":
		return 0, errors.New("a node has no id")
	case x.closed:
		return 0, fmt.Errorf("the link names %q, which is not among the nodes", suggest.Clip(id))
	case len(x.nodes) == network.MaxNodes:
		return 0, fmt.Errorf("the file is over the limit of %d nodes", network.MaxNodes)
	}
	u := int32(len(x.nodes))
	if _, taken := x.find(id); !taken {
		x.index[sheet.Canonical(id)] = u
	}
	x.index[id] = u
	x.nodes = append(x.nodes, network.Node{ID: strings.Clone(id)})
	return u, nil
}

// wholeAsFraction matches a whole number as NumPy or pandas write it among fractions.
var wholeAsFraction = regexp.MustCompile(`^\d+(\.0+|(\.\d+)?[eE]\+\d\d)$`)

// end returns the node at the end of a link, which it adds if it is new. One id may have several spellings.
func (x *nodeIndex) end(cell string) (int32, error) {
	if u, known := x.index[cell]; known {
		return u, nil
	}
	id := strings.ReplaceAll(cell, "\u00a0", " ")
	if v, ok := number.Simple(id); ok && v == math.Trunc(v) && v < 1e15 && wholeAsFraction.MatchString(id) {
		id = strconv.FormatFloat(v, 'f', 0, 64)
	}
	if slices.Contains([]string{"nan", "n/a", "#n/a"}, strings.ToLower(id)) {
		id = ""
	}
	u, known := x.find(id)
	if !known {
		var err error
		if u, err = x.add(id); err != nil {
			return 0, err
		}
	}
	x.index[cell] = u
	return u, nil
}

// noteUnlisted warns of the nodes that only links name, in a file that has a list of nodes.
func (x *nodeIndex) noteUnlisted(s *sheet.Sheet) {
	unlisted := x.nodes[len(x.records):]
	if len(x.records) == 0 || len(unlisted) == 0 {
		return
	}
	var ids []string
	for _, n := range unlisted[:min(len(unlisted), mostNamed)] {
		ids = append(ids, n.ID)
	}
	s.Notice(fmt.Sprintf("its list of nodes lacks %d of the ids that its links name, such as %s: "+
		"each is added as a node", len(unlisted), sheet.Quoted(ids)))
}

// place gives the nodes their positions, for drawing, if all have one. It returns the dimensions.
func (x *nodeIndex) place(s *sheet.Sheet, c chosen) int {
	if !s.Links.Definitive {
		c[sheet.Range] = nil
	}
	quiet := *s // guesses about a drawing are not worth a notice
	quiet.Notice = func(string) {}
	units := newUnitConverter(&quiet, c)
	nodes := slices.Clone(x.nodes)
	complete := len(x.records) == len(nodes)
	for i, record := range x.records {
		n, err := units.node(record)
		n.ID = nodes[i].ID
		nodes[i] = n
		x.nodes[i].Range = n.Range
		complete = complete && err == nil && c.onGround(record)
	}
	if !complete {
		if s.HasPositions() {
			s.Notice("not every node has a position, so drawings will use a layout of their own")
		}
		return 0
	}
	copy(x.nodes, nodes)
	// Over a continent, plain degrees still make a map.
	if c[sheet.Lat] != nil && project(nodes) == nil {
		copy(x.nodes, nodes)
	}
	return dimensions(x.nodes)
}
