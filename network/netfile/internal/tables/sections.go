package tables

import (
	"fmt"
	"strings"

	"github.com/castbench/castbench/network/netfile/internal/number"
	"github.com/castbench/castbench/network/netfile/internal/sheet"
)

// maxUncounted is the most node rows after which links are looked for, unless a row counts
// the nodes. It spares a large table of positions a second reading.
const maxUncounted = 20_000

// sections is a text with a row for each node, and then a row for each link between two of them.
type sections struct {
	separator  rune
	counts     int    // the line of a row "nodes links" above them, or 0
	stated     [2]int // by that row
	header     bool   // the nodes have one
	width      int    // of a node's row
	end        int    // the first line after the nodes
	gap        int    // rows between the nodes and the links
	linkHeader bool   // one of those names the ends of links
	links      int
	unlisted   int // links with an end that is no node
	loops      bool

	ids     map[string]bool
	seconds []string // the second cell of each node's row
}

// findSections returns nil unless the text evidently has those two sections.
func findSections(s *sheet.Sheet, text string, separator rune) *sections {
	if s.Given.InOrder != nil && !s.Given.Names(sheet.ID, sheet.From) {
		return nil
	}
	p := &sections{separator: separator, ids: map[string]bool{}}
	titles := 0
	for r := range rows(text, separator) {
		fits := true
		switch {
		case r.err != nil:
			fits = false
		case r.comment:
		case len(p.ids) == 0 && !isNodeRow(r):
			titles++
			p.readTitle(s, r)
			fits = titles <= sheet.MaxTitle && !s.Given.NamesEnds(r.cells)
		case p.end == 0 && isNodeRow(r) && !p.ids[r.cells[0]] && (p.counts == 0 || len(p.ids) != p.stated[0]):
			p.ids[r.cells[0]] = true
			p.seconds = append(p.seconds, r.cells[1])
			p.width = max(p.width, r.filled())
			fits = len(p.ids) <= max(maxUncounted, p.stated[0])
		default:
			fits = p.readBelowNodes(s, r)
		}
		if !fits {
			return nil
		}
	}
	if !p.evident() {
		return nil
	}
	return p
}

// isNodeRow reports whether the row is an id, which is no fraction, and two numbers.
func isNodeRow(r row) bool {
	_, whole := number.Whole(r.cells[0])
	return len(r.cells) >= 3 && (whole || !number.Is(r.cells[0])) &&
		number.IsMeasure(r.cells[1]) && number.IsMeasure(r.cells[2])
}

func (p *sections) readTitle(s *sheet.Sheet, r row) {
	if fields := strings.Fields(strings.Join(r.cells, " ")); len(fields) == 2 {
		nodes, first := number.Whole(fields[0])
		links, second := number.Whole(fields[1])
		if first && second && nodes > 0 {
			p.counts, p.stated = r.line, [2]int{nodes, links}
		}
	}
	p.header = len(r.cells) > 2 && s.Given.Meaning(r.cells[1]).Role.Coordinate()
}

// readBelowNodes reports whether the row is a link, or a heading or count above the links.
func (p *sections) readBelowNodes(s *sheet.Sheet, r row) bool {
	const mostGap = 3
	if p.end == 0 {
		p.end = r.line
	}
	known := hasEnds(r) && p.ids[r.cells[0]] && p.ids[r.cells[1]]
	announced := hasEnds(r) && (p.linkHeader || len(p.ids) == p.stated[0] && (hasNumbers(r) || p.links > 0))
	if known || announced {
		if !known {
			p.unlisted++
		}
		p.links++
		p.loops = p.loops || r.cells[0] == r.cells[1]
		return true
	}
	p.gap++
	p.linkHeader = p.linkHeader || s.Given.NamesEnds(r.cells)
	return p.links == 0 && p.gap <= mostGap && !hasNumbers(r)
}

// evident tells the sections from a list of links that starts with distinct ids, whose second
// cells are ids too, and from a trace or a grid, which has rows such as "1 1".
func (p *sections) evident() bool {
	nodes := len(p.ids)
	if nodes < 2 || p.links == 0 {
		return false
	}
	if p.linkHeader || p.stated == [2]int{nodes, p.links} {
		return 2*p.unlisted <= p.links
	}
	likeLinks := 0
	for _, cell := range p.seconds {
		if p.ids[cell] {
			likeLinks++
		}
	}
	return p.unlisted == 0 && !p.loops && nodes > 2 && 4*likeLinks < nodes && 2*p.links >= nodes
}

// read takes the nodes, and the links too if the user asks for them.
func (p *sections) read(s *sheet.Sheet, text string) error {
	given := s.Given
	if given.WantsLinks() {
		given = sheet.Given{Radio: given.Radio}
	}
	if given.InOrder == nil && !p.header && (p.width <= 4 || s.Given.WantsLinks()) {
		given.InOrder = []sheet.Role{sheet.ID, sheet.X, sheet.Y, sheet.Z}[:min(p.width, 4)]
	}
	nodes := s.Draft(given)
	nodes.Separator = p.separator
	if err := readLines(nodes, text, p.counts+1, p.end); err != nil {
		return err
	}
	s.Adopt(nodes)
	layout := fmt.Sprintf("%d nodes are followed by %d links, from line %d on", len(p.ids), p.links, p.end)
	if !s.Given.WantsLinks() {
		s.Notice(layout + ": took the nodes' positions; to take the links, give --columns from,to and no range")
		return nil
	}
	s.Notice(layout + ": took the links")
	given = s.Given
	if !given.Names(sheet.From) && !p.linkHeader {
		given.InOrder = []sheet.Role{sheet.From, sheet.To, sheet.Quality}
	}
	links := s.Draft(given)
	links.Separator = p.separator
	if err := readLines(links, text, p.end, len(text)+1); err != nil {
		return err
	}
	if links.Links == nil {
		return sheet.ErrNoTable
	}
	s.Links = links.Links
	return nil
}

// readLines reads the table from one line to just before another. The lines keep their numbers.
func readLines(s *sheet.Sheet, text string, from, to int) error {
	var part strings.Builder
	at := 0
	for line := range strings.Lines(text) {
		if at++; at >= to {
			break
		} else if at < from {
			line = "\n"
		}
		part.WriteString(line)
	}
	d, err := detect(s, part.String(), nodeTest(s))
	if err != nil {
		return err
	}
	return readTable(s, part.String(), d)
}
