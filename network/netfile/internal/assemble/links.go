package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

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

// fromLinks makes a layout with the links that have no quality, and returns the others.
func fromLinks(s *sheet.Sheet) (l network.Layout, graded []gradedLink, err error) {
	names := userIDs(s)
	c, err := choosePositions(s)
	if err != nil {
		return l, nil, err
	}
	if chosen := s.Given.ByName[sheet.ID]; chosen != "" && names == nil {
		s.Notice(fmt.Sprintf("the nodes have no %q, so they keep their ids", chosen))
	}
	ends, err := chooseEnds(s)
	if err != nil {
		return l, nil, err
	}
	x, err := listNodes(s, c, ends)
	if err != nil {
		return l, nil, err
	}
	l.Links = &network.Links{JamsKnown: s.Links.JamsKnown}
	r := linkReader{Sheet: s, ends: ends, plain: l.Links}
	if err := r.read(x); err != nil {
		return l, nil, err
	}
	if len(x.nodes) == 0 {
		return l, nil, errors.New("the file has no nodes")
	}
	x.noteUnlisted(s)
	l.Dimensions = x.place(s, c)
	for i, record := range x.records {
		x.nodes[i].ID = cmp.Or(names.Cell(record), x.nodes[i].ID)
	}
	l.Nodes = x.nodes
	if usesWake(s, &c) {
		l.DutyCycle, err = dutyCycle(s, c[sheet.Wake], x.records, len(x.nodes))
	}
	return l, r.graded, err
}

func chooseEnds(s *sheet.Sheet) (chosen, error) {
	links := &s.Links.Table
	links.Columns = slices.DeleteFunc(links.Columns, func(c *sheet.Column) bool {
		return c.Role == sheet.Quality && !c.Filled()
	})
	c, err := choose(links, s.Given.Choice, sheet.From, sheet.To, sheet.Quality, sheet.Reverse, sheet.Direction)
	switch {
	case err != nil:
		return c, err
	case len(links.Lines) > 0 && (c[sheet.From] == nil || c[sheet.To] == nil):
		return c, fmt.Errorf("found no ends of links: of %s, none are from and to (name them with %s)",
			sheet.Quoted(links.Names()), s.Given.Advice("from=NAME", "to=NAME"))
	case c[sheet.Quality] == nil && s.Given.HasThreshold():
		return c, errNoQuality(s)
	}
	c.pairQualities(s)
	shown := c
	shown[sheet.Direction] = nil
	shown.report(s, links.Unused)
	return c, nil
}

func errNoQuality(s *sheet.Sheet) error {
	const problem = "a threshold needs links with a quality, and these have none"
	const question = problem + ": if %s a gain, RSSI or delivery ratio, say so with %s"
	switch unused := s.Links.Unused; {
	case s.Given.InOrder != nil && s.Links.Measured:
		return fmt.Errorf(question, "the third column is", "--columns from,to,quality")
	case len(unused) == 1:
		return fmt.Errorf(question, sheet.Quoted(unused)+" is", s.Given.Advice("quality="+unused[0]))
	case len(unused) > 1:
		return fmt.Errorf(question, "one of "+sheet.Quoted(unused)+" is", s.Given.Advice("quality=NAME"))
	}
	return errors.New(problem + ": leave the threshold out")
}

// pairQualities keeps a quality for the reverse direction only if it goes with the forward one.
func (c *chosen) pairQualities(s *sheet.Sheet) {
	forward, reverse := c[sheet.Quality], c[sheet.Reverse]
	switch {
	case forward == nil && slices.ContainsFunc(s.Links.Unused, sheet.IsTwoWayQuality):
		s.Notice("each link is taken to work both ways: to use its two qualities, give --reach-threshold Q")
		c[sheet.Reverse] = nil
	case reverse == nil:
	case forward == nil || !s.Given.Names(sheet.Reverse) && !sheet.Opposite(forward.Name, reverse.Name):
		s.Links.Ignore(reverse.Name)
		c[sheet.Reverse] = nil
	case !s.Given.Names(sheet.Reverse) && strings.Contains(strings.ToLower(forward.Name), "target"):
		forward.Role, reverse.Role = sheet.Reverse, sheet.Quality
		c[sheet.Quality], c[sheet.Reverse] = reverse, forward
	}
}

// linkReader sorts the records of links into those with a quality and those without.
type linkReader struct {
	*sheet.Sheet
	ends     chosen
	notation number.Notation

	plain             *network.Links
	graded            []gradedLink
	unheard, ungraded int
}

func (r *linkReader) read(x *nodeIndex) error {
	qualities, reverse := r.ends[sheet.Quality], r.ends[sheet.Reverse]
	r.notation = notationOf(r.Sheet, qualities, reverse)
	usual := sheet.Directed
	if qualities == nil {
		usual = sheet.Undirected
		r.plain.Reaches = make([]network.Link, 0, 2*len(r.Links.Lines))
	} else {
		r.graded = make([]gradedLink, 0, len(r.Links.Lines))
	}
	guessed := false
	for record, line := range r.Links.Lines {
		from, fromErr := x.end(r.ends[sheet.From].Cell(record))
		to, toErr := x.end(r.ends[sheet.To].Cell(record))
		if err := cmp.Or(fromErr, toErr); err != nil {
			return textfile.At(line, err)
		}
		way := cmp.Or(sheet.ParseWay(r.ends[sheet.Direction].Cell(record)), r.Links.Way)
		guessed = guessed || way == sheet.Unstated
		links := []network.Link{{From: from, To: to}, {From: to, To: from}}
		var err error
		switch {
		case from == to:
		case reverse != nil:
			err = cmp.Or(r.add(record, links[:1], qualities), r.add(record, links[1:], reverse))
		case cmp.Or(way, usual) == sheet.Directed:
			err = r.add(record, links[:1], qualities)
		default:
			err = r.add(record, links, qualities)
		}
		if err != nil {
			return textfile.At(line, err)
		}
	}
	r.tell(guessed)
	return nil
}

// add files the directed links of a record under its cell of a column of qualities, which may be nil.
func (r *linkReader) add(record int, links []network.Link, qualities *sheet.Column) error {
	switch cell := qualities.Cell(record); {
	case r.Links.JamOnly(record):
		r.plain.Jams = append(r.plain.Jams, links...)
	case qualities == nil || cell == "" && !r.Links.Measured:
		r.plain.Reaches = append(r.plain.Reaches, links...)
		r.ungraded++
	case !number.Present(cell) || strings.EqualFold(cell, "-inf"):
		r.unheard++
	default:
		value, _ := number.CutUnit(cell)
		quality, err := r.notation.Parse(value)
		if err != nil {
			return fmt.Errorf("%s: %w", qualities.Name, err)
		}
		for _, link := range links {
			r.graded = append(r.graded, gradedLink{link, quality})
		}
	}
	return nil
}

// tell gives the notices of what was assumed.
func (r *linkReader) tell(guessedWay bool) {
	qualities := r.ends[sheet.Quality]
	if qualities == nil {
		if guessedWay {
			r.Notice("its links have no quality and no direction, so they run both ways")
		}
		return
	}
	if r.unheard > 0 {
		r.Notice(fmt.Sprintf("%d links have no known %s, and are taken as never heard", r.unheard, qualities.Name))
	}
	if r.ungraded > 0 {
		r.Notice(fmt.Sprintf("%d links have no %s, and reach at any threshold", r.ungraded, qualities.Name))
	}
}
