package assemble

import (
	"cmp"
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

// gradedLink is a directed link with a quality.
type gradedLink struct {
	network.Link
	quality float64
}

// roll is the nodes of a network that is given by links.
type roll struct {
	nodes   []network.Node
	records []int // of the listed nodes, which come first
	index   map[string]int32
	closed  bool // no link may name a further node
}

// fromLinks makes a layout with the links that have no quality, and returns the others.
func fromLinks(s *sheet.Sheet) (l network.Layout, graded []gradedLink, err error) {
	names := userIDs(s)
	c, err := choosePositions(s)
	if err != nil {
		return l, nil, err
	}
	ends, err := chooseEnds(s)
	if err != nil {
		return l, nil, err
	}
	r, err := listNodes(s, c, ends)
	if err != nil {
		return l, nil, err
	}
	l.Links = &network.Links{JamsKnown: s.Links.JamsKnown}
	graded, err = r.readLinks(s, ends, l.Links)
	if err != nil {
		return l, nil, err
	}
	if len(r.nodes) == 0 {
		return l, nil, errors.New("the file has no nodes")
	}
	l.Dimensions = r.place(s, c)
	for i, record := range r.records {
		r.nodes[i].ID = cmp.Or(names.Cell(record), r.nodes[i].ID)
	}
	l.Nodes = r.nodes
	if usesWake(s, &c) {
		l.DutyCycle, err = dutyCycle(s, c[sheet.Wake], r.records, len(r.nodes))
	}
	return l, graded, err
}

// userIDs is the attribute that the user has chosen to stand for a format's own ids, or nil.
func userIDs(s *sheet.Sheet) *sheet.Column {
	for _, c := range s.Columns {
		if c.Role == sheet.ID && c.Rank == sheet.Chosen {
			return c
		}
	}
	return nil
}

func chooseEnds(s *sheet.Sheet) (chosen, error) {
	links := &s.Links.Table
	links.Columns = slices.DeleteFunc(links.Columns, func(c *sheet.Column) bool {
		return c.Role == sheet.Quality && !c.Filled()
	})
	c, err := choose(links, s.Given.Choice, sheet.From, sheet.To, sheet.Quality, sheet.Direction)
	switch {
	case err != nil:
		return c, err
	case len(links.Lines) > 0 && (c[sheet.From] == nil || c[sheet.To] == nil):
		return c, fmt.Errorf("found no ends of links: of %s, none are from and to "+
			"(name them with --columns, as in from=a,to=b)", sheet.Quoted(links.Names()))
	case c[sheet.Quality] == nil && s.Given.HasThreshold():
		return c, errors.New("a threshold needs links with a quality, and these have none: if a column holds a " +
			"gain, RSSI or delivery ratio, name it with --columns, as in quality=weight")
	}
	shown := c
	shown[sheet.Direction] = nil
	shown.report(s, links.Unused)
	return c, nil
}

// listNodes takes the nodes that the file lists. A repeated one counts once.
func listNodes(s *sheet.Sheet, c, ends chosen) (*roll, error) {
	r := &roll{index: map[string]int32{}}
	byRecord := make([]int32, len(s.Lines))
	for record, line := range s.Lines {
		id := c.id(record)
		_, repeated := r.index[id]
		u, err := r.node(id)
		if err != nil {
			return nil, textfile.At(line, err)
		}
		if !repeated {
			r.records = append(r.records, record)
		}
		byRecord[record] = u
	}
	r.closed = s.Links.Definitive
	if s.Links.ByPlace && r.countPlaces(ends, len(byRecord)) {
		s.Notice("its links name nodes by their place in the list, from 0")
		clear(r.index)
		for record, u := range byRecord {
			r.index[strconv.Itoa(record)] = u
		}
	}
	return r, nil
}

// countPlaces reports whether the links' ends are all places in the list of nodes, but not all ids.
func (r *roll) countPlaces(ends chosen, listed int) (strangers bool) {
	if ends[sheet.From] == nil || ends[sheet.To] == nil {
		return false
	}
	for _, id := range slices.Concat(ends[sheet.From].Cells, ends[sheet.To].Cells) {
		if place, counts := number.Count(id); !counts || place >= listed {
			return false
		}
		_, known := r.index[id]
		strangers = strangers || !known
	}
	return strangers
}

// node returns the index of a node, which it adds if it is new.
func (r *roll) node(id string) (int32, error) {
	u, known := r.index[id]
	switch {
	case known:
		return u, nil
	case id == "":
		return 0, errors.New("a node has no id")
	case r.closed:
		return 0, fmt.Errorf("the link names %q, which is not among the nodes", suggest.Clip(id))
	case len(r.nodes) == network.MaxNodes:
		return 0, fmt.Errorf("the file is over the limit of %d nodes", network.MaxNodes)
	}
	u = int32(len(r.nodes))
	r.index[id] = u
	r.nodes = append(r.nodes, network.Node{ID: strings.Clone(id)})
	return u, nil
}

// wholeAsFraction matches a whole number as NumPy or pandas write it among fractions.
var wholeAsFraction = regexp.MustCompile(`^\d+(\.0+|(\.\d+)?[eE]\+\d\d)$`)

// end is node for the end of a link, where one id may have several spellings.
func (r *roll) end(cell string) (int32, error) {
	if u, known := r.index[cell]; known {
		return u, nil
	}
	id := strings.ReplaceAll(cell, "\u00a0", " ")
	if v, ok := number.Simple(id); ok && v == math.Trunc(v) && v < 1e15 && wholeAsFraction.MatchString(id) {
		id = strconv.FormatFloat(v, 'f', 0, 64)
	}
	if slices.Contains([]string{"nan", "n/a", "#n/a"}, strings.ToLower(id)) {
		id = ""
	}
	u, err := r.node(id)
	if err == nil && id != cell {
		r.index[cell] = u
	}
	return u, err
}

func (r *roll) readLinks(s *sheet.Sheet, ends chosen, plain *network.Links) (graded []gradedLink, err error) {
	qualities := ends[sheet.Quality]
	notation := notationOf(s, qualities)
	usual := sheet.Undirected
	if qualities != nil {
		usual = sheet.Directed
	}
	var unheard, ungraded, guessed int
	for record, line := range s.Links.Lines {
		from, fromErr := r.end(ends[sheet.From].Cell(record))
		to, toErr := r.end(ends[sheet.To].Cell(record))
		if err := cmp.Or(fromErr, toErr); err != nil {
			return nil, textfile.At(line, err)
		}
		way := cmp.Or(sheet.ParseWay(ends[sheet.Direction].Cell(record)), s.Links.Way)
		if way == sheet.Unstated {
			guessed++
		}
		links := []network.Link{{From: from, To: to}, {From: to, To: from}}
		if cmp.Or(way, usual) == sheet.Directed {
			links = links[:1]
		}
		switch cell := qualities.Cell(record); {
		case from == to:
		case s.Links.JamOnly(record):
			plain.Jams = append(plain.Jams, links...)
		case qualities == nil || cell == "" && !s.Links.Measured:
			plain.Reaches = append(plain.Reaches, links...)
			ungraded++
		case !number.Present(cell) || strings.EqualFold(cell, "-inf"):
			unheard++
		default:
			value, _ := number.CutUnit(cell)
			quality, err := notation.Parse(value)
			if err != nil {
				return nil, textfile.At(line, fmt.Errorf("%s: %w", qualities.Name, err))
			}
			for _, link := range links {
				graded = append(graded, gradedLink{link, quality})
			}
		}
	}
	switch {
	case qualities == nil && guessed > 0:
		s.Notice("its links have no quality and no direction, so they run both ways")
	case qualities != nil && unheard > 0:
		s.Notice(fmt.Sprintf("%d links have no known %s, and are taken as never heard", unheard, qualities.Name))
	}
	if qualities != nil && ungraded > 0 {
		s.Notice(fmt.Sprintf("%d links have no %s, and reach at any threshold", ungraded, qualities.Name))
	}
	return graded, nil
}

// place gives the nodes their positions, for drawing, if all have one. It returns the dimensions.
func (r *roll) place(s *sheet.Sheet, c chosen) int {
	if !s.Links.Definitive {
		c[sheet.Range] = nil
	}
	quiet := *s // guesses about a drawing are not worth a notice
	quiet.Notice = func(string) {}
	g := newGauge(&quiet, c)
	nodes := slices.Clone(r.nodes)
	complete := len(r.records) == len(nodes)
	for i, record := range r.records {
		n, err := g.node(record)
		n.ID = nodes[i].ID
		nodes[i] = n
		r.nodes[i].Range = n.Range
		complete = complete && err == nil && c.onGround(record)
	}
	if !complete {
		if s.HasPositions() {
			s.Notice("not every node has a position, so drawings will use a layout of their own")
		}
		return 0
	}
	copy(r.nodes, nodes)
	// Over a continent, plain degrees still make a map.
	if c[sheet.Lat] != nil && project(nodes) == nil {
		copy(r.nodes, nodes)
	}
	return dimensions(r.nodes)
}
