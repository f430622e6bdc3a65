package sheet

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/castbench/castbench/internal/suggest"
)

// MaxLinks bounds the links that a file may list.
const MaxLinks = 30_000_000

// Way says whether a link runs from one end to the other, or both ways.
type Way int

// Where a file leaves the way Unstated, links with a quality are directed and others are not.
const (
	Unstated Way = iota
	Directed
	Undirected
)

// Links is a table of links. A link from a node to itself only names the node.
//
// A link whose quality is unknown, such as NA, was never heard. So was one with an
// empty cell in a table of measurements. In a graph it has no quality, and always reaches.
type Links struct {
	Table
	Way Way // of the links whose Direction cell says nothing

	Measured  bool // it is a table, with a cell for every quality
	Guessed   bool // only its cells show that the table lists links
	JamsKnown bool // the file lists who jams whom, even if nobody does
	// Definitive links outrank the file's ranges, and must join listed nodes.
	Definitive bool
	// ByPlace lets ends that are not all ids count places in the list of nodes.
	ByPlace bool

	from, to, direction *Column
	jamOnly             []bool
}

// StartLinks gives the sheet an empty table of links.
func (s *Sheet) StartLinks(way Way) *Links {
	s.Links = &Links{Table: Table{meaning: s.Given.linkColumn, limit: MaxLinks, noun: "links"}, Way: way}
	return s.Links
}

// Freifunk's maps give each link a quality from its source, and another from its target.
const (
	freifunkQuality = "source_tq"
	freifunkRank    = 100 // after all other names of qualities
)

// linkColumn is LinkMeaning, and also knows pairs of qualities for the two directions.
// Those count only with a threshold: without one, each link runs both ways.
func (g Given) linkColumn(name string) Meaning {
	m := g.LinkMeaning(name)
	switch {
	case m.Role != Ignored || !g.HasThreshold():
	case g.ByName[Quality] == "" && IsTwoWayQuality(name):
		m = Meaning{Role: Quality, Rank: freifunkRank}
	case Opposite(name, cmp.Or(g.ByName[Quality], freifunkQuality)):
		m = Meaning{Role: Reverse}
	}
	return m
}

// IsTwoWayQuality reports whether the name is that of the first of a known pair of qualities.
func IsTwoWayQuality(name string) bool { return plain(name) == plain(freifunkQuality) }

// Opposite reports whether two names are those of one measure from either end, as source_tq and target_tq are.
func Opposite(a, b string) bool {
	a, b = plain(a), plain(b)
	return a != b && strings.Replace(a, "target", "source", 1) == strings.Replace(b, "target", "source", 1)
}

// RecordsAreLinks moves the records that were read as nodes to the links.
func (s *Sheet) RecordsAreLinks() {
	l := s.StartLinks(Unstated)
	l.Measured = true
	l.Columns = s.Columns
	l.Lines = s.Lines
	s.Columns = nil
	s.Lines = nil
}

// AddLink starts a record with its ends, which outrank all attributes.
func (l *Links) AddLink(line int, from, to string) error {
	if err := l.AddRecord(line); err != nil {
		return err
	}
	l.SetEnds(from, to)
	return nil
}

// SetEnds sets the ends of the last record.
func (l *Links) SetEnds(from, to string) {
	if l.from == nil {
		l.from = l.Add(From)
		l.from.Rank = Fixed
		l.to = l.Add(To)
		l.to.Rank = Fixed
	}
	l.from.Set(l.Last(), from)
	l.to.Set(l.Last(), to)
}

// SetWay says how the last link runs, where that differs from the rest.
func (l *Links) SetWay(way Way) {
	if way == l.Way || way == Unstated {
		return
	}
	if l.direction == nil {
		l.direction = l.Add(Direction)
		l.direction.Rank = Fixed
	}
	l.direction.Set(l.Last(), strconv.FormatBool(way == Directed))
}

// ParseWay reads a word that says whether links are directed.
func ParseWay(word string) Way {
	switch strings.ToLower(word) {
	case "directed", "true":
		return Directed
	case "undirected", "false", "mutual":
		return Undirected
	}
	return Unstated
}

// SetJamOnly says that the last link jams but does not reach.
func (l *Links) SetJamOnly() {
	l.jamOnly = append(l.jamOnly, make([]bool, len(l.Lines)-len(l.jamOnly))...)
	l.jamOnly[l.Last()] = true
	l.JamsKnown = true
}

// JamOnly reports whether the link jams but does not reach.
func (l *Links) JamOnly(record int) bool { return record < len(l.jamOnly) && l.jamOnly[record] }

// Repeats says which quality counts when a link was measured several times.
type Repeats string

// The ways to treat repeated measurements. The empty value means Best.
const (
	Best Repeats = "best"
	Mean Repeats = "mean"
	Last Repeats = "last"
)

// ParseRepeats reads Options.Repeats.
func ParseRepeats(text string) (Repeats, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "" {
		return "", nil
	}
	return Repeats(text), suggest.OneOf("way to treat repeats", text, string(Best), string(Mean), string(Last))
}
